//! `lpread`, `lpslot` and `lpinterp`: filters from a file, and the slots that hand them on.

use endop_runtime::prelude::*;

use super::lpc_file::{LpcFile, LpcLayout, MEASURES};
use super::poles::{self, LpcFilterSetting, PolarPole};
use crate::reading::{HeldFile, between};

declare! {
    /// Reads a file from Csound's `lpanal` at `kseconds`, and puts its filter in the current slot for `lpreson`, `lpfreson`,
    /// `lpform` and `lpinterp`. A number stands for the file `lp.N`.
    ///
    /// The outputs are the level of what could not be predicted, the level of the sound, the error from 0 to 1, which is high
    /// for noise, and the pitch. The levels are in 16-bit units. `ipoles` and `iframerate` describe a file that has no header.
    ///
    /// ```csound
    /// instr 1
    ///   kResidual, kRms, kError, kHz lpread line(0, p3, 0.45), "voice.lpc"
    ///   aVoice lpreson buzz(kResidual / 4000, kHz, 40, -1)
    ///   outs aVoice, aVoice
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Lpread => ["kresidual, krms, kerror, khz = lpread(kseconds, Tfile, ipoles=0, iframerate=0)"];
    /// Picks the slot that later lines fill with `lpread` or `lpinterp`, and play with `lpreson`. It is 0 at first, and is the same
    /// for all instruments.
    ///
    /// ```csound
    /// instr 1
    ///   lpslot 0
    ///   kResidual, kRms, kError, kHz lpread 0.1, "voice.lpc"
    ///   lpslot 1
    ///   kResidual, kRms, kError, kHz lpread 0.3, "voice.lpc"
    ///   lpslot 0
    ///   aFirst lpreson rand(0.002)
    ///   lpslot 1
    ///   outs aFirst, lpreson(rand(0.002))
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Lpslot => ["lpslot(islot) @i"];
    /// Fills the current slot with a blend of the filters in two others, from the first alone at a `kmix` of 0 to the second at 1.
    ///
    /// Both come from files that `lpanal -a` has made, with the same number of poles.
    ///
    /// ```csound
    /// instr 1
    ///   lpslot 0
    ///   kResidual, kRms, kError, kHz lpread 0.1, "voice.lpc"
    ///   lpslot 1
    ///   kResidual, kRms, kError, kHz lpread 0.4, "voice.lpc"
    ///   lpslot 2
    ///   lpinterp 0, 1, line(0, p3, 1)
    ///   aMorph lpreson buzz(0.005, 110, 40, -1)
    ///   outs aMorph, aMorph
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Lpinterp => ["lpinterp(islot1, islot2, kmix)"];
}

const MAX_SLOTS: usize = 1 << 12;
/// Csound holds the place in the file with 16 bits of fraction.
const STEPS_PER_FRAME: usize = 1 << 16;

#[derive(Default)]
pub(super) struct LpcSlots {
    current: usize,
    filters: Buffer<Shared<LpcFilterSetting>>,
}

impl FamilyState for LpcSlots {}

impl LpcSlots {
    fn get(&self, slot: usize) -> Outcome<ReadOnly<LpcFilterSetting>> {
        let filter = self.filters.get(slot).filter(|filter| filter.is_set());
        Ok(filter.ok_or_else(|| fault!("no `lpread` has filled slot {slot}"))?.clone().into())
    }

    pub fn current(slots: Reads<Self>, cx: &mut Context) -> Outcome<ReadOnly<LpcFilterSetting>> {
        let slots = slots.get(cx)?;
        let slots = slots.read()?;
        slots.get(slots.current)
    }

    fn fill(
        &mut self,
        pool: &Pool,
        order: usize,
        has_poles: bool,
    ) -> Outcome<Shared<LpcFilterSetting>> {
        let filter = Shared::new(pool, LpcFilterSetting::new(pool, order, has_poles)?)?;
        self.filters.resize(pool, self.filters.len().max(self.current + 1))?;
        self.filters[self.current] = filter.clone();
        Ok(filter)
    }
}

#[derive(Default)]
struct Lpread {
    file: HeldFile<LpcFile>,
    layout: LpcLayout,
    filter: Shared<LpcFilterSetting>,
    /// Those of a frame and of the next.
    sorted_poles: Buffer<PolarPole>,
    /// The place that the filter is from, in steps.
    place: Option<usize>,
}

impl Opcode for Lpread {
    type Args<'a> = ([Out<'a>; MEASURES], f64, Key<'a>, [f64; 2], Files, Writes<LpcSlots>);
    const COST: Cost<Self> = Cost::PerCall(|own| own.layout.order * (1 + own.sorted_poles.len()));

    fn init(
        &mut self,
        (_, _, name, [order, frame_rate_hz], files, slots): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        (self.file, self.place) = (HeldFile::default(), None);
        let held = HeldFile::<LpcFile>::open(name, "lp", files, cx)?;
        let layout = held.get()?.layout.or(LpcLayout::new(order, false, frame_rate_hz));
        let layout = layout.ok_or_else(|| {
            fault!("{name} has no header of `lpanal`, so give its poles and its frame rate")
        })?;
        require!(held.get()?.values.len() >= layout.frame_len(), "{name} holds no frame");
        self.sorted_poles.reset(cx.pool(), if layout.has_poles { 2 * layout.order } else { 0 })?;
        self.filter = slots.get(cx)?.write()?.fill(cx.pool(), layout.order, layout.has_poles)?;
        (self.file, self.layout) = (held, layout);
        Ok(())
    }

    fn perform(&mut self, (outs, seconds, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let (values, len) = (&self.file.get()?.values, self.layout.frame_len());
        require!(seconds >= 0.0, "the time cannot be negative");
        let last = values.len() / len - 1;
        let place = (seconds * self.layout.frame_rate_hz * STEPS_PER_FRAME as f64) as usize;
        let place = place.min((last * STEPS_PER_FRAME).saturating_sub(1));
        let index = place / STEPS_PER_FRAME;
        let fraction = (place % STEPS_PER_FRAME) as f64 / STEPS_PER_FRAME as f64;
        let [first, second] = [index, last.min(index + 1)].map(|at| &values[at * len..][..len]);
        for ((mut out, a), b) in outs.into_iter().zip(first).zip(second) {
            out.set(between(*a, *b, fraction));
        }
        let earlier_place = self.place.replace(place);
        if earlier_place == Some(place) {
            return Ok(());
        }
        let (first, second, mut filter) =
            (&first[MEASURES..], &second[MEASURES..], self.filter.write()?);
        if self.layout.has_poles {
            let (earlier, later) = self.sorted_poles.split_at_mut(self.layout.order);
            if earlier_place.map(|place| place / STEPS_PER_FRAME) != Some(index) {
                poles::read_sorted(earlier, first);
                poles::read_sorted(later, second);
            }
            filter.blend(earlier, later, fraction);
        } else {
            for ((coefficient, a), b) in filter.coefficients.iter_mut().rev().zip(first).zip(second)
            {
                *coefficient = -between(*a, *b, fraction);
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Lpslot;

impl Opcode for Lpslot {
    type Args<'a> = (f64, Writes<LpcSlots>);

    fn perform(&mut self, (slot, slots): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!((0.0..MAX_SLOTS as f64).contains(&slot), "a slot is from 0 to {}", MAX_SLOTS - 1);
        slots.get(cx)?.write()?.current = slot as usize;
        Ok(())
    }
}

#[derive(Default)]
struct Lpinterp {
    sources: [ReadOnly<LpcFilterSetting>; 2],
    blend: Shared<LpcFilterSetting>,
    order: usize,
}

impl Opcode for Lpinterp {
    type Args<'a> = ([f64; 2], f64, Writes<LpcSlots>);
    const COST: Cost<Self> = Cost::PerCall(|own| 2 * own.order * own.order);

    fn init(&mut self, (numbers, _, slots): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let slots = slots.get(cx)?;
        let mut slots = slots.write()?;
        let sources = [slots.get(numbers[0] as usize)?, slots.get(numbers[1] as usize)?];
        let (order, other_order) = (sources[0].read()?.poles.len(), sources[1].read()?.poles.len());
        require!(order.min(other_order) > 0, "this needs files of poles, from `lpanal -a`");
        require!(order == other_order, "the filters have {order} and {other_order} poles");
        *self = Self { sources, blend: slots.fill(cx.pool(), order, true)?, order };
        Ok(())
    }

    fn perform(&mut self, (_, mix, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        let (first, second) = (self.sources[0].read()?, self.sources[1].read()?);
        self.blend.write()?.blend(&first.poles, &second.poles, mix);
        Ok(())
    }
}
