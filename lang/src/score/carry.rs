//! Statements that become events, with the p-fields that they carry from earlier ones.

use std::ops::Range;

use super::fields::{StoredField, WrittenField};
use super::reader::ScoreReader;
use super::{Beats, Event, EventKind, Moment};
use crate::diagnostics::Diagnostic;
use crate::limits;
use crate::source::Span;

/// Notes carry among those of one instrument. They ramp and refer only among those with the same fraction too.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum InstrumentKey {
    Number(i64),
    Name(u32),
}

impl InstrumentKey {
    pub fn with_fraction(p1: StoredField) -> Self {
        p1.number().map_or(Self::of(p1), |number| Self::Number(number.to_bits() as i64))
    }

    pub fn of(p1: StoredField) -> Self {
        match p1 {
            StoredField::Text(index) => Self::Name(index),
            _ => Self::Number(p1.number().unwrap_or(0.0) as i64),
        }
    }
}

/// An instrument's latest note in the section.
#[derive(Clone, Default)]
pub(super) struct LatestNote {
    fields: Range<usize>,
    /// Its p2 was `+`, which carries as a symbol.
    follows_previous: bool,
}

impl ScoreReader<'_> {
    /// Adds the statement whose p-fields are in `self.written`.
    pub(super) fn add_event(&mut self, letter: u8, span: Span) {
        if self.score.events.len() == limits::SCORE_EVENTS
            || self.score.fields.len() > limits::SCORE_FIELDS
        {
            let message = format!(
                "the score is past the limit of {} events or {} p-fields",
                limits::SCORE_EVENTS,
                limits::SCORE_FIELDS
            );
            return self.stream.abandon(span, message);
        }
        let first = self.score.fields.len();
        if letter == b'i' {
            self.add_note_fields(span);
        } else {
            self.add_plain_fields(span);
        }
        let number =
            |index: usize| self.score.fields.get(first + index).and_then(|field| field.number());
        let p1 = self.score.fields.get(first).map(|p1| p1.resolved(&self.score.texts));
        let kind = match (letter, p1) {
            (_, None) => {
                return self.stream.report(Diagnostic::warning(
                    span,
                    "this statement has no p-fields, and is ignored",
                ));
            }
            (b'i', Some(p1)) if p1.is_negative() => EventKind::NoteOff,
            (b'i', _) => EventKind::Note,
            (b'd', _) => EventKind::NoteOff,
            (b'q', _) => EventKind::Mute,
            (b'a', _) => EventKind::Skip,
            _ => EventKind::Table,
        };
        let start_beats = number(1).unwrap_or(0.0);
        if kind == EventKind::Table && number(0) == Some(0.0) {
            self.section.least_beats = self.section.least_beats.max(start_beats);
            return self.score.fields.truncate(first);
        }
        let length_beats =
            number(2).filter(|_| matches!(kind, EventKind::Note | EventKind::Skip)).unwrap_or(0.0);
        let [start, length] = [start_beats.max(0.0), length_beats]
            .map(|beats| Moment { beats: Beats(beats), ..Moment::default() });
        self.score.events.push(Event {
            kind,
            start,
            length,
            span,
            fields: first as u32..self.score.fields.len() as u32,
        });
    }

    fn add_plain_fields(&mut self, span: Span) {
        for index in 0..self.written.len() {
            let field = match self.written[index] {
                WrittenField::Value(StoredField::Number(beats)) if index == 1 => {
                    self.section.latest_p2 = self.section.placed(beats);
                    StoredField::Number(self.section.latest_p2)
                }
                WrittenField::Value(field @ (StoredField::Number(_) | StoredField::Text(_))) => {
                    field
                }
                _ => self.zero_for(span, index, "only an `i` statement carries, ramps or refers"),
            };
            self.score.fields.push(field);
        }
    }

    pub(super) fn zero_for(&mut self, span: Span, index: usize, reason: &str) -> StoredField {
        self.stream
            .report(Diagnostic::warning(span, format!("p{} is taken as 0: {reason}", index + 1)));
        StoredField::Number(0.0)
    }

    fn add_note_fields(&mut self, span: Span) {
        let p1 = match self.written.first() {
            Some(&WrittenField::Value(p1 @ (StoredField::Number(_) | StoredField::Text(_)))) => p1,
            _ => match self.section.latest_p1 {
                Some(p1) => p1,
                None => return,
            },
        };
        let (key, first) = (InstrumentKey::of(p1), self.score.fields.len());
        let own_latest = self.section.latest.get(&key).cloned();
        // In Csound, a bare `i` carries from where the statement before it did.
        let stale = std::mem::replace(&mut self.section.carried_from, own_latest.clone());
        let latest = stale.filter(|_| self.written.is_empty()).or(own_latest).unwrap_or_default();
        let carried_count =
            if self.carries { latest.fields.len() } else { latest.fields.len().min(3) };
        let stop = self.written.iter().position(|field| *field == WrittenField::CarryStops);
        let mut follows_previous = false;
        self.score.fields.push(p1);
        for index in 1..stop.unwrap_or(self.written.len().max(carried_count)) {
            let earlier =
                |index: usize| self.score.fields[latest.fields.clone()].get(index).copied();
            let earlier_number =
                |index| earlier(index).and_then(StoredField::number).unwrap_or(0.0);
            let written = match self.written.get(index).copied().unwrap_or(WrittenField::Carried) {
                WrittenField::Carried if index == 1 && latest.follows_previous => {
                    WrittenField::AfterPrevious
                }
                written => written,
            };
            let field = match (index, written) {
                (1, WrittenField::Value(StoredField::Number(beats))) => {
                    StoredField::Number(self.section.placed(beats))
                }
                (1, WrittenField::FromPrevious(beats)) => {
                    StoredField::Number(self.section.latest_p2 + self.section.warp * beats)
                }
                (1, WrittenField::AfterPrevious) => {
                    follows_previous = true;
                    StoredField::Number(earlier_number(1) + earlier_number(2).abs())
                }
                (2, WrittenField::Value(StoredField::Number(beats))) => {
                    StoredField::Number(self.section.warp * beats)
                }
                (_, WrittenField::Carried) => earlier(index)
                    .unwrap_or_else(|| self.zero_for(span, index, "there is nothing to carry")),
                (3.., WrittenField::Value(field)) => field,
                (3.., _) => self.zero_for(span, index, "`+` and `^` belong in p2"),
                _ => self.zero_for(span, index, "p2 and p3 must be numbers"),
            };
            self.score.fields.push(field);
        }
        let fields = first..self.score.fields.len();
        self.section.latest_p1 = Some(p1);
        self.section.latest_p2 =
            self.score.fields.get(first + 1).and_then(|p2| p2.number()).unwrap_or(0.0);
        self.section.latest.insert(key, LatestNote { fields, follows_previous });
    }
}
