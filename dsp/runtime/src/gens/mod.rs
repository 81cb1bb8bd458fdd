//! The GEN routines, which fill function tables. They use only the pool, since `ftgen` can run
//! on the audio thread.

mod chance;
mod curves;
mod derived;
mod farey;
mod files;
mod formulas;
mod matrices;
mod responses;
mod routines;
mod segments;
mod sinusoids;
mod spectra;
mod statement;
mod windows;

use endop_units::fault::{Outcome, fault, require};
use endop_units::memory::{Pool, SharedByType};
pub use files::Numbers;
pub use routines::ROUTINES;
use routines::{GenMethod, GenRoutine};

use crate::files::FileCache;
use crate::shared::NumberedStrings;
use crate::shared::TableStore;
use crate::values::{Key, Table, TableRef};

pub use spectra::analyse;
pub use statement::{make_table, make_table_in};

/// Points times the work for each. It keeps one table to a few seconds.
const MAX_WORK: usize = 1 << 29;

/// What a routine can use besides its arguments and the other tables.
pub struct GenContext<'a> {
    pub pool: &'a Pool,
    pub by_type: &'a mut SharedByType,
    pub strings: &'a NumberedStrings,
    pub files: &'a mut FileCache,
    pub sample_rate_hz: f64,
    pub zero_dbfs: f64,
}

/// An `f` statement from its size on.
#[derive(Clone, Copy)]
pub struct GenCall<'a> {
    pub size: f64,
    /// A negative number leaves the table as computed; otherwise its peak is made 1.
    pub routine: Key<'a>,
    /// A string among them is NaN.
    pub arguments: &'a [f64],
    /// The first argument, if it is a string.
    pub text: Option<&'a str>,
}

/// What is done to a table once it is drawn.
struct TableFinish {
    /// The guard point is a copy of the first.
    wraps: bool,
    normalises: bool,
}

/// What a routine fills in.
struct TableFill<'a> {
    /// The table's points and its guard point, all zero.
    points: &'a mut [f64],
    has_negative_size: bool,
    arguments: &'a [f64],
    finish: &'a mut TableFinish,
    tables: &'a mut TableStore,
    pool: &'a Pool,
    by_type: &'a mut SharedByType,
    sample_rate_hz: f64,
}

impl TableFill<'_> {
    /// The number of points in one cycle.
    fn len(&self) -> usize {
        self.points.len() - 1
    }

    fn argument(&self, index: usize, default: f64) -> f64 {
        self.arguments.get(index).copied().unwrap_or(default)
    }

    fn table(&mut self, number: f64) -> Outcome<TableRef> {
        self.tables.get(self.pool, number).map(TableRef::from)
    }

    fn expect_bounded(&self, terms: usize) -> Outcome {
        require!(
            self.len().saturating_mul(terms) <= MAX_WORK,
            "the table's points times its terms are past the limit of {MAX_WORK}"
        );
        Ok(())
    }
}

impl GenCall<'_> {
    /// A table of zeros, and how to finish it. A size of 0 stands for `natural_len`, if there is one.
    fn blank(self, pool: &Pool, natural_len: Option<usize>) -> Outcome<(Table, TableFinish)> {
        let normalises = !matches!(self.routine, Key::Number(..0.0));
        let points = self.size.abs().round_ties_even() as usize;
        if points == 0 {
            let len = natural_len.ok_or_else(|| {
                fault!("this GEN routine cannot work out a table's size: give one")
            })?;
            return Ok((Table::zeroed(pool, len)?, TableFinish { wraps: true, normalises }));
        }
        // For a power of two, the guard point copies the first point. A size one more than that is
        // the same table with an extended guard point, as any other size has.
        let wraps = self.size > 0.0 && points.is_power_of_two() && points > 1;
        let has_own_guard = self.size > 0.0 && points > 2 && (points - 1).is_power_of_two();
        Ok((
            Table::zeroed(pool, points - usize::from(has_own_guard))?,
            TableFinish { wraps, normalises },
        ))
    }

    fn draw(
        self,
        draw: fn(TableFill) -> Outcome,
        tables: &mut TableStore,
        context: &mut GenContext,
    ) -> Outcome<Table> {
        let (mut table, mut finish) = self.blank(context.pool, None)?;
        draw(TableFill {
            points: table.points_mut(),
            has_negative_size: self.size < 0.0,
            arguments: self.arguments,
            finish: &mut finish,
            tables,
            pool: context.pool,
            by_type: context.by_type,
            sample_rate_hz: context.sample_rate_hz,
        })?;
        Ok(finish.apply(table))
    }

    /// The table, and one for the next number if the routine makes two.
    pub fn generate(
        self,
        tables: &mut TableStore,
        context: &mut GenContext,
    ) -> Outcome<(Table, Option<Table>)> {
        Ok(match GenRoutine::find(self.routine)?.method {
            GenMethod::Draws(fill) => (self.draw(fill, tables, context)?, None),
            GenMethod::DrawsTwo(first, second) => {
                (self.draw(first, tables, context)?, Some(self.draw(second, tables, context)?))
            }
            GenMethod::Copies(copy) => (copy(self, context)?, None),
        })
    }
}

impl TableFinish {
    fn apply(self, table: Table) -> Table {
        self.apply_to_first(usize::MAX, table)
    }

    /// For a table whose later points are all zero, and may lie on pages that are not there yet.
    fn apply_to_first(self, count: usize, mut table: Table) -> Table {
        let points = table.points_mut();
        let (last, count) = (points.len() - 1, count.min(points.len()));
        if self.wraps {
            points[last] = points[0];
        }
        if self.normalises {
            let peak = points[..count].iter().fold(0.0, |peak, point| point.abs().max(peak));
            if peak != 0.0 {
                // Csound multiplies by the reciprocal, and chaotic opcodes would magnify a
                // different last bit.
                let scale = 1.0 / peak;
                points.iter_mut().for_each(|point| *point *= scale);
            }
        }
        table
    }
}

fn copy_values(call: GenCall, pool: &Pool, values: &[f64]) -> Outcome<Table> {
    let (mut table, finish) = call.blank(pool, Some(values.len()))?;
    table.points_mut().iter_mut().zip(values).for_each(|(point, value)| *point = *value);
    Ok(finish.apply_to_first(values.len(), table))
}

fn copy_arguments(call: GenCall, context: &mut GenContext) -> Outcome<Table> {
    let count = call.arguments.len() as f64;
    let size = if call.size != 0.0 {
        call.size
    } else if call.arguments.len().is_power_of_two() {
        count
    } else {
        -count
    };
    // As in Csound, a table that takes its size from its values is never rescaled.
    let routine = if call.size == 0.0 { Key::Number(-2.0) } else { call.routine };
    copy_values(GenCall { size, routine, ..call }, context.pool, call.arguments)
}
