//! The p-fields that depend on other notes: ramps, `np` and `pp`.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::carry::InstrumentKey;
use super::fields::{Ramp, StoredField};
use super::reader::ScoreReader;
use super::{Event, EventKind};

/// References that lead further than this are taken to go round in a circle.
const MAX_REFERENCE_STEPS: usize = 1000;

/// The time in seconds and the value at each end of a ramp.
type Anchors = [(f64, f64); 2];

impl ScoreReader<'_> {
    fn field_index(&self, event: usize, index: usize) -> Option<usize> {
        self.score.events[event].field_indices().nth(index)
    }

    pub(super) fn resolve_symbols(&mut self, events: Range<usize>) {
        let first_field =
            self.score.events[events.clone()].iter().map(|event| event.fields.start as usize).min();
        let is_symbol =
            |field: &StoredField| !matches!(field, StoredField::Number(_) | StoredField::Text(_));
        if !first_field.is_some_and(|first| self.score.fields[first..].iter().any(is_symbol)) {
            return;
        }
        // Each p1's notes in order, and each note's place among them.
        let (mut voices, mut places) = (FxHashMap::<_, Vec<usize>>::default(), Vec::new());
        for event in events.filter(|&event| self.score.events[event].kind == EventKind::Note) {
            let key = InstrumentKey::with_fraction(
                self.score.fields[self.score.events[event].fields.start as usize],
            );
            let notes = voices.entry(key).or_default();
            places.push((key, notes.len()));
            notes.push(event);
        }
        // Ramps first, in the order of time, since they draw random numbers; then references.
        let mut anchors = FxHashMap::<(InstrumentKey, usize), (usize, Option<Anchors>)>::default();
        for resolves_ramps in [true, false] {
            for &(key, place) in &places {
                let notes = &voices[&key];
                for (index, field) in self.score.events[notes[place]].field_indices().enumerate() {
                    self.score.fields[field] = match self.score.fields[field] {
                        StoredField::Ramp(ramp) => {
                            let known = anchors
                                .get(&(key, index))
                                .copied()
                                .filter(|&(until, _)| place < until);
                            let found = known
                                .unwrap_or_else(|| self.find_anchors(ramp, notes, place, index));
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

    /// The place at which a ramp ends, and its anchors. As in Csound, another symbol at an end is 0.
    fn find_anchors(
        &mut self,
        ramp: Ramp,
        notes: &[usize],
        place: usize,
        index: usize,
    ) -> (usize, Option<Anchors>) {
        let field = |place: usize| self.field_index(*notes.get(place)?, index);
        let is_in_ramp = |field: usize| self.score.fields[field] == StoredField::Ramp(ramp);
        let end = (place..notes.len()).find(|&place| !field(place).is_some_and(is_in_ramp));
        let [first, last] = [place.checked_sub(1), end].map(|place| place.zip(field(place?)));
        let anchor = |(place, field): (usize, usize)| {
            let value = self.score.fields[field].number().unwrap_or(0.0);
            (self.score.events[notes[place]].start.seconds.0, value)
        };
        let anchors = first.map(anchor).zip(last.map(anchor));
        if let (Some((_, field)), Some((_, (_, value)))) = (last, anchors)
            && !matches!(self.score.fields[field], StoredField::Text(_))
        {
            self.score.fields[field] = StoredField::Number(value);
        }
        (end.unwrap_or(notes.len()), anchors.map(Into::into))
    }

    fn ramp(
        &mut self,
        ramp: Ramp,
        event: usize,
        index: usize,
        anchors: Option<Anchors>,
    ) -> StoredField {
        let Event { start, span, .. } = self.score.events[event];
        let value = anchors.and_then(|[(from_seconds, from), (to_seconds, to)]| {
            let (passed, whole) = match to_seconds > from_seconds {
                true => (start.seconds.0 - from_seconds, to_seconds - from_seconds),
                false => (0.0, 1.0),
            };
            match ramp {
                // In Csound's order, since an instrument may cut the value down to a whole number.
                Ramp::Linear => Some((to - from) * passed / whole + from),
                Ramp::Exponential => {
                    (from * to > 0.0).then(|| from * (to / from).powf(passed / whole))
                }
                Ramp::Random => Some(from + (to - from) * self.random.next()),
            }
        });
        value.map(StoredField::Number).unwrap_or_else(|| {
            let reason = "a ramp needs a number at each end, of one sign if it is exponential";
            self.zero_for(span, index, reason)
        })
    }

    /// A reference to a note or a p-field that is not there gives 0.
    fn follow(&self, mut field: StoredField, notes: &[usize], mut place: usize) -> StoredField {
        for _ in 0..MAX_REFERENCE_STEPS {
            let number;
            (place, number) = match field {
                StoredField::Next(number) => (place + 1, number),
                StoredField::Previous(number) => (place.wrapping_sub(1), number),
                _ => return field,
            };
            let index = notes
                .get(place)
                .and_then(|&note| self.field_index(note, (number as usize).checked_sub(1)?));
            field = index.map_or(StoredField::Number(0.0), |index| self.score.fields[index]);
        }
        StoredField::Number(0.0)
    }
}
