//! Fourier transforms of real signals that call no system allocator.
//!
//! A length that [`prepare`] has planned runs on `realfft`. Any other is computed in the pool,
//! several times more slowly.

use std::f64::consts::PI;
use std::sync::{Arc, OnceLock};

use realfft::{ComplexToReal, RealFftPlanner, RealToComplex};

use crate::fault::{Outcome, require};
use crate::memory::{Buffer, Pool};
use crate::wide::wide;

pub type Complex = realfft::num_complex::Complex<f64>;

pub const MAX_FFT_POINTS: usize = 1 << 22;
const LARGEST_COMMON_POINTS: usize = 1 << 14;

struct Plan {
    forward: Arc<dyn RealToComplex<f64>>,
    inverse: Arc<dyn ComplexToReal<f64>>,
}

/// Filled from the front and never emptied, so that the audio thread reads it without a lock.
static PLANS: [OnceLock<Plan>; 96] = [const { OnceLock::new() }; 96];

/// Plans the common powers of two and `len`. Not for the audio thread.
pub fn prepare(len: Option<usize>) {
    let mut planner = RealFftPlanner::new();
    let common = (1..=LARGEST_COMMON_POINTS.ilog2()).map(|exponent| 1 << exponent);
    for len in common.chain(len.filter(|len| (2..=MAX_FFT_POINTS).contains(len))) {
        let mut plan = || Plan {
            forward: planner.plan_fft_forward(len),
            inverse: planner.plan_fft_inverse(len),
        };
        PLANS.iter().find(|slot| slot.get_or_init(&mut plan).forward.len() == len);
    }
}

/// Turns `len` samples into `len / 2 + 1` bins and back. Neither direction scales.
#[derive(Default)]
pub struct RealFft {
    pub samples: Buffer<f64>,
    pub bins: Buffer<Complex>,
    plan: Option<&'static Plan>,
    scratch: Buffer<Complex>,
    unplanned: Unplanned,
}

impl RealFft {
    /// Sets the length, and clears the samples and the bins.
    pub fn reset(&mut self, pool: &Pool, len: usize) -> Outcome {
        require!(
            (2..=MAX_FFT_POINTS).contains(&len),
            "a transform has from 2 to {MAX_FFT_POINTS} points"
        );
        // Empty until all else has its memory, so that a failure leaves nothing half made.
        self.samples.clear();
        self.plan = PLANS.iter().map_while(OnceLock::get).find(|plan| plan.forward.len() == len);
        match self.plan {
            Some(Plan { forward, inverse }) => self
                .scratch
                .reset(pool, forward.get_scratch_len().max(inverse.get_scratch_len()))?,
            None => self.unplanned.reset(pool, len)?,
        }
        self.bins.reset(pool, len / 2 + 1)?;
        self.samples.reset(pool, len)
    }

    /// Sets the bins, and spoils the samples.
    pub fn forward(&mut self) {
        let Self { samples, bins, scratch, .. } = self;
        match self.plan {
            Some(plan) => drop(plan.forward.process_with_scratch(samples, bins, scratch)),
            None if samples.is_empty() => {}
            None => {
                let all = self.unplanned.transform(samples.len(), |index| samples[index].into());
                bins.iter_mut().zip(all).for_each(|(bin, value)| *bin = *value);
            }
        }
        self.make_edges_real();
    }

    /// Sets the samples, and spoils the bins.
    pub fn inverse(&mut self) {
        self.make_edges_real();
        let Self { samples, bins, scratch, .. } = self;
        match self.plan {
            Some(plan) => drop(plan.inverse.process_with_scratch(bins, samples, scratch)),
            None if samples.is_empty() => {}
            None => {
                let len = samples.len();
                let conjugate =
                    |index| bins.get(index).map_or_else(|| bins[len - index], Complex::conj);
                let all = self.unplanned.transform(len, conjugate);
                samples.iter_mut().zip(all).for_each(|(sample, value)| *sample = value.re);
            }
        }
    }

    fn make_edges_real(&mut self) {
        if let [first, .., last] = &mut self.bins[..] {
            first.im = 0.0;
            last.im = if self.samples.len().is_multiple_of(2) { 0.0 } else { last.im };
        }
    }
}

/// A complex transform of any length: radix 2, through Bluestein's convolution where that is needed.
#[derive(Default)]
struct Unplanned {
    work: Buffer<Complex>,
    /// Those of the stage that joins halves of `n` values start at `n`.
    twiddles: Buffer<Complex>,
    /// Empty for a power of two.
    chirp: Buffer<Complex>,
    chirp_spectrum: Buffer<Complex>,
}

impl Unplanned {
    fn reset(&mut self, pool: &Pool, len: usize) -> Outcome {
        let padded = if len.is_power_of_two() { len } else { (2 * len).next_power_of_two() };
        self.work.reset(pool, padded)?;
        self.twiddles.reset(pool, padded)?;
        for index in (1..padded).rev() {
            self.twiddles[index] = match index.checked_sub(padded / 2) {
                Some(step) if step >= padded / 4 => {
                    Complex::cis(-2.0 * PI * step as f64 / padded as f64)
                }
                Some(_) => self.twiddles[index + padded / 4] * Complex::I,
                None => self.twiddles[2 * index],
            };
        }
        self.chirp.clear();
        if padded != len {
            self.chirp.reset(pool, len)?;
            self.chirp_spectrum.reset(pool, padded)?;
            for (index, chirp) in self.chirp.iter_mut().enumerate() {
                let square = (index as u64).pow(2) % (2 * len as u64);
                *chirp = Complex::cis(-PI * square as f64 / len as f64);
                self.chirp_spectrum[index] = chirp.conj() / padded as f64;
                self.chirp_spectrum[(padded - index) % padded] = self.chirp_spectrum[index];
            }
            radix_two(&mut self.chirp_spectrum, &self.twiddles);
        }
        Ok(())
    }

    fn transform(&mut self, len: usize, input: impl Fn(usize) -> Complex) -> &[Complex] {
        let Self { work, twiddles, chirp, chirp_spectrum } = self;
        work[..len].iter_mut().enumerate().for_each(|(index, value)| *value = input(index));
        work[len..].fill(Complex::ZERO);
        work.iter_mut().zip(chirp.iter()).for_each(|(value, chirp)| *value *= chirp);
        radix_two(work, twiddles);
        if !chirp.is_empty() {
            work.iter_mut().zip(chirp_spectrum.iter()).for_each(|(x, y)| *x = (*x * y).conj());
            radix_two(work, twiddles);
            work.iter_mut().zip(chirp.iter()).for_each(|(x, chirp)| *x = x.conj() * chirp);
        }
        &work[..len]
    }
}

fn radix_two(values: &mut [Complex], twiddles: &[Complex]) {
    let bits = values.len().ilog2();
    for index in 0..values.len() {
        let mirror = index.reverse_bits() >> (usize::BITS - bits);
        if index < mirror {
            values.swap(index, mirror);
        }
    }
    join_halves(values, twiddles);
}

/// Depth first, so that most of the work stays in the cache.
fn join_halves(values: &mut [Complex], twiddles: &[Complex]) {
    const CACHED_VALUES: usize = 1024;
    let mut half = 1;
    if values.len() > CACHED_VALUES {
        half = values.len() / 2;
        values.chunks_exact_mut(half).for_each(|half| join_halves(half, twiddles));
    }
    wide(
        #[inline(always)]
        move || {
            while half < values.len() {
                for group in values.chunks_exact_mut(2 * half) {
                    let (evens, odds) = group.split_at_mut(half);
                    for ((even, odd), twiddle) in evens.iter_mut().zip(odds).zip(&twiddles[half..])
                    {
                        let turned = *odd * twiddle;
                        (*even, *odd) = (*even + turned, *even - turned);
                    }
                }
                half *= 2;
            }
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_length_follows_the_definition() {
        prepare(Some(90));
        let pool = Pool::default();
        for len in [2, 7, 64, 90, 94, 2 * LARGEST_COMMON_POINTS] {
            let signal: Vec<_> = (0..len).map(|index| (index as f64).powf(1.5).cos()).collect();
            let mut fft = RealFft::default();
            fft.reset(&pool, len).unwrap();
            fft.samples.copy_from_slice(&signal);
            fft.forward();
            for (number, bin) in fft.bins.iter().enumerate().take(50) {
                let step = -2.0 * PI * number as f64 / len as f64;
                let terms =
                    signal.iter().enumerate().map(|(at, x)| Complex::cis(step * at as f64) * x);
                assert!((terms.sum::<Complex>() - bin).norm() < 1e-9, "bin {number} of {len}");
            }
            fft.inverse();
            for (back, sample) in fft.samples.iter().zip(&signal) {
                assert!((back / len as f64 - sample).abs() < 1e-12, "{len} points");
            }
        }
    }
}
