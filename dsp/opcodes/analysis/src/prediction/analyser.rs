//! Linear prediction of a frame of sound, by its autocorrelation and the Levinson-Durbin recursion.

use endop_runtime::prelude::*;
use endop_units::fft::{MAX_FFT_POINTS, RealFft};

use super::MAX_ORDER;
use crate::reading::optional_table;

/// What Csound gives as the lag of a frame without a peak, which makes the pitch minus the sample rate.
const NO_LAG: f64 = -1.0;

#[derive(Default)]
pub struct Predictor {
    /// At least twice as long as a frame. After an analysis its samples are the autocorrelation.
    fft: RealFft,
    frame_samples: usize,
    window: TableRef,
    pub coefficients: Buffer<f64>,
    pub rms: f64,
    /// The level of what cannot be predicted, as a share of `rms`.
    pub error: f64,
    /// What the analyses have cost since this was last cleared.
    pub steps: usize,
}

impl Predictor {
    pub fn reset(
        &mut self,
        [size, order, window]: [f64; 3],
        tables: Tables,
        cx: &mut Context,
    ) -> Outcome {
        let most = MAX_FFT_POINTS / 2;
        self.frame_samples = 0;
        require!((2.0..=most as f64).contains(&size), "a frame has from 2 to {most} samples");
        require!(
            order >= 1.0 && order <= size.min(MAX_ORDER as f64),
            "the order is from 1 to {MAX_ORDER}, and at most the frame's size"
        );
        self.window = optional_table(window, tables, cx)?;
        self.fft.reset(cx.pool(), 2 * (size as usize).next_power_of_two())?;
        self.coefficients.reset(cx.pool(), order as usize)?;
        (self.frame_samples, self.rms, self.error, self.steps) = (size as usize, 0.0, 0.0, 0);
        Ok(())
    }

    pub fn frame_samples(&self) -> Outcome<usize> {
        Some(self.frame_samples).filter(|&samples| samples > 0).ok_or_else(Fault::uninitialised)
    }

    /// What the filter's input is scaled by.
    pub fn gain(&self) -> f64 {
        self.rms * self.error
    }

    /// Analyses the frame of a table that starts at an offset, or as near to it as fits.
    pub fn analyse_table(&mut self, table: &TableRef, offset: f64) -> Outcome {
        let table = table.read()?;
        let start = (offset as usize).min(table.len().saturating_sub(self.frame_samples()?));
        self.analyse([&table.points()[start..table.len()], &[]])
    }

    /// Analyses the frame that begins with these runs. Silence leaves the filter as it was.
    pub fn analyse(&mut self, runs: [&[f64]; 2]) -> Outcome {
        let (len, fft) = (self.frame_samples()?, &mut self.fft);
        let mut filled = 0;
        for run in runs {
            let run = &run[..run.len().min(len - filled)];
            fft.samples[filled..][..run.len()].copy_from_slice(run);
            filled += run.len();
        }
        fft.samples[filled..].fill(0.0);
        if let Some(window) = self.window.read_if_set()? {
            // Csound's stride is a whole number, so a window that is shorter than the frame is flat.
            let (points, stride) = (window.points(), window.len() / len);
            for (index, sample) in fft.samples[..len].iter_mut().enumerate() {
                *sample *= points[index * stride];
            }
        }
        fft.forward();
        let scale = 1.0 / fft.samples.len() as f64;
        fft.bins.iter_mut().for_each(|bin| *bin = (bin.norm_sqr() * scale).into());
        fft.inverse();
        let (energy, order) = (fft.samples[0], self.coefficients.len());
        self.rms = (energy / len as f64).sqrt();
        self.steps += 8 * fft.samples.len() + order * order;
        if energy > 0.0 {
            // The search for the pitch sees these scaled and the later lags not, as in Csound.
            let correlation = &mut fft.samples[..=order];
            correlation.iter_mut().for_each(|value| *value /= energy);
            self.error = levinson_durbin(&mut self.coefficients, correlation).sqrt();
        }
        Ok(())
    }

    /// The lag of the highest peak of the autocorrelation, once a parabola has refined each.
    pub fn pitch_period_samples(&self) -> f64 {
        let lags = self.fft.samples.get(..=self.frame_samples).unwrap_or_default();
        let (mut highest, mut period) = (0.0, NO_LAG);
        for (index, &[before, here, after]) in lags.array_windows().enumerate() {
            if here > before && here >= after {
                let offset = 0.5 * (before - after) / (before - 2.0 * here + after);
                let height = here - 0.25 * (before - after) * offset;
                if height > highest {
                    (highest, period) = (height, (index + 1) as f64 + offset);
                }
            }
        }
        period
    }
}

/// Sets the coefficients, and gives the energy that they fail to predict.
fn levinson_durbin(coefficients: &mut [f64], correlation: &[f64]) -> f64 {
    let mut error = correlation[0];
    coefficients.fill(0.0);
    for order in 0..coefficients.len() {
        let (known, rest) = coefficients.split_at_mut(order);
        let terms = known.iter().zip(correlation[1..=order].iter().rev());
        let reflection = -terms.fold(correlation[order + 1], |sum, (a, r)| sum + a * r) / error;
        // Only rounding can take it there, once all has been predicted.
        if reflection.is_nan() || reflection.abs() >= 1.0 {
            break;
        }
        for low in 0..order.div_ceil(2) {
            let high = order - 1 - low;
            let (a, b) = (known[low], known[high]);
            (known[low], known[high]) = (a + reflection * b, b + reflection * a);
        }
        rest[0] = reflection;
        error *= 1.0 - reflection * reflection;
    }
    error
}

/// The latest frame of a signal, and when it is next to be analysed.
#[derive(Default)]
pub struct RecentFrame {
    ring: Buffer<f64>,
    oldest: usize,
    /// How many more samples come before the one that brings an analysis.
    waiting_samples: usize,
}

impl RecentFrame {
    /// The first frames still hold the end of the last note's signal, as in Csound.
    pub fn reset(&mut self, pool: &Pool, predictor: &Predictor) -> Outcome {
        (self.oldest, self.waiting_samples) = (0, 0);
        self.ring.resize(pool, predictor.frame_samples()?)
    }

    /// Takes in the signal up to just before a later analysis, and says how many samples that is. If the
    /// first of them brings an analysis, `analyse` gets the frame that ends with it.
    pub fn advance(
        &mut self,
        signal: &[f64],
        hop_samples: f64,
        analyse: impl FnOnce([&[f64]; 2]) -> Outcome,
    ) -> Outcome<usize> {
        if self.ring.is_empty() {
            return Err(Fault::uninitialised());
        }
        let is_due = self.waiting_samples == 0;
        if is_due {
            self.write(&signal[..1]);
            self.waiting_samples = (hop_samples as usize).max(1);
            let (later, earlier) = self.ring.split_at(self.oldest);
            analyse([earlier, later])?;
        }
        let run = signal.len().min(self.waiting_samples);
        self.write(&signal[usize::from(is_due)..run]);
        self.waiting_samples -= run;
        Ok(run)
    }

    fn write(&mut self, mut signal: &[f64]) {
        while !signal.is_empty() {
            let (run, rest) = signal.split_at(signal.len().min(self.ring.len() - self.oldest));
            self.ring[self.oldest..][..run.len()].copy_from_slice(run);
            (self.oldest, signal) = ((self.oldest + run.len()) % self.ring.len(), rest);
        }
    }
}
