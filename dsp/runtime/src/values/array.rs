//! Arrays of numbers, signals, strings and spectra.

use std::ops::{Deref, DerefMut};

use endop_units::fault::{Outcome, require};
use endop_units::memory::{Buffer, Pool};

use super::Value;

pub const MAX_DIMENSIONS: usize = 16;
pub const MAX_ARRAY_ITEMS: usize = 1 << 27;

/// The size of each dimension. An array that was never given a size has no dimensions.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub struct Shape {
    dimensions: usize,
    sizes: [usize; MAX_DIMENSIONS],
}

impl Shape {
    pub fn new(sizes: impl IntoIterator<Item = usize>) -> Outcome<Self> {
        let mut shape = Self::default();
        for size in sizes {
            require!(
                shape.dimensions < MAX_DIMENSIONS,
                "an array has more than the limit of {MAX_DIMENSIONS} dimensions"
            );
            shape.sizes[shape.dimensions] = size;
            shape.dimensions += 1;
        }
        Ok(shape)
    }

    pub fn flat(len: usize) -> Self {
        let mut shape = Self { dimensions: 1, ..Self::default() };
        shape.sizes[0] = len;
        shape
    }

    pub fn sizes(&self) -> &[usize] {
        &self.sizes[..self.dimensions]
    }

    pub fn elements(&self) -> usize {
        self.sizes().iter().copied().reduce(usize::saturating_mul).unwrap_or(0)
    }
}

/// An array, which derefs to all its items with the last index running fastest.
///
/// An element of an audio array is `stride` items; any other element is one. All zero bytes are a
/// valid unsized array. Compiled code trusts that the items fill the shape.
#[derive(Default)]
#[repr(C)]
pub struct Array<T = f64> {
    items: Buffer<T>,
    stride: usize,
    shape: Shape,
}

impl Array {
    pub const ITEMS_OFFSET: usize = std::mem::offset_of!(Self, items) + Buffer::<f64>::START_OFFSET;
    pub const DIMENSIONS_OFFSET: usize = std::mem::offset_of!(Self, shape.dimensions);
    pub const SIZES_OFFSET: usize = std::mem::offset_of!(Self, shape.sizes);
}

impl<T: Value> Array<T> {
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// Gives the array a shape, keeping the items that fit. New ones are zero or empty.
    pub fn reshape(&mut self, pool: &Pool, shape: &Shape) -> Outcome {
        self.reshape_strided(pool, shape, 1)
    }

    /// Makes the array one-dimensional, keeping the items that fit.
    pub fn resize(&mut self, pool: &Pool, len: usize) -> Outcome {
        if self.shape.sizes() == [len] { Ok(()) } else { self.reshape(pool, &Shape::flat(len)) }
    }

    pub fn reshape_strided(&mut self, pool: &Pool, shape: &Shape, stride: usize) -> Outcome {
        let items = shape.elements().saturating_mul(stride);
        require!(
            items <= MAX_ARRAY_ITEMS,
            "an array is larger than the limit of {MAX_ARRAY_ITEMS} values"
        );
        self.items.resize(pool, items)?;
        (self.shape, self.stride) = (*shape, stride);
        Ok(())
    }
}

impl<T> Deref for Array<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> DerefMut for Array<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}

impl<T: Value> Value for Array<T> {
    fn copy_from(&mut self, pool: &Pool, other: &Self) -> Outcome {
        if self.shape.sizes() != other.shape.sizes() || self.stride != other.stride {
            self.reshape_strided(pool, &other.shape, other.stride)?;
        }
        pool.count_written(size_of_val(&**other));
        self.iter_mut().zip(other.iter()).try_for_each(|(to, from)| to.copy_from(pool, from))
    }
}
