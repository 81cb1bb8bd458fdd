//! `ATSbufread`, and the opcodes that look at its partials: `ATSpartialtap` and `ATSinterpread`.

use endop_runtime::prelude::*;

use super::ats_file::{AtsFile, AtsPartial, AtsSelection};
use crate::latest::Latest;
use crate::reading::between;

declare! {
    /// Reads partials of an ATS file at the time `kseconds`, for a later `ATScross`, `ATSinterpread` or `ATSpartialtap`.
    ///
    /// It takes `ipartials` of them after leaving out `ifirst`, and `kratio` scales their frequencies. As in Csound, `kratio` does
    /// nothing from the last frame on, and `istep` only has to fit the file as in `ATSadd`.
    ///
    /// ```csound
    /// instr 1
    ///   ATSbufread line(0, p3, 0.4), 2, "voice.ats", 10
    ///   kHz, kAmp ATSpartialtap 4
    ///   aOctaveUp poscil kAmp, kHz
    ///   outs aOctaveUp, aOctaveUp
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode AtsBufread => ["ATSbufread(kseconds, kratio, Tfile, ipartials, ifirst=0, istep=1)"];
    /// The frequency and the amplitude of one of the partials that the latest `ATSbufread` has taken, counted from 1.
    ///
    /// ```csound
    /// instr 1
    ///   ATSbufread line(0, p3, 0.4), 1, "voice.ats", 10
    ///   kLowHz, kLowAmp ATSpartialtap 4
    ///   kHighHz, kHighAmp ATSpartialtap 7
    ///   outs poscil(kLowAmp, kLowHz), poscil(kHighAmp, kHighHz)
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode AtsPartialtap => ["khz, kamp = ATSpartialtap(ipartial)"];
    /// The amplitude at `khz` on the line through the partials of the latest `ATSbufread`.
    ///
    /// It is 0 below the lowest partial, and falls from the highest to 0 at 20 kHz.
    ///
    /// ```csound
    /// instr 1
    ///   ATSbufread 0.2, 1, "voice.ats", 23
    ///   kHz expon 200, p3, 1200
    ///   aSweep poscil ATSinterpread(kHz), kHz
    ///   outs aSweep, aSweep
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode AtsInterpread => ["kamp = ATSinterpread(khz)"];
}

/// The ends of the range of hearing, where the envelope is 0.
const LOW_END: AtsPartial = AtsPartial { amp: 0.0, hz: 20.0 };
const HIGH_END: AtsPartial = AtsPartial { amp: 0.0, hz: 20_000.0 };

#[derive(Default)]
pub(super) struct BufferedPartials {
    as_in_file: Buffer<AtsPartial>,
    rising: Buffer<AtsPartial>,
}

impl BufferedPartials {
    /// The envelope at a frequency, and how many partials lie at or below it, and above it.
    pub fn envelope(&self, hz: f64) -> (f64, [usize; 2]) {
        let next = self.rising.partition_point(|partial| partial.hz <= hz);
        let (below, above) = (self.rising[..next].last(), self.rising.get(next));
        let (low, high) = (below.unwrap_or(&LOW_END), above.unwrap_or(&HIGH_END));
        let amp = between(low.amp, high.amp, (hz - low.hz) / (high.hz - low.hz));
        let is_heard = hz > LOW_END.hz && hz < HIGH_END.hz;
        (if is_heard { amp } else { 0.0 }, [next, self.rising.len() - next])
    }
}

#[derive(Default)]
struct AtsBufread {
    selection: AtsSelection,
    buffered: Shared<BufferedPartials>,
}

impl Opcode for AtsBufread {
    type Args<'a> = ([f64; 2], Key<'a>, [f64; 3], Files, Writes<Latest<BufferedPartials>>);
    const COST: Cost<Self> = Cost::PerCall(|own| 20 * own.selection.count);

    fn init(
        &mut self,
        (_, name, choice, files, latest): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.selection = AtsSelection::partials(AtsFile::open(name, files, cx)?, choice)?;
        let mut buffered = BufferedPartials::default();
        buffered.as_in_file.reset(cx.pool(), self.selection.count)?;
        buffered.rising.reset(cx.pool(), self.selection.count)?;
        self.buffered = Latest::publish(buffered, latest, cx)?;
        Ok(())
    }

    fn perform(&mut self, ([seconds, ratio], ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let moment = self.selection.file.get()?.at(seconds);
        let BufferedPartials { as_in_file, rising } = &mut *self.buffered.write()?;
        for (partial, index) in as_in_file.iter_mut().zip(self.selection.unstepped()) {
            *partial = moment.partial(index);
            partial.hz *= if moment.is_last { 1.0 } else { ratio };
        }
        rising.copy_from_slice(as_in_file);
        rising.sort_unstable_by(|first, second| first.hz.total_cmp(&second.hz));
        Ok(())
    }
}

#[derive(Default)]
struct AtsPartialtap {
    buffered: ReadOnly<BufferedPartials>,
    index: usize,
}

impl Opcode for AtsPartialtap {
    type Args<'a> = (Out<'a>, Out<'a>, f64, Reads<Latest<BufferedPartials>>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., number, latest): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let buffered = Latest::follow("ATSbufread", latest, cx)?;
        let (total, number) = (buffered.read()?.as_in_file.len(), number as usize);
        require!(
            (1..=total).contains(&number),
            "`ATSbufread` has taken partials from 1 to {total}"
        );
        *self = Self { buffered, index: number - 1 };
        Ok(())
    }

    fn perform(&mut self, (mut hz, mut amp, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let partial = self.buffered.read()?.as_in_file[self.index];
        hz.set(partial.hz);
        amp.set(partial.amp);
        Ok(())
    }
}

#[derive(Default)]
struct AtsInterpread(ReadOnly<BufferedPartials>);

impl Opcode for AtsInterpread {
    type Args<'a> = (Out<'a>, f64, Reads<Latest<BufferedPartials>>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., latest): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = Latest::follow("ATSbufread", latest, cx)?;
        Ok(())
    }

    fn perform(&mut self, (mut out, hz, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        let (amp, [lower, _]) = self.0.read()?.envelope(hz);
        out.set(if lower > 0 { amp } else { 0.0 });
        Ok(())
    }
}
