//! Cuts audio into overlapping frames, and adds up what is made of them a frame's length later.

use endop_runtime::prelude::*;

pub struct OverlappingFrames<const INPUTS: usize, const OUTPUTS: usize> {
    frames: [Buffer<f64>; INPUTS],
    sums: [Buffer<f64>; OUTPUTS],
    hop_samples: usize,
    filled: usize,
}

impl<const INPUTS: usize, const OUTPUTS: usize> Default for OverlappingFrames<INPUTS, OUTPUTS> {
    fn default() -> Self {
        Self {
            frames: std::array::from_fn(|_| Buffer::new()),
            sums: std::array::from_fn(|_| Buffer::new()),
            hop_samples: 0,
            filled: 0,
        }
    }
}

impl<const INPUTS: usize, const OUTPUTS: usize> OverlappingFrames<INPUTS, OUTPUTS> {
    pub fn reset(&mut self, pool: &Pool, len: usize, hop_samples: usize) -> Outcome {
        (self.hop_samples, self.filled) = (0, 0);
        self.frames.iter_mut().chain(&mut self.sums).try_for_each(|own| own.reset(pool, len))?;
        self.hop_samples = hop_samples;
        Ok(())
    }

    /// How many frames each sample is in.
    pub fn overlap(&self) -> usize {
        self.sums[0].len() / self.hop_samples.max(1)
    }

    /// `add` gets the inputs' frames at each hop, and adds to the outputs' sums.
    pub fn run(
        &mut self,
        inputs: [&[f64]; INPUTS],
        mut outs: [&mut [f64]; OUTPUTS],
        mut add: impl FnMut([&[f64]; INPUTS], [&mut [f64]; OUTPUTS]),
    ) -> Outcome {
        let (hop, mut done) = (self.hop_samples, 0);
        if hop == 0 {
            return Err(Fault::uninitialised());
        }
        let kept = self.sums[0].len() - hop;
        while done < inputs[0].len() {
            let count = (inputs[0].len() - done).min(hop - self.filled);
            for (frame, input) in self.frames.iter_mut().zip(inputs) {
                frame[kept + self.filled..][..count].copy_from_slice(&input[done..][..count]);
            }
            for (sums, out) in self.sums.iter().zip(&mut outs) {
                out[done..][..count].copy_from_slice(&sums[self.filled..][..count]);
            }
            (self.filled, done) = ((self.filled + count) % hop, done + count);
            if self.filled == 0 {
                for sums in &mut self.sums {
                    sums.copy_within(hop.., 0);
                    sums[kept..].fill(0.0);
                }
                add(
                    self.frames.each_ref().map(|frame| &frame[..]),
                    self.sums.each_mut().map(|sums| &mut sums[..]),
                );
                self.frames.iter_mut().for_each(|frame| frame.copy_within(hop.., 0));
            }
        }
        Ok(())
    }
}

/// Fills the start of `out` with a frame under a window, and the rest with zeros.
pub fn apply_window(out: &mut [f64], frame: &[f64], window: &[f64]) {
    let (start, padding) = out.split_at_mut(frame.len());
    for ((out, sample), point) in start.iter_mut().zip(frame).zip(window) {
        *out = sample * point;
    }
    padding.fill(0.0);
}
