//! A growable array in the pool.

use std::ops::{Deref, DerefMut};
use std::ptr::{self, NonNull};

use super::pool::{BLOCK_ALIGN, Pool};
use crate::fault::Outcome;

/// Like `Vec`, but in a [`Pool`], and growing can fail.
///
/// All zero bytes are a valid empty buffer, and compiled code reads the first two fields.
#[repr(C)]
pub struct Buffer<T> {
    start: Option<NonNull<T>>,
    len: usize,
    capacity: usize,
    pool: Option<Pool>,
}

impl<T> Buffer<T> {
    pub const START_OFFSET: usize = std::mem::offset_of!(Self, start);

    pub const LEN_OFFSET: usize = std::mem::offset_of!(Self, len);

    pub const fn new() -> Self {
        Self { start: None, len: 0, capacity: 0, pool: None }
    }

    /// The first item, for machine code to read and write.
    pub fn as_raw(&self) -> *mut T {
        self.start.unwrap_or(NonNull::dangling()).as_ptr()
    }

    /// Makes room for `capacity` items in all.
    pub fn reserve(&mut self, pool: &Pool, capacity: usize) -> Outcome {
        const { assert!(align_of::<T>() <= BLOCK_ALIGN && size_of::<T>() > 0) };
        if capacity <= self.capacity {
            return Ok(());
        }
        let start = pool.allocate(capacity.saturating_mul(size_of::<T>()))?.cast::<T>();
        pool.count_written(size_of_val(&**self));
        let len = std::mem::take(&mut self.len);
        // SAFETY: the new block has room for the items, and the old one has just forgotten them.
        unsafe { ptr::copy_nonoverlapping(self.as_raw(), start.as_ptr(), len) };
        *self = Self { start: Some(start), len, capacity, pool: Some(pool.clone()) };
        Ok(())
    }

    /// Makes room for `more` items, doubling so that repeated growth stays cheap.
    fn reserve_more(&mut self, pool: &Pool, more: usize) -> Outcome {
        let needed = self.len.saturating_add(more);
        if needed <= self.capacity {
            Ok(())
        } else {
            self.reserve(pool, needed.max(self.capacity * 2))
        }
    }

    /// Adds an item for which there is room already.
    fn push_reserved(&mut self, item: T) {
        assert!(self.len < self.capacity);
        // SAFETY: the slot is inside the block and holds nothing.
        unsafe { self.as_raw().add(self.len).write(item) };
        self.len += 1;
    }

    pub fn push(&mut self, pool: &Pool, item: T) -> Outcome {
        self.reserve_more(pool, 1)?;
        self.push_reserved(item);
        Ok(())
    }

    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        // SAFETY: the slot held an item, which the buffer has just forgotten.
        Some(unsafe { self.as_raw().add(self.len).read() })
    }

    pub fn insert(&mut self, pool: &Pool, index: usize, item: T) -> Outcome {
        self.push(pool, item)?;
        self[index..].rotate_right(1);
        Ok(())
    }

    pub fn remove(&mut self, index: usize) -> Option<T> {
        self.get_mut(index..).filter(|rest| !rest.is_empty())?.rotate_left(1);
        self.pop()
    }

    /// Hands over, in order, the items that `leaves` picks. The others keep their order.
    pub fn extract(&mut self, mut leaves: impl FnMut(&mut T) -> bool, mut take: impl FnMut(T)) {
        let (len, start) = (std::mem::take(&mut self.len), self.as_raw());
        let mut first_kept = 0;
        for index in 0..=len {
            // SAFETY: each item is moved once, to a slot that is empty; `len` counts only those
            // that are in their new places.
            unsafe {
                if index < len && !leaves(&mut *start.add(index)) {
                    continue;
                }
                if first_kept != self.len {
                    ptr::copy(start.add(first_kept), start.add(self.len), index - first_kept);
                }
                (self.len, first_kept) = (self.len + index - first_kept, index + 1);
                if index < len {
                    take(start.add(index).read());
                }
            }
        }
    }

    pub fn truncate(&mut self, len: usize) {
        if let Some(surplus) = self.get_mut(len..).map(ptr::from_mut) {
            self.len = len;
            // SAFETY: those slots held items, which the buffer has just forgotten.
            unsafe { ptr::drop_in_place(surplus) };
        }
    }

    pub fn clear(&mut self) {
        self.truncate(0);
    }
}

impl<T: Default> Buffer<T> {
    /// Sets the length, keeping the items that fit. New ones have their default value.
    pub fn resize(&mut self, pool: &Pool, len: usize) -> Outcome {
        self.reserve(pool, len)?;
        self.truncate(len);
        let start = self.as_raw();
        pool.count_written((len - self.len) * size_of::<T>());
        for index in self.len..len {
            // SAFETY: the slot is inside the block and holds nothing.
            unsafe { start.add(index).write(T::default()) };
        }
        self.len = len;
        Ok(())
    }

    /// Makes the buffer `len` default items, reusing its memory when that is large enough.
    pub fn reset(&mut self, pool: &Pool, len: usize) -> Outcome {
        self.clear();
        self.resize(pool, len)
    }
}

impl Buffer<f64> {
    /// Like [`Self::reset`], and cheaper for a long buffer that is new.
    pub fn reset_to_zeros(&mut self, pool: &Pool, len: usize) -> Outcome {
        if len <= self.capacity {
            return self.reset(pool, len);
        }
        let start = pool.allocate_zeros(len.saturating_mul(size_of::<f64>()))?.cast();
        *self = Self { start: Some(start), len, capacity: len, pool: Some(pool.clone()) };
        Ok(())
    }
}

impl<T: Copy> Buffer<T> {
    pub fn extend_from_slice(&mut self, pool: &Pool, items: &[T]) -> Outcome {
        self.reserve_more(pool, items.len())?;
        pool.count_written(size_of_val(items));
        // SAFETY: there is room, and `items` cannot borrow from `self`.
        unsafe {
            ptr::copy_nonoverlapping(items.as_ptr(), self.as_raw().add(self.len), items.len())
        };
        self.len += items.len();
        Ok(())
    }

    /// Makes the buffer a copy of `items`.
    pub fn assign(&mut self, pool: &Pool, items: &[T]) -> Outcome {
        self.reserve(pool, items.len())?;
        self.clear();
        self.extend_from_slice(pool, items)
    }
}

impl<T> Default for Buffer<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: the first `len` slots hold items.
        unsafe { std::slice::from_raw_parts(self.as_raw(), self.len) }
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: the first `len` slots hold items, and only this buffer reaches them.
        unsafe { std::slice::from_raw_parts_mut(self.as_raw(), self.len) }
    }
}

impl<T> Drop for Buffer<T> {
    fn drop(&mut self) {
        self.clear();
        if let (Some(start), Some(pool)) = (self.start, &self.pool) {
            // SAFETY: `reserve` took this block from this pool.
            unsafe { pool.free(start.cast()) };
        }
    }
}
