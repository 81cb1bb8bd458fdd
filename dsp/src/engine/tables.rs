//! The function tables, by number.

use std::f64::consts::TAU;

use endop_lang::score::Field;

use crate::fault::{Outcome, fault, require};
use crate::gens::{Recipe, Workshop};
use crate::memory::{Buffer, Pool, Shared};
use crate::opcode::Key;
use crate::values::{Table, TableRef};

const SINE_NUMBER: i32 = -1;
const SINE_POINTS: usize = 16_384;
const FIRST_AUTOMATIC_NUMBER: i32 = 101;

#[derive(Default)]
pub struct Tables {
    /// Sorted by number.
    entries: Buffer<(i32, TableRef)>,
    next_automatic: i32,
}

impl Tables {
    fn search(&self, number: i32) -> Result<usize, usize> {
        self.entries.binary_search_by_key(&number, |(number, _)| *number)
    }

    pub fn get(&mut self, pool: &Pool, number: f64) -> Outcome<TableRef> {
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
    pub fn iter(&self) -> impl Iterator<Item = &(i32, TableRef)> {
        self.entries.iter().filter(|(number, _)| *number > 0)
    }

    /// Carries out an `f` statement from its p-fields, and gives the table's number and length.
    /// Number 0 picks a free one, and a negative number frees that table.
    pub fn make<'a>(
        &mut self,
        workshop: &mut Workshop,
        fields: impl Iterator<Item = Field<&'a str>>,
    ) -> Outcome<(i32, usize)> {
        let (pool, mut numbers, mut routine) = (workshop.pool, Buffer::new(), Key::Number(0.0));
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
            return self.free(number.saturating_neg()).map(|()| (0, 0));
        }
        require!(
            routine != Key::Number(0.0),
            "a table needs a number, a time, a size and a GEN routine"
        );
        let recipe = Recipe { size: numbers[2], routine, arguments: &numbers[3..], text };
        let (table, second) = recipe.generate(self, workshop)?;
        let (number, len) =
            (if number == 0 { self.lowest_free_number() } else { number }, table.len());
        self.store(pool, number, table)?;
        second.map_or(Ok(()), |second| self.store(pool, number.saturating_add(1), second))?;
        Ok((number, len))
    }

    fn lowest_free_number(&mut self) -> i32 {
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
                *self.entries[index].1.write()? = table
            }
            Ok(index) => self.entries[index].1 = Shared::new(pool, table)?,
            Err(index) => self.entries.insert(pool, index, (number, Shared::new(pool, table)?))?,
        }
        Ok(())
    }
}
