//! `ATSadd` and `ATScross`: the partials of an ATS file on table oscillators.

use endop_runtime::prelude::*;
use endop_units::wavetable::{COARSE_CYCLE, Cycle, Linear, Phase};

use super::ats_file::{AtsFile, AtsPartial, AtsSelection};
use super::atsbufread::BufferedPartials;
use crate::latest::Latest;
use crate::reading::{gated, optional_table};

declare! {
    /// Plays partials of an ATS file at the time `kseconds`, transposed by the factor `kratio`, with the wave in table `ifn`.
    ///
    /// It takes `ipartials` of them, one in every `istep` after leaving out `ifirst`. `igatefn` is a table of gains, read by each
    /// partial's amplitude from none to the file's largest. Csound's `atsa` makes such files, and a number stands for the file `ats.N`.
    ///
    /// ```csound
    /// instr 1
    ///   kSeconds line 0, p3, 0.5
    ///   outs ATSadd(kSeconds, 1, "voice.ats", -1, 23), ATSadd(kSeconds, 1.25, "voice.ats", -1, 7, 0, 3)
    /// endin
    /// schedule 1, 0, 0.8
    /// ```
    opcode AtsAdd => [
        "ares = ATSadd(kseconds, kratio, Tfile, ifn, ipartials, ifirst=0, istep=1, igatefn=0)",
    ];
    /// Like `ATSadd`, but each amplitude is the partial's own times `kown`, plus `kother` times the envelope of the latest
    /// `ATSbufread` at its frequency before `kratio`.
    ///
    /// Only a partial whose amplitude is above `ithreshold` gets the second part, and as in Csound only
    /// below the envelope's second highest partial. `iunused` does nothing, as in Csound.
    ///
    /// ```csound
    /// instr 1
    ///   ATSbufread line(0.4, p3, 0), 1.3, "voice.ats", 23
    ///   aCrossed ATScross 0.2, 1, "voice.ats", -1, 0.2, 0.8, 23
    ///   outs aCrossed, aCrossed
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode AtsCross => [
        "ares = ATScross(kseconds, kratio, Tfile, ifn, kown, kother, ipartials, ifirst=0, istep=1, iunused=0, ithreshold=0)",
    ];
}

arguments!(
    struct AtsBankArgs<'a> {
        out: Out<'a>,
        seconds: f64,
        ratio: f64,
        file: Key<'a>,
        wave: f64,
        files: Files,
        tables: Tables,
    }
);

#[derive(Default)]
struct AtsOscillators {
    selection: AtsSelection,
    wave: TableRef,
    /// The phase of each, and the amplitude that it has reached.
    oscillators: Buffer<(Phase, f64)>,
}

impl AtsOscillators {
    fn open(&mut self, args: &AtsBankArgs, choice: [f64; 3], cx: &mut Context) -> Outcome {
        self.selection = AtsSelection::partials(AtsFile::open(args.file, args.files, cx)?, choice)?;
        self.wave = args.tables.get(args.wave, cx)?;
        self.oscillators.resize(cx.pool(), self.selection.count)
    }

    /// Each amplitude moves in a line, over the period, to what `amp_of` gives.
    fn play(
        &mut self,
        mut args: AtsBankArgs,
        cx: &Context,
        amp_of: impl Fn(AtsPartial) -> f64,
    ) -> Outcome {
        let (moment, table) = (self.selection.file.get()?.at(args.seconds), self.wave.read()?);
        let (wave, steps_per_hz) = (Cycle::new(table.points()), COARSE_CYCLE / cx.sample_rate_hz());
        let share = 1.0 / cx.ksmps() as f64;
        args.out.set(0.0);
        for (oscillator, index) in self.oscillators.iter_mut().zip(self.selection.indices()) {
            let (partial, (mut phase, mut amp)) = (moment.partial(index), *oscillator);
            let step = Phase::of_rounded_steps(args.ratio * partial.hz * steps_per_hz);
            let target = amp_of(partial) * cx.zero_dbfs();
            let slope = (target - amp) * share;
            // Most partials of a file are silent for most of the time.
            if amp == 0.0 && target == 0.0 {
                phase.advance(step.times(args.out.len()));
            } else {
                for sum in args.out.iter_mut() {
                    *sum += amp * wave.at::<Linear>(phase.advance(step));
                    amp += slope;
                }
            }
            *oscillator = (phase, target);
        }
        Ok(())
    }
}

#[derive(Default)]
struct AtsAdd {
    bank: AtsOscillators,
    gate: TableRef,
}

impl Opcode for AtsAdd {
    type Args<'a> = (AtsBankArgs<'a>, [f64; 3], f64);
    const COST: Cost<Self> = Cost::PerSample(|own| 3 * own.bank.oscillators.len());

    fn init(&mut self, (args, choice, gate): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.gate = optional_table(gate, args.tables, cx)?;
        // As in Csound, the oscillators go on from the last note's unless their number has changed.
        if self.bank.oscillators.len() != choice[0] as usize {
            self.bank.oscillators.clear();
        }
        self.bank.open(&args, choice, cx)
    }

    fn perform(&mut self, (args, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (gate, peak_amp) =
            (self.gate.read_if_set()?, self.bank.selection.file.get()?.peak_amp());
        self.bank.play(args, cx, |AtsPartial { amp, .. }| {
            gate.as_ref().map_or(amp, |gains| gated(amp, peak_amp, gains))
        })
    }
}

#[derive(Default)]
struct AtsCross {
    bank: AtsOscillators,
    other: ReadOnly<BufferedPartials>,
}

impl Opcode for AtsCross {
    type Args<'a> =
        (AtsBankArgs<'a>, [f64; 2], [f64; 3], [f64; 2], Reads<Latest<BufferedPartials>>);
    const COST: Cost<Self> = Cost::PerSample(|own| 4 * own.bank.oscillators.len());

    fn init(&mut self, (args, _, choice, _, latest): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.other = Latest::follow("ATSbufread", latest, cx)?;
        self.bank.oscillators.clear();
        self.bank.open(&args, choice, cx)
    }

    fn perform(
        &mut self,
        (args, [own_gain, other_gain], _, [_, threshold], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let other = self.other.read()?;
        self.bank.play(args, cx, |partial| {
            let (envelope, [_, higher]) = other.envelope(partial.hz);
            let is_crossed = higher > 1 && partial.amp > threshold;
            partial.amp * own_gain + if is_crossed { envelope * other_gain } else { 0.0 }
        })
    }
}
