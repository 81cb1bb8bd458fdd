//! The function tables, by number.

use std::f64::consts::TAU;

use endop_units::fault::{Outcome, fault};
use endop_units::memory::{Buffer, Pool};

use crate::values::{Table, TableMut};

const SINE_NUMBER: i32 = -1;
const SINE_POINTS: usize = 16_384;
const FIRST_AUTOMATIC_NUMBER: i32 = 101;

#[derive(Default)]
pub struct TableStore {
    /// Sorted by number.
    entries: Buffer<(i32, TableMut)>,
    next_automatic: i32,
}

impl TableStore {
    fn search(&self, number: i32) -> Result<usize, usize> {
        self.entries.binary_search_by_key(&number, |(number, _)| *number)
    }

    pub fn get(&mut self, pool: &Pool, number: f64) -> Outcome<TableMut> {
        let whole = number.round_ties_even() as i32;
        if whole == SINE_NUMBER && self.search(whole).is_err() {
            let mut sine = Table::zeroed(pool, SINE_POINTS)?;
            for (index, point) in sine.points_mut()[..SINE_POINTS].iter_mut().enumerate() {
                *point = (TAU * index as f64 / SINE_POINTS as f64).sin();
            }
            self.store(pool, whole, sine)?;
        }
        self.search(whole)
            .map(|index| self.entries[index].1.clone())
            .map_err(|_| fault!("table {number} does not exist"))
    }

    /// The tables that the piece has made.
    pub fn iter(&self) -> impl Iterator<Item = &(i32, TableMut)> {
        self.entries.iter().filter(|(number, _)| *number > 0)
    }

    pub(crate) fn lowest_free_number(&mut self) -> i32 {
        let mut candidates = self.next_automatic.max(FIRST_AUTOMATIC_NUMBER)..i32::MAX;
        self.next_automatic = candidates.find(|&free| self.search(free).is_err()).unwrap_or(1);
        self.next_automatic
    }

    pub fn free(&mut self, number: i32) -> Outcome {
        let index = self.search(number).ok().filter(|_| number > 0);
        self.entries.remove(index.ok_or_else(|| fault!("there is no table {number} to free"))?);
        if number >= FIRST_AUTOMATIC_NUMBER {
            self.next_automatic = self.next_automatic.min(number);
        }
        Ok(())
    }

    /// A table of the same length takes the old one's place, so that sounding notes hear it.
    pub fn store(&mut self, pool: &Pool, number: i32, mut table: Table) -> Outcome {
        table.look_for_sinusoid();
        match self.search(number) {
            Ok(index) if self.entries[index].1.read()?.len() == table.len() => {
                self.entries[index].1.write()?.copy_from(table)
            }
            Ok(index) => self.entries[index].1 = TableMut::new(pool, table)?,
            Err(index) => {
                self.entries.insert(pool, index, (number, TableMut::new(pool, table)?))?
            }
        }
        Ok(())
    }
}
