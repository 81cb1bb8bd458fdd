//! Streaming spectra: the `f` and `w` variables.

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

/// One partial of a stream of tracks.
#[derive(Clone, Copy, Debug, Default)]
pub struct Track {
    pub amp: f32,
    pub hz: f32,
    pub phase_radians: f32,
    /// The same for as long as the partial lasts.
    pub id: f32,
}

/// How the bands of a `w` spectrum were analysed. They are evenly spaced in pitch.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct BandLayout {
    pub octaves: usize,
    pub bands_per_octave: usize,
    pub lowest_hz: f64,
    pub periods_per_frame: usize,
    /// 0 for magnitudes, 1 for decibels, 2 for their squares and 3 for their roots.
    pub scale: u8,
}

/// The latest frame of a stream. All zero bytes must stay a valid empty one.
#[derive(Default)]
pub struct Spectrum {
    analysis: Analysis,
    /// Changes with each new frame.
    pub frame_count: u64,
    bins: Buffer<Bin>,
    /// Only a stream of tracks has these.
    pub tracks: Buffer<Track>,
    /// Only a `w` spectrum has these, and it has no bins.
    pub bands: Buffer<f64>,
    pub band_layout: BandLayout,
}

impl Spectrum {
    /// Makes the stream silent, at its first frame.
    pub fn reset(&mut self, pool: &Pool, analysis: Analysis) -> Outcome {
        let len = analysis.bins().saturating_mul(analysis.sliding_frames.max(1));
        require!(len <= MAX_BINS, "a spectrum is larger than the limit of {MAX_BINS} bins");
        self.bins.reserve(pool, len)?;
        (self.analysis, self.frame_count) = (analysis, 1);
        self.tracks.clear();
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
        self.tracks.assign(pool, &other.tracks)?;
        self.bands.assign(pool, &other.bands)?;
        self.band_layout = other.band_layout;
        (self.analysis, self.frame_count) = (other.analysis, other.frame_count);
        Ok(())
    }
}
