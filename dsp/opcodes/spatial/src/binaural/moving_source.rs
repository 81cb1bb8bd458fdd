//! A moving sound by phase truncation: magnitudes between the measurements, with the phases of the nearest.

use endop_runtime::prelude::*;

use super::convolution::{Convolver, EarFilter, add_to};
use super::head::{Aim, Head, Measurement};

#[derive(Default)]
pub struct MovingSource {
    filters: [EarFilter; 2],
    /// The filters as they were before the phases last changed, while they fade out.
    fading: [EarFilter; 2],
    aim: Option<Aim>,
    fade_blocks: usize,
    faded_blocks: usize,
}

impl MovingSource {
    pub fn reset(&mut self, pool: &Pool, samples: usize, fade_blocks: f64) -> Outcome {
        self.fade_blocks =
            if (1.0..=24.0).contains(&fade_blocks) { fade_blocks as usize } else { 8 };
        (self.aim, self.faded_blocks) = (None, self.fade_blocks);
        self.filters
            .iter_mut()
            .chain(&mut self.fading)
            .try_for_each(|filter| filter.reset(pool, samples))
    }

    /// `colour` may filter each ear's response.
    pub fn turn_to(
        &mut self,
        aim: Aim,
        head: &Head,
        convolver: &mut Convolver,
        colour: impl Fn(&mut [f64]),
    ) {
        if self.aim == Some(aim) {
            return;
        }
        let nearest = Measurement::nearest(aim);
        if self.aim.replace(aim).is_some_and(|last| Measurement::nearest(last) != nearest) {
            self.fading
                .iter_mut()
                .zip(&self.filters)
                .for_each(|(old, filter)| old.copy_from(filter));
            self.faded_blocks = 0;
        }
        for (ear, filter) in self.filters.iter_mut().enumerate() {
            let parts =
                head.ear(ear, nearest).phases(nearest.index).iter().zip(head.magnitudes(ear, aim));
            convolver
                .short
                .bins
                .iter_mut()
                .zip(parts)
                .for_each(|(bin, (phase, size))| *bin = phase * size);
            convolver.short.inverse();
            colour(&mut convolver.short.samples);
            filter.set_from_samples(convolver, head.gain() / head.samples() as f64);
        }
    }

    /// Adds the convolver's block, as it is heard from its direction, to the ears' blocks.
    pub fn add_block(&mut self, convolver: &mut Convolver, outs: &mut [&mut [f64]; 2]) {
        let len = outs[0].len();
        let (first, step) =
            ((self.faded_blocks * len) as i32, 1.0 / (self.fade_blocks * len) as f64);
        for ((out, filter), fading) in outs.iter_mut().zip(&mut self.filters).zip(&mut self.fading)
        {
            if self.faded_blocks == self.fade_blocks {
                add_to(out, filter.apply(convolver));
                continue;
            }
            for (filter, start, step) in [(filter, 0.0, step), (fading, 1.0, -step)] {
                for ((out, sample), index) in
                    out.iter_mut().zip(filter.apply(convolver)).zip(first..i32::MAX)
                {
                    *out += sample * (start + step * f64::from(index));
                }
            }
        }
        self.faded_blocks = (self.faded_blocks + 1).min(self.fade_blocks);
    }
}
