//! The expanded score as plain statements.

use std::fmt;

use super::carry::InstrumentKey;
use super::{EventKind, Field, Score};

/// To twelve significant digits, which hides the rounding of sums such as 0.1 + 0.2.
fn tidy(value: f64) -> f64 {
    if value.fract() == 0.0 {
        value + 0.0
    } else {
        format!("{value:.11e}").parse().unwrap_or(value)
    }
}

impl Score {
    /// One event as a statement, with its times in seconds from the start of its section.
    pub fn statement(&self, event: &super::Event) -> impl fmt::Display {
        fmt::from_fn(move |out| {
            out.write_str(match event.kind {
                EventKind::Mute => "q",
                EventKind::NoteOff if !self.fields(event).take(1).any(Field::is_negative) => "d",
                EventKind::Note | EventKind::NoteOff => "i",
                EventKind::Table => "f",
                EventKind::Skip => "a",
            })?;
            self.fields(event).try_for_each(|field| match field {
                Field::Number(value) => write!(out, " {}", tidy(value)),
                Field::Text(text) => write!(
                    out,
                    " \"{}\"",
                    text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n")
                ),
            })
        })
    }
}

/// Text that reads back as the same score, without its tempo.
impl fmt::Display for Score {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (index, section) in self.sections.iter().enumerate() {
            if index > 0 {
                writeln!(out, "s")?;
            }
            let mut counts = rustc_hash::FxHashMap::default();
            for event in &self.events[section.events.clone()] {
                // A shorter note must not carry from a longer one when it is read back.
                let key = InstrumentKey::of(self.fields[event.fields.start as usize]);
                let count = event.fields.len();
                let would_carry = event.kind == EventKind::Note
                    && counts.insert(key, count).is_some_and(|earlier| earlier > count);
                writeln!(out, "{}{}", self.statement(event), if would_carry { " !" } else { "" })?;
            }
            if section.least_length.seconds.0 > 0.0 {
                writeln!(out, "f 0 {}", tidy(section.least_length.seconds.0))?;
            }
        }
        writeln!(out, "e")
    }
}
