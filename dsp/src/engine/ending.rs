//! How notes end: at their time, by release, by fading, and to make room.

use super::follower::Pace;
use super::note::{End, Fade, Note, Origin};
use super::performance::Performance;
use super::world::World;

/// Short enough to free a voice at once, and long enough not to click.
const QUICK_FADE_SECONDS: f64 = 0.005;

impl Note {
    fn end_samples(&self, pace: &Pace) -> u64 {
        match self.end {
            End::Held => u64::MAX,
            End::At(samples) => samples,
            End::AfterTravel(travel) => pace.sample_at(travel),
        }
    }

    /// Works out the samples of the coming period in which the note sounds. One that has extra
    /// time sounds to the period's end, and is released at the start of the next.
    #[inline(always)]
    pub(super) fn fit_to_period(&mut self, world: &World, pace: &Pace) {
        let offset = |samples: u64| {
            samples.saturating_sub(world.now_samples).min(world.header.ksmps as u64) as usize
        };
        let has_release_to_come = self.extra_samples > 0 && !self.is_releasing;
        let (start, end) = (
            offset(self.start_samples),
            offset(if has_release_to_come { u64::MAX } else { self.end_samples(pace) }),
        );
        self.sounding = start..end.max(start);
    }

    pub(super) fn sounds(&self) -> bool {
        !self.is_over && !self.awaits_file && !self.sounding.is_empty()
    }

    /// Releases or ends the note if its time is up at the start of the coming period.
    #[inline(always)]
    pub(super) fn expire(&mut self, now_samples: u64, pace: &Pace) {
        if self.end_samples(pace) <= now_samples {
            self.release_now(now_samples);
        }
        self.is_over |= self.fade.is_some_and(Fade::is_over);
    }
}

impl Performance {
    /// Moves every note on to the start of the coming period, and frees those that are over.
    #[inline(always)]
    pub fn end_notes(&mut self) {
        let Self { ranks, busy_ranks, world, pace, .. } = self;
        let mut has_ended_notes = false;
        for &index in busy_ranks.iter() {
            let (mut sounding, mut releasing) = (0, 0);
            for note in ranks[index].voices.iter_mut().map(|voice| &mut voice.note) {
                note.expire(world.now_samples, pace);
                sounding += usize::from(!note.is_over);
                releasing += usize::from(note.is_releasing && !note.is_over);
            }
            let census = &mut world.census[index];
            (census.sounding, census.releasing) = (sounding, releasing);
            has_ended_notes |= sounding < ranks[index].voices.len().max(1);
        }
        if has_ended_notes {
            self.free_ended_notes();
        }
    }

    #[inline(never)]
    fn free_ended_notes(&mut self) {
        let Self { ranks, busy_ranks, world, voice_count, .. } = self;
        *voice_count = 0;
        busy_ranks.extract(
            |&mut index| {
                let rank = &mut ranks[index];
                rank.voices.extract(
                    |voice| voice.note.is_over,
                    |mut voice| {
                        voice.note.carry_out_last_acts(world);
                        // With no room to keep it, the frame goes back to the pool.
                        let _ = rank.idle_frames.push(&world.pool, voice.frame);
                    },
                );
                *voice_count += rank.voices.len();
                rank.voices.is_empty()
            },
            drop,
        );
    }

    pub fn free_idle_frames(&mut self) {
        self.ranks.iter_mut().for_each(|rank| rank.idle_frames.clear());
    }

    /// Releases the held note with this p1.
    pub fn release_held(&mut self, (rank, p1): (usize, f64), sample: u64) {
        let mut notes = self.ranks[rank].voices.iter_mut().map(|voice| &mut voice.note);
        if let Some(note) =
            notes.find(|note| note.p1 == p1 && note.end == End::Held && !note.is_over)
        {
            note.release_at(sample);
            note.expire(self.world.now_samples, &self.pace);
            self.count_notes(rank);
        }
    }

    /// Releases the score's notes and cancels what they had scheduled, as when the transport stops.
    pub fn release_score(&mut self, sample: u64) {
        let pace = self.pace;
        let notes = self.notes_mut().filter(|note| note.origin == Origin::Score);
        notes
            .filter(|note| note.end_samples(&pace) > sample)
            .for_each(|note| note.release_at(sample));
        self.world.schedule.cancel(|event| event.origin == Origin::Score);
    }

    pub fn fade_out(&mut self, seconds: f64, is_chosen: impl Fn(&Note) -> bool) {
        let samples = seconds * self.world.header.sample_rate_hz;
        self.notes_mut()
            .filter(|note| is_chosen(note))
            .for_each(|note| note.fade = Some(Fade::out_from(note.fade, samples)));
    }

    /// `is_chosen` gets whether a note's instrument uses buses.
    pub fn fade_standing_notes(&mut self, seconds: f64, is_chosen: impl Fn(bool) -> bool) {
        let samples = seconds * self.world.header.sample_rate_hz;
        let ranks = self
            .ranks
            .iter_mut()
            .zip(&self.world.program.instruments)
            .filter(|(_, instrument)| is_chosen(instrument.uses_buses));
        for voice in ranks
            .flat_map(|(rank, _)| rank.voices.iter_mut())
            .filter(|voice| voice.note.origin == Origin::Standing)
        {
            voice.note.fade = Some(Fade::out_from(voice.note.fade, samples));
        }
    }

    /// Silences all but the standing notes, and cancels everything that is scheduled.
    pub fn stop_notes(&mut self) {
        self.fade_out(QUICK_FADE_SECONDS, |note| note.origin != Origin::Standing);
        self.world.schedule.cancel(|event| event.origin != Origin::Standing);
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
            .map(|note| note.end_samples(&self.pace))
            .min()
    }

    /// Whether any note is still to end by itself. Csound waits for those at the end of a section.
    pub fn has_timed_notes(&self) -> bool {
        self.notes().any(|note| note.end != End::Held && !note.is_over)
    }
}
