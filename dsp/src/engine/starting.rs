//! Carries out events, and starts notes.

use endop_lang::score::{EventKind, Field};
use endop_lang::source::Span;

use super::note::{End, Fade, Note, Origin};
use super::performance::Performance;
use super::waiting::init_or_wait;
use super::world::{Census, World};
use super::{MessageKind, MidiNote};
use crate::fault::{FaultKind, Outcome, fault};
use crate::opcode::Key;
use crate::runtime::{Frame, RunError, Voice};

/// Past this many voices, a live note makes an old one give way. Twice as many are refused.
pub const LIVE_VOICES: usize = 512;
pub const OFFLINE_VOICES: usize = 200_000;
pub const LIVE_EVENTS_PER_PERIOD: usize = 10_000;
pub const OFFLINE_EVENTS_PER_PERIOD: usize = 1_000_000;
/// A note that is meant to last this long stands for as long as its patch.
pub const STANDING_SECONDS: f64 = 3600.0;
pub const CROSSFADE_SECONDS: f64 = 0.03;

/// When and why a note starts.
#[derive(Clone, Copy)]
pub(super) struct NoteRequest {
    pub sample: u64,
    /// When it was asked for, which can be the sample after.
    pub cued_at: u64,
    /// Its start before rounding, since the performance began.
    pub seconds: f64,
    /// When it ends if the init pass leaves p3 alone. Otherwise, or if this is empty, p3 says.
    pub end: Option<End>,
    pub origin: Origin,
    pub midi: Option<MidiNote>,
}

impl NoteRequest {
    pub fn new(sample: u64, seconds: f64, origin: Origin) -> Self {
        Self { sample, cued_at: sample, seconds, end: None, origin, midi: None }
    }

    fn end_by_length(&self, p3: f64, world: &World) -> End {
        match p3 {
            ..0.0 => End::Held,
            _ if p3 > 0.0 => End::At(world.sample_at(self.seconds + p3)),
            _ => End::At(0),
        }
    }

    /// Follows what the init pass has done to p3. As in Csound, a note that was given no length
    /// is held whatever p3 has become, 0 ends a note with no release, and a MIDI note follows its key.
    pub fn settle_end(&self, voice: &mut Voice, (given_p3, given_end): (f64, End), world: &World) {
        let (p3, note) = (voice.frame.fields.get(3), &mut voice.note);
        if note.midi.is_some() || note.awaits_file {
            return;
        }
        note.is_over |= p3 == 0.0;
        if p3 != given_p3 && note.end == given_end {
            note.end = if given_p3 > 0.0 { self.end_by_length(p3, world) } else { End::Held };
        }
    }
}

impl Performance {
    /// `place` is the statement's span and the piece that it is in.
    pub fn carry_out<'a>(
        &mut self,
        kind: EventKind,
        request: NoteRequest,
        place: (Span, u64),
        fields: impl Iterator<Item = Field<&'a str>> + Clone,
    ) {
        if kind == EventKind::Table {
            let made = self.world.make_table(fields.clone()).map(drop).or_else(|fault| {
                if fault.kind != FaultKind::NotReady {
                    return Err(fault);
                }
                let (when, world) = ((self.period_end_samples(), request.seconds), &mut self.world);
                world.schedule.add(&world.pool, when, Some(kind), (Origin::Free, place.0), fields)
            });
            if let Err(fault) = made {
                let message = format_args!("{}", fault.message());
                self.world.console.add(MessageKind::Error, place, message);
            }
            return;
        }
        let p1 = fields.clone().next().map_or(Key::Number(0.0), Key::from);
        match (kind, self.world.find_instrument(p1)) {
            (EventKind::Skip | EventKind::Table, _) => {}
            (_, None) => self.world.console.add(
                MessageKind::Warning,
                place,
                format_args!("there is no instrument {p1}"),
            ),
            (EventKind::Mute, Some((rank, _))) => {
                self.world.census[rank].is_muted =
                    fields.clone().nth(2).is_none_or(|p3| p3 == Field::Number(0.0));
            }
            (EventKind::NoteOff, Some(instrument)) => self.release_held(instrument, request.sample),
            (EventKind::Note, Some(instrument)) => self.start_note(instrument, request, fields),
        }
    }

    /// Carries out what the orchestra has scheduled for the coming period, and what that schedules in turn.
    #[inline]
    pub fn carry_out_scheduled(&mut self) {
        let has_new_files = self.world.files.is_busy() && self.world.files.collect();
        if self.world.schedule.has_any_before(self.period_end_samples()) {
            self.carry_out_due_events();
        }
        if has_new_files {
            self.wake_notes();
        }
    }

    fn carry_out_due_events(&mut self) {
        let (until, piece) = (self.period_end_samples(), self.world.console.piece);
        let limit =
            if self.world.is_live { LIVE_EVENTS_PER_PERIOD } else { OFFLINE_EVENTS_PER_PERIOD };
        for count in 0.. {
            let Some(event) = self.world.schedule.take_before(until) else { return };
            if count == limit {
                let message = format_args!(
                    "more than the limit of {limit} events are due at once; the rest are dropped"
                );
                self.world.console.add(MessageKind::Error, (event.span, piece), message);
                return self.world.schedule.cancel(|event| event.sample < until);
            }
            let request = NoteRequest::new(event.sample, event.seconds, event.origin);
            match event.kind {
                Some(kind) => {
                    self.carry_out(kind, request, (event.span, piece), event.fields.iter())
                }
                None if self.world.is_live => self.release_score(event.sample),
                None => self.has_ended = true,
            }
        }
    }

    pub(super) fn start_note<'a>(
        &mut self,
        (rank, p1): (usize, f64),
        request: NoteRequest,
        fields: impl Iterator<Item = Field<&'a str>>,
    ) {
        if request.cued_at >= self.retires_at || self.world.census[rank].is_muted || self.has_ended
        {
            return;
        }
        if let Err(error) = self.try_start_note((rank, p1), request, fields) {
            self.has_ended |= error.fault.kind == FaultKind::Panic;
            if error.fault.kind == FaultKind::OutOfMemory {
                self.free_idle_frames();
            }
            self.world.console.report(&error, p1 as u32, "at init");
        }
        if !self.world.requests.is_empty() {
            self.carry_out_requests();
        }
    }

    fn try_start_note<'a>(
        &mut self,
        (rank, p1): (usize, f64),
        request: NoteRequest,
        fields: impl Iterator<Item = Field<&'a str>>,
    ) -> Result<(), RunError> {
        let span = self.runner.program().instruments[rank].span;
        let at_instrument = |fault| RunError { fault, opcode: None, span };
        let Census { sounding, limit, .. } = self.world.census[rank];
        if limit > 0 && sounding >= limit {
            let message =
                format_args!("a note is left out: `maxalloc` lets only {limit} sound at once");
            self.world.console.warn(span, message);
            return Ok(());
        }
        let voices = &mut self.ranks[rank].voices;
        let is_held = |note: &Note| {
            note.p1 == p1 && note.end == End::Held && note.midi.is_none() && !note.is_over
        };
        let tied = (self.world.census[rank].may_hold && request.midi.is_none())
            .then(|| voices.iter().position(|voice| is_held(&voice.note)))
            .flatten();
        let mut voice = match tied.and_then(|index| voices.remove(index)) {
            Some(Voice { frame, note }) => {
                self.voice_count -= 1;
                Voice { frame, note: Note { is_tied: true, ..note } }
            }
            None => Voice {
                frame: self.take_frame(rank).map_err(at_instrument)?,
                note: self.new_note(p1, &request),
            },
        };
        voice.frame.assign_fields(fields).map_err(at_instrument)?;
        let (given_p3, section_seconds) =
            (voice.frame.fields.get(3), self.world.seconds_at(self.world.section_samples));
        voice.frame.fields.set(1, p1);
        voice.frame.fields.set(2, request.seconds - section_seconds);
        voice.note.end =
            request.end.unwrap_or_else(|| request.end_by_length(given_p3, &self.world));
        voice.note.sounding = 0..self.world.header.ksmps;
        let census = &mut self.world.census[rank];
        census.sounding += usize::from(tied.is_none());
        census.started += 1;

        let given_end = voice.note.end;
        let outcome = init_or_wait(&self.runner, &mut voice, &mut self.world);
        request.settle_end(&mut voice, (given_p3, given_end), &self.world);
        voice.note.expire(self.world.now_samples, &self.pace);
        voice.note.is_over |= outcome.is_err();
        self.seat(rank, tied, voice).map_err(at_instrument)?;
        outcome
    }

    fn take_frame(&mut self, rank: usize) -> Outcome<Frame> {
        let limit = if self.world.is_live { 2 * LIVE_VOICES } else { OFFLINE_VOICES };
        if self.voice_count >= limit {
            return Err(fault!("the note is refused: {limit} are sounding, which is the limit"));
        }
        if self.world.is_live && self.voice_count >= LIVE_VOICES {
            self.steal_voice();
        }
        match self.ranks[rank].idle_frames.pop() {
            Some(frame) => Ok(frame),
            None => self.runner.new_frame(&self.runner.program().instruments[rank]),
        }
    }

    fn new_note(
        &mut self,
        p1: f64,
        &NoteRequest { sample, origin, midi, .. }: &NoteRequest,
    ) -> Note {
        self.notes_started += 1;
        let fades_in = origin == Origin::Standing && sample < self.fades_in_until;
        let fade = fades_in.then(|| Fade {
            gain: 0.0,
            step: 1.0 / (CROSSFADE_SECONDS * self.world.header.sample_rate_hz),
        });
        Note {
            serial: self.notes_started,
            p1,
            origin,
            midi,
            start_samples: sample.max(self.world.now_samples),
            fade,
            ..Note::default()
        }
    }

    /// Puts a voice in its place among the instrument's, or its frame among the idle ones.
    fn seat(&mut self, rank: usize, place: Option<usize>, mut voice: Voice) -> Outcome {
        if voice.note.is_over {
            voice.note.carry_out_last_acts(&mut self.world);
        }
        let (own, census, pool) =
            (&mut self.ranks[rank], &mut self.world.census[rank], &self.world.pool);
        if voice.note.is_over {
            census.sounding = census.sounding.saturating_sub(1);
            return own.idle_frames.push(pool, voice.frame);
        }
        census.may_hold |= voice.note.end == End::Held;
        let place = place
            .unwrap_or_else(|| own.voices.partition_point(|other| other.note.p1 <= voice.note.p1));
        own.voices.insert(pool, place, voice)?;
        self.voice_count += 1;
        match self.busy_ranks.binary_search(&rank) {
            Ok(_) => Ok(()),
            Err(index) => self.busy_ranks.insert(pool, index, rank),
        }
    }
}
