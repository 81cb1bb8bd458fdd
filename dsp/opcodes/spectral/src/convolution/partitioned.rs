//! Uniformly partitioned overlap-add convolution, which is one partition late.

use endop_runtime::prelude::*;
use endop_units::fft::{Complex, MAX_FFT_POINTS, RealFft};

pub const MAX_PARTITION: usize = MAX_FFT_POINTS / 2;

#[derive(Default)]
pub struct PartitionedConvolver {
    fft: RealFft,
    /// The spectra of each channel's partitions.
    responses: Buffer<Complex>,
    /// The spectra of the input, in a ring that runs from the newest to the oldest.
    inputs: Buffer<Complex>,
    newest: usize,
    /// The partition of input that is filling.
    incoming: Buffer<f64>,
    filled: usize,
    /// For each channel, the partition that is playing and the tail that overlaps the next.
    outgoing: Buffer<f64>,
}

impl PartitionedConvolver {
    /// Makes room for a silent response of `count` partitions in each channel.
    pub fn reset(
        &mut self,
        pool: &Pool,
        partition: usize,
        count: usize,
        channels: usize,
    ) -> Outcome {
        self.outgoing.clear();
        let len = count.saturating_mul(partition + 1);
        self.fft.reset(pool, 2 * partition)?;
        self.responses.reset(pool, len.saturating_mul(channels))?;
        self.inputs.reset(pool, len)?;
        self.incoming.reset(pool, partition)?;
        (self.newest, self.filled) = (0, 0);
        self.outgoing.reset(pool, 2 * partition * channels)
    }

    pub fn has_shape(&self, partition: usize, count: usize, channels: usize) -> bool {
        self.outgoing.len() == 2 * partition * channels
            && self.inputs.len() == count * (partition + 1)
    }

    /// The length of a partition, once there is one.
    pub fn partition(&self) -> Outcome<usize> {
        if self.outgoing.is_empty() { Err(Fault::uninitialised()) } else { Ok(self.incoming.len()) }
    }

    /// How many samples of the present partition have come.
    pub fn filled(&self) -> usize {
        self.filled
    }

    pub fn steps_per_sample(&self) -> usize {
        self.responses.len() / self.incoming.len().max(1) + 10
    }

    /// Sets one partition of a channel's response from the offsets of its samples.
    pub fn set_response(&mut self, channel: usize, number: usize, sample: impl Fn(usize) -> f64) {
        let (partition, bins) = (self.incoming.len(), self.fft.bins.len());
        let (samples, padding) = self.fft.samples.split_at_mut(partition);
        let gain = 0.5 / partition as f64;
        samples.iter_mut().enumerate().for_each(|(offset, own)| *own = sample(offset) * gain);
        padding.fill(0.0);
        self.fft.forward();
        self.responses[channel * self.inputs.len() + number * bins..][..bins]
            .copy_from_slice(&self.fft.bins);
    }

    /// Forgets the input, and keeps the response.
    pub fn silence(&mut self) {
        self.inputs.fill(Complex::ZERO);
        self.outgoing.fill(0.0);
        self.filled = 0;
    }

    /// Takes in samples that fit in the present partition, and says whether it is now full.
    pub fn take(&mut self, input: &[f64]) -> bool {
        self.incoming[self.filled..][..input.len()].copy_from_slice(input);
        self.filled += input.len();
        self.filled == self.incoming.len()
    }

    /// A channel's output for what is left of the present partition.
    pub fn ready(&self, channel: usize) -> &[f64] {
        let partition = self.incoming.len();
        &self.outgoing[2 * partition * channel..][self.filled..partition]
    }

    /// Convolves a full partition, and starts the next.
    pub fn convolve(&mut self) {
        let (partition, bins) = (self.incoming.len(), self.fft.bins.len());
        self.filled = 0;
        self.fft.samples[..partition].copy_from_slice(&self.incoming);
        self.fft.samples[partition..].fill(0.0);
        self.fft.forward();
        self.newest = self.newest.checked_sub(bins).unwrap_or(self.inputs.len() - bins);
        self.inputs[self.newest..][..bins].copy_from_slice(&self.fft.bins);
        let (older, newer) = self.inputs.split_at(self.newest);
        let responses = self.responses.chunks_exact(self.inputs.len());
        for (response, outgoing) in responses.zip(self.outgoing.chunks_exact_mut(2 * partition)) {
            let sums = &mut self.fft.bins[..];
            sums.fill(Complex::ZERO);
            wide(
                #[inline(always)]
                || {
                    let inputs = newer.chunks_exact(bins).chain(older.chunks_exact(bins));
                    for (input, response) in inputs.zip(response.chunks_exact(bins)) {
                        for ((sum, input), response) in sums.iter_mut().zip(input).zip(response) {
                            *sum += input * response;
                        }
                    }
                },
            );
            self.fft.inverse();
            let (ready, tail) = outgoing.split_at_mut(partition);
            for ((ready, tail), new) in ready.iter_mut().zip(&*tail).zip(self.fft.samples.iter()) {
                *ready = tail + new;
            }
            tail.copy_from_slice(&self.fft.samples[partition..]);
        }
    }

    /// Convolves any number of samples with a response that stays as it is.
    pub fn run(&mut self, input: &[f64], outs: &mut [Out]) {
        let mut done = 0;
        while done < input.len() {
            let count = (input.len() - done).min(self.incoming.len() - self.filled);
            for (channel, out) in outs.iter_mut().enumerate() {
                out[done..][..count].copy_from_slice(&self.ready(channel)[..count]);
            }
            if self.take(&input[done..][..count]) {
                self.convolve();
            }
            done += count;
        }
    }
}
