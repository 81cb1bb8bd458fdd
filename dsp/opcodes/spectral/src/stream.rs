//! What the opcodes that make and follow spectral streams share.

use endop_runtime::prelude::*;
use endop_runtime::values::{Analysis, Bin};
use endop_units::fft::MAX_FFT_POINTS;

/// How Csound marks a bin that holds nothing.
pub const EMPTY_BIN: Bin = Bin { amp: 0.0, hz: -1.0 };

/// The format of a new stream that has a frame every hop.
pub fn hopping(fft_size: f64, hop: f64, window: f64, window_type: f64) -> Outcome<Analysis> {
    let sizes = 1.0..=MAX_FFT_POINTS as f64;
    require!(
        fft_size >= 2.0 && sizes.contains(&fft_size),
        "the FFT size is from 2 to {MAX_FFT_POINTS}"
    );
    require!(sizes.contains(&hop), "the hop is from 1 to {MAX_FFT_POINTS} samples");
    require!(
        window <= *sizes.end(),
        "the window is longer than the limit of {MAX_FFT_POINTS} samples"
    );
    let fft_size = (fft_size as usize).next_multiple_of(2);
    Ok(Analysis {
        fft_size,
        hop_samples: hop as usize,
        window_samples: (window as usize).max(fft_size),
        window_type: window_type as i32,
        ..Analysis::default()
    })
}

/// The same format, sliding if its hop is too short for one frame a period.
pub fn sliding_if_needed(analysis: Analysis, cx: &Context) -> Analysis {
    let slides = analysis.hop_samples < cx.ksmps() || analysis.hop_samples <= 10;
    Analysis { sliding_frames: if slides { cx.ksmps() } else { 0 }, ..analysis }
}

/// The format of an input, which something must have made.
pub fn format_of(input: &Spectrum) -> Outcome<Analysis> {
    require!(
        !input.bins().is_empty(),
        "the spectrum has not been made yet; `pvsinit` makes an empty one"
    );
    Ok(input.analysis())
}

pub fn require_hopping(input: &Spectrum) -> Outcome {
    require!(
        !format_of(input)?.is_sliding(),
        "this needs a stream whose hop is over 10 and at least ksmps"
    );
    Ok(())
}

pub fn require_alike(first: &Spectrum, second: &Spectrum) -> Outcome {
    let shape =
        |analysis: Analysis| (analysis.fft_size, analysis.hop_samples, analysis.sliding_frames);
    require!(
        shape(format_of(first)?) == shape(format_of(second)?),
        "the two spectra differ in FFT size or hop"
    );
    Ok(())
}

/// An output's bins. Another line may have given its variable a different format.
pub fn bins_to_write<'a>(
    out: &'a mut Spectrum,
    analysis: Analysis,
    pool: &Pool,
) -> Outcome<&'a mut [Bin]> {
    if out.analysis() != analysis || out.bins().is_empty() {
        out.reset(pool, analysis)?;
    }
    Ok(out.bins_mut())
}

/// Notices each new frame of an input.
#[derive(Default)]
pub struct FrameWatcher {
    pub analysis: Analysis,
    seen_count: u64,
}

impl FrameWatcher {
    pub fn watch(&mut self, input: &Spectrum) -> Outcome {
        *self = Self { analysis: format_of(input)?, seen_count: 0 };
        Ok(())
    }

    /// Watches the input, and gives the output its format.
    pub fn start(&mut self, out: &mut Spectrum, input: &Spectrum, cx: &Context) -> Outcome {
        self.watch(input)?;
        out.reset(cx.pool(), self.analysis)
    }

    pub fn require_same_format(&self, input: &Spectrum) -> Outcome {
        if self.analysis.fft_size == 0 {
            return Err(Fault::uninitialised());
        }
        require!(
            input.analysis() == self.analysis,
            "the spectrum changed its format during the note"
        );
        Ok(())
    }

    pub fn has_new_frame(&mut self, input: &Spectrum) -> Outcome<bool> {
        self.require_same_format(input)?;
        Ok(std::mem::replace(&mut self.seen_count, input.frame_count) != input.frame_count)
    }

    /// Calls `process` with the sample of the period, the output and the input for each new frame.
    #[inline]
    pub fn map(
        &mut self,
        out: &mut Spectrum,
        input: &Spectrum,
        cx: &mut Context,
        mut process: impl FnMut(usize, &mut [Bin], &[Bin]),
    ) -> Outcome {
        if self.has_new_frame(input)? {
            let frames = bins_to_write(out, self.analysis, cx.pool())?
                .chunks_exact_mut(self.analysis.bins());
            for (sample, frame) in frames.enumerate().take(cx.sounding().len()) {
                process(sample, frame, input.frame(sample));
            }
            out.frame_count = input.frame_count;
        }
        Ok(())
    }
}

/// Times the frames of a stream that has no input to follow.
#[derive(Default)]
pub struct FrameTimer {
    pub analysis: Analysis,
    waited_samples: usize,
}

impl FrameTimer {
    pub fn start(&mut self, out: &mut Spectrum, analysis: Analysis, cx: &Context) -> Outcome {
        *self = Self { analysis, waited_samples: analysis.hop_samples };
        out.reset(cx.pool(), analysis)
    }

    /// Makes each later frame due in the period in which its hop ends, and not in the one after.
    pub fn look_ahead(&mut self, cx: &Context) {
        self.waited_samples += cx.ksmps() - 1;
    }

    /// The frame to fill, if one is due in this period.
    pub fn due<'a>(
        &mut self,
        out: &'a mut Spectrum,
        cx: &mut Context,
    ) -> Outcome<Option<&'a mut [Bin]>> {
        if self.analysis.fft_size == 0 {
            return Err(Fault::uninitialised());
        }
        let left = self.waited_samples.checked_sub(self.analysis.hop_samples);
        self.waited_samples = left.unwrap_or(self.waited_samples) + cx.ksmps();
        if left.is_none() {
            return Ok(None);
        }
        out.frame_count += 1;
        bins_to_write(out, self.analysis, cx.pool()).map(Some)
    }
}
