//! A value in the pool that never moves.

use std::ops::{Deref, DerefMut};

use super::{Buffer, Pool};
use crate::fault::Outcome;
use crate::member::{Member, member};

/// Like `Box`, but in a [`Pool`].
pub struct Boxed<T>(Buffer<T>);

impl<T> Boxed<T> {
    /// It holds the one value, for good.
    pub const BUFFER: Member<Self, Buffer<T>> = member!(Self, 0);

    pub fn new(pool: &Pool, value: T) -> Outcome<Self> {
        let mut buffer = Buffer::new();
        buffer.reserve(pool, 1)?;
        buffer.push(pool, value).map(|()| Self(buffer))
    }
}

impl<T> Deref for Boxed<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0[0]
    }
}

impl<T> DerefMut for Boxed<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0[0]
    }
}
