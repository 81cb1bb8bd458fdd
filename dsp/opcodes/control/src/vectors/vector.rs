//! The first points of a table, as a vector of a fixed length.

use endop_runtime::prelude::*;

/// A hold on a table that has at least `len` points, which may take in the guard point.
#[derive(Clone, Default)]
pub(super) struct TableVector {
    table: TableMut,
    len: usize,
}

/// The number of elements that an argument asks for.
pub(super) fn element_count(count: f64) -> Outcome<usize> {
    require!(count > -1.0, "the number of elements is 0 or more, not {count}");
    Ok(count as usize)
}

impl TableVector {
    pub fn open(number: f64, len: usize, tables: TablesMut, cx: &mut Context) -> Outcome<Self> {
        let table = tables.get(number, cx)?;
        let points = table.read()?.len();
        require!(len <= points + 1, "table {number} has {points} points, and {len} are needed");
        Ok(Self { table, len })
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn read<R>(&self, look: impl FnOnce(&[f64]) -> R) -> Outcome<R> {
        Ok(look(&self.table.read()?.points()[..self.len]))
    }

    #[inline(always)]
    pub fn write<R>(&self, change: impl FnOnce(&mut [f64]) -> R) -> Outcome<R> {
        Ok(change(&mut self.table.write()?.points_mut()[..self.len]))
    }

    /// A result is gathered first and stored last, so that its table may be one of its own sources.
    #[inline]
    pub fn store(&self, values: &[f64]) -> Outcome {
        self.write(|points| points.copy_from_slice(values))
    }
}
