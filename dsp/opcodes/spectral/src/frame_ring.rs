//! The latest frames of a stream.

use endop_runtime::prelude::*;
use endop_runtime::values::{Analysis, Bin};

const MAX_STORED_BINS: usize = 1 << 27;

/// Frames in a ring.
#[derive(Default)]
pub struct FrameRing {
    pub analysis: Analysis,
    pub bins: Buffer<Bin>,
    pub frames: usize,
    pub next: usize,
}

impl FrameRing {
    pub fn reset(&mut self, pool: &Pool, analysis: Analysis, frames: f64) -> Outcome {
        let frames = (frames as usize).max(1);
        let len = frames.saturating_mul(analysis.bins());
        require!(
            len <= MAX_STORED_BINS,
            "the time needs more than the limit of {MAX_STORED_BINS} bins"
        );
        self.bins.reserve(pool, len)?;
        (self.analysis, self.frames, self.next) = (analysis, frames, 0);
        self.bins.reset(pool, len)
    }

    pub fn frame(&self, number: usize) -> &[Bin] {
        &self.bins[number % self.frames * self.analysis.bins()..][..self.analysis.bins()]
    }

    pub fn push(&mut self, frame: &[Bin]) {
        self.bins[self.next * frame.len()..][..frame.len()].copy_from_slice(frame);
        self.next = (self.next + 1) % self.frames;
    }
}

pub fn frame_rate_hz(analysis: Analysis, cx: &Context) -> f64 {
    cx.sample_rate_hz() / if analysis.is_sliding() { 1.0 } else { analysis.hop_samples as f64 }
}
