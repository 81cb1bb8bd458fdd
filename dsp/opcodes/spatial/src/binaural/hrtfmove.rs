//! `hrtfmove`: a moving sound for headphones.

use endop_runtime::prelude::*;
use endop_units::approximations::{cos, exp, log, sin};
use endop_units::delay_line::DelayLine;
use endop_units::fft::{Complex, prepare};
use endop_units::interpolation::linear;

use super::convolution::{BlockStream, Convolver, EarFilter};
use super::head::{Aim, Head};
use super::moving_source::MovingSource;

declare! {
    /// `asig` for headphones, as if it came from `kazimuth` degrees to the right and `kelevation` above (-40 at least).
    ///
    /// It takes its phases from the nearest measurement, and fades from one to the next over `ifade` blocks of 3 ms,
    /// from 1 to 24 (8 if 0). With an `imode` of 1 it uses minimum-phase filters and a delay between the ears instead.
    /// That delay is worked out from the files, so it matches Csound's in level and spectrum but not sample for sample.
    /// `Sleft`, `Sright` and `irate` are as for `hrtfstat`.
    ///
    /// ```csound
    /// instr 1
    ///   SLeft = "/usr/share/csound/hrtf/hrtf-48000-left.dat"
    ///   SRight = "/usr/share/csound/hrtf/hrtf-48000-right.dat"
    ///   aLeft, aRight hrtfmove rand:a(0.2), line:k(-90, p3, 90), 0, SLeft, SRight
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Hrtfmove => ["aleft, aright = hrtfmove(asig, kazimuth, kelevation, Sleft, Sright, imode=0, ifade=0, irate=0)"];
}

/// One ear by the minimum-phase method.
#[derive(Default)]
struct DelayedEar {
    filter: EarFilter,
    line: DelayLine,
    delay_samples: f64,
}

impl DelayedEar {
    /// Folding the cepstrum onto its causal half keeps the magnitudes and gives the least delay.
    fn design(&mut self, magnitudes: &[f64], gain: f64, convolver: &mut Convolver) {
        let fft = &mut convolver.short;
        let (samples, scale) = (fft.samples.len(), 1.0 / fft.samples.len() as f64);
        for (bin, size) in fft.bins.iter_mut().zip(magnitudes) {
            *bin = (log(size.max(1e-8)) * scale).into();
        }
        fft.inverse();
        fft.samples[1..samples / 2].iter_mut().for_each(|term| *term *= 2.0);
        fft.samples[samples / 2 + 1..].fill(0.0);
        fft.forward();
        fft.bins
            .iter_mut()
            .for_each(|bin| *bin = Complex::new(cos(bin.im), sin(bin.im)) * exp(bin.re));
        self.filter.set_from_bins(convolver, gain, false);
    }

    fn write_block(&mut self, delay_samples: f64, convolver: &mut Convolver, out: &mut [f64]) {
        self.line.push_all(self.filter.apply(convolver));
        let (step, first) =
            ((delay_samples - self.delay_samples) / out.len() as f64, -(out.len() as isize));
        for (out, now) in out.iter_mut().zip(first..) {
            self.delay_samples += step;
            *out = linear(&self.line, now, self.delay_samples.max(0.0));
        }
    }
}

#[derive(Default)]
struct Hrtfmove {
    head: Option<Head>,
    stream: BlockStream,
    convolver: Convolver,
    source: MovingSource,
    ears: [DelayedEar; 2],
    /// That of the minimum-phase filters.
    aim: Option<Aim>,
}

impl Opcode for Hrtfmove {
    type Args<'a> = ([Out<'a>; 2], &'a [f64], Aim, [&'a str; 2], [f64; 3], Files);
    const COST: Cost<Self> = Cost::PerSample(|_| 90);

    fn prepare(_: &[Option<f64>]) {
        prepare(None);
    }

    fn init(
        &mut self,
        (.., names, [_, fade, rate_hz], files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        (self.head, self.aim) = (None, None);
        let head = Head::load(names, rate_hz, files, cx)?;
        let (samples, pool) = (head.samples(), cx.pool());
        self.stream.reset(pool, samples)?;
        self.convolver.reset(pool, samples)?;
        self.source.reset(pool, samples, fade)?;
        for ear in &mut self.ears {
            ear.filter.reset(pool, samples)?;
            ear.line.reset(pool, 2.0 * samples as f64 + 1.0)?;
        }
        self.head = Some(head);
        Ok(())
    }

    fn perform(
        &mut self,
        ([mut left, mut right], input, aim, _, [mode, ..], _): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let (head, convolver) =
            (self.head.as_ref().ok_or_else(Fault::uninitialised)?, &mut self.convolver);
        self.stream.run([&mut left, &mut right], input, |block, mut outs| {
            convolver.take_block(block);
            if mode != 1.0 {
                self.source.turn_to(aim, head, convolver, |_| {});
                return self.source.add_block(convolver, &mut outs);
            }
            let (last_aim, lag) = (self.aim.replace(aim), head.left_lag_samples(aim));

            for (index, (ear, out)) in self.ears.iter_mut().zip(outs).enumerate() {
                let delay_samples = [lag, -lag][index].max(0.0);
                if last_aim.is_none() {
                    ear.delay_samples = delay_samples;
                }
                if last_aim != Some(aim) {
                    ear.design(&head.magnitudes(index, aim), head.gain(), convolver);
                }
                ear.write_block(delay_samples, convolver, out);
            }
        });
        Ok(())
    }
}
