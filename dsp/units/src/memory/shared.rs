//! Counted references to values in the pool, for state that several opcodes hold.

use std::any::{Any, TypeId};
use std::cell::{Cell, Ref, RefCell, RefMut};
use std::ptr::NonNull;

use super::pool::BLOCK_ALIGN;
use super::{Buffer, Pool};
use crate::fault::{Fault, Outcome, fault};

struct Counted<T: ?Sized> {
    handles: Cell<usize>,
    pool: Pool,
    value: T,
}

/// The counting half of [`Shared`], which also serves for values of an erased type.
#[repr(transparent)]
struct CountedPointer<T: ?Sized>(NonNull<Counted<T>>);

impl<T: ?Sized> CountedPointer<T> {
    fn counted(&self) -> &Counted<T> {
        // SAFETY: the value lives until its last handle is dropped.
        unsafe { self.0.as_ref() }
    }

    /// Counts one more handle, which the caller makes from the pointer.
    fn retain(&self) -> NonNull<Counted<T>> {
        self.counted().handles.update(|handles| handles + 1);
        self.0
    }
}

impl<T: ?Sized> Drop for CountedPointer<T> {
    fn drop(&mut self) {
        let counted = self.counted();
        counted.handles.update(|handles| handles - 1);
        if counted.handles.get() == 0 {
            let pool = counted.pool.clone();
            // SAFETY: this was the last handle, and `Shared::new` took the block from this pool.
            unsafe {
                self.0.drop_in_place();
                pool.free(self.0.cast());
            }
        }
    }
}

/// Like `Rc<RefCell<T>>`, but in a [`Pool`]. The default refers to nothing, and a borrow that
/// cannot be had is a fault instead of a panic.
#[repr(transparent)]
pub struct Shared<T>(Option<CountedPointer<RefCell<T>>>);

impl<T> Shared<T> {
    pub fn new(pool: &Pool, value: T) -> Outcome<Self> {
        const { assert!(align_of::<T>() <= BLOCK_ALIGN) };
        let block = pool.allocate(size_of::<Counted<RefCell<T>>>())?.cast();
        let counted =
            Counted { handles: Cell::new(1), pool: pool.clone(), value: RefCell::new(value) };
        // SAFETY: the block is fresh, large enough and aligned.
        unsafe { block.write(counted) };
        Ok(Self(Some(CountedPointer(block))))
    }

    /// A `Shared` is one pointer, null if it refers to nothing. The value lies this far past it.
    pub fn value_offset() -> usize
    where
        T: Default,
    {
        let cell = RefCell::new(T::default());
        std::mem::offset_of!(Counted<RefCell<T>>, value)
            + (cell.as_ptr().addr() - (&raw const cell).addr())
    }

    #[inline]
    fn cell(&self) -> Outcome<&RefCell<T>> {
        self.0.as_ref().map(|handle| &handle.counted().value).ok_or_else(Fault::uninitialised)
    }

    #[inline]
    pub fn read(&self) -> Outcome<Ref<'_, T>> {
        self.cell()?.try_borrow().map_err(|_| in_use())
    }

    #[inline]
    pub fn write(&self) -> Outcome<RefMut<'_, T>> {
        self.cell()?.try_borrow_mut().map_err(|_| in_use())
    }

    /// Like [`Self::read`], without the cost of making a fault.
    #[inline(always)]
    pub fn try_read(&self) -> Option<Ref<'_, T>> {
        self.0.as_ref()?.counted().value.try_borrow().ok()
    }

    /// Nothing where it refers to nothing.
    #[inline]
    pub fn read_if_set(&self) -> Outcome<Option<Ref<'_, T>>> {
        self.is_set().then(|| self.read()).transpose()
    }

    pub fn is_set(&self) -> bool {
        self.0.is_some()
    }

    pub fn is_same(&self, other: &Self) -> bool {
        self.0.as_ref().map(|handle| handle.0) == other.0.as_ref().map(|handle| handle.0)
    }
}

#[cold]
fn in_use() -> Fault {
    fault!("the same object cannot be both read and written here")
}

impl<T> Default for Shared<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.as_ref().map(|handle| CountedPointer(handle.retain())))
    }
}

/// A [`Shared`] whose holder cannot write to it.
#[repr(transparent)]
pub struct ReadOnly<T>(Shared<T>);

impl<T> ReadOnly<T> {
    #[inline]
    pub fn read(&self) -> Outcome<Ref<'_, T>> {
        self.0.read()
    }

    #[inline(always)]
    pub fn try_read(&self) -> Option<Ref<'_, T>> {
        self.0.try_read()
    }

    #[inline]
    pub fn read_if_set(&self) -> Outcome<Option<Ref<'_, T>>> {
        self.0.read_if_set()
    }

    pub fn is_set(&self) -> bool {
        self.0.is_set()
    }

    pub fn is_same(&self, other: &Shared<T>) -> bool {
        self.0.is_same(other)
    }
}

impl<T> From<Shared<T>> for ReadOnly<T> {
    fn from(shared: Shared<T>) -> Self {
        Self(shared)
    }
}

impl<T> Default for ReadOnly<T> {
    fn default() -> Self {
        Self(Shared::default())
    }
}

impl<T> Clone for ReadOnly<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// One [`Shared`] value of each type, made when it is first asked for.
#[derive(Default)]
pub struct SharedByType(Buffer<(TypeId, CountedPointer<dyn Any>)>);

impl SharedByType {
    pub fn get<T: Default + 'static>(&mut self, pool: &Pool) -> Outcome<Shared<T>> {
        let kind = TypeId::of::<T>();
        if let Some((_, handle)) = self.0.iter().find(|(own, _)| *own == kind) {
            return Ok(Shared(Some(CountedPointer(handle.retain().cast()))));
        }
        let shared = Shared::new(pool, T::default())?;
        if let Some(handle) = &shared.0 {
            let erased: NonNull<Counted<dyn Any>> = handle.retain();
            self.0.push(pool, (kind, CountedPointer(erased)))?;
        }
        Ok(shared)
    }
}
