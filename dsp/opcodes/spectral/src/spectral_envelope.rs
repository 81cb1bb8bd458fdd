//! The smooth outline of a frame's amplitudes, by the cepstrum, or by Röbel and Rodet's
//! "Efficient spectral envelope estimation" (2005).

use std::ops::Range;

use endop_runtime::prelude::*;
use endop_runtime::values::Bin;
use endop_units::approximations::exp;
use endop_units::fft::{Complex, RealFft};

const DEFAULT_COEFFICIENTS: usize = 80;
/// The true envelope is done when no bin stands 2 dB above it.
const TOLERANCE_NEPERS: f64 = 0.23;
const MAX_ROUNDS: usize = 200;
pub const FLOOR_AMP: f64 = 1e-20;

/// Csound's opcodes count the same coefficients in different ways, which shape their sound.
#[derive(Clone, Copy, PartialEq)]
pub enum Lifter {
    /// The real and imaginary parts of the lowest terms, where the highest stands second.
    Packed,
    /// That many parts from each end of a two-sided cepstrum.
    TwoSided,
    /// The same, where a true envelope keeps the bins that still stand above it.
    TwoSidedWithPeaks,
}

#[derive(Default)]
pub struct SpectralEnvelope {
    fft: RealFft,
    logs: Buffer<f64>,
    /// One for each bin below the last.
    pub levels: Buffer<f64>,
}

impl SpectralEnvelope {
    pub fn reset(&mut self, pool: &Pool, bins: usize) -> Outcome {
        let len = (bins - 1).max(2);
        self.logs.reset(pool, len)?;
        self.levels.reset(pool, len)?;
        self.fft.reset(pool, len)
    }

    /// Sets the levels, and gives the highest.
    pub fn measure(
        &mut self,
        frame: &[Bin],
        lifter: Lifter,
        coefficients: f64,
        is_true: bool,
    ) -> f64 {
        let coefficients =
            if coefficients >= 1.0 { coefficients as usize } else { DEFAULT_COEFFICIENTS };
        self.logs
            .iter_mut()
            .zip(frame)
            .for_each(|(log, bin)| *log = f64::from(bin.amp).max(FLOOR_AMP).ln());
        self.levels.copy_from_slice(&self.logs);
        for _ in 0..MAX_ROUNDS {
            self.smooth(lifter, coefficients);
            let mut is_done = true;
            for ((level, &log), &smooth) in
                self.levels.iter_mut().zip(self.logs.iter()).zip(self.fft.samples.iter())
            {
                is_done &= log - smooth <= TOLERANCE_NEPERS;
                *level = smooth.max(*level);
            }
            if is_done || !is_true {
                break;
            }
        }
        if !is_true || lifter != Lifter::TwoSidedWithPeaks {
            self.levels.copy_from_slice(&self.fft.samples);
        }
        self.levels.iter_mut().for_each(|level| *level = exp(*level));
        self.levels.iter().fold(f64::MIN_POSITIVE, |peak, &level| peak.max(level))
    }

    /// Leaves the smoothed levels in the transform's samples.
    fn smooth(&mut self, lifter: Lifter, coefficients: usize) {
        let len = self.levels.len();
        self.fft.samples.copy_from_slice(&self.levels);
        self.fft.forward();
        let is_low = |part: usize| f64::from(u8::from(part < coefficients));
        let is_outer = |part: usize| {
            f64::from(u8::from(part < coefficients || 2 * len - part <= coefficients))
        };
        for (number, term) in self.fft.bins.iter_mut().enumerate() {
            let weight = |part: usize| match lifter {
                Lifter::Packed if 2 * number == len => {
                    is_low(if len.is_power_of_two() { 1 } else { 0 })
                }
                Lifter::Packed => is_low(2 * number + part),
                _ => {
                    (is_outer(2 * number + part) + is_outer(2 * ((len - number) % len) + part))
                        / 2.0
                }
            };
            *term = Complex::new(term.re * weight(0), term.im * weight(1)) * (1.0 / len as f64);
        }
        self.fft.inverse();
    }

    /// Scales the levels to a peak of 1 and takes them out of the frame. As in Csound, each bin loses
    /// the level `band.start` bins above it, and only the levels from twice that to the band's end take part.
    pub fn flatten(&mut self, frame: &mut [Bin], peak: f64, band: Range<usize>) {
        let levels = self.levels.iter_mut().take(band.end).skip(2 * band.start);
        for (level, bin) in levels.zip(frame.iter_mut().skip(band.start)) {
            *level /= peak;
            bin.amp = (f64::from(bin.amp) / *level) as f32;
        }
    }

    pub fn level(&self, number: usize) -> f64 {
        self.levels.get(number).copied().unwrap_or(0.0)
    }
}
