//! The small filters inside the models.

use std::f64::consts::TAU;

/// A lowpass, or a highpass if the pole is negative.
#[derive(Clone, Copy, Default)]
pub struct OnePole {
    pole: f64,
    gain: f64,
    last: f64,
}

impl OnePole {
    pub fn new(pole: f64, peak_gain: f64) -> Self {
        Self { pole, gain: peak_gain * (1.0 - pole.abs()), last: 0.0 }
    }

    #[inline(always)]
    pub fn tick(&mut self, input: f64) -> f64 {
        self.last = self.gain * input + self.pole * self.last;
        self.last
    }
}

/// The mean of a sample and the one before.
#[derive(Clone, Copy, Default)]
pub struct Average(f64);

impl Average {
    #[inline(always)]
    pub fn tick(&mut self, input: f64) -> f64 {
        0.5 * (input + std::mem::replace(&mut self.0, input))
    }
}

/// Zeros at 0 Hz and at half the sample rate.
#[derive(Clone, Copy, Default)]
pub struct TwoZeros([f64; 2]);

impl TwoZeros {
    #[inline(always)]
    pub fn tick(&mut self, input: f64) -> f64 {
        let [last, before] = self.0;
        self.0 = [input, last];
        input - before
    }
}

#[derive(Clone, Copy, Default)]
pub struct DcBlocker {
    last_input: f64,
    last: f64,
}

impl DcBlocker {
    #[inline(always)]
    pub fn tick(&mut self, input: f64) -> f64 {
        self.last = input - std::mem::replace(&mut self.last_input, input) + 0.99 * self.last;
        self.last
    }
}

/// A pair of poles.
#[derive(Clone, Copy, Default)]
pub struct ModelResonator {
    feedback: [f64; 2],
    past: [f64; 2],
}

impl ModelResonator {
    pub fn new(cycles_per_sample: f64, radius: f64) -> Self {
        let mut resonator = Self::default();
        resonator.tune(cycles_per_sample, radius);
        resonator
    }

    pub fn tune(&mut self, cycles_per_sample: f64, radius: f64) {
        self.tune_to_cosine((TAU * cycles_per_sample).cos(), radius);
    }

    #[inline(always)]
    pub fn tune_to_cosine(&mut self, cosine: f64, radius: f64) {
        self.feedback = [2.0 * radius * cosine, -radius * radius];
    }

    pub fn tune_like(&mut self, other: &Self) {
        self.feedback = other.feedback;
    }

    /// Multiplies the radius.
    pub fn damp(&mut self, factor: f64) {
        self.feedback = [self.feedback[0] * factor, self.feedback[1] * factor * factor];
    }

    pub fn last(&self) -> f64 {
        self.past[0]
    }

    pub fn before_last(&self) -> f64 {
        self.past[1]
    }

    #[inline(always)]
    pub fn tick(&mut self, input: f64) -> f64 {
        let [last, before] = self.past;
        self.past = [input + self.feedback[1] * before + self.feedback[0] * last, last];
        self.past[0]
    }
}
