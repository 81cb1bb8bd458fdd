//! `pvsanal`: from audio to a stream of amplitudes and frequencies.

use std::f64::consts::{PI, TAU};

use endop_runtime::prelude::*;
use endop_runtime::values::{Analysis, Bin};
use endop_units::approximations::angles_of;
use endop_units::fft::{self, RealFft};

use crate::sliding::SlidingAnalyser;
use crate::{stream, windows};

declare! {
    /// Analyses audio into frames of `ifftsize / 2 + 1` bins, one frame every `ihop` samples. `iwindowtype` is
    /// 0 Hamming, 1 Hann, 2 Kaiser or the negative of a table's number. A hop below ksmps or up to 10 gives a
    /// sliding stream, with a frame for every sample and also windows 4 to 8 (Blackman's and Nuttall's) and 9 (none).
    /// `iformat` is 0, amplitude and frequency. `iinit` is reserved, as in Csound.
    opcode Pvsanal => [
        "fres = pvsanal(asig, ifftsize, ihop, iwindowsize, iwindowtype, iformat=0, iinit=0)",
    ];
}

/// A weaker bin reports its centre frequency.
const SILENT_AMP: f64 = 1e-10;

#[derive(Default)]
struct Pvsanal {
    analysis: Analysis,
    fft: RealFft,
    window: Buffer<f64>,
    /// From the start of the next frame's window to the sample at which that frame appears.
    history: Buffer<f64>,
    filled: usize,
    /// Where the window starts in the FFT's input. It advances with time, so that a bin's centre
    /// frequency keeps its phase.
    rotation: usize,
    phases: Buffer<f64>,
    sliding: SlidingAnalyser,
}

impl Pvsanal {
    fn analyse(&mut self, frame: &mut [Bin], sample_rate_hz: f64) {
        let Analysis { fft_size, hop_samples, window_samples, .. } = self.analysis;
        let (samples, history, window) =
            (&mut self.fft.samples[..], &self.history[..], &self.window[..]);
        let runs = windows::wrapped_runs(window_samples, self.rotation, fft_size);
        samples.fill(0.0);
        wide(
            #[inline(always)]
            || {
                for (run, place) in runs {
                    for ((sum, sample), point) in
                        samples[place..].iter_mut().zip(&history[run.clone()]).zip(&window[run])
                    {
                        *sum += sample * point;
                    }
                }
            },
        );
        self.fft.forward();

        // Csound holds both scales in single precision.
        let single = |value: f64| f64::from(value as f32);
        let hz_per_radian = single(single(sample_rate_hz / hop_samples as f64) / TAU);
        let bin_hz = single(sample_rate_hz / fft_size as f64);
        let (values, phases) = (&self.fft.bins[..frame.len()], &mut self.phases[..frame.len()]);
        let angles = &mut self.fft.samples[..frame.len()];
        wide(
            #[inline(always)]
            || {
                angles_of(values, angles);
                for (number, (((bin, value), phase), &angle)) in
                    frame.iter_mut().zip(values).zip(phases).zip(&*angles).enumerate()
                {
                    let amp = (value.re * value.re + value.im * value.im).sqrt();
                    let before = *phase;
                    *phase = if amp < SILENT_AMP { before } else { angle };
                    let turn = *phase - before;
                    let turn = turn - if turn.abs() > PI { TAU.copysign(turn) } else { 0.0 };
                    *bin = Bin {
                        amp: amp as f32,
                        hz: (turn * hz_per_radian + f64::from(number as i32) * bin_hz) as f32,
                    };
                }
            },
        );
        self.history.copy_within(hop_samples.., 0);
        self.filled -= hop_samples;
        self.rotation = (self.rotation + hop_samples) % fft_size;
    }
}

impl Opcode for Pvsanal {
    type Args<'a> = (&'a mut Spectrum, &'a [f64], [f64; 6], Tables);
    const COST: Cost<Self> = Cost::PerElement(2);

    fn prepare(constants: &[Option<f64>]) {
        fft::prepare(constants[1].map(|size| (size as u32 as usize).next_multiple_of(2)));
    }

    fn init(
        &mut self,
        (out, _, [size, hop, window, window_type, format, _], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.analysis = Analysis::default();
        require!(format == 0.0, "the only format is 0, amplitude and frequency");
        let analysis = stream::sliding_if_needed(
            stream::hopping(size, hop.max(1.0), window, window_type)?,
            cx,
        );
        if analysis.is_sliding() {
            self.sliding.reset(cx.pool(), analysis)?;
        } else {
            require!(analysis.fft_size > 32, "the FFT size must be over 32");
            require!(
                analysis.hop_samples <= analysis.fft_size / 2,
                "the hop is more than half the FFT size"
            );
            let lag = windows::lag_samples(analysis);
            windows::for_analysis(&mut self.window, analysis, tables, cx)?;
            self.fft.reset(cx.pool(), analysis.fft_size)?;
            self.history.reset(cx.pool(), lag)?;
            self.phases.reset(cx.pool(), analysis.bins())?;
            self.filled = lag - analysis.hop_samples;
            self.rotation = self.filled.next_multiple_of(analysis.fft_size) - self.filled;
        }
        out.reset(cx.pool(), analysis)?;
        self.analysis = analysis;
        Ok(())
    }

    fn perform(&mut self, (out, mut input, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if self.analysis.fft_size == 0 {
            return Err(Fault::uninitialised());
        }
        if self.analysis.is_sliding() {
            self.sliding.analyse(
                input,
                stream::bins_to_write(out, self.analysis, cx.pool())?,
                cx.sample_rate_hz(),
            );
            out.frame_count += 1;
            return Ok(());
        }
        while !input.is_empty() {
            if self.filled == self.history.len() {
                self.analyse(
                    stream::bins_to_write(out, self.analysis, cx.pool())?,
                    cx.sample_rate_hz(),
                );
                out.frame_count += 1;
            }
            let (run, rest) = input.split_at(input.len().min(self.history.len() - self.filled));
            self.history[self.filled..][..run.len()].copy_from_slice(run);
            (self.filled, input) = (self.filled + run.len(), rest);
        }
        Ok(())
    }
}
