//! `partikkelsync`, `partikkelget` and `partikkelset`: reaching into a `partikkel` by its number.

use endop_runtime::prelude::*;
use endop_units::random::Lehmer;

use super::masks::{MASKS, MaskSteps, MaskTables};

declare! {
    /// The clock of the `partikkel` whose `iid` is the same: `apulse` is 1 at the start of each grain, and
    /// `aphase` rises from 0 to 1 in between. The pulses can drive the sync input of another `partikkel`.
    /// Each pulse is given out only once.
    ///
    /// ```csound
    /// giSine ftgen 0, 0, 8192, 10, 1
    /// giFall ftgen 0, 0, 8193, 19, 0.5, 0.5, 90, 0.5
    /// giTune ftgen 0, 0, 8, -2, 0, 4, 1, 1.125, 1.25, 1.5, 2
    /// instr 1
    ///   aNone init 0
    ///   aNotes partikkel 7, 0, -1, aNone, 0, -1, -1, giFall, 0, 0, 120, 0.1, -1,
    ///     330, 0, giTune, -1, aNone, -1, -1, giSine, 1, 1, 1, -1, 0,
    ///     giSine, giSine, giSine, giSine, -1, aNone, aNone, aNone, aNone, 1, 1, 2, 3, 10, 1
    ///   aPulse partikkelsync 1
    ///   ; In the second half, the tune turns back after three notes.
    ///   if timeinsts() > 1 && partikkelget(1, 1) == 3 then
    ///     partikkelset 1, 0, 1
    ///   endif
    ///   out aNotes, aNotes + reson(aPulse, 2000, 100) * 0.05
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Partikkelsync => ["apulse = partikkelsync(iid)", "apulse, aphase = partikkelsync(iid)"];
    /// The step that a mask of the `partikkel` with this `iid` takes next. `kmask` is 0 for the gains, 1
    /// and 2 for the start and end of the sweep, 3 for the depths of modulation, 4 for the channels and 5
    /// for the mixes. `partikkelsync` has an example.
    opcode Partikkelget => ["kstep = partikkelget(kmask, iid)"];
    /// Makes `kstep` the step that a mask takes next, with `kmask` and `iid` as in `partikkelget`.
    opcode Partikkelset => ["partikkelset(kmask, kstep, iid)"];
}

#[derive(Default)]
pub struct ClockLink {
    /// For each sample of the period, whether a grain started, and the clock's phase.
    pub ticks: Buffer<(bool, f64)>,
    /// Those of the last `partikkel` to start with this number.
    steps: Shared<MaskSteps>,
}

#[derive(Default)]
pub struct ClockLinks {
    by_id: Buffer<(f64, Shared<ClockLink>)>,
    seeds: Lehmer,
}

impl FamilyState for ClockLinks {}

impl ClockLinks {
    fn find(&self, id: f64) -> Option<Shared<ClockLink>> {
        self.by_id.iter().find(|(own, _)| *own == id).map(|(_, link)| link.clone())
    }

    /// The number 0 gives no link.
    pub fn connect(
        &mut self,
        id: f64,
        masks: &MaskTables,
        cx: &Context,
    ) -> Outcome<Shared<ClockLink>> {
        if id == 0.0 || id.is_nan() {
            return Ok(Shared::default());
        }
        let link = match self.find(id) {
            Some(link) => link,
            None => {
                let mut link = ClockLink::default();
                link.ticks.reset(cx.pool(), cx.header().ksmps)?;
                let link = Shared::new(cx.pool(), link)?;
                self.by_id.push(cx.pool(), (id, link.clone()))?;
                link
            }
        };
        link.write()?.steps = masks.steps.clone();
        Ok(link)
    }

    /// One for each note, which leaves the orchestra's generators as they are.
    pub fn new_generator(&mut self) -> Lehmer {
        // Reversing the bits keeps one note's numbers from being the last note's, a step later.
        Lehmer((self.seeds.step().reverse_bits() >> 2) + 1)
    }
}

fn open(links: Writes<ClockLinks>, id: f64, cx: &mut Context) -> Outcome<Shared<ClockLink>> {
    let link = links.get(cx)?.read()?.find(id);
    link.ok_or_else(|| fault!("no partikkel with the id {id} has started"))
}

fn mask_index(mask: f64) -> Option<usize> {
    (0.0..MASKS as f64).contains(&mask).then_some(mask as usize)
}

#[derive(Default)]
struct Partikkelsync(Shared<ClockLink>);

impl Opcode for Partikkelsync {
    type Args<'a> = (Out<'a>, Option<Out<'a>>, f64, Writes<ClockLinks>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., id, links): Self::Args<'_>, cx: &mut Context) -> Outcome {
        open(links, id, cx).map(|link| self.0 = link)
    }

    fn perform(&mut self, (mut pulse, phase, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let ticks = &mut self.0.write()?.ticks[cx.sounding_in_bus()];
        pulse.generate(|sample| std::mem::take(&mut ticks[sample].0).into());
        if let Some(mut phase) = phase {
            phase.generate(|sample| ticks[sample].1);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Partikkelget;

impl Opcode for Partikkelget {
    type Args<'a> = (Out<'a>, f64, f64, Writes<ClockLinks>);

    fn perform(&mut self, (mut out, mask, id, links): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let link = open(links, id, cx)?;
        if let Some(mask) = mask_index(mask) {
            out.set(link.read()?.steps.read()?[mask].into());
        }
        Ok(())
    }
}

#[derive(Default)]
struct Partikkelset;

impl Opcode for Partikkelset {
    type Args<'a> = (f64, f64, f64, Writes<ClockLinks>);

    fn perform(&mut self, (mask, step, id, links): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let link = open(links, id, cx)?;
        if let Some(mask) = mask_index(mask) {
            link.read()?.steps.write()?[mask] = step as u32;
        }
        Ok(())
    }
}
