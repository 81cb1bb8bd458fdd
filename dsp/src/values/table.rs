//! Function tables.

use crate::fault::{Outcome, require};
use crate::memory::{Buffer, Pool, Shared};

pub const MAX_TABLE_POINTS: usize = 1 << 27;

/// An opcode's hold on a table. The table lives on if its number is freed or given to another.
pub type TableRef = Shared<Table>;

/// At least one point, and a guard point after the last. Its length never changes.
pub struct Table {
    points: Buffer<f64>,
}

impl Table {
    pub fn zeroed(pool: &Pool, len: usize) -> Outcome<Self> {
        require!(
            (1..=MAX_TABLE_POINTS).contains(&len),
            "a table has from 1 to {MAX_TABLE_POINTS} points"
        );
        let mut points = Buffer::new();
        points.reset(pool, len + 1)?;
        Ok(Self { points })
    }

    /// The number of points, without the guard point.
    #[inline]
    pub fn len(&self) -> usize {
        self.points.len() - 1
    }

    /// The points and the guard point.
    #[inline]
    pub fn points(&self) -> &[f64] {
        &self.points
    }

    #[inline]
    pub fn points_mut(&mut self) -> &mut [f64] {
        &mut self.points
    }
}
