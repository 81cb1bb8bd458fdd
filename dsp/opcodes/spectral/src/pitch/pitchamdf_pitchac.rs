//! `pitchamdf` and `pitchac`: the delay at which a sound is most like itself.

use endop_runtime::prelude::*;

use crate::dot_product::{dot_product, sum_of_pairs};

declare! {
    /// Follows the pitch of one voice between `iminhz` and `imaxhz`, by the delay at which it differs least from itself, and
    /// gives the RMS of its last cycle.
    ///
    /// The pitch is `istarthz` until the first measurement, or else that of the middle delay. Measurements come `iratehz` times
    /// a second, where 0 means `iminhz`. The pitch is the median of the last `2 * imedian + 1` of them, and the RMS likewise by
    /// `irmsmedian`. With `istep` above 1 only every such sample is used, which takes less work.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   kHz, kRms pitchamdf aVoice, 80, 400
    ///   aOut poscil 2 * kRms, 2 * kHz
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pitchamdf => [
        "khz, krms = pitchamdf(asig, iminhz, imaxhz, istarthz=0, imedian=1, istep=1, iratehz=0, irmsmedian=0)",
    ];
    /// The pitch between `kminhz` and `kmaxhz` at which each `isize` samples correlate best with themselves.
    /// The size should hold two cycles of the lowest pitch. The last pitch holds through silence.
    opcode Pitchac => ["khz = pitchac(asig, kminhz, kmaxhz, isize)"];
}

const MAX_SAMPLES: usize = 1 << 16;
const MAX_MEDIAN_REACH: f64 = 1000.0;

/// A running median that is late by as many more values as it reaches each way, as in Csound.
/// It starts from zeros.
#[derive(Default)]
struct LateMedian {
    /// Oldest first.
    values: Buffer<f64>,
    sorted: Buffer<f64>,
}

impl LateMedian {
    fn reset(&mut self, pool: &Pool, reach: f64) -> Outcome {
        require!(
            reach <= MAX_MEDIAN_REACH,
            "a median reaches at most {MAX_MEDIAN_REACH} values each way"
        );
        let reach = reach.round() as usize;
        self.sorted.reset(pool, 2 * reach + 1)?;
        self.values.reset(pool, 3 * reach + 1)
    }

    fn next(&mut self, value: f64) -> f64 {
        let len = self.sorted.len();
        if len == 1 {
            return value;
        }
        self.values[0] = value;
        self.values.rotate_left(1);
        self.sorted.copy_from_slice(&self.values[..len]);
        *self.sorted.select_nth_unstable_by(len / 2, f64::total_cmp).1
    }
}

/// The delay at which the samples differ least from themselves. What it moves in from beyond them is silence.
pub fn least_different_delay(samples: &[f64], delays: std::ops::RangeInclusive<usize>) -> usize {
    wide(
        #[inline(always)]
        || {
            let (mut best, mut least) = (*delays.start(), f64::INFINITY);
            let mut tail = samples.iter().rev().take(best).map(|sample| sample.abs()).sum::<f64>();
            for delay in delays {
                let Some(kept) = samples.len().checked_sub(delay + 1) else { break };
                let difference = tail
                    + sum_of_pairs(&samples[..=kept], &samples[delay..], |one, other| {
                        (one - other).abs()
                    });
                if difference < least {
                    (best, least) = (delay, difference);
                }
                tail += samples[kept].abs();
            }
            best
        },
    )
}

#[derive(Default)]
struct Pitchamdf {
    samples: Buffer<f64>,
    filled: usize,
    /// The shortest and the longest period, in the samples that are used.
    periods: [usize; 2],
    period: usize,
    step: usize,
    /// Where in the next period the first sample to use is.
    offset: usize,
    period_median: LateMedian,
    rms_median: LateMedian,
    steps: usize,
}

impl Pitchamdf {
    fn measure(&mut self) {
        let [shortest, longest] = self.periods;
        let period = least_different_delay(&self.samples, shortest..=longest);
        self.period = self.period_median.next(period as f64) as usize;
        self.steps += self.samples.len() * (longest - shortest) / 4;
        // Csound moves down as many samples as have come since the last time, however many it keeps.
        let interval = self.samples.len() - longest;
        self.samples.copy_within(interval..interval + interval.min(longest), 0);
        self.filled = longest;
    }
}

impl Opcode for Pitchamdf {
    type Args<'a> = (Out<'a>, Out<'a>, &'a [f64], [f64; 7]);
    const COST: Cost<Self> = Cost::PerCall(|own| own.steps);

    fn init(
        &mut self,
        (.., [min_hz, max_hz, start_hz, median, step, rate_hz, rms_median]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.samples.clear();
        self.step = (step.round() as usize).clamp(1, MAX_SAMPLES);
        let sample_rate_hz = cx.sample_rate_hz() / self.step as f64;
        let [shortest, longest] =
            [sample_rate_hz / max_hz, sample_rate_hz / min_hz + 0.5].map(|own| own as usize);
        require!(
            min_hz > 0.0 && max_hz > 0.0 && shortest < longest,
            "the lowest pitch must be above 0 and below the highest"
        );
        let interval = if rate_hz > 0.0 { (sample_rate_hz / rate_hz) as usize } else { longest };
        let interval = interval.max(cx.ksmps() / self.step).max(1);
        require!(
            longest.max(interval) <= MAX_SAMPLES,
            "the lowest pitch and the rate have cycles of at most {MAX_SAMPLES} samples"
        );
        let start = if start_hz > 0.0 {
            (sample_rate_hz / start_hz) as usize
        } else {
            (shortest + longest) / 2
        };
        (self.periods, self.period, self.filled) = ([shortest, longest], start, 0);
        self.offset = 0;
        self.period_median.reset(cx.pool(), median)?;
        self.rms_median.reset(cx.pool(), rms_median)?;
        self.samples.reset(cx.pool(), longest + interval)
    }

    fn perform(
        &mut self,
        (mut hz, mut rms, input, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if self.samples.is_empty() {
            return Err(Fault::uninitialised());
        }
        self.steps = self.period.min(MAX_SAMPLES) + 8 * self.rms_median.values.len();
        // As in Csound, a period that the note does not fill is made up with silence.
        while self.offset < cx.ksmps() {
            let sample = *input.get(self.offset.wrapping_sub(cx.sounding().start)).unwrap_or(&0.0);
            (self.samples[self.filled], self.offset) = (sample, self.offset + self.step);
            self.filled += 1;
            if self.filled == self.samples.len() {
                self.measure();
            }
        }
        self.offset %= cx.ksmps();
        let start = self.filled.checked_sub(self.period).filter(|_| self.period > 0);
        let cycle = start.map(|start| &self.samples[start..self.filled]);
        let power = cycle.map_or(0.0, |cycle| dot_product(cycle, cycle) / cycle.len() as f64);
        rms.set(self.rms_median.next(power.sqrt()));
        let samples = self.period as f64 * self.step as f64;
        hz.set(if self.period == 0 { 0.0 } else { cx.sample_rate_hz() / samples });
        Ok(())
    }
}

#[derive(Default)]
struct Pitchac {
    samples: Buffer<f64>,
    filled: usize,
    pitch_hz: f64,
    steps: usize,
}

impl Pitchac {
    /// The delay of the highest peak of the autocorrelation, between the samples.
    fn best_delay(&mut self, [shortest, longest]: [f64; 2]) -> Option<f64> {
        let samples = &self.samples[..];
        let delays = (shortest as usize).max(1)..=(longest.ceil() as usize).min(samples.len() - 2);
        self.steps += samples.len() * delays.clone().count() / 4;
        let (mut best, mut highest) = (None, 0.0);
        wide(
            #[inline(always)]
            || {
                let at = |delay: usize| {
                    let later = samples.get(delay..).unwrap_or_default();
                    dot_product(&samples[..later.len()], later)
                };
                let [mut before, mut here] = [at(delays.start() - 1), at(*delays.start())];
                for delay in delays {
                    let after = at(delay + 1);
                    if here > before && here >= after && here > highest {
                        let offset = 0.5 * (after - before) / (2.0 * here - before - after);
                        (best, highest) = (Some(delay as f64 + offset), here);
                    }
                    (before, here) = (here, after);
                }
            },
        );
        best
    }
}

impl Opcode for Pitchac {
    type Args<'a> = (Out<'a>, &'a [f64], [f64; 3]);
    const COST: Cost<Self> = Cost::PerCall(|own| own.steps);

    fn init(&mut self, (.., [.., size]): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.samples.clear();
        require!(
            (4..=MAX_SAMPLES).contains(&(size as usize)),
            "the size is from 4 to {MAX_SAMPLES}"
        );
        (self.filled, self.pitch_hz) = (0, 0.0);
        self.samples.reset(cx.pool(), size as usize)
    }

    fn perform(
        &mut self,
        (mut out, input, [min_hz, max_hz, _]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if self.samples.is_empty() {
            return Err(Fault::uninitialised());
        }
        self.steps = 0;
        let rate_hz = cx.sample_rate_hz();
        for &sample in input {
            self.samples[self.filled] = sample;
            self.filled += 1;
            if self.filled == self.samples.len() {
                self.filled = 0;
                let delays = [max_hz, min_hz].map(|hz| (rate_hz / hz).min(MAX_SAMPLES as f64));
                self.pitch_hz =
                    self.best_delay(delays).map_or(self.pitch_hz, |delay| rate_hz / delay);
            }
        }
        out.set(self.pitch_hz);
        Ok(())
    }
}
