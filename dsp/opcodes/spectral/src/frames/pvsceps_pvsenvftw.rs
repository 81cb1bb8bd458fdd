//! `pvsceps` and `pvsenvftw`: the cepstrum of a frame, and the envelope that comes from it.

use endop_runtime::prelude::*;
use endop_runtime::values::Bin;
use endop_units::approximations::{exp, log};
use endop_units::fft::{self, RealFft};

use crate::spectral_envelope::{FLOOR_AMP, Lifter, SpectralEnvelope};
use crate::stream::{self, FrameWatcher};

declare! {
    /// The cepstrum of each frame: the `rfft` of the logarithms of its amplitudes, with an element for each bin.
    /// If `icoefficients` is not 0, only that many complex terms are kept, and `cepsinv` then gives a smooth envelope.
    ///
    /// ```csound
    /// instr 1
    ///   fVoice pvsanal diskin2:a("voice.wav"), 1024, 256, 1024, 1
    ///   kCepstrum[] pvsceps fVoice, 20
    ///   kDarkness port kCepstrum[2] / 600, 0.02
    ///   aOut tone vco2(0.2, 110), 3000 / (1 + kDarkness ^ 2)
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvsceps => ["kres[] = pvsceps(fsig, icoefficients=0)"];
    /// Writes the smooth outline of each frame's amplitudes, times `kgain`, to table `kfn`, and gives 1 when it has done so.
    ///
    /// `kmethod` is 1 for the cepstrum's envelope, 2 for the true envelope, which rests on the peaks, and 3 for an
    /// average of ten bins. `kcoefficients` sets the detail of the first two, where 0 means 80.
    ///
    /// ```csound
    /// giShape ftgen 0, 0, 1024, -2, 0
    /// instr 1
    ///   fVoice pvsanal diskin2:a("voice.wav"), 1024, 256, 1024, 1
    ///   kNew pvsenvftw fVoice, giShape, 2, 10
    ///   fSaw pvsanal vco2(0.3, 82), 1024, 256, 1024, 1
    ///   fNew pvsmaska fSaw, giShape, 1
    ///   aOut pvsynth fNew
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvsenvftw => ["knew = pvsenvftw(fsig, kfn, kmethod=1, kgain=1, kcoefficients=0)"];
}

#[derive(Default)]
struct Pvsceps {
    watcher: FrameWatcher,
    fft: RealFft,
    has_worked: bool,
}

impl Opcode for Pvsceps {
    type Args<'a> = (&'a mut Array, &'a Spectrum, f64);
    const COST: Cost<Self> =
        Cost::PerCall(|own| 10 * own.fft.samples.len() * usize::from(own.has_worked));

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.watcher = FrameWatcher::default();
        let bins = stream::format_of(input)?.bins();
        require!((bins - 1).is_power_of_two(), "the FFT size must be a power of two");
        self.fft.reset(cx.pool(), bins - 1)?;
        out.resize(cx.pool(), bins)?;
        self.watcher.watch(input)
    }

    fn perform(&mut self, (out, input, terms): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.has_worked = self.watcher.has_new_frame(input)?;
        if !self.has_worked {
            return Ok(());
        }
        let (frame, len, logs) =
            (input.frame(0), self.fft.samples.len(), &mut self.fft.samples[..]);
        wide(
            #[inline(always)]
            || {
                for (own, bin) in logs.iter_mut().zip(frame) {
                    *own = log(if bin.amp > 0.0 { bin.amp.into() } else { FLOOR_AMP });
                }
            },
        );
        self.fft.forward();
        out.resize(cx.pool(), len + 1)?;
        for (pair, term) in out.chunks_exact_mut(2).zip(self.fft.bins.iter()) {
            pair.copy_from_slice(&[term.re, term.im]);
        }
        // Csound leaves an amplitude in the spare last element.
        (out[1], out[len]) = (self.fft.bins[len / 2].re, frame[len / 2].amp.into());
        if terms >= 1.0 {
            out[(terms as usize).saturating_mul(2).min(len)..].fill(0.0);
        }
        Ok(())
    }
}

/// The geometric mean of the ten bins around each. The lowest five stay as they are.
fn average_neighbours(levels: &mut [f64], frame: &[Bin]) {
    const REACH: usize = 5;
    let log_amp = |bin: &Bin| log(f64::from(bin.amp).max(FLOOR_AMP));
    let frame = &frame[..levels.len().min(frame.len())];
    let mut sum = frame.iter().take(REACH - 1).map(log_amp).sum::<f64>();
    for (number, (level, bin)) in levels.iter_mut().zip(frame).enumerate() {
        sum += frame.get(number + REACH - 1).map_or(0.0, log_amp);
        *level = exp(if number < REACH { log_amp(bin) } else { sum / (2 * REACH) as f64 });
        sum -= number.checked_sub(REACH).map_or(0.0, |leaving| log_amp(&frame[leaving]));
    }
}

#[derive(Default)]
struct Pvsenvftw {
    watcher: FrameWatcher,
    envelope: SpectralEnvelope,
    has_worked: bool,
}

impl Opcode for Pvsenvftw {
    type Args<'a> = (Out<'a>, &'a Spectrum, [f64; 4], TablesMut);
    const COST: Cost<Self> =
        Cost::PerCall(|own| 100 * own.envelope.levels.len() * usize::from(own.has_worked));

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, (_, input, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.watcher = FrameWatcher::default();
        self.envelope.reset(cx.pool(), stream::format_of(input)?.bins())?;
        self.watcher.watch(input)
    }

    fn perform(
        &mut self,
        (mut is_new, input, [table, method, gain, coefficients], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.has_worked = self.watcher.has_new_frame(input)?;
        is_new.set(u8::from(self.has_worked).into());
        if self.has_worked {
            if method >= 3.0 {
                average_neighbours(&mut self.envelope.levels, input.frame(0));
            } else {
                self.envelope.measure(
                    input.frame(0),
                    Lifter::TwoSided,
                    coefficients,
                    method >= 2.0,
                );
            }
            let table = tables.get(table, cx)?;
            let mut table = table.write()?;
            let len = table.len();
            for (point, level) in
                table.points_mut()[..len].iter_mut().zip(self.envelope.levels.iter())
            {
                *point = level * gain;
            }
        }
        Ok(())
    }
}
