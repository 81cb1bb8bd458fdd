//! What the opcodes that make and follow streams of tracks share.
//!
//! A frame has room for as many tracks as its analysis has bins, and a track with [`END_ID`] ends it.
//! That marker keeps the rest of the track that last stood in its place, which `trsplit` can hear.

use endop_runtime::prelude::*;
use endop_runtime::values::{Analysis, Track};

use crate::stream::{self, FrameWatcher};

pub const TRACKS_FORMAT: i32 = 3;
pub const END_ID: f32 = -1.0;

/// The tracks before the end marker.
pub fn living(tracks: &[Track]) -> &[Track] {
    &tracks[..tracks.iter().position(|track| track.id == END_ID).unwrap_or(tracks.len())]
}

/// The same and the marker, if the frame has room for one.
pub fn with_end_marker(tracks: &[Track]) -> &[Track] {
    &tracks[..tracks.len().min(living(tracks).len() + 1)]
}

pub fn format_of_tracks(input: &Spectrum) -> Outcome<Analysis> {
    let analysis = stream::format_of(input)?;
    require!(
        analysis.format == TRACKS_FORMAT && !analysis.is_sliding(),
        "this needs a stream of tracks, such as `partials` makes"
    );
    Ok(analysis)
}

pub fn reset_tracks(out: &mut Spectrum, analysis: Analysis, pool: &Pool) -> Outcome {
    out.reset(pool, analysis)?;
    out.tracks.reset(pool, analysis.bins())
}

/// An output's tracks. Another line may have given its variable a different format.
pub fn tracks_to_write<'a>(
    out: &'a mut Spectrum,
    analysis: Analysis,
    pool: &Pool,
) -> Outcome<&'a mut [Track]> {
    if out.analysis() != analysis || out.tracks.len() != analysis.bins() {
        reset_tracks(out, analysis, pool)?;
    }
    Ok(&mut out.tracks)
}

/// Makes a frame of tracks for each frame of an input.
#[derive(Default)]
pub struct TrackMapper(FrameWatcher);

impl TrackMapper {
    pub fn start(&mut self, out: &mut Spectrum, input: &Spectrum, cx: &Context) -> Outcome {
        reset_tracks(out, format_of_tracks(input)?, cx.pool())?;
        self.0.watch(input)
    }

    /// The tracks to write, if the input has a new frame.
    pub fn due<'a>(
        &mut self,
        out: &'a mut Spectrum,
        input: &Spectrum,
        cx: &Context,
    ) -> Outcome<Option<&'a mut [Track]>> {
        if !self.0.has_new_frame(input)? {
            return Ok(None);
        }
        tracks_to_write(out, self.0.analysis, cx.pool())?;
        out.frame_count = input.frame_count;
        Ok(Some(&mut out.tracks))
    }

    /// Changes each track of a new frame.
    pub fn map(
        &mut self,
        out: &mut Spectrum,
        input: &Spectrum,
        cx: &Context,
        change: impl Fn(Track) -> Track,
    ) -> Outcome {
        if let Some(out) = self.due(out, input, cx)? {
            let tracks = with_end_marker(&input.tracks);
            out.iter_mut().zip(tracks).for_each(|(out, &track)| *out = change(track));
        }
        Ok(())
    }
}
