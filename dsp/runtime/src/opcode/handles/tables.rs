//! Handles on the function tables.

use endop_lang::score::Field;
use endop_units::fault::Outcome;

use super::Handle;
use crate::gens;
use crate::opcode::{Context, Touches};
use crate::values::{Table, TableMut, TableRef};

pub type Tables = Handle<{ Touches::READS_TABLES.bits() }>;
pub type TablesMut = Handle<{ Touches::WRITES_TABLES.bits() }>;

fn open(number: f64, cx: &mut Context) -> Outcome<TableMut> {
    let table = cx.shared.tables.get(&cx.shared.pool, number)?;
    cx.spend_on_points(table.read().map_or(0, |table| table.len()));
    Ok(table)
}

impl Tables {
    /// The table with this number; -1 is the built-in sine.
    #[inline]
    pub fn get(self, number: f64, cx: &mut Context) -> Outcome<TableRef> {
        open(number, cx).map(TableRef::from)
    }
}

impl TablesMut {
    /// The table with this number, to read and write.
    #[inline]
    pub fn get(self, number: f64, cx: &mut Context) -> Outcome<TableMut> {
        open(number, cx)
    }

    /// Carries out an `f` statement, and gives the table's number.
    pub fn make<'a>(
        self,
        fields: impl Iterator<Item = Field<&'a str>>,
        cx: &mut Context,
    ) -> Outcome<i32> {
        let (number, steps) = gens::make_table_in(cx.shared, fields)?;
        cx.spend(steps);
        Ok(number)
    }

    pub fn store(self, number: i32, table: Table, cx: &mut Context) -> Outcome {
        cx.shared.tables.store(&cx.shared.pool, number, table)
    }

    pub fn free(self, number: i32, cx: &mut Context) -> Outcome {
        cx.shared.tables.free(number)
    }

    pub fn free_at_note_end(self, number: i32, cx: &mut Context) -> Outcome {
        // Something else may have freed it by then.
        cx.at_note_end(|shared, number| drop(shared.tables.free(number as i32)), number as u64)
    }
}
