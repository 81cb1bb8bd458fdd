//! Completes a section: its tempo, its order, and the p-fields that depend on other notes.

use rustc_hash::FxHashMap;

use super::carrying::{InstrumentKey, Latest};
use super::fields::{Ramp, Stored};
use super::reader::Reader;
use super::tempo::Tempo;
use super::{Event, EventKind, Section};
use crate::diagnostics::Diagnostic;

/// References that lead further than this are taken to go round in a circle.
const MAX_REFERENCE_STEPS: usize = 1000;

/// The section that is being read.
pub(super) struct OpenSection {
    pub first_event: usize,
    pub tempo: Tempo,
    /// From `b` and `v`.
    pub base_beats: f64,
    pub warp: f64,
    pub least_beats: f64,
    pub latest: FxHashMap<InstrumentKey, Latest>,
    pub latest_p1: Option<Stored>,
    pub latest_p2: f64,
    /// After `x`.
    pub is_skipped: bool,
}

impl OpenSection {
    pub fn new(first_event: usize) -> Self {
        let (tempo, latest) = Default::default();
        Self {
            first_event,
            tempo,
            base_beats: 0.0,
            warp: 1.0,
            least_beats: 0.0,
            latest,
            latest_p1: None,
            latest_p2: 0.0,
            is_skipped: false,
        }
    }

    pub fn placed(&self, beats: f64) -> f64 {
        self.base_beats + self.warp * beats
    }
}

impl Reader<'_> {
    pub(super) fn close_section(&mut self) {
        let events = self.section.first_event..self.score.events.len();
        let OpenSection { mut tempo, least_beats, .. } =
            std::mem::replace(&mut self.section, OpenSection::new(events.end));
        if events.is_empty() && least_beats <= 0.0 {
            return;
        }
        if let Some(fixed) =
            self.stream.piece.options.tempo_bpm.and_then(|bpm| Tempo::new(&[0.0, bpm]).ok())
        {
            tempo = fixed;
        }
        let mut end_beats = least_beats;
        for event in &mut self.score.events[events.clone()] {
            (event.start, event.length) = (
                tempo.moment(event.start.beats.0),
                tempo.length(event.start.beats.0, event.length.beats.0),
            );
            end_beats = end_beats.max(event.start.beats.0 + event.length.beats.0.max(0.0));
        }
        self.sort(events.clone());
        self.resolve_symbols(events.clone());
        for event in &self.score.events[events.clone()] {
            let has_length = matches!(event.kind, EventKind::Note | EventKind::Skip);
            let fields =
                &mut self.score.fields[event.fields.start as usize..event.fields.end as usize];
            for (field, time) in fields
                .iter_mut()
                .skip(1)
                .zip([event.start, event.length])
                .take(1 + usize::from(has_length))
            {
                *field = Stored::Number(time.seconds.0);
            }
        }
        let (length, least_length) = (tempo.moment(end_beats), tempo.moment(least_beats));
        self.score.sections.push(Section {
            start: self.score.length(),
            length,
            least_length,
            events,
            tempo,
        });
    }

    /// By time and kind; notes of one time then by instrument and length.
    fn sort(&mut self, events: std::ops::Range<usize>) {
        let (fields, texts, surroundings) =
            (&self.score.fields, &self.score.texts, &*self.surroundings);
        let instrument = |event: &Event| match fields[event.fields.start as usize] {
            _ if event.kind != EventKind::Note => 0,
            Stored::Text(name) => {
                surroundings.instrument_number(&texts[name as usize]).unwrap_or(u32::MAX)
            }
            p1 => p1.number().unwrap_or(0.0) as u32,
        };
        self.score.events[events].sort_by(|one, other| {
            (one.start.beats.0.total_cmp(&other.start.beats.0).then(one.kind.cmp(&other.kind)))
                .then_with(|| instrument(one).cmp(&instrument(other)))
                .then(one.length.beats.0.total_cmp(&other.length.beats.0))
        });
    }

    fn field_index(&self, event: usize, index: usize) -> Option<usize> {
        self.score.events[event].fields.clone().nth(index).map(|index| index as usize)
    }

    fn resolve_symbols(&mut self, events: std::ops::Range<usize>) {
        let first_field =
            self.score.events[events.clone()].iter().map(|event| event.fields.start as usize).min();
        let is_symbol = |field: &Stored| !matches!(field, Stored::Number(_) | Stored::Text(_));
        if !first_field.is_some_and(|first| self.score.fields[first..].iter().any(is_symbol)) {
            return;
        }
        // Each instrument's notes in order, and each note's place among them.
        let (mut voices, mut places) = (FxHashMap::<_, Vec<usize>>::default(), Vec::new());
        for event in events.filter(|&event| self.score.events[event].kind == EventKind::Note) {
            let key = InstrumentKey::of(
                self.score.fields[self.score.events[event].fields.start as usize],
            );
            let notes = voices.entry(key).or_default();
            places.push((key, notes.len()));
            notes.push(event);
        }
        // Ramps first, in the order of time, since they draw random numbers; then references.
        let mut anchors =
            FxHashMap::<(InstrumentKey, usize), (usize, Option<[(f64, f64); 2]>)>::default();
        for resolves_ramps in [true, false] {
            for &(key, place) in &places {
                let notes = &voices[&key];
                for (index, field) in self.score.events[notes[place]].fields.clone().enumerate() {
                    self.score.fields[field as usize] = match self.score.fields[field as usize] {
                        Stored::Ramp(ramp) => {
                            let known = anchors
                                .get(&(key, index))
                                .copied()
                                .filter(|&(until, _)| place < until);
                            let found =
                                known.unwrap_or_else(|| self.find_anchors(notes, place, index));
                            anchors.insert((key, index), found);
                            self.ramp(ramp, notes[place], index, found.1)
                        }
                        reference if !resolves_ramps => self.follow(reference, notes, place),
                        other => other,
                    };
                }
            }
        }
    }

    /// The place at which a ramp ends, and the time and value at each of its ends.
    fn find_anchors(
        &self,
        notes: &[usize],
        place: usize,
        index: usize,
    ) -> (usize, Option<[(f64, f64); 2]>) {
        let field =
            |place: usize| Some(self.score.fields[self.field_index(*notes.get(place)?, index)?]);
        let anchor = |place: usize| {
            Some((self.score.events[*notes.get(place)?].start.seconds.0, field(place)?.number()?))
        };
        let end = (place..notes.len())
            .find(|&place| !matches!(field(place), Some(Stored::Ramp(_))))
            .unwrap_or(notes.len());
        (end, place.checked_sub(1).and_then(anchor).zip(anchor(end)).map(Into::into))
    }

    fn ramp(
        &mut self,
        ramp: Ramp,
        event: usize,
        index: usize,
        anchors: Option<[(f64, f64); 2]>,
    ) -> Stored {
        let Event { start, span, .. } = self.score.events[event];
        let value = anchors.and_then(|[(from_seconds, from), (to_seconds, to)]| {
            let progress = if to_seconds > from_seconds {
                (start.seconds.0 - from_seconds) / (to_seconds - from_seconds)
            } else {
                0.0
            };
            match ramp {
                Ramp::Linear => Some(from + (to - from) * progress),
                Ramp::Exponential => (from * to > 0.0).then(|| from * (to / from).powf(progress)),
                Ramp::Random => Some(from + (to - from) * self.random.next()),
            }
        });
        Stored::Number(value.unwrap_or_else(|| {
            let message = format!("p{} is taken as 0: a ramp needs a number at each end, of one sign if it is exponential", index + 1);
            self.stream.report(Diagnostic::warning(span, message));
            0.0
        }))
    }

    /// A reference to a note or a p-field that is not there gives 0.
    fn follow(&self, mut field: Stored, notes: &[usize], mut place: usize) -> Stored {
        for _ in 0..MAX_REFERENCE_STEPS {
            let number;
            (place, number) = match field {
                Stored::Next(number) => (place + 1, number),
                Stored::Previous(number) => (place.wrapping_sub(1), number),
                _ => return field,
            };
            let index = notes
                .get(place)
                .and_then(|&note| self.field_index(note, (number as usize).checked_sub(1)?));
            field = index.map_or(Stored::Number(0.0), |index| self.score.fields[index]);
        }
        Stored::Number(0.0)
    }
}
