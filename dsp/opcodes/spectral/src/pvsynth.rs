//! `pvsynth`: from a stream of amplitudes and frequencies to audio.

use endop_runtime::prelude::*;
use endop_runtime::values::{Analysis, Bin};
use endop_units::approximations::{cos_sin_of_cycles, round};
use endop_units::fft::{self, Complex, RealFft};

use crate::stream::FrameWatcher;
use crate::{sliding, windows};

declare! {
    /// Turns a spectral stream into audio, about a window and a hop after the sound that was analysed.
    /// `iinit` is reserved, as in Csound.
    opcode Pvsynth => ["ares = pvsynth(fsig, iinit=0)"];
}

#[derive(Default)]
struct Pvsynth {
    watcher: FrameWatcher,
    fft: RealFft,
    window: Buffer<f64>,
    phases_cycles: Buffer<f64>,
    /// The hop that is playing, and then the frames that overlap.
    sums: Buffer<f64>,
    played: usize,
    rotation: usize,
    /// What is left of the output that belongs before the first analysed sample.
    lead_samples: usize,
}

impl Pvsynth {
    fn steps_per_sample(&self) -> usize {
        let analysis = self.watcher.analysis;
        if analysis.is_sliding() {
            analysis.bins()
        } else {
            self.sums.len() / analysis.hop_samples.max(1)
        }
    }

    fn synthesise(&mut self, frame: &[Bin], sample_rate_hz: f64) {
        let Analysis { fft_size, hop_samples, window_samples, .. } = self.watcher.analysis;
        let (bin_hz, hop_seconds) =
            (sample_rate_hz / fft_size as f64, hop_samples as f64 / sample_rate_hz);
        let (values, phases) =
            (&mut self.fft.bins[..frame.len()], &mut self.phases_cycles[..frame.len()]);
        wide(
            #[inline(always)]
            || {
                for (number, (bin, phase)) in frame.iter().zip(&mut *phases).enumerate() {
                    let cycles = *phase
                        + (f64::from(bin.hz) - f64::from(number as i32) * bin_hz) * hop_seconds;
                    *phase = cycles - round(cycles);
                }
                // Apart, since the turns of a single loop would be too long to overlap in the processor.
                for ((bin, value), phase) in frame.iter().zip(values).zip(&*phases) {
                    let [cosine, sine] = cos_sin_of_cycles(*phase);
                    *value = Complex::new(cosine, sine) * f64::from(bin.amp);
                }
            },
        );
        self.fft.inverse();

        self.sums.copy_within(hop_samples.., 0);
        self.sums[window_samples..].fill(0.0);
        let (sums, samples, window) =
            (&mut self.sums[hop_samples..], &self.fft.samples[..], &self.window[..]);
        let runs = windows::wrapped_runs(window_samples, self.rotation, fft_size);
        wide(
            #[inline(always)]
            || {
                for (run, place) in runs {
                    for ((sum, sample), point) in
                        sums[run.clone()].iter_mut().zip(&samples[place..]).zip(&window[run])
                    {
                        *sum += sample * point;
                    }
                }
            },
        );
        self.rotation = (self.rotation + hop_samples) % fft_size;

        // Csound drops the lead, and plays the rest of the hop in which it ends early.
        let dropped = self.lead_samples.min(hop_samples);
        if dropped > 0 {
            self.sums.copy_within(dropped..hop_samples, 0);
            self.sums[hop_samples - dropped..hop_samples].fill(0.0);
            self.lead_samples -= dropped;
        }
    }
}

impl Opcode for Pvsynth {
    type Args<'a> = (Out<'a>, &'a Spectrum, f64, Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| own.steps_per_sample());

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, (_, input, _, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.watcher = FrameWatcher::default();
        let analysis = super::stream::format_of(input)?;
        self.phases_cycles.reset(cx.pool(), analysis.bins())?;
        if !analysis.is_sliding() {
            windows::for_synthesis(&mut self.window, analysis, tables, cx)?;
            self.fft.reset(cx.pool(), analysis.fft_size)?;
            self.sums.reset(cx.pool(), analysis.hop_samples + analysis.window_samples)?;
            (self.played, self.lead_samples) = (0, windows::lag_samples(analysis));
            let early = self.lead_samples - analysis.hop_samples;
            self.rotation = early.next_multiple_of(analysis.fft_size) - early;
        }
        self.watcher.watch(input)
    }

    fn perform(&mut self, (mut out, input, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.watcher.require_same_format(input)?;
        if self.watcher.analysis.is_sliding() {
            let seconds = 1.0 / cx.sample_rate_hz();
            out.generate(|sample| {
                sliding::synthesise(input.frame(sample), &mut self.phases_cycles, seconds)
            });
            return Ok(());
        }
        let (hop_samples, mut out) = (self.watcher.analysis.hop_samples, &mut out[..]);
        while !out.is_empty() {
            if self.played == hop_samples {
                self.synthesise(input.bins(), cx.sample_rate_hz());
                self.played = 0;
            }
            let (run, rest) = out.split_at_mut(out.len().min(hop_samples - self.played));
            run.copy_from_slice(&self.sums[self.played..][..run.len()]);
            (self.played, out) = (self.played + run.len(), rest);
        }
        Ok(())
    }
}
