//! `scoreline` and `scoreline_i`: events that are written as score lines in a string.

use endop_lang::score::{EventKind, FOREVER, Field};
use endop_runtime::prelude::*;

use super::schedule_event::{add_event_from, event_kind, first_sample_for_lines};

declare! {
    /// Makes the events in a string, one `i`, `f`, `q`, `d`, `a` or `e` statement to a line, with times that count from now.
    /// A p-field is a number, a quoted string, `.` for that of the line before, or `+` for that line's end.
    /// `scoreline` does so in every period in which `ktrigger` is not 0.
    opcode Scoreline => ["scoreline_i(Slines) @i", "scoreline(Slines, ktrigger)"];
}

type Fields<'a> = Buffer<Field<&'a str>>;

/// Reads the p-fields that follow a statement's letter, up to any comment.
fn read_fields<'a>(
    mut rest: &'a str,
    before: &[Field<&'a str>],
    pool: &Pool,
) -> Outcome<Fields<'a>> {
    let mut fields = Fields::new();
    loop {
        rest = rest.trim_start();
        if rest.is_empty() || rest.starts_with(';') || rest.starts_with("//") {
            return Ok(fields);
        }
        if let Some(quoted) = rest.strip_prefix('"') {
            let (text, after) =
                quoted.split_once('"').ok_or_else(|| fault!("a string has no closing quote"))?;
            fields.push(pool, Field::Text(text))?;
            rest = after;
            continue;
        }
        let word;
        (word, rest) = rest.split_at(
            rest.find(|letter: char| letter.is_whitespace() || ";\"".contains(letter))
                .unwrap_or(rest.len()),
        );
        let field = match (word, before) {
            (".", _) => before.get(fields.len()).copied(),
            ("+", [_, Field::Number(start), Field::Number(length), ..]) if fields.len() == 1 => {
                Some(Field::Number(start + length.abs()))
            }
            ("z", _) => Some(Field::Number(FOREVER)),
            _ => word.trim_end_matches(',').parse().ok().map(Field::Number),
        };
        fields.push(pool, field.ok_or_else(|| fault!("`{word}` cannot be a p-field here"))?)?;
    }
}

#[derive(Default)]
struct Scoreline;

impl Opcode for Scoreline {
    type Args<'a> = (&'a str, Option<f64>, Schedule);
    const COST: Cost<Self> = Cost::PerElement(16);

    fn perform(&mut self, (text, trigger, schedule): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if trigger == Some(0.0) {
            return Ok(());
        }
        let from_samples = first_sample_for_lines(cx);
        let mut before = Fields::new();
        for line in text
            .lines()
            .map(str::trim)
            .filter(|line| !(line.is_empty() || line.starts_with(';') || line.starts_with("//")))
        {
            let (letter, rest) = line.split_at(line.ceil_char_boundary(1));
            let event = event_kind(letter).and_then(|kind| {
                let fields = read_fields(rest, &before, cx.pool())?;
                let least = match kind {
                    None => 0,
                    Some(EventKind::Table) => 2,
                    Some(_) => 3,
                };
                require!(fields.len() >= least, "it has too few p-fields");
                Ok((kind, fields))
            });
            match event {
                Ok((kind, fields)) => {
                    add_event_from(from_samples, kind, fields.iter().copied(), schedule, cx)?;
                    before = fields;
                }
                // As in Csound, a bad line is skipped and the others still play.
                Err(fault) => {
                    cx.warn(format_args!("the line `{line}` is left out: {}", fault.message()))
                }
            }
        }
        Ok(())
    }
}
