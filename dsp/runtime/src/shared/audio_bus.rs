//! The orchestra's audio input or output.

use std::ops::Range;

use endop_units::approximations::{limit, tanh};
use endop_units::fault::Outcome;
use endop_units::member::{Member, member};
use endop_units::memory::{Buffer, Pool};
use endop_units::wide::{stop_auto_vectorising, wide};

/// One control period of several channels.
#[derive(Default)]
pub struct AudioBus {
    samples: Buffer<f64>,
    ksmps: usize,
}

impl AudioBus {
    pub(crate) const SAMPLES: Member<Self, Buffer<f64>> = member!(Self, samples);

    pub fn new(pool: &Pool, channels: usize, ksmps: usize) -> Outcome<Self> {
        let mut samples = Buffer::new();
        samples.reset(pool, channels * ksmps)?;
        Ok(Self { samples, ksmps })
    }

    /// Where the channels begin, one after another. They never move.
    #[inline(always)]
    pub(crate) fn start(&self) -> *mut f64 {
        self.samples.as_raw()
    }

    #[inline]
    pub fn slice(&mut self, channel: usize, samples: Range<usize>) -> Option<&mut [f64]> {
        let first = channel.checked_mul(self.ksmps).filter(|&first| first < self.samples.len())?;
        self.samples.get_mut(first + samples.start..first + samples.end)
    }

    /// The same samples of each channel.
    #[inline(always)]
    pub fn parts(&self, samples: Range<usize>) -> impl Iterator<Item = &[f64]> {
        let mut rest = &self.samples[..];
        std::iter::from_fn(move || rest.split_off(..self.ksmps)?.get(samples.clone()))
    }

    /// Adds each channel, scaled, to its output from `at` on.
    #[inline(always)]
    pub fn add_to(&self, outputs: &mut [&mut [f64]], at: usize, scale: f64) {
        if self.ksmps == 1 {
            return outputs
                .iter_mut()
                .zip(&*self.samples)
                .for_each(|(output, sample)| output[at] += sample * scale);
        }
        for (output, channel) in outputs.iter_mut().zip(self.samples.chunks_exact(self.ksmps)) {
            let output = &mut output[at..at + channel.len()];
            // In pairs, as machine code has stored them. A longer stride costs a short period more than it saves.
            let ((sums, last_sum), (pairs, last)) =
                (output.as_chunks_mut::<2>(), channel.as_chunks::<2>());
            for (sums, &[first, second]) in sums.iter_mut().zip(pairs) {
                *sums = [sums[0] + first * scale, sums[1] + second * scale];
                stop_auto_vectorising();
            }
            if let ([sum], [last]) = (last_sum, last) {
                *sum += last * scale;
            }
        }
    }

    /// Csound's `--limiter`: a tanh curve that meets `level`, and is flat from there on.
    #[inline(never)]
    pub fn limit(&mut self, level: f64) {
        const TANH_OF_ONE: f64 = 0.761_594_155_955_764_9;
        let samples = &mut self.samples[..];
        wide(
            #[inline(always)]
            move || {
                for sample in samples {
                    *sample = limit(tanh(*sample / level) * (level / TANH_OF_ONE), level);
                }
            },
        );
    }

    pub fn channels(&mut self) -> impl Iterator<Item = &mut [f64]> {
        self.samples.chunks_mut(self.ksmps)
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        match &mut self.samples[..] {
            [only] => *only = 0.0,
            [left, right] => (*left, *right) = (0.0, 0.0),
            samples => samples.fill(0.0),
        }
    }
}
