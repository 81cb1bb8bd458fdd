//! The sound of `pvoc` and its kin: in each control period a frame is transformed, its middle is resampled to
//! the wanted pitch, and two periods of that overlap with the last.

use std::f64::consts::PI;
use std::sync::LazyLock;

use endop_runtime::prelude::*;
use endop_units::approximations::{cos_sin_of_cycles, round};
use endop_units::fft::{self, Complex, RealFft};

use super::frames::{BinValue, FramePointer};
use crate::reading::between;

const KERNEL_LOBES: usize = 6;
const POINTS_PER_LOBE: usize = 16;
/// Of the band up to half the sample rate. Nothing makes up for it, so a transposed sound is 11% louder, as in Csound.
const KERNEL_BANDWIDTH: f64 = 0.9;
/// A peak counts for the envelope unless it has fallen so fast that it would reach nothing within this share of the bins.
const STEEPEST_FALL_SHARE: f64 = 1.0 / 64.0;

/// One side of a sinc in a Hamming window.
static KERNEL: LazyLock<[f64; KERNEL_LOBES * POINTS_PER_LOBE + 2]> = LazyLock::new(|| {
    std::array::from_fn(|index| {
        let angle = PI * index as f64 / POINTS_PER_LOBE as f64;
        let narrowed = KERNEL_BANDWIDTH * angle;
        let sinc = if index == 0 { 1.0 } else { narrowed.sin() / narrowed };
        sinc * (0.54 + 0.46 * (angle / KERNEL_LOBES as f64).cos())
    })
});

pub fn prepare() {
    fft::prepare(None);
    LazyLock::force(&KERNEL);
}

/// The sample at a position between those of a frame. A `stretch` above 1 lowers the kernel's cutoff.
#[inline]
fn resampled(frame: &[f64], position: f64, stretch: f64, kernel: &[f64]) -> f64 {
    let (reach, centre) = ((KERNEL_LOBES as f64 * stretch) as usize, position as usize);
    let first = (centre + 1).saturating_sub(reach);
    let taps = frame.get(first..frame.len().min(centre + reach)).unwrap_or_default();
    let step = POINTS_PER_LOBE as f64 / stretch;
    let (mut offset, mut sum) = ((first as f64 - position) * step, 0.0);
    for sample in taps {
        let index = (offset.abs() as u32 as usize).min(kernel.len() - 2);
        sum += sample * between(kernel[index], kernel[index + 1], offset.abs() - index as f64);
        offset += step;
    }
    sum
}

#[derive(Default)]
pub struct FrameSynthesiser {
    pub pointer: FramePointer,
    /// What is to be played next.
    pub frame: Buffer<BinValue>,
    envelope: Buffer<f64>,
    fft: RealFft,
    /// At the frame's first sample, in cycles.
    phases: Buffer<f64>,
    last_ratio: f64,
    /// The rising half of a Hann window.
    fade: Buffer<f64>,
    /// The falling half of the last grain, and room for the new one.
    tail: Buffer<f64>,
    grain: Buffer<f64>,
}

impl FrameSynthesiser {
    pub fn open(&mut self, name: Key, files: Files, cx: &mut Context) -> Outcome {
        self.grain.clear();
        self.pointer.open(name, files, cx)?;
        let (analysis, ksmps, pool) = (self.pointer.file()?.analysis, cx.ksmps(), cx.pool());
        self.frame.reset(pool, analysis.bins())?;
        self.envelope.reset(pool, analysis.bins())?;
        self.fft.reset(pool, analysis.fft_size)?;
        self.phases.reset(pool, analysis.bins() - 1)?;
        self.phases.iter_mut().skip(1).step_by(2).for_each(|phase| *phase = 0.5);
        self.last_ratio = 1.0;
        self.fade.reset(pool, ksmps)?;
        for (index, gain) in self.fade.iter_mut().enumerate() {
            *gain = 0.5 - 0.5 * (PI * index as f64 / ksmps as f64).cos();
        }
        self.tail.reset(pool, ksmps)?;
        self.grain.reset(pool, 2 * ksmps)
    }

    pub fn steps(&self) -> usize {
        30 * self.frame.len() + 25 * self.grain.len()
    }

    pub fn read(&mut self, seconds: f64, cx: &Context) -> Outcome {
        self.pointer.read(&mut self.frame, seconds, cx)
    }

    /// Scales each bin so that the line through the peaks stays where it is, once the bins have been transposed.
    pub fn keep_formants(&mut self, ratio: f64) {
        let (frame, envelope) = (&mut self.frame[..], &mut self.envelope[..]);
        let (last, mut anchor) = (frame.len() - 1, 0);
        let steepest = 1.0 / (STEEPEST_FALL_SHARE * frame.len() as f64);
        envelope[0] = frame[0].amp;
        for number in 1..=last {
            let (amp, height, run) =
                (frame[number].amp, frame[anchor].amp, (number - anchor) as f64);
            let next = frame.get(number + 1).map_or(0.0, |next| next.amp);
            let is_peak = amp >= frame[number - 1].amp && amp > next;
            if is_peak && (height == 0.0 || height - amp < steepest * height * run) {
                for (step, point) in envelope[anchor..=number].iter_mut().enumerate() {
                    *point = between(height, amp, step as f64 / run);
                }
                anchor = number;
            }
        }
        if anchor < last {
            // Csound draws what follows the last peak so that it ends on the middle bin.
            let (middle, run) = (frame.len() / 2, frame.len() - anchor);
            for (back, point) in envelope[..=middle].iter_mut().rev().take(run).enumerate() {
                *point = between(frame[middle].amp, frame[anchor].amp, back as f64 / run as f64);
            }
        }
        for (number, (bin, &own)) in frame.iter_mut().zip(&*envelope).enumerate() {
            let target = envelope.get((number as f64 * ratio) as usize).filter(|_| own != 0.0);
            bin.amp *= target.map_or(0.0, |target| target / own);
        }
    }

    fn transform(&mut self, ratio: f64, period_seconds: f64) {
        // Csound scales the turn that centres each bin along with its frequency.
        let (cycles_per_hz, drift) =
            (ratio * period_seconds, (ratio / self.last_ratio - 1.0) / 2.0);
        let (bins, frame, phases) = (&mut self.fft.bins[..], &self.frame[..], &mut self.phases[..]);
        let last = phases.len();
        bins[last] = (frame[last].amp * if last.is_multiple_of(2) { 0.5 } else { -0.5 }).into();
        wide(
            #[inline(always)]
            move || {
                for (number, ((bin, value), phase)) in
                    bins.iter_mut().zip(frame).zip(phases).enumerate()
                {
                    let turned =
                        *phase + value.hz * cycles_per_hz + f64::from(number as i32) * drift;
                    *phase = turned - round(turned);
                    let [cos, sin] = cos_sin_of_cycles(*phase);
                    *bin = Complex::new(cos, sin) * (0.5 * value.amp);
                }
            },
        );
        self.fft.inverse();
        self.last_ratio = ratio;
    }

    pub fn play(&mut self, out: &mut [f64], ratio: f64, cx: &Context) -> Outcome {
        self.play_with_gains(out, ratio, [1.0 / ratio.max(1.0), 1.0], cx)
    }

    /// As Csound's `pvoc` does, it makes up for a wider kernel after the overlap, so the last grain's tail is scaled too.
    pub fn play_scaling_late(&mut self, out: &mut [f64], ratio: f64, cx: &Context) -> Outcome {
        self.play_with_gains(out, ratio, [1.0, 1.0 / ratio.max(1.0)], cx)
    }

    fn play_with_gains(
        &mut self,
        out: &mut [f64],
        ratio: f64,
        [grain_gain, gain]: [f64; 2],
        cx: &Context,
    ) -> Outcome {
        if self.grain.is_empty() {
            return Err(Fault::uninitialised());
        }
        let (size, span) = (self.fft.samples.len() as f64, self.grain.len() as f64 * ratio);
        require!(ratio > 0.0, "the transposition must be above zero");
        require!(
            span <= size,
            "the transposition times 2 * ksmps is more than the FFT size of {size}"
        );
        // A file at another sample rate is transposed, as a sound file would be.
        self.transform(ratio, self.fade.len() as f64 / self.pointer.file()?.sample_rate_hz);
        let (samples, mut position) = (&self.fft.samples[..], (size - span) / 2.0);
        if ratio == 1.0 {
            let len = self.grain.len();
            self.grain.copy_from_slice(&samples[position as usize..][..len]);
        } else {
            let kernel = &KERNEL[..];
            for sample in self.grain.iter_mut() {
                *sample = grain_gain * resampled(samples, position, ratio.max(1.0), kernel);
                position += ratio;
            }
        }
        let (rising, falling) = self.grain.split_at_mut(self.fade.len());
        let sides = rising.iter_mut().zip(&*falling);
        for (((rising, falling), tail), fade) in sides.zip(self.tail.iter_mut()).zip(&*self.fade) {
            *rising = *rising * fade + std::mem::replace(tail, falling * (1.0 - fade));
        }
        out.iter_mut().zip(&rising[cx.sounding()]).for_each(|(out, sample)| *out = sample * gain);
        Ok(())
    }
}
