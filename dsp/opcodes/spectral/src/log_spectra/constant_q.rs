//! A constant-Q transform: the same bank of windowed sinusoids on each octave of a signal whose rate
//! is halved again and again.

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_runtime::values::BandLayout;
use endop_units::approximations::cos_sin_of_cycles;

use crate::dot_product::dot_product;

const MAX_OCTAVES: f64 = 8.0;
const MAX_BANDS_PER_OCTAVE: f64 = 120.0;
const MAX_Q: f64 = 1000.0;
/// The highest band ends at this share of the signal's rate.
const TOP_SHARE: f64 = 0.375;
/// The lowpass before each halving, fitted to Csound's impulse response: the middle coefficient of each
/// section's zeros, and its two poles' coefficients.
const HALVING_SECTIONS: [[f64; 3]; 3] = [
    [1.748_873_708_789, 0.366_184, 0.083_799],
    [0.666_666_856_87, 0.050_524_7, 0.351_485],
    [0.069_308_862_362, -0.267_405_4, 0.749_130_5],
];
const HALVING_GAIN: f64 = 0.145_608_502_020_895;

/// What the user asks of a transform.
pub struct ConstantQSettings {
    pub frame_seconds: f64,
    pub octaves: f64,
    pub bands_per_octave: f64,
    pub q: f64,
    pub is_hann: bool,
    pub is_audio: bool,
}

#[derive(Default)]
struct OctaveHistory {
    /// A ring, twice over, so that any stretch of it is one slice.
    samples: Buffer<f64>,
    oldest: usize,
    lowpass: [[f64; 2]; 3],
    passes_next: bool,
}

impl OctaveHistory {
    /// Keeps a sample, and gives every second one, filtered, for the octave below.
    #[inline]
    fn push(&mut self, sample: f64) -> Option<f64> {
        let len = self.samples.len() / 2;
        (self.samples[self.oldest], self.samples[self.oldest + len]) = (sample, sample);
        self.oldest = if self.oldest + 1 == len { 0 } else { self.oldest + 1 };
        let mut signal = HALVING_GAIN * sample;
        for ([last, before], [zero, first, second]) in self.lowpass.iter_mut().zip(HALVING_SECTIONS)
        {
            let inner = signal - first * *last - second * *before;
            signal = inner + zero * *last + *before;
            (*last, *before) = (inner, *last);
        }
        self.passes_next = !self.passes_next;
        (!self.passes_next).then_some(signal)
    }
}

#[derive(Default)]
pub struct ConstantQ {
    pub layout: BandLayout,
    /// From the highest down. Each is long enough to put the middle of every window at the same time.
    octaves: Buffer<OctaveHistory>,
    /// For each band of an octave, its cosine and then its sine.
    kernels: Buffer<f64>,
    window_lengths: Buffer<usize>,
    periods_left: usize,
}

impl ConstantQ {
    pub fn reset(&mut self, settings: &ConstantQSettings, cx: &Context) -> Outcome {
        self.periods_left = 0;
        let ConstantQSettings { frame_seconds, octaves, bands_per_octave: bands, q, .. } =
            *settings;
        let periods_per_frame = (frame_seconds * cx.control_rate_hz() + 0.001) as usize;
        require!(periods_per_frame > 0, "the time between frames is shorter than a control period");
        require!(
            (1.0..=MAX_OCTAVES).contains(&octaves),
            "there are from 1 to {MAX_OCTAVES} octaves"
        );
        require!(
            (1.0..=MAX_BANDS_PER_OCTAVE).contains(&bands),
            "an octave has from 1 to {MAX_BANDS_PER_OCTAVE} bands"
        );
        require!(q > 0.0 && q <= MAX_Q, "Q is above 0 and at most {MAX_Q}");
        let (octaves, bands) = (octaves as usize, bands as usize);
        let rate_hz = if settings.is_audio { cx.sample_rate_hz() } else { cx.control_rate_hz() };
        let mut top_hz = TOP_SHARE * rate_hz;
        if settings.is_audio {
            let a4_hz = cx.header().a4_hz;
            top_hz = a4_hz * (((top_hz / a4_hz).log2() * 12.0).round() / 12.0).exp2();
        }
        self.kernels.clear();
        self.window_lengths.clear();
        for band in 0..bands {
            let cycles_per_sample = 0.5 * top_hz * (band as f64 / bands as f64).exp2() / rate_hz;
            self.add_kernels(cycles_per_sample, settings, cx.pool())?;
        }
        let half = self.window_lengths[0] / 2;
        self.octaves.reset(cx.pool(), octaves)?;
        for (number, octave) in self.octaves.iter_mut().enumerate() {
            octave.samples.reset(cx.pool(), 2 * ((half << (octaves - 1 - number)) + half + 1))?;
        }
        let lowest_hz = top_hz / (1 << octaves) as f64;
        self.layout =
            BandLayout { octaves, bands_per_octave: bands, lowest_hz, periods_per_frame, scale: 0 };
        self.periods_left = periods_per_frame;
        Ok(())
    }

    fn add_kernels(
        &mut self,
        cycles_per_sample: f64,
        settings: &ConstantQSettings,
        pool: &Pool,
    ) -> Outcome {
        let len = ((settings.q / cycles_per_sample).clamp(3.0, 10.0 * MAX_Q) as usize).max(3) | 1;
        let (middle, start) = (if settings.is_hann { 0.5 } else { 0.54 }, self.kernels.len());
        self.window_lengths.push(pool, len)?;
        self.kernels.resize(pool, start + 2 * len)?;
        let last = (len - 1) as f64;
        for index in 0..len {
            let window = (middle - (1.0 - middle) * (TAU * index as f64 / last).cos()) / last;
            let cycles = index as f64 * cycles_per_sample;
            let [cosine, sine] = cos_sin_of_cycles(cycles - cycles.round());
            self.kernels[start + index] = window * cosine;
            self.kernels[start + len + index] = window * sine;
        }
        Ok(())
    }

    /// Takes in a period's samples, and says whether a frame is due.
    pub fn listen(&mut self, samples: impl Iterator<Item = f64>) -> Outcome<bool> {
        if self.periods_left == 0 {
            return Err(Fault::uninitialised());
        }
        for sample in samples {
            self.octaves.iter_mut().try_fold(sample, |sample, octave| octave.push(sample));
        }
        self.periods_left -= 1;
        let is_due = self.periods_left == 0;
        if is_due {
            self.periods_left = self.layout.periods_per_frame;
        }
        Ok(is_due)
    }

    /// The work of the last call of [`Self::listen`] and the frame after it.
    pub fn steps(&self) -> usize {
        let has_measured = self.periods_left == self.layout.periods_per_frame;
        usize::from(has_measured) * self.kernels.len() * self.octaves.len()
    }

    /// Sets each band, from the lowest up, to the square of its magnitude.
    pub fn measure_powers(&self, bands: &mut [f64]) {
        let half = self.window_lengths[0] / 2;
        let octaves = self.octaves.iter().rev().zip(bands.chunks_mut(self.window_lengths.len()));
        wide(
            #[inline(always)]
            || {
                for (octave, bands) in octaves {
                    let mut kernels = &self.kernels[..];
                    for (band, &len) in bands.iter_mut().zip(self.window_lengths.iter()) {
                        let samples = &octave.samples[octave.oldest + half - len / 2..][..len];
                        let real = dot_product(samples, &kernels[..len]);
                        let imaginary = dot_product(samples, &kernels[len..2 * len]);
                        (*band, kernels) =
                            (real * real + imaginary * imaginary, &kernels[2 * len..]);
                    }
                }
            },
        );
    }
}

/// Makes a `w` spectrum silent, at its first frame.
pub fn reset_bands(out: &mut Spectrum, layout: BandLayout, pool: &Pool) -> Outcome {
    (out.band_layout, out.frame_count) = (layout, 0);
    out.bands.reset(pool, layout.octaves * layout.bands_per_octave)
}

/// Notices each new frame of a `w` spectrum.
#[derive(Default)]
pub struct BandWatcher {
    pub layout: BandLayout,
    seen_count: u64,
}

impl BandWatcher {
    pub fn watch(&mut self, input: &Spectrum) -> Outcome {
        require!(!input.bands.is_empty(), "this needs a spectrum that `spectrum` has made");
        *self = Self { layout: input.band_layout, seen_count: input.frame_count };
        Ok(())
    }

    pub fn has_new_frame(&mut self, input: &Spectrum) -> Outcome<bool> {
        if self.layout.octaves == 0 {
            return Err(Fault::uninitialised());
        }
        require!(
            input.band_layout == self.layout && !input.bands.is_empty(),
            "the spectrum changed its format during the note"
        );
        Ok(std::mem::replace(&mut self.seen_count, input.frame_count) != input.frame_count)
    }
}

/// A value that can move to each new target in a straight line, over a frame.
#[derive(Clone, Copy, Default)]
pub struct FrameRamp {
    value: f64,
    step: f64,
}

impl FrameRamp {
    /// Without `periods` it jumps.
    pub fn head_for(&mut self, target: f64, periods: Option<usize>) {
        *self = match periods {
            Some(periods) => Self { step: (target - self.value) / periods as f64, ..*self },
            None => Self { value: target, step: 0.0 },
        };
    }

    pub fn advance(&mut self) -> f64 {
        let value = self.value;
        self.value += self.step;
        value
    }
}
