//! The typed offset of a field in its struct, through which machine code reaches an opcode's state.

use std::marker::PhantomData;

/// A field of type `F` inside a `T`. [`member!`] makes one.
pub struct Member<T, F> {
    offset: usize,
    types: PhantomData<fn(&T) -> &F>,
}

impl<T, F> Member<T, F> {
    /// `_field` only fixes the types.
    ///
    /// # Safety
    /// Every `T` has an `F` at this offset.
    pub const unsafe fn new(offset: usize, _field: fn(&T) -> *const F) -> Self {
        Self { offset, types: PhantomData }
    }

    /// A field of this field.
    pub const fn then<Inner>(self, inner: Member<F, Inner>) -> Member<T, Inner> {
        Member { offset: self.offset + inner.offset, types: PhantomData }
    }

    pub const fn offset(&self) -> usize {
        self.offset
    }
}

/// The [`Member`] for a field that the caller can see: `member!(Self, phase)`.
#[macro_export]
macro_rules! member {
    ($type:ty, $field:tt) => {
        // SAFETY: the offset and the type are those of the same field.
        unsafe {
            $crate::member::Member::new(::std::mem::offset_of!($type, $field), |own: &$type| {
                &raw const own.$field
            })
        }
    };
}

pub use member;
