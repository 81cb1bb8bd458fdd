//! The types of the orchestra's variables, and the values that own memory.

mod array;
mod key;
mod p_fields;
mod spectrum;
mod table;
mod text;
mod types;

pub use array::{Array, MAX_DIMENSIONS, Shape};
pub use key::Key;
pub use p_fields::PFields;
pub use spectrum::{Analysis, BandLayout, Bin, Spectrum, Track};
pub use table::{
    Loop, LoopMode, MAX_TABLE_POINTS, MIDDLE_C_HZ, Recording, Table, TableMut, TableRef,
    TableWriter,
};
pub use text::{MAX_TEXT_BYTES, Text};
pub use types::{Kind, Type};

use endop_units::fault::Outcome;
use endop_units::memory::Pool;

/// A value that a variable or an array element can hold.
pub trait Value: Default + 'static {
    /// Makes `self` a copy of `other`, reusing the memory that it has.
    fn copy_from(&mut self, pool: &Pool, other: &Self) -> Outcome;
}

impl Value for f64 {
    #[inline]
    fn copy_from(&mut self, _: &Pool, other: &Self) -> Outcome {
        *self = *other;
        Ok(())
    }
}
