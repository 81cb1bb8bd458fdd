//! Carries out events, and starts notes.

use endop_lang::score::{EventKind, Field};
use endop_lang::source::Span;
use endop_runtime::error::RunError;
use endop_runtime::gens;
use endop_runtime::runner::Voice;
use endop_runtime::shared::{
    End, Fade, MessageKind, MidiNote, Note, NoteCounts, Origin, SharedState,
};
use endop_runtime::values::Key;
use endop_units::fault::{FaultKind, Outcome, fault};

use super::Performance;
use super::ending::expire;
use super::performance::IdleFrame;

/// Past this many voices, a live note steals an old one's. Past twice as many, it is refused.
pub const LIVE_VOICES: usize = 512;
pub const OFFLINE_VOICES: usize = 200_000;
pub const LIVE_EVENTS_PER_PERIOD: usize = 10_000;
pub const OFFLINE_EVENTS_PER_PERIOD: usize = 1_000_000;
pub const MAX_SKIPPED_SAMPLES: u64 = 1 << 60;
pub const CROSSFADE_SECONDS: f64 = 0.03;

/// When and why a note starts.
#[derive(Clone, Copy)]
pub(crate) struct NoteStart {
    pub sample: u64,
    /// The sample at which it was cued, which can be the one after `sample`.
    pub cued_at: u64,
    /// Its start before rounding, since the performance began.
    pub seconds: f64,
    /// When it ends if the init pass leaves p3 alone. Otherwise, or if this is `None`, p3 decides.
    pub end: Option<End>,
    pub origin: Origin,
    pub midi: Option<MidiNote>,
    /// That of its scheduled event, or 0.
    pub handle: u64,
}

impl NoteStart {
    pub fn new(sample: u64, seconds: f64, origin: Origin) -> Self {
        Self { sample, cued_at: sample, seconds, end: None, origin, midi: None, handle: 0 }
    }

    fn end_by_length(&self, p3: f64, shared: &SharedState) -> End {
        match p3 {
            ..0.0 => End::Held,
            _ if p3 > 0.0 => End::At(shared.sample_at(self.seconds + p3)),
            _ => End::At(0),
        }
    }

    /// Follows what the init pass has done to p3. As in Csound, a note that was given no length
    /// is held whatever p3 has become, 0 ends a note with no release, and a MIDI note follows its key.
    pub fn settle_end(
        &self,
        voice: &mut Voice,
        (given_p3, given_end): (f64, End),
        shared: &SharedState,
    ) {
        let (p3, note) = (voice.frame.fields.get(3), &mut voice.note);
        if note.midi.is_some() || note.waiting.is_some() {
            return;
        }
        note.is_over |= p3 == 0.0;
        if p3 != given_p3 && note.end == given_end {
            note.end = if given_p3 > 0.0 { self.end_by_length(p3, shared) } else { End::Held };
        }
    }
}

impl Performance {
    /// `place` is the statement's span and the piece that it is in.
    pub fn carry_out<'a>(
        &mut self,
        kind: EventKind,
        request: NoteStart,
        place: (Span, u64),
        fields: impl Iterator<Item = Field<&'a str>> + Clone,
    ) {
        if kind == EventKind::Table {
            return self.make_table(request, place, fields);
        }
        if let (EventKind::Skip, Some(Field::Number(seconds))) = (kind, fields.clone().nth(2)) {
            self.skips_until =
                self.shared.sample_at(request.seconds + seconds).min(MAX_SKIPPED_SAMPLES);
        }
        let p1 = fields.clone().next().map_or(Key::Number(0.0), Key::from);
        match (kind, self.shared.find_instrument(p1)) {
            (EventKind::Skip | EventKind::Table, _) => {}
            (_, None)
                if self.shared.is_compiling && self.put_off(kind, request, place, &fields) => {}
            (_, None) => self.shared.console.add(
                MessageKind::Warning,
                place,
                format_args!("there is no instrument {p1}"),
            ),
            (EventKind::Mute, Some((instrument_index, _))) => {
                let is_muted = fields.clone().nth(2).is_none_or(|p3| p3 == Field::Number(0.0));
                self.shared.change_counts(instrument_index, |counts| counts.is_muted = is_muted);
            }
            (EventKind::NoteOff, Some(instrument)) => self.release_held(instrument, request.sample),
            (EventKind::Note, Some(instrument)) => self.start_note(instrument, request, fields),
        }
    }

    /// Keeps an event for the next period, since its instrument may be in a text that is being compiled.
    fn put_off<'a>(
        &mut self,
        kind: EventKind,
        request: NoteStart,
        (span, _): (Span, u64),
        fields: &(impl Iterator<Item = Field<&'a str>> + Clone),
    ) -> bool {
        let (due, shared) = (self.period_end_samples(), &mut self.shared);
        let (when, source) = ((due, shared.seconds_at(due)), (request.origin, span));
        shared.schedule.add(&shared.pool, when, Some(kind), source, fields.clone()).is_ok()
    }

    /// A table whose file or memory is late is put off for a period.
    fn make_table<'a>(
        &mut self,
        request: NoteStart,
        place: (Span, u64),
        fields: impl Iterator<Item = Field<&'a str>> + Clone,
    ) {
        let (due, shared) = (self.period_end_samples(), &mut self.shared);
        let could_retry = shared.pool.allow_retries(true);
        let made = gens::make_table_in(shared, fields.clone());
        shared.pool.allow_retries(could_retry);
        let outcome = made.map(drop).or_else(|fault| {
            if fault.kind != FaultKind::NotReady {
                return Err(fault);
            }
            shared.tables_due_samples = Some(due);
            let (when, kind) = ((due, request.seconds), Some(EventKind::Table));
            shared.schedule.add(&shared.pool, when, kind, (Origin::Standing, place.0), fields)
        });
        if let Err(fault) = outcome {
            shared.console.add(MessageKind::Error, place, format_args!("{}", fault.message()));
        }
    }

    #[inline]
    pub fn is_skipping(&self) -> bool {
        self.skips_until >= self.period_end_samples()
    }

    /// Moves time on without sound, to the skip's end or to `sample` if that comes first. Says whether
    /// that is in a later period.
    pub fn skip_towards(&mut self, sample: u64) -> bool {
        let (skips_until, until) = (self.skips_until, self.skips_until.min(sample));
        self.shared
            .schedule
            .cancel(|event| event.kind == Some(EventKind::Note) && event.sample < skips_until);
        let moves = until >= self.period_end_samples();
        if moves {
            self.shared.now_samples = until - until % self.shared.header.ksmps as u64;
            self.end_notes();
        }
        moves
    }

    /// Carries out what the orchestra has scheduled for the coming period, and what that schedules in turn.
    #[inline]
    pub fn carry_out_scheduled(&mut self) {
        let has_new_files = self.shared.files.is_busy() && self.shared.files.collect();
        if self.shared.is_compiling {
            self.move_texts_on();
        }
        if self.shared.schedule.has_any_before(self.period_end_samples()) {
            self.carry_out_due_events();
        }
        let shared = &self.shared;
        if shared.has_waiting_notes
            && (has_new_files || !(shared.files.is_busy() || shared.pool.is_growing()))
        {
            self.wake_notes();
        }
    }

    fn carry_out_due_events(&mut self) {
        let (until, piece) = (self.period_end_samples(), self.shared.console.piece);
        let limit =
            if self.shared.is_live { LIVE_EVENTS_PER_PERIOD } else { OFFLINE_EVENTS_PER_PERIOD };
        for count in 0.. {
            let Some(event) = self.shared.schedule.take_before(until) else { return };
            if count == limit {
                let message = format_args!(
                    "more than the limit of {limit} events are due at once; the rest are dropped"
                );
                self.shared.console.add(MessageKind::Error, (event.span, piece), message);
                return self.shared.schedule.cancel(|event| event.sample < until);
            }
            let request = NoteStart {
                handle: event.handle(),
                ..NoteStart::new(event.sample, event.seconds, event.origin)
            };
            match event.kind {
                Some(kind) => {
                    self.carry_out(kind, request, (event.span, piece), event.fields.iter())
                }
                None if self.shared.is_live => self.release_score(event.sample),
                None => self.has_ended = true,
            }
        }
    }

    pub(crate) fn start_note<'a>(
        &mut self,
        (instrument_index, p1): (usize, f64),
        request: NoteStart,
        fields: impl Iterator<Item = Field<&'a str>>,
    ) {
        if request.cued_at >= self.retires_at
            || self.has_ended
            || self.shared.note_counts[instrument_index].is_muted
            || self.shared.note_counts[instrument_index].is_removed
        {
            return;
        }
        if let Err(error) = self.try_start_note((instrument_index, p1), request, fields) {
            self.has_ended |= error.fault.kind == FaultKind::Panic;
            if error.fault.kind == FaultKind::OutOfMemory {
                self.free_idle_frames();
            }
            self.shared.console.report(&error, p1 as u32, "at init");
        }
        if !self.shared.requests.is_empty() {
            self.carry_out_requests();
        }
    }

    fn try_start_note<'a>(
        &mut self,
        (instrument_index, p1): (usize, f64),
        request: NoteStart,
        fields: impl Iterator<Item = Field<&'a str>>,
    ) -> Result<(), RunError> {
        let span = self.runner.instrument(instrument_index).map_or(Span::default(), |own| own.span);
        let at_instrument = |fault| RunError { fault, opcode: None, span };
        let NoteCounts { sounding, limit, .. } = self.shared.counts_of(instrument_index);
        if limit > 0 && sounding >= limit {
            let message =
                format_args!("a note is left out: `maxalloc` lets only {limit} sound at once");
            self.shared.console.warn(span, message);
            return Ok(());
        }
        if self.would_overload(instrument_index) {
            let message = format_args!("a note is left out: `cpuprc` puts it past 100 percent");
            self.shared.console.warn(span, message);
            return Ok(());
        }
        let voices = &mut self.voice_lists[instrument_index].voices;
        let is_held = |Voice { note, frame }: &Voice| {
            (note.p1 == p1 && note.end == End::Held && note.midi.is_none() && !note.is_over)
                && self.runner.is_current(instrument_index, frame)
        };
        let tied = (self.shared.note_counts[instrument_index].may_hold && request.midi.is_none())
            .then(|| voices.iter().position(is_held))
            .flatten();
        let mut voice = match tied.and_then(|index| voices.remove(index)) {
            Some(Voice { frame, note }) => {
                self.voice_count -= 1;
                Voice {
                    frame,
                    note: Note { is_tied: true, extra_samples: 0, waiting: None, ..note },
                }
            }
            None => {
                let IdleFrame { frame, scratch, .. } =
                    self.take_frame(instrument_index).map_err(at_instrument)?;
                Voice { frame, note: Note { scratch, ..self.new_note(p1, &request) } }
            }
        };
        voice.note.handle = request.handle;
        voice.frame.assign_fields(fields).map_err(at_instrument)?;
        let (given_p3, section_seconds) =
            (voice.frame.fields.get(3), self.shared.seconds_at(self.shared.section_samples));
        voice.frame.fields.set(1, p1);
        voice.frame.fields.set(2, request.seconds - section_seconds);
        voice.note.end =
            request.end.unwrap_or_else(|| request.end_by_length(given_p3, &self.shared));
        voice.note.sounding = 0..self.shared.header.ksmps;
        (voice.note.given_seconds, voice.note.timed_at_samples) =
            (given_p3, self.shared.now_samples);
        let note_counts = &mut self.shared.note_counts[instrument_index];
        note_counts.sounding += usize::from(tied.is_none());
        note_counts.started += usize::from(tied.is_none());

        let given_end = voice.note.end;
        let outcome = (self.runner.init(&mut voice, &mut self.shared))
            .or_else(|error| if error.fault.kind == FaultKind::Stop { Ok(()) } else { Err(error) });
        request.settle_end(&mut voice, (given_p3, given_end), &self.shared);
        expire(&mut voice.note, self.shared.now_samples, &self.progress);
        voice.note.is_over |= outcome.is_err();
        self.insert_voice(instrument_index, tied, voice).map_err(at_instrument)?;
        outcome
    }

    /// Whether one more note would take the loads that `cpuprc` has stated past the whole.
    fn would_overload(&self, instrument_index: usize) -> bool {
        let counts = &self.shared.note_counts;
        let own_percent = counts[instrument_index].load_percent;
        let loads = counts.iter().map(|own| own.load_percent * own.sounding as f64);
        own_percent > 0.0 && loads.sum::<f64>() + own_percent > 100.0
    }

    fn take_frame(&mut self, instrument_index: usize) -> Outcome<IdleFrame> {
        let limit = if self.shared.is_live { 2 * LIVE_VOICES } else { OFFLINE_VOICES };
        if self.voice_count >= limit {
            return Err(fault!("the note is refused: {limit} are sounding, which is the limit"));
        }
        if self.shared.is_live && self.voice_count >= LIVE_VOICES {
            self.steal_voice();
        }
        match self.voice_lists[instrument_index].idle_frames.pop() {
            Some(idle) => Ok(idle),
            None => self.runner.new_frame(instrument_index).map(IdleFrame::from),
        }
    }

    fn new_note(&mut self, p1: f64, &NoteStart { sample, origin, midi, .. }: &NoteStart) -> Note {
        self.notes_started += 1;
        let fades_in = origin == Origin::Standing && sample < self.fades_in_until;
        let fade = fades_in.then(|| Fade {
            gain: 0.0,
            step: 1.0 / (CROSSFADE_SECONDS * self.shared.header.sample_rate_hz),
        });
        Note {
            serial: self.notes_started,
            p1,
            origin,
            midi,
            start_samples: sample.max(self.shared.now_samples),
            fade,
            ..Note::default()
        }
    }

    /// Puts a voice in its place among the instrument's, or its frame among the idle ones.
    fn insert_voice(
        &mut self,
        instrument_index: usize,
        place: Option<usize>,
        mut voice: Voice,
    ) -> Outcome {
        if voice.note.is_over {
            voice.note.run_cleanups(&mut self.shared);
        }
        let (own, note_counts, pool) = (
            &mut self.voice_lists[instrument_index],
            &mut self.shared.note_counts[instrument_index],
            &self.shared.pool,
        );
        if voice.note.is_over {
            note_counts.sounding = note_counts.sounding.saturating_sub(1);
            let idle = IdleFrame { scratch: voice.note.scratch, ..voice.frame.into() };
            return own.idle_frames.push(pool, idle);
        }
        note_counts.may_hold |= voice.note.end == End::Held;
        let is_later = |other: &Voice| other.note.p1 > voice.note.p1;
        let place = place.unwrap_or_else(|| match own.is_out_of_order {
            true => own.voices.iter().position(is_later).unwrap_or(own.voices.len()),
            false => own.voices.partition_point(|other| !is_later(other)),
        });
        // As in Csound, a note that has given itself a fraction answers to that, and keeps its place.
        let own_p1 = voice.frame.fields.get(1);
        if own_p1 != voice.note.p1 && own_p1.trunc() == voice.note.p1.trunc() {
            (voice.note.p1, own.is_out_of_order) = (own_p1, true);
        }
        own.voices.insert(pool, place, voice)?;
        self.voice_count += 1;
        match self.place_among_playing(instrument_index) {
            Ok(_) => Ok(()),
            Err(index) => {
                self.playing_instruments.insert(&self.shared.pool, index, instrument_index)
            }
        }
    }
}
