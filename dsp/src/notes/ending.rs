//! How notes end: at their time, by release, by fading, and to make room.

use endop_runtime::runner::Voice;
use endop_runtime::shared::{End, Fade, Note, Origin, SharedState, Waiting};

use super::performance::{IdleFrame, VoiceList};
use super::{Performance, ScoreProgress};

/// Short enough to free a voice at once, and long enough not to click.
const QUICK_FADE_SECONDS: f64 = 0.005;

pub(super) fn end_samples(note: &Note, progress: &ScoreProgress) -> u64 {
    match note.end {
        End::Held => u64::MAX,
        End::At(samples) => samples,
        End::AfterTravel(travel) => progress.sample_at(travel),
    }
}

/// Works out the samples of the coming period in which the note sounds. One that has extra
/// time sounds to the period's end, and is released at the start of the next.
#[inline(always)]
pub(super) fn fit_to_period(note: &mut Note, shared: &SharedState, progress: &ScoreProgress) {
    let offset = |samples: u64| {
        samples.saturating_sub(shared.now_samples).min(shared.header.ksmps as u64) as usize
    };
    let has_release_to_come = note.extra_samples > 0 && !note.is_releasing;
    let (start, end) = (
        offset(note.start_samples),
        offset(if has_release_to_come { u64::MAX } else { end_samples(note, progress) }),
    );
    note.sounding = start..end.max(start);
}

/// Releases or ends the note if its time is up at the start of the coming period, unless it has yet to start.
#[inline(always)]
pub(super) fn expire(note: &mut Note, now_samples: u64, progress: &ScoreProgress) {
    if end_samples(note, progress) <= now_samples && note.waiting != Some(Waiting::AtStart) {
        note.release_now(now_samples);
    }
    note.is_over |= note.fade.is_some_and(Fade::is_over);
}

impl Performance {
    /// Moves every note on to the start of the coming period, and frees those that are over.
    #[inline(always)]
    pub fn end_notes(&mut self) {
        let Self { voice_lists, playing_instruments, shared, progress, .. } = self;
        let mut has_ended_notes = false;
        for &index in playing_instruments.iter() {
            let (mut sounding, mut releasing) = (0, 0);
            for note in voice_lists[index].voices.iter_mut().map(|voice| &mut voice.note) {
                expire(note, shared.now_samples, progress);
                sounding += usize::from(!note.is_over);
                releasing += usize::from(note.is_releasing && !note.is_over);
            }
            let note_counts = &mut shared.note_counts[index];
            (note_counts.sounding, note_counts.releasing) = (sounding, releasing);
            has_ended_notes |= sounding < voice_lists[index].voices.len().max(1);
        }
        if has_ended_notes {
            self.free_ended_notes();
        }
    }

    #[inline(never)]
    pub(super) fn free_ended_notes(&mut self) {
        let Self { voice_lists, playing_instruments, shared, voice_count, runner, .. } = self;
        *voice_count = 0;
        playing_instruments.extract(
            |&mut index| {
                let list = &mut voice_lists[index];
                let VoiceList { voices, idle_frames, .. } = list;
                let first = idle_frames.len();
                voices.extract(
                    |voice| voice.note.is_over,
                    |Voice { frame, mut note }| {
                        note.run_cleanups(shared);
                        // Csound frees those that were turned off, and then the others as they were timed.
                        let is_due = note.end == End::At(shared.now_samples);
                        let rank =
                            (if is_due { note.timed_at_samples + 1 } else { 0 }, note.serial);
                        // With no room to keep it, the frame goes back to the pool.
                        let idle = IdleFrame { frame, rank, scratch: note.scratch };
                        let _ = idle_frames.push(&shared.pool, idle);
                    },
                );
                idle_frames[first..].sort_unstable_by_key(|idle| idle.rank);
                if list.has_old_code {
                    list.follow_definition(index, runner);
                }
                *voice_count += list.voices.len();
                list.voices.is_empty()
            },
            drop,
        );
    }

    pub fn free_idle_frames(&mut self) {
        self.voice_lists
            .iter_mut()
            .for_each(|instrument_index| instrument_index.idle_frames.clear());
    }

    /// Releases the held note with this p1.
    pub fn release_held(&mut self, (instrument_index, p1): (usize, f64), sample: u64) {
        let mut notes =
            self.voice_lists[instrument_index].voices.iter_mut().map(|voice| &mut voice.note);
        if let Some(note) =
            notes.find(|note| note.p1 == p1 && note.end == End::Held && !note.is_over)
        {
            note.release_at(sample);
            expire(note, self.shared.now_samples, &self.progress);
            self.count_notes(instrument_index);
            // A note that starts at the same time takes its frame.
            self.free_ended_notes();
        }
    }

    /// Releases the score's notes and cancels what they had scheduled, as when the transport stops.
    pub fn release_score(&mut self, sample: u64) {
        let progress = self.progress;
        let notes = self.notes_mut().filter(|note| note.origin == Origin::Score);
        for note in notes {
            note.is_over |= note.waiting.is_some();
            if end_samples(note, &progress) > sample {
                note.release_at(sample);
            }
        }
        self.shared.schedule.cancel(|event| event.origin == Origin::Score);
        self.abandon_sent_keys(|origin| origin == Origin::Score);
    }

    /// Lifts the MIDI keys that notes have left down, after a period in which a release can do so itself.
    pub fn abandon_sent_keys(&mut self, is_chosen: impl Fn(Origin) -> bool) {
        let sample = self.period_end_samples() + self.shared.header.ksmps as u64;
        self.shared.midi.output.abandon(sample, is_chosen);
    }

    pub fn fade_out(&mut self, seconds: f64, is_chosen: impl Fn(&Note) -> bool) {
        let samples = seconds * self.shared.header.sample_rate_hz;
        self.notes_mut()
            .filter(|note| is_chosen(note))
            .for_each(|note| note.fade = Some(Fade::out_from(note.fade, samples)));
    }

    /// `is_chosen` gets whether a note's instrument uses buses.
    pub fn fade_standing_notes(&mut self, seconds: f64, is_chosen: impl Fn(bool) -> bool) {
        let samples = seconds * self.shared.header.sample_rate_hz;
        let voice_lists = self.voice_lists.iter_mut().zip(0..).filter(|&(_, index)| {
            is_chosen(self.runner.instrument(index).is_some_and(|own| own.uses_buses))
        });
        for voice in voice_lists
            .flat_map(|(instrument_index, _)| instrument_index.voices.iter_mut())
            .filter(|voice| voice.note.origin == Origin::Standing)
        {
            voice.note.fade = Some(Fade::out_from(voice.note.fade, samples));
        }
    }

    /// Silences all but the standing notes, and cancels everything that is scheduled.
    pub fn stop_notes(&mut self) {
        self.fade_out(QUICK_FADE_SECONDS, |note| note.origin != Origin::Standing);
        self.shared.schedule.cancel(|event| event.origin != Origin::Standing);
        self.abandon_sent_keys(|_| true);
    }

    /// Fades out the oldest released note, or else the oldest of all.
    pub fn steal_voice(&mut self) {
        let can_give_way = |note: &&Note| note.origin != Origin::Standing && note.fade.is_none();
        let oldest =
            self.notes().filter(can_give_way).min_by_key(|note| (!note.is_releasing, note.serial));
        if let Some(serial) = oldest.map(|note| note.serial) {
            self.fade_out(QUICK_FADE_SECONDS, |note| note.serial == serial);
        }
    }

    pub fn earliest_end_samples(&self) -> Option<u64> {
        self.notes()
            .filter(|note| note.end != End::Held && !note.is_over)
            .map(|note| match note.end {
                End::AfterTravel(travel) => self.progress.wait_for(travel),
                _ => end_samples(note, &self.progress),
            })
            .min()
    }

    /// Whether any note is still to end by itself. Csound waits for those at the end of a section.
    pub fn has_timed_notes(&self) -> bool {
        self.notes().any(|note| note.end != End::Held && !note.is_over)
    }
}
