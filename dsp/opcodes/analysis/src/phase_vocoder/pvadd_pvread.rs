//! `pvread` and `pvadd`: single bins of a phase vocoder's file, and an oscillator for each.

use endop_runtime::prelude::*;
use endop_units::wavetable::{Cycle, Linear, Phase};

use super::frames::{BinValue, FramePointer};
use super::pvoc::PvocArgs;

declare! {
    /// The frequency and the amplitude of bin `ibin`, counted from 0, of a mono file from Csound's `pvanal` at the time `kseconds`.
    ///
    /// ```csound
    /// instr 1
    ///   kHz, kAmp pvread line(0, p3, 0.2), "voice.pvx", 3
    ///   aPartial poscil kAmp, kHz
    ///   outs aPartial, aPartial
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvread => ["khz, kamp = pvread(kseconds, Tfile, ibin)"];
    /// Plays some bins of a mono file from Csound's `pvanal`, each on an oscillator with the wave in table `ifn`.
    ///
    /// Of the `ibins` bins from `ifirst` on, it takes one in every `istep`. `kseconds`, `kratio`, `iextract`, `ilimithz` and
    /// `igatefn` are as in `pvoc`.
    ///
    /// ```csound
    /// giSine ftgen 0, 0, 4096, 10, 1
    /// instr 1
    ///   kSeconds line 0, p3, 0.2
    ///   outs pvadd(kSeconds, 1, "voice.pvx", giSine, 24, 1, 2), pvadd(kSeconds, 1, "voice.pvx", giSine, 24, 2, 2)
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvadd => [
        "ares = pvadd(kseconds, kratio, Tfile, ifn, ibins, ifirst=0, istep=1, iextract=0, ilimithz=0, igatefn=0)",
    ];
}

#[derive(Default)]
struct Pvread(FramePointer);

impl Opcode for Pvread {
    type Args<'a> = (Out<'a>, Out<'a>, f64, Key<'a>, f64, Files);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., name, bin, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.open(name, files, cx)?;
        let bins = self.0.bins();
        require!((0.0..bins as f64).contains(&bin), "{name} has bins from 0 to {}", bins - 1);
        self.0.pick(cx.pool(), bin as usize..bin as usize + 1, 1)
    }

    fn perform(
        &mut self,
        (mut hz, mut amp, seconds, ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let mut value = [BinValue::default()];
        self.0.read(&mut value, seconds, cx)?;
        hz.set(value[0].hz);
        amp.set(value[0].amp);
        Ok(())
    }
}

#[derive(Default)]
struct Pvadd {
    pointer: FramePointer,
    wave: TableRef,
    values: Buffer<BinValue>,
    phases: Buffer<Phase>,
}

impl Opcode for Pvadd {
    type Args<'a> = (PvocArgs<'a>, [f64; 4], [f64; 3], Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| 3 * own.phases.len());

    fn init(
        &mut self,
        (args, [wave, count, first, step], shaping, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.pointer.open(args.file, args.files, cx)?;
        self.pointer.shape(shaping, tables, cx)?;
        require!(
            step >= 1.0 && first >= 0.0,
            "the step is at least 1, and the first bin at least 0"
        );
        let end = (first as usize).saturating_add(count as usize).min(self.pointer.bins() - 1);
        self.pointer.pick(cx.pool(), first as usize..end, step as usize)?;
        self.wave = tables.get(wave, cx)?;
        self.values.reset(cx.pool(), self.pointer.bins())?;
        self.phases.reset(cx.pool(), self.pointer.bins())
    }

    fn perform(&mut self, (mut args, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.pointer.read(&mut self.values, args.seconds, cx)?;
        let table = self.wave.read()?;
        let (wave, cycles_per_hz) = (Cycle::new(table.points()), args.ratio / cx.sample_rate_hz());
        args.out.set(0.0);
        for (value, phase) in self.values.iter().zip(self.phases.iter_mut()) {
            let cycles = value.hz * cycles_per_hz;
            if value.hz != 0.0 && cycles < 0.5 {
                let (step, mut running) = (Phase::of_cycles(cycles), *phase);
                for sum in args.out.iter_mut() {
                    *sum += value.amp * wave.at::<Linear>(running.advance(step));
                }
                *phase = running;
            }
        }
        Ok(())
    }
}
