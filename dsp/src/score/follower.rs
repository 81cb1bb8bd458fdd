//! Turns a transport's movement into cues for the score's events.
//!
//! An event is cued only once the transport has reached it, so nothing sounds from beyond a loop's
//! end. It is then placed in the sample inside which it falls, which can be the one before; the
//! patch's latency leaves room for that.

use std::ops::Range;

use endop_lang::score::{Beats, EventKind};
use endop_runtime::shared::{SAMPLE_TOLERANCE, whole_samples};

use super::{Clock, Cue, Cues, Role, Timeline, Transport};
use crate::notes::ScoreProgress;

/// Hosts round their positions. A step smaller than this, in beats or seconds, is not a jump.
const JUMP_THRESHOLD: f64 = 0.001;

/// The way in which the score is being played.
#[derive(Clone, Copy, PartialEq)]
struct PlayMode {
    clock: Clock,
    /// The score's own loop, on the clock's scale.
    repeat: Option<f64>,
}

/// The playhead, while it moves.
#[derive(Clone, Copy)]
struct Playhead {
    play_mode: PlayMode,
    /// At `progress.sample`, and not wrapped round the score's own loop.
    position: f64,
    /// The position up to which events have been cued.
    reached: f64,
    /// The position at which the current pass through the score began.
    pass_start: f64,
    next_event: usize,
}

pub(crate) struct TransportFollower {
    pub timeline: Box<Timeline>,
    pub progress: ScoreProgress,
    playhead: Option<Playhead>,
    sample_rate_hz: f64,
    seconds_per_beat: f64,
    /// The free clock's time at sample 0.
    free_seconds: f64,
    /// The length of the last block, over which a ramp of tempo can have built up an error.
    last_block_samples: f64,
    /// The sample at which the host's loop next ends, if the block lasts so long.
    loop_end_samples: u64,
    has_started_standing: bool,
    /// The score is new, so its tables may be out of date.
    needs_tables: bool,
}

impl TransportFollower {
    pub fn new(timeline: Timeline, sample_rate_hz: f64) -> Self {
        let (timeline, progress) = (Box::new(timeline), ScoreProgress::default());
        Self {
            timeline,
            progress,
            playhead: None,
            sample_rate_hz,
            seconds_per_beat: 0.5,
            free_seconds: 0.0,
            last_block_samples: 0.0,
            loop_end_samples: u64::MAX,
            has_started_standing: false,
            needs_tables: false,
        }
    }

    /// Goes on exactly where an earlier patch has got to at its sample `now`, chasing nothing.
    pub fn take_over(&mut self, earlier: &Self, now: u64) {
        let scale = earlier.sample_rate_hz / self.sample_rate_hz;
        self.free_seconds = earlier.free_seconds + now as f64 / earlier.sample_rate_hz;
        self.last_block_samples = earlier.last_block_samples;
        self.progress.per_sample = earlier.progress.per_sample * scale;
        let moved = earlier.progress.travel_at(now) - earlier.progress.travel;
        self.playhead = earlier
            .playhead
            .map(|playhead| Playhead { position: playhead.position + moved, ..playhead });
        self.find_place();
    }

    pub fn replace_timeline(&mut self, timeline: Box<Timeline>) -> Box<Timeline> {
        let old = std::mem::replace(&mut self.timeline, timeline);
        self.find_place();
        old
    }

    fn find_place(&mut self) {
        if let Some(playhead) = &mut self.playhead {
            playhead.next_event = self
                .timeline
                .first_after(playhead.reached - playhead.pass_start, playhead.play_mode.clock);
            self.needs_tables = true;
        }
    }

    /// Makes the patch's sample `now` the free clock's time 0.
    pub fn restart_free_clock(&mut self, now: u64) {
        self.set_free_clock(now, 0.0);
    }

    /// The same for this time of the free clock.
    pub fn set_free_clock(&mut self, now: u64, seconds: f64) {
        self.free_seconds = seconds - now as f64 / self.sample_rate_hz;
    }

    pub fn stop(&mut self) {
        self.playhead = None;
    }

    pub fn is_stopped(&self) -> bool {
        self.playhead.is_none()
    }

    /// The playhead within the score, on the clock's scale.
    pub fn score_position(&self) -> Option<f64> {
        self.playhead.map(|playhead| playhead.reached - playhead.pass_start)
    }

    /// Cues one part of a block of `len` samples. The part starts at the patch's `sample`.
    pub fn follow(
        &mut self,
        transport: &Transport,
        part: Range<usize>,
        len: usize,
        sample: u64,
        cues: &mut Cues,
    ) {
        let clock = transport.clock;
        self.seconds_per_beat = 60.0 / transport.tempo_bpm;
        let seconds_per_sample = 1.0 / self.sample_rate_hz;
        let beats_per_sample = transport.tempo_bpm / 60.0 * seconds_per_sample;
        let (position, per_sample) = match clock {
            Clock::HostTempo => (transport.position_beats, beats_per_sample),
            Clock::ScoreTempo => (transport.position_seconds, seconds_per_sample),
            Clock::Free => (
                self.free_seconds + (sample as f64 - part.start as f64) * seconds_per_sample,
                seconds_per_sample,
            ),
        };
        let repeat = transport
            .repeat_beats
            .map(|beats| clock.read(self.timeline.score.moment(Beats(beats))));
        let play_mode =
            PlayMode { clock, repeat: repeat.filter(|&length| length > 8.0 * per_sample) };
        let is_moving = (transport.is_playing || clock == Clock::Free) && position.is_finite();

        // A host need not end its block at the end of its loop.
        let host_loop = transport.host_loop_beats.filter(|&(start, end)| {
            is_moving
                && clock != Clock::Free
                && transport.position_beats < end
                && end - start > 8.0 * beats_per_sample
        });
        let (mut done, mut looped_beats) = (part.start, 0.0);
        while done < part.end {
            let loop_end = host_loop.map_or(usize::MAX, |(_, end)| {
                let to_end = (end + looped_beats - transport.position_beats) / beats_per_sample;
                ((to_end - SAMPLE_TOLERANCE).ceil() as usize).max(done)
            });
            let until = loop_end.min(part.end);
            self.loop_end_samples = sample.saturating_add((loop_end - part.start) as u64);
            let here =
                position + done as f64 * per_sample - looped_beats / beats_per_sample * per_sample;
            if until > done {
                let goes_on = self.move_to(
                    is_moving.then_some((play_mode, here)),
                    per_sample,
                    sample + (done - part.start) as u64,
                    cues,
                );
                self.cue_events(until - done, if goes_on { -1.0 } else { 0.0 }, cues);
            }
            looped_beats += host_loop.map_or(0.0, |(start, end)| end - start);
            done = until;
        }
        self.last_block_samples = len as f64;
    }

    /// After [`Self::follow`]: a sample before which the rest of that block has nothing to cue.
    pub fn idle_until(&self) -> u64 {
        let Some(Playhead { play_mode, position, pass_start, next_event, .. }) = self.playhead
        else {
            return u64::MAX;
        };
        let entry = self.timeline.entries.get(next_event);
        let next = entry.map_or(f64::INFINITY, |entry| play_mode.clock.read(entry.start));
        let next = play_mode.repeat.map_or(next, |length| next.min(length));
        let samples = (next + pass_start - position) / self.progress.per_sample;
        // The sample to spare is for rounding.
        self.progress.sample.saturating_add((samples - 1.0) as u64).min(self.loop_end_samples)
    }

    /// Takes in where the transport is at `sample`, and deals with a start, a stop or a jump.
    /// Says whether it has simply played on.
    fn move_to(
        &mut self,
        place: Option<(PlayMode, f64)>,
        per_sample: f64,
        sample: u64,
        cues: &mut Cues,
    ) -> bool {
        let mut travel = self.progress.travel_at(sample);
        let ramp_error = (per_sample - self.progress.per_sample).abs() * self.last_block_samples;
        let goes_on = match (&mut self.playhead, place) {
            (Some(playhead), Some((play_mode, position))) if playhead.play_mode == play_mode => {
                let error = position - (playhead.position + travel - self.progress.travel);
                let is_smooth = error.abs() <= JUMP_THRESHOLD.max(2.0 * per_sample) + ramp_error;
                if is_smooth {
                    (playhead.position, travel) = (position, travel + error);
                }
                is_smooth
            }
            _ => false,
        };
        self.progress = ScoreProgress { sample, travel, per_sample, grain_samples: 0 };
        let starts_at_top =
            place.is_some_and(|(_, position)| (position / per_sample).abs() < SAMPLE_TOLERANCE);
        // When playing from the start, standing notes start in order among the others, as they do
        // offline.
        if (goes_on || !starts_at_top) && !std::mem::replace(&mut self.has_started_standing, true) {
            self.timeline.standing.iter().for_each(|&event| self.cue(event, sample, 0.0, cues));
        }
        if !goes_on {
            if self.playhead.take().is_some() {
                cues.add(sample, Cue::ReleaseScore { has_stopped: place.is_none() });
            }
            if let Some((play_mode, position)) = place {
                self.enter(play_mode, position, cues);
            }
        } else if std::mem::take(&mut self.needs_tables) {
            self.restore_tables(self.playhead.map_or(0, |playhead| playhead.next_event), cues);
        }
        goes_on
    }

    /// Starts playing from a position, with the tables and the notes that should be there.
    fn enter(&mut self, play_mode: PlayMode, position: f64, cues: &mut Cues) {
        let ScoreProgress { sample, per_sample, .. } = self.progress;
        // What lies less than a sample back is on time.
        let reached = position - (1.0 - SAMPLE_TOLERANCE) * per_sample;
        let pass_start =
            play_mode.repeat.map_or(0.0, |length| (reached / length).floor().max(0.0) * length);
        let next_event = self.timeline.first_after(reached - pass_start, play_mode.clock);
        self.playhead = Some(Playhead { play_mode, position, reached, pass_start, next_event });
        self.restore_tables(next_event, cues);
        let earlier_pass = play_mode.repeat.filter(|_| pass_start > 0.0).map(|length| {
            (
                self.timeline.first_after(length - SAMPLE_TOLERANCE * per_sample, play_mode.clock),
                pass_start - length,
            )
        });
        for (first, pass_start) in earlier_pass.into_iter().chain([(next_event, pass_start)]) {
            let in_score = position - pass_start;
            let spanning = self.timeline.spanning(first, in_score + per_sample, play_mode.clock);
            spanning.for_each(|event| self.cue(event, sample, in_score, cues));
        }
    }

    fn restore_tables(&mut self, next_event: usize, cues: &mut Cues) {
        for index in 0..self.timeline.histories.len() {
            let is_done = |&&event: &&usize| {
                event < next_event || self.timeline.entries[event].role == Role::Preloaded
            };
            let due = self.timeline.histories[index].events.iter().rfind(is_done).copied();
            if let Some(event) = due.filter(|_| {
                std::mem::replace(&mut self.timeline.histories[index].in_force, due) != due
            }) {
                self.cue(event, self.progress.sample, 0.0, cues);
            }
        }
    }

    /// Cues what the playhead reaches in the `len` samples from `progress.sample`, at offsets from
    /// `earliest` on.
    fn cue_events(&mut self, len: usize, earliest: f64, cues: &mut Cues) {
        let Some(mut playhead) = self.playhead else { return };
        let (ScoreProgress { sample, per_sample, .. }, PlayMode { clock, repeat }) =
            (self.progress, playhead.play_mode);
        let reached = playhead.position + (len as f64 - 1.0 + SAMPLE_TOLERANCE) * per_sample;
        loop {
            let in_score = playhead.position - playhead.pass_start;
            let entry = self.timeline.entries.get(playhead.next_event).copied();
            match (
                entry.filter(|entry| repeat.is_none_or(|length| clock.read(entry.start) < length)),
                repeat,
            ) {
                (Some(entry), _) if clock.read(entry.start) <= reached - playhead.pass_start => {
                    let offset = (whole_samples((clock.read(entry.start) - in_score) / per_sample)
                        as f64)
                        .max(earliest);
                    if entry.role == Role::Cued
                        || (entry.role == Role::Standing && !self.has_started_standing)
                    {
                        self.cue(
                            playhead.next_event,
                            sample.saturating_add_signed(offset as i64),
                            in_score,
                            cues,
                        );
                    }
                    if let Some(&history) = self
                        .timeline
                        .history_of
                        .get(&playhead.next_event)
                        .filter(|_| entry.role == Role::Cued)
                    {
                        self.timeline.histories[history].in_force = Some(playhead.next_event);
                    }
                    playhead.next_event += 1;
                }
                (None, Some(length)) if playhead.pass_start + length <= reached => {
                    (playhead.pass_start, playhead.next_event) = (playhead.pass_start + length, 0);
                    self.restore_tables(0, cues);
                }
                _ => break,
            }
        }
        self.has_started_standing = true;
        self.playhead = Some(Playhead { reached: reached.max(playhead.reached), ..playhead });
    }

    /// `in_score` is the playhead's place in the score at `progress.sample`.
    fn cue(&self, event: usize, sample: u64, in_score: f64, cues: &mut Cues) {
        let (entry, source) = (self.timeline.entries[event], &self.timeline.score.events[event]);
        let clock = self.playhead.map_or(Clock::ScoreTempo, |playhead| playhead.play_mode.clock);
        let (mut length_seconds, mut end_travel) = (source.length.seconds.0, None);
        let start = clock.read(entry.start);
        let since_start = (in_score - start) / self.progress.per_sample;
        let is_chased = since_start > 1.0 + SAMPLE_TOLERANCE && sample == self.progress.sample;
        if entry.role == Role::Cued && source.kind == EventKind::Note {
            let length = if is_chased && length_seconds > 0.0 {
                clock.read(entry.end) - in_score
            } else {
                clock.read(source.length)
            };
            let seconds_per_unit =
                if clock == Clock::HostTempo { self.seconds_per_beat } else { 1.0 };
            length_seconds = length * seconds_per_unit;
            end_travel =
                (length > 0.0).then(|| self.progress.travel + clock.read(entry.end) - in_score);
        }
        let exact_samples = if is_chased || entry.role != Role::Cued {
            sample as f64
        } else {
            self.progress.sample as f64 - since_start
        };
        let seconds = exact_samples / self.sample_rate_hz;
        cues.add(
            sample,
            Cue::Event {
                timeline: self.timeline.id,
                event,
                cued_at: self.progress.sample,
                seconds,
                length_seconds,
                end_travel,
            },
        );
    }
}
