//! Streaming spectra: the `f` variables.

use super::Value;
use crate::fault::Outcome;
use crate::memory::{Buffer, Pool};

/// How a stream of spectral frames was analysed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Analysis {
    pub fft_size: usize,
    pub hop_samples: usize,
    pub window_samples: usize,
    pub window_type: i32,
    pub format: i32,
}

/// The latest frame of a stream. All zero bytes must stay a valid empty one.
#[derive(Default)]
pub struct Spectrum {
    pub analysis: Analysis,
    /// Rises with each new frame.
    pub frame_count: u64,
    /// Amplitude and frequency of each bin, in single precision as in Csound.
    pub bins: Buffer<[f32; 2]>,
}

impl Value for Spectrum {
    fn copy_from(&mut self, pool: &Pool, other: &Self) -> Outcome {
        self.bins.assign(pool, &other.bins)?;
        (self.analysis, self.frame_count) = (other.analysis, other.frame_count);
        Ok(())
    }
}
