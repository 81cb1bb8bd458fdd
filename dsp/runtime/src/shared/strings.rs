//! The strings that `strset` has numbered.

use endop_units::fault::{Outcome, require};
use endop_units::memory::{Buffer, Pool};

use crate::values::{Key, Text};

#[derive(Default)]
pub struct NumberedStrings {
    /// Sorted by number.
    entries: Buffer<(i64, Text)>,
}

impl NumberedStrings {
    fn search(&self, number: f64) -> Result<usize, usize> {
        self.entries.binary_search_by_key(&(number.round_ties_even() as i64), |(number, _)| *number)
    }

    pub fn get(&self, number: f64) -> Option<&str> {
        self.search(number).ok().map(|index| &*self.entries[index].1)
    }

    pub fn set(&mut self, pool: &Pool, number: f64, text: &str) -> Outcome {
        require!(number >= 0.0, "a string's number cannot be negative");
        match self.search(number) {
            Ok(index) => self.entries[index].1.set(pool, text),
            Err(index) => self.entries.insert(
                pool,
                index,
                (number.round_ties_even() as i64, Text::new(pool, text)?),
            ),
        }
    }

    /// Sets `out` to a name as it is, to a number's string, or else to the file name `soundin.N`.
    pub fn resolve(&self, out: &mut Text, key: Key, pool: &Pool) -> Outcome {
        match key {
            Key::Name(name) => out.set(pool, name),
            Key::Number(number) => match self.get(number) {
                Some(text) => out.set(pool, text),
                None => {
                    out.clear();
                    out.push_fmt(pool, format_args!("soundin.{}", number.round_ties_even() as i64))
                }
            },
        }
    }
}
