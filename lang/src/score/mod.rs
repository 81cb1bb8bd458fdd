//! Score text to a sorted timeline of events.

mod carry;
mod expressions;
mod fields;
mod printing;
mod ramps_and_references;
mod random;
mod reader;
mod section;
mod tempo;
mod time;

use std::ops::Range;

pub use time::{Beats, Moment, Seconds};

pub use crate::literals::FOREVER;
use crate::macros::{Preprocessor, TextKind};
use crate::piece::Piece;
use crate::source::Span;

/// What the score needs from the rest of the piece.
pub trait Surroundings {
    /// Makes the table of an `F` statement from its p-fields, starting with p1.
    fn make_table(&mut self, fields: &[Field<&str>]) -> Result<(), String>;

    fn table_value(&mut self, table: f64, index: f64) -> Result<f64, String>;

    fn instrument_number(&self, name: &str) -> Option<u32>;
}

/// A p-field. A [`Score`] keeps its strings apart, and refers to them by index.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field<Text> {
    Number(f64),
    Text(Text),
}

impl Field<&str> {
    /// Whether this p1 ends a note.
    fn is_negative(self) -> bool {
        match self {
            Self::Number(number) => number < 0.0,
            Self::Text(name) => name.starts_with('-'),
        }
    }
}

/// In the order in which statements of one time are carried out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum EventKind {
    /// `q`: p3 is 0 to mute the instrument and 1 to let it play.
    Mute,
    /// `d`, or `i` with a negative p1.
    NoteOff,
    /// `f` and `F`.
    Table,
    Note,
    /// `a`: the score's time jumps ahead by the event's length.
    Skip,
}

#[derive(Clone, Debug)]
pub struct Event {
    pub kind: EventKind,
    /// From the start of its section.
    pub start: Moment,
    /// Negative for a held note. Only notes and skips have one.
    pub length: Moment,
    pub span: Span,
    fields: Range<u32>,
}

impl Event {
    /// Its part of the score's p-fields.
    fn field_indices(&self) -> Range<usize> {
        self.fields.start as usize..self.fields.end as usize
    }
}

#[derive(Clone, Debug, Default)]
pub struct Section {
    /// With the sections laid end to end.
    pub start: Moment,
    /// To the end of its last note, or to the time that `f 0`, `s` or `e` gives.
    pub length: Moment,
    /// The time that it lasts even if its notes end early.
    pub least_length: Moment,
    /// Its part of [`Score::events`].
    pub events: Range<usize>,
    tempo: tempo::TempoMap,
}

#[derive(Default)]
pub struct Score {
    /// By section, and sorted within each.
    pub events: Vec<Event>,
    pub sections: Vec<Section>,
    /// The first `t` statement.
    pub tempo_statement: Option<Span>,
    has_end: bool,
    fields: Vec<fields::StoredField>,
    texts: Vec<String>,
}

impl Score {
    /// The event's p-fields from p1 on, with its times in seconds.
    pub fn fields(&self, event: &Event) -> impl ExactSizeIterator<Item = Field<&str>> + Clone {
        self.fields[event.field_indices()].iter().map(|field| field.resolved(&self.texts))
    }

    /// A beat counted from the score's start, with its time in seconds. The last tempo goes on past the end.
    pub fn moment(&self, beats: Beats) -> Moment {
        let index =
            self.sections.partition_point(|section| section.start.beats < beats).saturating_sub(1);
        let unwarped = Moment { beats, seconds: Seconds(beats.0) };
        self.sections.get(index).map_or(unwarped, |section| {
            section.start + section.tempo.moment(beats.0 - section.start.beats.0)
        })
    }

    /// Whether an `e` statement ends it. Not public API.
    #[doc(hidden)]
    pub fn has_end(&self) -> bool {
        self.has_end
    }

    pub fn length(&self) -> Moment {
        self.sections.last().map_or(Moment::default(), |last| last.start + last.length)
    }
}

/// Expands the piece's score, and adds all its errors to the piece.
pub fn expand(
    piece: &mut Piece,
    surroundings: &mut dyn Surroundings,
    is_cancelled: &dyn Fn() -> bool,
) -> Score {
    reader::ScoreReader::new(Preprocessor::new(piece, TextKind::Score, is_cancelled), surroundings)
        .read()
}
