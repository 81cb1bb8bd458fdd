//! `partials`: joins the peaks of successive frames into tracks.

use endop_runtime::prelude::*;
use endop_runtime::values::{Analysis, Bin, Track};
use endop_units::approximations::{atan2, cos, sin};

use super::track_stream::{END_ID, TRACKS_FORMAT, reset_tracks, tracks_to_write};
use crate::stream::{self, FrameWatcher};

declare! {
    /// Follows the peaks of a spectrum from frame to frame, and gives them as a stream of tracks.
    ///
    /// The inputs come from `pvsifd`. If both are the same stream, as from `pvsanal`, the tracks have no phases.
    /// A track begins at a peak above `kthreshold` times the frame's highest bin, or above `-kthreshold` times `0dbfs` if that
    /// is negative. It is given out once it has lasted `kminframes` frames, and bridges gaps of up to `kmaxgap` frames.
    /// There are at most `imaxtracks` at a time, the oldest first.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   fFreqs, fPhases pvsifd aVoice, 1024, 256, 1
    ///   fTracks partials fFreqs, fPhases, 0.05, 2, 3, 100
    ///   aOut tradsyn fTracks, 2, 1, 100, -1
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Partials => [
        "fres = partials(ffreqs, fphases, kthreshold, kminframes, kmaxgap, imaxtracks)",
    ];
}

/// A peak this far below the threshold can still continue a track.
const WEAKEST_PEAK: f64 = 0.2;
/// A track outlasts a gap while its bin keeps this much of its amplitude.
const WEAKEST_GAP: f64 = 0.2;
/// Csound lifts a peak's parabola by this, so that it is never flat.
const LIFT_NEPERS: f64 = 1e-6;

/// A peak that a track has taken is all zeros.
#[derive(Clone, Copy, Default)]
struct SpectralPeak {
    position_bins: f64,
    amp: f64,
}

impl SpectralPeak {
    /// The top of the parabola through the logarithms of three bins.
    fn around(number: usize, amps: [f32; 3]) -> Self {
        let [below, middle, above] = amps.map(|amp| f64::from(amp).ln());
        let [middle, above] = [middle + LIFT_NEPERS, above + LIFT_NEPERS];
        let offset = 0.5 * (below - above) / (below - 2.0 * middle + above);
        let amp = (middle - 0.25 * (below - above) * offset).exp();
        if amp.is_finite() && offset.abs() < 1.0 {
            Self { position_bins: number as f64 + offset, amp }
        } else {
            Self::default()
        }
    }
}

/// A frame's peaks, and after them those of earlier frames that no track has taken or overwritten.
/// Csound lets these continue and start tracks too.
#[derive(Default)]
struct PeakList {
    peaks: Buffer<SpectralPeak>,
    /// The bins of this frame's peaks.
    numbers: Buffer<usize>,
    /// The places of the earlier ones.
    leftovers: Buffer<usize>,
}

impl PeakList {
    fn reset(&mut self, pool: &Pool, bins: usize) -> Outcome {
        self.numbers.reserve(pool, bins)?;
        self.leftovers.reserve(pool, bins)?;
        self.peaks.reset(pool, bins / 2 + 1)
    }

    fn find(&mut self, frame: &[Bin], weakest: f64, pool: &Pool) -> Outcome {
        self.numbers.clear();
        for (first, bins) in frame.windows(3).enumerate() {
            let amps @ [below, middle, above] = [bins[0].amp, bins[1].amp, bins[2].amp];
            if middle > below
                && middle >= above
                && f64::from(middle) > weakest
                && below.min(above) >= 0.0
            {
                self.peaks[self.numbers.len()] = SpectralPeak::around(first + 1, amps);
                self.numbers.push(pool, first + 1)?;
            }
        }
        self.leftovers.clear();
        (self.numbers.len()..self.peaks.len())
            .filter(|&place| self.peaks[place].amp > 0.0)
            .try_for_each(|place| self.leftovers.push(pool, place))
    }

    /// Takes the nearest peak within a bin. Below bin 1 that may be an empty one, as in Csound.
    fn take_near(&mut self, position_bins: f64) -> Option<SpectralPeak> {
        if self.numbers.is_empty() {
            return None;
        }
        let position = f64::from(position_bins as f32);
        let first = self.numbers.partition_point(|&number| number as f64 + 2.0 < position);
        let fresh = first..self.numbers.len().min(first + 3);
        let (mut nearest, mut distance) = (None, position.min(1.0));
        for place in fresh.chain(self.leftovers.iter().copied()) {
            let own = (self.peaks[place].position_bins - position).abs();
            if own < distance {
                (nearest, distance) = (Some(place), own);
            }
        }
        let taken = nearest.map(|place| std::mem::take(&mut self.peaks[place]));
        taken.or((distance < 1.0).then(SpectralPeak::default))
    }
}

#[derive(Clone, Copy, Default)]
struct FollowedPeak {
    peak: SpectralPeak,
    id: u64,
    first_frame: u64,
    last_seen_frame: u64,
}

impl FollowedPeak {
    fn as_track(&self, freqs: &[Bin], phases: Option<&[Bin]>) -> Track {
        let number = (self.peak.position_bins as usize).min(freqs.len() - 2);
        let fraction = self.peak.position_bins - number as f64;
        let [low_hz, high_hz] = [number, number + 1].map(|number| f64::from(freqs[number].hz));
        let phase = phases.map_or(0.0, |phases| {
            let [low, high] =
                [(number, 1.0 - fraction), (number + 1, fraction)].map(|(at, part)| {
                    let (amp, angle) = (part * f64::from(phases[at].amp), f64::from(phases[at].hz));
                    [amp * cos(angle), amp * sin(angle)]
                });
            atan2(low[1] + high[1], low[0] + high[0])
        });
        Track {
            amp: self.peak.amp as f32,
            hz: (low_hz + fraction * (high_hz - low_hz)) as f32,
            phase_radians: phase as f32,
            id: self.id as f32,
        }
    }
}

#[derive(Default)]
struct Partials {
    watcher: FrameWatcher,
    list: PeakList,
    followed: Buffer<FollowedPeak>,
    max_tracks: usize,
    frame_number: u64,
    next_id: u64,
}

impl Partials {
    fn output_format(&self) -> Analysis {
        Analysis { format: TRACKS_FORMAT, ..self.watcher.analysis }
    }

    fn continue_tracks(&mut self, frame: &[Bin], max_gap: u64) {
        let mut kept = 0;
        for place in 0..self.followed.len() {
            let mut track = self.followed[place];
            // As in Csound, a track that has taken an empty peak ends all the younger ones.
            if track.peak.amp == 0.0 {
                break;
            }
            if let Some(peak) = self.list.take_near(track.peak.position_bins) {
                (track.peak, track.last_seen_frame) = (peak, self.frame_number);
            } else {
                let bin = frame[((track.peak.position_bins + 0.5) as usize).min(frame.len() - 1)];
                let is_heard = f64::from(bin.amp) > WEAKEST_GAP * track.peak.amp;
                if !is_heard || self.frame_number - track.last_seen_frame > max_gap {
                    continue;
                }
            }
            self.followed[kept] = track;
            kept += 1;
        }
        self.followed.truncate(kept);
    }

    fn start_tracks(&mut self, threshold: f64, pool: &Pool) -> Outcome {
        let room = self.max_tracks - self.followed.len();
        for &peak in self.list.peaks.iter().filter(|peak| peak.amp > threshold.max(0.0)).take(room)
        {
            let (id, now) = (self.next_id, self.frame_number);
            self.followed
                .push(pool, FollowedPeak { peak, id, first_frame: now, last_seen_frame: now })?;
            self.next_id += 1;
        }
        Ok(())
    }
}

impl Opcode for Partials {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, &'a Spectrum, [f64; 3], f64);
    const COST: Cost<Self> = Cost::PerElement(40);

    fn init(
        &mut self,
        (out, freqs, phases, _, max_tracks): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.watcher = FrameWatcher::default();
        stream::require_hopping(freqs)?;
        stream::require_alike(freqs, phases)?;
        require!(freqs.analysis().format == 0, "the first stream must hold frequencies");
        let bins = freqs.analysis().bins();
        self.max_tracks = (max_tracks as usize).min(bins);
        (self.frame_number, self.next_id) = (0, 0);
        self.list.reset(cx.pool(), bins)?;
        self.followed.clear();
        self.followed.reserve(cx.pool(), self.max_tracks)?;
        self.watcher.watch(freqs)?;
        reset_tracks(out, self.output_format(), cx.pool())
    }

    fn perform(
        &mut self,
        (out, freqs, phases, [threshold, min_frames, max_gap], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if !self.watcher.has_new_frame(freqs)? {
            return Ok(());
        }
        stream::require_alike(freqs, phases)?;
        let frame = freqs.bins();
        let threshold = if threshold < 0.0 {
            -threshold * cx.zero_dbfs()
        } else {
            threshold * f64::from(frame.iter().fold(0.0, |most: f32, bin| most.max(bin.amp)))
        };
        self.list.find(frame, WEAKEST_PEAK * threshold, cx.pool())?;
        self.continue_tracks(frame, max_gap as u64);
        self.start_tracks(threshold, cx.pool())?;

        // Csound gives out every track until the stream itself is old enough.
        let latest_start = self.frame_number.wrapping_sub((min_frames as u64).saturating_sub(1));
        let grown = self.followed.iter().filter(|track| track.first_frame <= latest_start);
        let phases = (phases.analysis().format == 1).then(|| phases.bins());
        let mut places = tracks_to_write(out, self.output_format(), cx.pool())?
            .iter_mut()
            .take(self.max_tracks.max(1));
        grown.zip(&mut places).for_each(|(track, place)| *place = track.as_track(frame, phases));
        places.for_each(|place| place.id = END_ID);
        out.frame_count = freqs.frame_count;
        self.frame_number += 1;
        Ok(())
    }
}
