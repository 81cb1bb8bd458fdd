//! `endop_lang::score`.

use std::fmt::{Debug, Display};
use std::ops::{Add, Range, Sub};

use endop_lang::piece::Piece;
use endop_lang::score::{
    Beats, Event, EventKind, FOREVER, Field, Moment, Score, Seconds, Section, Surroundings,
};
use endop_lang::source::Span;

use crate::{AutoTraits, is};

const _: f64 = FOREVER;

struct Forwarding(Box<dyn Surroundings>);

impl Surroundings for Forwarding {
    fn make_table(&mut self, fields: &[Field<&str>]) -> Result<(), String> {
        self.0.make_table(fields)
    }

    fn table_value(&mut self, table: f64, index: f64) -> Result<f64, String> {
        self.0.table_value(table, index)
    }

    fn instrument_number(&self, name: &str) -> Option<u32> {
        self.0.instrument_number(name)
    }
}

fn field<Text>(value: Field<Text>) {
    match value {
        Field::Number(inner) => is::<f64>(inner),
        Field::Text(inner) => is::<Text>(inner),
    }
    implements!(Field<&str>: Clone + Copy + Debug + PartialEq + AutoTraits);
}

fn event_kind(value: EventKind) {
    match value {
        EventKind::Mute
        | EventKind::NoteOff
        | EventKind::Table
        | EventKind::Note
        | EventKind::Skip => {}
    }
    implements!(EventKind: Clone + Copy + Debug + Eq + Ord + PartialEq + PartialOrd + AutoTraits);
}

fn event(value: Event) {
    let _: EventKind = value.kind;
    let _: Moment = value.start;
    let _: Moment = value.length;
    let _: Span = value.span;
    implements!(Event: Clone + Debug + AutoTraits);
}

fn section(value: Section) {
    let _: Moment = value.start;
    let _: Moment = value.length;
    let _: Moment = value.least_length;
    let _: Range<usize> = value.events;
    implements!(Section: Clone + Debug + Default + AutoTraits);
}

fn score(value: Score) {
    let _: Vec<Event> = value.events;
    let _: Vec<Section> = value.sections;
    let _: Option<Span> = value.tempo_statement;
    fn statement(this: &Score, event: &Event) -> impl Display {
        Score::statement(this, event)
    }
    fn fields<'s>(
        this: &'s Score,
        event: &Event,
    ) -> impl ExactSizeIterator<Item = Field<&'s str>> + Clone {
        Score::fields(this, event)
    }
    let _: fn(&Score, Beats) -> Moment = Score::moment;
    let _: fn(&Score) -> Moment = Score::length;
    implements!(Score: Default + Display + AutoTraits);
}

const _: fn(&mut Piece, &mut dyn Surroundings, &dyn Fn() -> bool) -> Score =
    endop_lang::score::expand;

fn beats(value: Beats) {
    let _: fn(f64) -> Beats = Beats;
    let _: f64 = value.0;
    implements!(Beats: Clone + Copy + Debug + Default + PartialEq + PartialOrd + AutoTraits);
}

fn seconds(value: Seconds) {
    let _: fn(f64) -> Seconds = Seconds;
    let _: f64 = value.0;
    implements!(Seconds: Clone + Copy + Debug + Default + PartialEq + PartialOrd + AutoTraits);
}

fn moment(value: Moment) {
    let Moment { beats, seconds } = value;
    let _: Beats = beats;
    let _: Seconds = seconds;
    implements!(Moment: Add<Output = Moment> + Sub<Output = Moment>);
    implements!(Moment: Clone + Copy + Debug + Default + PartialEq + AutoTraits);
}
