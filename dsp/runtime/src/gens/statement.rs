//! The `f` statement.

use endop_lang::score::Field;
use endop_units::fault::{Outcome, require};
use endop_units::memory::Buffer;

use super::{GenCall, GenContext};
use crate::header::Header;
use crate::shared::{SharedState, TableStore};
use crate::values::Key;

/// Carries out an `f` statement from its p-fields, and gives the table's number and its cost in steps of the budget.
/// Number 0 picks a free one, and a negative number frees that table.
pub fn make_table<'a>(
    tables: &mut TableStore,
    context: &mut GenContext,
    fields: impl Iterator<Item = Field<&'a str>>,
) -> Outcome<(i32, usize)> {
    let (pool, mut numbers, mut routine) = (context.pool, Buffer::new(), Key::Number(0.0));
    let mut text = None;
    for (index, field) in fields.enumerate() {
        match (index, field) {
            (3, _) => routine = field.into(),
            (_, Field::Number(value)) => numbers.push(pool, value)?,
            (_, Field::Text(own)) => {
                text = text.or((index == 4).then_some(own));
                numbers.push(pool, f64::NAN)?;
            }
        }
    }
    let number = numbers.first().map_or(0, |number| number.round_ties_even() as i32);
    if number < 0 {
        return tables.free(number.saturating_neg()).map(|()| (0, 0));
    }
    require!(
        routine != Key::Number(0.0),
        "a table needs a number, a time, a size and a GEN routine"
    );
    let call = GenCall { size: numbers[2], routine, arguments: &numbers[3..], text };
    let (mut table, second) = call.generate(tables, context)?;
    table.gen_arguments.assign(pool, call.arguments)?;
    let number = if number == 0 { tables.lowest_free_number() } else { number };
    let steps = table.len() * steps_per_point(routine);
    tables.store(pool, number, table)?;
    second.map_or(Ok(()), |second| tables.store(pool, number.saturating_add(1), second))?;
    Ok((number, steps))
}

/// The same during a performance.
pub fn make_table_in<'a>(
    shared: &mut SharedState,
    fields: impl Iterator<Item = Field<&'a str>>,
) -> Outcome<(i32, usize)> {
    let Header { sample_rate_hz, zero_dbfs, .. } = shared.header;
    let SharedState { pool, by_type, files, strings, tables, .. } = shared;
    make_table(
        tables,
        &mut GenContext { pool, by_type, files, strings, sample_rate_hz, zero_dbfs },
        fields,
    )
}

/// About what a routine takes from the budget. Those that people use for empty buffers only copy or add.
fn steps_per_point(routine: Key) -> usize {
    match routine {
        Key::Number(number) if matches!(number.abs(), 2.0 | 7.0) => 4,
        _ => 20,
    }
}
