//! A delay line: a ring buffer of samples.

use crate::fault::{Outcome, require};
use crate::member::{Member, member};
use crate::memory::{Buffer, Pool};
use crate::wide::prefetch;

pub const MAX_DELAY_SAMPLES: usize = 1 << 27;

/// The sample at the head is the oldest, and the next to be replaced.
#[derive(Default)]
pub struct DelayLine<T = f64> {
    samples: Buffer<T>,
    head: usize,
}

/// What a delay line can hold.
pub trait LineSample: Default {
    fn fill_with_silence(samples: &mut Buffer<Self>, pool: &Pool, len: usize) -> Outcome {
        samples.reset(pool, len)
    }
}

impl LineSample for f64 {
    fn fill_with_silence(samples: &mut Buffer<Self>, pool: &Pool, len: usize) -> Outcome {
        samples.reset_to_zeros(pool, len)
    }
}

impl LineSample for f32 {}

impl<T, const WIDTH: usize> LineSample for [T; WIDTH] where Self: Default {}

impl<T: LineSample> DelayLine<T> {
    /// Makes the line this many samples of silence, rounded down.
    pub fn reset(&mut self, pool: &Pool, samples: f64) -> Outcome {
        require!(samples >= 1.0, "the delay is shorter than one sample");
        require!(
            samples <= MAX_DELAY_SAMPLES as f64,
            "the delay is longer than the limit of {MAX_DELAY_SAMPLES} samples"
        );
        self.head = 0;
        T::fill_with_silence(&mut self.samples, pool, samples as usize)
    }

    pub fn len(&self) -> usize {
        self.samples.len()
    }

    pub fn is_empty(&self) -> bool {
        self.samples.is_empty()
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
        prefetch(&self.samples[self.head..self.len().min(self.head + count)]);
    }

    /// How many samples lie together from the head on.
    #[inline(always)]
    pub fn until_wrap(&self) -> usize {
        self.samples.len() - self.head
    }

    /// Moves on by `count` samples that lie together, and gives them.
    #[inline(always)]
    pub fn take(&mut self, count: usize) -> &mut [T] {
        let end = self.head + count;
        let first =
            std::mem::replace(&mut self.head, if end < self.samples.len() { end } else { 0 });
        &mut self.samples[first..][..count]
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

impl<T: Copy + LineSample> DelayLine<T> {
    /// The samples that the next `LEN` will replace.
    #[inline(always)]
    pub fn read_oldest<const LEN: usize>(&self, oldest: &mut [T; LEN]) {
        match self.samples.get(self.head..self.head + LEN) {
            Some(run) => oldest.copy_from_slice(run),
            None => self.read_round(oldest),
        }
    }

    #[inline(never)]
    fn read_round(&self, oldest: &mut [T]) {
        let (before, after) = oldest.split_at_mut(self.len() - self.head);
        before.copy_from_slice(&self.samples[self.head..]);
        after.copy_from_slice(&self.samples[..after.len()]);
    }

    #[inline(always)]
    pub fn push_all(&mut self, samples: &[T]) {
        let end = self.head + samples.len();
        if end < self.len() {
            self.samples[self.head..end].copy_from_slice(samples);
            self.head = end;
            prefetch(&self.samples[end..self.len().min(end + samples.len() + 64 / size_of::<T>())]);
        } else {
            self.push_round(samples);
        }
    }

    #[inline(never)]
    fn push_round(&mut self, samples: &[T]) {
        self.advance(samples.len(), |done, run| run.copy_from_slice(&samples[done..][..run.len()]));
    }
}

impl DelayLine {
    pub const SAMPLES: Member<Self, Buffer<f64>> = member!(Self, samples);
    pub const HEAD: Member<Self, usize> = member!(Self, head);

    /// All the samples as they lie, and the index of the head.
    #[inline(always)]
    pub fn ring(&self) -> (&[f64], usize) {
        (&self.samples, self.head)
    }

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

    /// Like [`Self::run`], for an offset that is ahead of the head.
    #[inline(always)]
    pub fn run_mut(&mut self, offset: isize, count: usize) -> Option<&mut [f64]> {
        let (index, len) = (self.head.wrapping_add_signed(offset), self.len());
        self.samples
            .get_mut(if index < len { index } else { index.wrapping_sub(len) }..)?
            .get_mut(..count)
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
