//! A ring of samples.

use crate::fault::{Outcome, require};
use crate::memory::{Buffer, Pool};

pub const MAX_DELAY_SAMPLES: usize = 1 << 27;

/// The sample at the head is the oldest, and the next to be replaced.
#[derive(Default)]
pub struct DelayLine<T = f64> {
    samples: Buffer<T>,
    head: usize,
}

impl<T: Default> DelayLine<T> {
    /// Makes the line this many samples of silence, rounded down.
    pub fn reset(&mut self, pool: &Pool, samples: f64) -> Outcome {
        require!(samples >= 1.0, "the delay is shorter than one sample");
        require!(
            samples <= MAX_DELAY_SAMPLES as f64,
            "the delay is longer than the limit of {MAX_DELAY_SAMPLES} samples"
        );
        self.head = 0;
        self.samples.reset(pool, samples as usize)
    }

    pub fn len(&self) -> usize {
        self.samples.len()
    }

    /// Moves on by `count` samples, and hands them to `visit` in runs that do not wrap, each with
    /// the number of samples before it.
    #[inline(always)]
    pub fn advance(&mut self, count: usize, mut visit: impl FnMut(usize, &mut [T])) {
        let mut done = 0;
        while done < count && self.head < self.samples.len() {
            let end = self.samples.len().min(self.head + count - done);
            visit(done, &mut self.samples[self.head..end]);
            done += end - self.head;
            self.head = if end == self.samples.len() { 0 } else { end };
        }
    }

    /// The samples from the head to the end of the ring.
    #[inline(always)]
    pub fn ahead(&mut self) -> &mut [T] {
        &mut self.samples[self.head..]
    }

    /// Replaces the oldest sample.
    #[inline(always)]
    pub fn push(&mut self, sample: T) {
        let (head, len) = (self.head, self.len());
        if let Some(oldest) = self.samples.get_mut(head) {
            *oldest = sample;
            self.head = if head + 1 == len { 0 } else { head + 1 };
        }
    }
}

impl DelayLine {
    /// Adds to the sample at any offset from the head.
    #[inline(always)]
    pub fn add(&mut self, offset: isize, amount: f64) {
        let (index, len) = (self.head.wrapping_add_signed(offset), self.len());
        let once_round = if index < len { index } else { index.wrapping_sub(len) };
        if let Some(sample) = self.samples.get_mut(once_round) {
            *sample += amount;
        } else if let Some(index) = (index as isize).checked_rem_euclid(len as isize) {
            self.samples[index as usize] += amount;
        }
    }

    /// `COUNT` samples from any offset on, oldest first.
    #[inline(always)]
    pub fn window<const COUNT: usize>(&self, offset: isize) -> [f64; COUNT] {
        match self.run(offset, COUNT) {
            Some(run) => std::array::from_fn(|index| run[index]),
            None => std::array::from_fn(|index| self.at(offset + index as isize)),
        }
    }

    /// Any offset from the head, round the ring.
    #[inline(always)]
    pub fn at(&self, offset: isize) -> f64 {
        let index = self.head.wrapping_add_signed(offset);
        let once_round = if (index as isize) < 0 { index.wrapping_add(self.len()) } else { index };
        self.samples.get(once_round).copied().unwrap_or_else(|| self.far_round(index as isize))
    }

    #[cold]
    fn far_round(&self, index: isize) -> f64 {
        index
            .checked_rem_euclid(self.len() as isize)
            .map_or(0.0, |index| self.samples[index as usize])
    }

    /// `count` samples from an offset on, if they lie together.
    #[inline(always)]
    pub fn run(&self, offset: isize, count: usize) -> Option<&[f64]> {
        let index = self.head.wrapping_add_signed(offset);
        self.samples
            .get(if (index as isize) < 0 { index.wrapping_add(self.len()) } else { index }..)?
            .get(..count)
    }
}
