//! Delays of fractional length. As in Csound, a delay longer than its ring wraps round, which sets the
//! register of `wgflute` and `wgbrass` when they are given no lowest frequency.

use endop_runtime::prelude::*;
use endop_units::delay_line::MAX_DELAY_SAMPLES;

const FALLBACK_LOWEST_HZ: f64 = 50.0;

/// The lowest frequency that a model makes room for.
pub fn lowest_hz(given_hz: f64, first_hz: f64) -> f64 {
    [given_hz, first_hz].into_iter().find(|&hz| hz > 0.0).unwrap_or(FALLBACK_LOWEST_HZ)
}

/// The samples in one cycle of the lowest frequency, and one more.
pub fn ring_len(given_hz: f64, first_hz: f64, cx: &Context) -> Outcome<usize> {
    let hz = lowest_hz(given_hz, first_hz);
    let len = cx.sample_rate_hz() / hz + 1.0;
    require!(len <= MAX_DELAY_SAMPLES as f64, "a frequency of {hz} Hz is too low");
    Ok(len as usize)
}

#[derive(Default)]
struct SampleRing {
    samples: Buffer<f64>,
    newest: usize,
    /// Below the length.
    tap: usize,
}

impl SampleRing {
    fn new(pool: &Pool, len: usize) -> Outcome<Self> {
        let mut ring = Self::default();
        ring.samples.reset(pool, len.max(1))?;
        Ok(ring)
    }

    /// Puts the tap at the whole part of a delay, and gives the rest.
    #[inline(always)]
    fn place_tap(&mut self, samples: f64) -> f64 {
        let len = self.samples.len() as f64;
        let wrapped = if (0.0..len).contains(&samples) { samples } else { samples.rem_euclid(len) };
        self.tap = (wrapped as usize).min(self.samples.len().saturating_sub(1));
        wrapped - self.tap as f64
    }

    /// Takes a sample in, and gives the index of the one at the tap.
    #[inline(always)]
    fn push(&mut self, sample: f64) -> usize {
        let len = self.samples.len();
        self.newest = if self.newest + 1 < len { self.newest + 1 } else { 0 };
        self.samples[self.newest] = sample;
        if self.newest >= self.tap { self.newest - self.tap } else { self.newest + len - self.tap }
    }
}

#[derive(Default)]
pub struct LinearDelay {
    ring: SampleRing,
    fraction: f64,
    pub last: f64,
}

impl LinearDelay {
    pub fn new(pool: &Pool, len: usize) -> Outcome<Self> {
        Ok(Self { ring: SampleRing::new(pool, len)?, ..Self::default() })
    }

    pub fn is_made(&self) -> bool {
        !self.ring.samples.is_empty()
    }

    #[inline(always)]
    pub fn set_delay(&mut self, samples: f64) {
        self.fraction = self.ring.place_tap(samples);
    }

    #[inline(always)]
    pub fn tick(&mut self, input: f64) -> f64 {
        let index = self.ring.push(input);
        let samples = &self.ring.samples;
        let older = samples[index.checked_sub(1).unwrap_or(samples.len() - 1)];
        self.last = samples[index] * (1.0 - self.fraction) + older * self.fraction;
        self.last
    }
}

/// It makes up the fraction with an allpass filter, which loses no treble.
#[derive(Default)]
pub struct AllpassDelay {
    ring: SampleRing,
    coefficient: f64,
    last_tapped: f64,
    pub last: f64,
}

impl AllpassDelay {
    pub fn new(pool: &Pool, len: usize) -> Outcome<Self> {
        Ok(Self { ring: SampleRing::new(pool, len)?, ..Self::default() })
    }

    pub fn is_made(&self) -> bool {
        !self.ring.samples.is_empty()
    }

    pub fn set_delay(&mut self, samples: f64) {
        // The filter rings at a smaller fraction than this.
        const LEAST_FRACTION: f64 = 0.1;
        let fraction = self.ring.place_tap(samples - LEAST_FRACTION) + LEAST_FRACTION;
        self.coefficient = (1.0 - fraction) / (1.0 + fraction);
    }

    #[inline(always)]
    pub fn tick(&mut self, input: f64) -> f64 {
        let index = self.ring.push(input);
        let tapped = self.ring.samples[index];
        self.last = self.last_tapped + self.coefficient * (tapped - self.last);
        self.last_tapped = tapped;
        self.last
    }
}
