//! Streaming spectra: the `f` variables.

use endop_units::fault::{Outcome, require};
use endop_units::memory::{Buffer, Pool};

use super::Value;

const MAX_BINS: usize = 1 << 24;

/// How a stream of spectral frames was analysed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Analysis {
    pub fft_size: usize,
    pub hop_samples: usize,
    pub window_samples: usize,
    pub window_type: i32,
    pub format: i32,
    /// A sliding stream has a frame for each sample of the period. Any other has 0 here.
    pub sliding_frames: usize,
}

impl Analysis {
    pub fn bins(&self) -> usize {
        self.fft_size / 2 + 1
    }

    pub fn is_sliding(&self) -> bool {
        self.sliding_frames > 0
    }
}

/// In single precision, because Csound's rounding adds up in the phases of resynthesis.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct Bin {
    pub amp: f32,
    pub hz: f32,
}

/// The latest frame of a stream. All zero bytes must stay a valid empty one.
#[derive(Default)]
pub struct Spectrum {
    analysis: Analysis,
    /// Changes with each new frame.
    pub frame_count: u64,
    bins: Buffer<Bin>,
}

impl Spectrum {
    /// Makes the stream silent, at its first frame.
    pub fn reset(&mut self, pool: &Pool, analysis: Analysis) -> Outcome {
        let len = analysis.bins().saturating_mul(analysis.sliding_frames.max(1));
        require!(len <= MAX_BINS, "a spectrum is larger than the limit of {MAX_BINS} bins");
        self.bins.reserve(pool, len)?;
        (self.analysis, self.frame_count) = (analysis, 1);
        self.bins.reset(pool, len)
    }

    pub fn analysis(&self) -> Analysis {
        self.analysis
    }

    /// The frame, or all those of a sliding stream in order.
    pub fn bins(&self) -> &[Bin] {
        &self.bins
    }

    pub fn bins_mut(&mut self) -> &mut [Bin] {
        &mut self.bins
    }

    /// The frame that holds at a sample of the period.
    pub fn frame(&self, sample: usize) -> &[Bin] {
        let start =
            sample.min(self.analysis.sliding_frames.saturating_sub(1)) * self.analysis.bins();
        self.bins.get(start..start + self.analysis.bins()).unwrap_or_default()
    }
}

impl Value for Spectrum {
    fn copy_from(&mut self, pool: &Pool, other: &Self) -> Outcome {
        self.bins.assign(pool, &other.bins)?;
        (self.analysis, self.frame_count) = (other.analysis, other.frame_count);
        Ok(())
    }
}
