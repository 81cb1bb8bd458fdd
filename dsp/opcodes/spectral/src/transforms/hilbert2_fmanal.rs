//! `hilbert2` and `fmanal`: the analytic signal, and its amplitude and frequency.

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_units::approximations::atan2;
use endop_units::fft::{self, Complex, MAX_FFT_POINTS, RealFft};

use super::overlapping::{OverlappingFrames, apply_window};
use crate::windows;

declare! {
    /// The input, and the input with every frequency a quarter of a cycle later. Both are `ifftsize` samples late.
    ///
    /// It transforms frames of that size every `ihop` samples; both are rounded down to powers of two. With a hop of a quarter
    /// of the size or less, the level is kept.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   aReal, aImag hilbert2 aVoice, 1024, 256
    ///   aOut = aReal * poscil(1, 120, -1, 0.25) - aImag * poscil(1, 120)
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Hilbert2 => ["areal, aimag = hilbert2(asig, ifftsize, ihop)"];
    /// The amplitude and the frequency, at each sample, of a pair of signals such as `hilbert2` gives.
    ///
    /// ```csound
    /// instr 1
    ///   aReal, aImag hilbert2 poscil(linseg:a(0, 0.1, 0.3), expon(220, p3, 440)), 1024, 256
    ///   aAmp, aHz fmanal aReal, aImag
    ///   aOut poscil aAmp, 1.5 * aHz * min(1000 * aAmp, a(1))
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Fmanal => ["aamp, ahz = fmanal(areal, aimag)"];
}

#[derive(Default)]
struct Hilbert2 {
    frames: OverlappingFrames<1, 2>,
    fft: RealFft,
    window: Buffer<f64>,
    turned: Buffer<Complex>,
}

impl Opcode for Hilbert2 {
    type Args<'a> = (Out<'a>, Out<'a>, &'a [f64], [f64; 2]);
    const COST: Cost<Self> = Cost::PerSample(|own| 10 * own.frames.overlap());

    fn prepare(constants: &[Option<f64>]) {
        fft::prepare(constants[1].and_then(|size| Some(1 << (size as usize).checked_ilog2()?)));
    }

    fn init(&mut self, (.., [size, hop]): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(
            (2.0..=MAX_FFT_POINTS as f64).contains(&size),
            "the FFT size is from 2 to {MAX_FFT_POINTS}"
        );
        require!(hop >= 1.0, "the hop is at least 1");
        let [size, hop] = [size, hop.min(size)].map(|samples| 1 << (samples as usize).ilog2());
        self.fft.reset(cx.pool(), size)?;
        self.turned.reset(cx.pool(), size / 2 + 1)?;
        windows::hann(&mut self.window, cx.pool(), size)?;
        self.frames.reset(cx.pool(), size, hop)
    }

    fn perform(
        &mut self,
        (mut real, mut imaginary, input, _): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let Self { frames, fft, window, turned } = self;
        // The squares of Hann's window add up to 3/8 of the overlap.
        let gain = if frames.overlap() < 4 { 0.5 } else { 8.0 / (3 * frames.overlap()) as f64 };
        let gain = gain / window.len() as f64;
        frames.run([input], [&mut real, &mut imaginary], |[frame], [real, imaginary]| {
            apply_window(&mut fft.samples, frame, window);
            fft.forward();
            fft.bins[frame.len() / 2] = Complex::ZERO;
            for (turned, bin) in turned.iter_mut().zip(fft.bins.iter()) {
                *turned = Complex::new(bin.im, -bin.re);
            }
            let add_inverse = |fft: &mut RealFft, sums: &mut [f64]| {
                fft.inverse();
                for ((sum, sample), point) in
                    sums.iter_mut().zip(fft.samples.iter()).zip(window.iter())
                {
                    *sum += gain * sample * point;
                }
            };
            add_inverse(fft, real);
            fft.bins.copy_from_slice(turned);
            add_inverse(fft, imaginary);
        })
    }
}

#[derive(Default)]
struct Fmanal {
    phase_radians: f64,
}

impl Opcode for Fmanal {
    type Args<'a> = (Out<'a>, Out<'a>, &'a [f64], &'a [f64]);
    const COST: Cost<Self> = Cost::PerSample(|_| 4);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.phase_radians = 0.0;
        Ok(())
    }

    fn perform(
        &mut self,
        (mut amps, mut hz, reals, imaginaries): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let rate_hz = cx.sample_rate_hz();
        wide(
            #[inline(always)]
            || {
                let pairs = reals.iter().zip(imaginaries);
                for ((amp, angle), (&real, &imaginary)) in
                    amps.iter_mut().zip(hz.iter_mut()).zip(pairs)
                {
                    *amp = (real * real + imaginary * imaginary).sqrt();
                    *angle = atan2(imaginary, real);
                }
                for hz in hz.iter_mut() {
                    let cycles = (*hz - std::mem::replace(&mut self.phase_radians, *hz)) / TAU;
                    *hz = (cycles - (cycles + 0.5).floor()) * rate_hz;
                }
            },
        );
        Ok(())
    }
}
