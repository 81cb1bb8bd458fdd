//! The p-fields of a note or of an event.

use std::cell::Cell;

use endop_lang::score::Field;
use endop_units::fault::Outcome;
use endop_units::memory::{Buffer, Pool};

use super::Text;

/// A NaN with this pattern in its upper half stands for the string indexed by its lower half.
const TEXT_TAG: u64 = 0x7FFC_5354 << 32;

/// A note's p-fields.
#[derive(Default)]
pub struct PFields {
    /// Indexed by p-number. Zeros pad it to the highest p-field that the code names.
    values: Buffer<Cell<f64>>,
    texts: Buffer<Text>,
    given: usize,
}

impl PFields {
    /// Replaces them all, from p1 on.
    pub fn assign<'a>(
        &mut self,
        pool: &Pool,
        fields: impl Iterator<Item = Field<&'a str>>,
    ) -> Outcome {
        self.values.clear();
        self.texts.clear();
        self.given = 0;
        self.values.reserve(pool, fields.size_hint().0 + 1)?;
        self.values.push(pool, Cell::new(0.0))?;
        for field in fields {
            let value = match field {
                Field::Number(value) => value,
                Field::Text(text) => {
                    self.texts.push(pool, Text::new(pool, text)?)?;
                    f64::from_bits(TEXT_TAG | (self.texts.len() - 1) as u64)
                }
            };
            self.values.push(pool, Cell::new(value))?;
            self.given += 1;
        }
        Ok(())
    }

    /// Those that were given, from p1 on.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Field<&str>> + Clone {
        let field = |number| {
            self.text_of(self.get(number)).map_or(Field::Number(self.get(number)), Field::Text)
        };
        (1..self.given + 1).map(field)
    }

    /// How many p-fields the event gave.
    pub fn count(&self) -> usize {
        self.given
    }

    /// Zero for a p-field that was not given.
    #[inline]
    pub fn get(&self, number: usize) -> f64 {
        self.values.get(number).map_or(0.0, Cell::get)
    }

    /// Does nothing for a p-field that was not given and that the code never names.
    pub fn set(&self, number: usize, value: f64) {
        if let Some(field) = self.values.get(number) {
            field.set(value);
        }
    }

    /// The string that a p-field's value stands for, if it does.
    #[inline]
    pub fn text_of(&self, value: f64) -> Option<&str> {
        let index = value.to_bits() ^ TEXT_TAG;
        self.texts.get(usize::try_from(index).ok()?).map(|text| &**text)
    }

    /// Adds zeros, so that compiled code can read up to this p-field.
    pub(crate) fn pad_to(&mut self, pool: &Pool, highest: usize) -> Outcome {
        self.values.resize(pool, self.values.len().max(highest + 1))
    }

    /// Where compiled code finds them.
    #[inline(always)]
    pub(crate) fn values_up_to(&self, highest: usize) -> *mut u8 {
        assert!(highest < self.values.len(), "`Frame::assign_fields` comes before any pass");
        self.values.as_ptr().cast_mut().cast()
    }
}
