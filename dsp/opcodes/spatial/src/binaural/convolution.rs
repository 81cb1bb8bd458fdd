//! Filtering for two ears, a block at a time.

use endop_runtime::prelude::*;
use endop_units::fft::{Complex, RealFft};

/// Gathers the input into blocks, and plays each block's result while the next is gathered.
#[derive(Default)]
pub struct BlockStream {
    input: Buffer<f64>,
    outputs: [Buffer<f64>; 2],
    filled: usize,
}

impl BlockStream {
    pub fn reset(&mut self, pool: &Pool, samples: usize) -> Outcome {
        self.input.clear();
        self.filled = 0;
        self.outputs.iter_mut().try_for_each(|output| output.reset(pool, samples))?;
        self.input.reset(pool, samples)
    }

    /// `process` gets each whole block, and adds to two silent ones.
    #[inline(always)]
    pub fn run(
        &mut self,
        mut outs: [&mut [f64]; 2],
        input: &[f64],
        mut process: impl FnMut(&[f64], [&mut [f64]; 2]),
    ) {
        let mut done = 0;
        while done < input.len() && !self.input.is_empty() {
            let count = (self.input.len() - self.filled).min(input.len() - done);
            let (outer, inner) = (done..done + count, self.filled..self.filled + count);
            self.input[inner.clone()].copy_from_slice(&input[outer.clone()]);
            for (out, output) in outs.iter_mut().zip(&self.outputs) {
                out[outer.clone()].copy_from_slice(&output[inner.clone()]);
            }
            (done, self.filled) = (outer.end, inner.end % self.input.len());
            if self.filled == 0 {
                self.outputs.iter_mut().for_each(|output| output.fill(0.0));
                process(&self.input, self.outputs.each_mut().map(|output| &mut **output));
            }
        }
    }
}

/// What any number of [`EarFilter`]s of one length share.
#[derive(Default)]
pub struct Convolver {
    /// Of a response's own length.
    pub short: RealFft,
    padded: RealFft,
    input: Buffer<Complex>,
}

impl Convolver {
    pub fn reset(&mut self, pool: &Pool, samples: usize) -> Outcome {
        self.short.reset(pool, samples)?;
        self.padded.reset(pool, 2 * samples)?;
        self.input.reset(pool, samples + 1)
    }

    /// Makes this the block that filters are applied to.
    pub fn take_block(&mut self, block: &[f64]) {
        transform_padded(&mut self.padded, block);
        self.input.copy_from_slice(&self.padded.bins);
    }
}

fn transform_padded(fft: &mut RealFft, samples: &[f64]) {
    let (own, padding) = fft.samples.split_at_mut(samples.len());
    own.copy_from_slice(samples);
    padding.fill(0.0);
    fft.forward();
}

/// One ear's response, and what rings on from the last block.
#[derive(Default)]
pub struct EarFilter {
    spectrum: Buffer<Complex>,
    tail: Buffer<f64>,
}

impl EarFilter {
    pub fn reset(&mut self, pool: &Pool, samples: usize) -> Outcome {
        self.spectrum.reset(pool, samples + 1)?;
        self.tail.reset(pool, samples)
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.spectrum.copy_from_slice(&other.spectrum);
        self.tail.copy_from_slice(&other.tail);
    }

    /// Takes the samples of the short transform as its response.
    pub fn set_from_samples(&mut self, convolver: &mut Convolver, gain: f64) {
        transform_padded(&mut convolver.padded, &convolver.short.samples);
        let scale = gain / convolver.padded.samples.len() as f64;
        self.spectrum
            .iter_mut()
            .zip(&*convolver.padded.bins)
            .for_each(|(own, bin)| *own = bin * scale);
    }

    /// The same from its bins. A response that lies on both sides of time 0 `is_centred`, and is delayed.
    pub fn set_from_bins(&mut self, convolver: &mut Convolver, gain: f64, is_centred: bool) {
        let samples = convolver.short.samples.len();
        convolver.short.inverse();
        if is_centred {
            convolver.short.samples.rotate_left(samples / 2);
        }
        self.set_from_samples(convolver, gain / samples as f64);
    }

    /// The convolver's block, filtered.
    pub fn apply<'a>(&mut self, convolver: &'a mut Convolver) -> &'a [f64] {
        let Convolver { padded, input, .. } = convolver;
        for (bin, (input, own)) in padded.bins.iter_mut().zip(input.iter().zip(&*self.spectrum)) {
            *bin = input * own;
        }
        padded.inverse();
        let (block, tail) = padded.samples.split_at_mut(self.tail.len());
        add_to(block, &self.tail);
        self.tail.copy_from_slice(tail);
        block
    }
}

#[inline(always)]
pub fn add_to(sums: &mut [f64], samples: &[f64]) {
    sums.iter_mut().zip(samples).for_each(|(sum, sample)| *sum += sample);
}
