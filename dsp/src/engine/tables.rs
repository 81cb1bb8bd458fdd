//! The function tables, by number.

use crate::fault::{Outcome, fault};
use crate::memory::{Buffer, Pool};
use crate::values::TableRef;

#[derive(Default)]
pub struct Tables {
    /// Sorted by number.
    entries: Buffer<(i32, TableRef)>,
}

impl Tables {
    pub fn get(&mut self, _pool: &Pool, number: f64) -> Outcome<TableRef> {
        let index =
            self.entries.binary_search_by_key(&(number.round() as i32), |(number, _)| *number);
        index
            .map(|index| self.entries[index].1.clone())
            .map_err(|_| fault!("table {number} does not exist"))
    }
}
