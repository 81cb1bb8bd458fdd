//! One burst of a formant: a decaying wave with a rise and a fall.

use endop_units::lanes::Pack;
use endop_units::wavetable::{COARSE_CYCLE, Cycle, FEWEST_WIDE_SAMPLES, Linear, Phase, Truncated};
use endop_units::wide::{Fusing, wide};

pub const CYCLE: i32 = COARSE_CYCLE as i32;
/// A burst runs in vectors through each stretch of this length in which no rise or fall begins or ends.
const STRETCH_SAMPLES: usize = 32;

/// Phases and their steps are in the classic oscillators' units.
#[derive(Clone, Copy, Default)]
pub struct FofBurst {
    /// Where it starts in this period.
    pub delay_samples: usize,
    pub left_samples: usize,
    pub phase: i32,
    pub step: i32,
    pub glide_step: f64,
    pub age_samples: f64,
    pub amp: f64,
    pub decay: f64,
    pub rise_phase: i32,
    pub rise_step: i32,
    pub fall_samples: usize,
    pub fall_phase: i32,
    pub fall_step: i32,
}

impl FofBurst {
    /// For a burst whose pitch does not move.
    #[inline(always)]
    pub fn add_steadily_to(&mut self, out: &mut [f64], wave: Cycle, shape: Cycle) {
        let start = std::mem::take(&mut self.delay_samples).min(out.len());
        for stretch in out[start..].chunks_mut(STRETCH_SAMPLES) {
            if stretch.len() >= FEWEST_WIDE_SAMPLES && self.keeps_its_stage(stretch.len()) {
                wide(
                    #[inline(always)]
                    || self.add_in_vectors(stretch, wave, shape),
                );
            } else {
                self.add_to(stretch, wave, shape, |burst, _| burst.step);
            }
        }
    }

    #[inline(always)]
    fn keeps_its_stage(&self, samples: usize) -> bool {
        let over = |step: i32| i64::from(step) * samples as i64;
        let keeps_rise = self.rise_phase >= CYCLE
            || i64::from(self.rise_phase) + over(self.rise_step) < CYCLE.into();
        let keeps_fall = match self.left_samples.checked_sub(self.fall_samples) {
            Some(until_fall @ 1..) => until_fall >= samples,
            _ => self.left_samples >= samples && over(self.fall_step) <= self.fall_phase.into(),
        };
        keeps_rise && keeps_fall
    }

    #[inline(always)]
    fn add_in_vectors(&mut self, out: &mut [f64], wave: Cycle, shape: Cycle) {
        let (samples, fusing) = (out.len(), Fusing::BASELINE);
        let advance = |phase: &mut i32, step: i32| {
            let first =
                std::mem::replace(phase, phase.wrapping_add(step.wrapping_mul(samples as i32)));
            [Phase::of_coarse_steps(first), Phase::of_coarse_steps(step)]
        };
        let (mut fours, squared) = ([[0.0; 4]; STRETCH_SAMPLES / 4], self.decay * self.decay);
        let fours = &mut fours[..samples.div_ceil(4)];
        let mut amps = Pack([1.0, self.decay, squared, squared * self.decay]) * self.amp;
        let mut last_amps = amps;
        wave.play::<Linear>(
            fours,
            advance(&mut self.phase, self.step),
            fusing,
            #[inline(always)]
            |_, read| {
                (last_amps, amps) = (amps, amps * (squared * squared));
                read * last_amps
            },
        );
        self.amp = last_amps.0[(samples - 1) % 4] * self.decay;
        let rise = (self.rise_phase < CYCLE).then(|| advance(&mut self.rise_phase, self.rise_step));
        let fall = (self.left_samples <= self.fall_samples)
            .then(|| advance(&mut self.fall_phase, -self.fall_step));
        for phases in [rise, fall].into_iter().flatten() {
            shape.play::<Truncated>(
                fours,
                phases,
                fusing,
                #[inline(always)]
                |own, level| own * level,
            );
        }
        out.iter_mut().zip(fours.as_flattened()).for_each(|(out, sample)| *out += sample);
        self.left_samples -= samples;
    }

    #[inline(always)]
    pub fn add_to(
        &mut self,
        out: &mut [f64],
        wave: Cycle,
        shape: Cycle,
        step_at: impl Fn(&mut Self, usize) -> i32,
    ) {
        let (mut burst, start) = (*self, self.delay_samples);
        let shape_at = |phase| shape.at::<Truncated>(Phase::of_coarse_steps(phase));
        let (mut index, end) = (start, out.len().min(start.saturating_add(burst.left_samples)));
        // Most of a burst needs no test for its rise or its fall.
        while index < end {
            let (rises, falls) =
                (burst.rise_phase < CYCLE, burst.left_samples <= burst.fall_samples);
            let until_fall = if falls {
                end
            } else {
                index.saturating_add(burst.left_samples - burst.fall_samples)
            };
            let (first, run) = (index, &mut out[index..until_fall.min(end)]);
            let mut next = |burst: &mut Self| {
                let sample = wave.at::<Linear>(Phase::of_coarse_steps(burst.phase));
                burst.phase = burst.phase.wrapping_add(step_at(burst, index));
                index += 1;
                sample
            };
            let add = |burst: &mut Self, out: &mut f64, sample: f64| {
                *out += sample * burst.amp;
                burst.amp *= burst.decay;
            };
            let fall = |burst: &mut Self| {
                let level = shape_at(burst.fall_phase);
                burst.fall_phase = (burst.fall_phase - burst.fall_step).max(0);
                level
            };
            if rises {
                for out in run {
                    let mut sample = next(&mut burst) * shape_at(burst.rise_phase);
                    if falls {
                        sample *= fall(&mut burst);
                    }
                    add(&mut burst, out, sample);
                    burst.rise_phase += burst.rise_step;
                    if burst.rise_phase >= CYCLE {
                        break;
                    }
                }
            } else if falls {
                for out in run {
                    let sample = next(&mut burst) * fall(&mut burst);
                    add(&mut burst, out, sample);
                }
            } else {
                for out in run {
                    let sample = next(&mut burst);
                    add(&mut burst, out, sample);
                }
            }
            burst.left_samples -= index - first;
        }
        *self = Self { delay_samples: 0, ..burst };
    }
}
