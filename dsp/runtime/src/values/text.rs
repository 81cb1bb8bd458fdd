//! Strings.

use std::fmt;
use std::ops::Deref;

use endop_units::fault::{Outcome, require};
use endop_units::memory::{Buffer, Pool};

use super::Value;

pub const MAX_TEXT_BYTES: usize = 16 << 20;

/// A string in the pool. All zero bytes are a valid empty one.
#[derive(Default)]
#[repr(transparent)]
pub struct Text(Buffer<u8>);

impl Text {
    pub fn new(pool: &Pool, text: &str) -> Outcome<Self> {
        let mut new = Self::default();
        new.push_str(pool, text)?;
        Ok(new)
    }

    pub fn reserve(&mut self, pool: &Pool, bytes: usize) -> Outcome {
        self.0.reserve(pool, bytes)
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn set(&mut self, pool: &Pool, text: &str) -> Outcome {
        self.clear();
        self.push_str(pool, text)
    }

    pub fn push_str(&mut self, pool: &Pool, text: &str) -> Outcome {
        require!(
            self.len() + text.len() <= MAX_TEXT_BYTES,
            "a string is longer than the limit of {MAX_TEXT_BYTES} bytes"
        );
        self.0.extend_from_slice(pool, text.as_bytes())
    }

    pub fn push_fmt(&mut self, pool: &Pool, text: fmt::Arguments) -> Outcome {
        struct Writer<'a> {
            text: &'a mut Text,
            pool: &'a Pool,
            outcome: Outcome,
        }
        impl fmt::Write for Writer<'_> {
            fn write_str(&mut self, part: &str) -> fmt::Result {
                self.outcome = self.text.push_str(self.pool, part);
                if self.outcome.is_ok() { Ok(()) } else { Err(fmt::Error) }
            }
        }
        let mut writer = Writer { text: self, pool, outcome: Ok(()) };
        let _ = fmt::write(&mut writer, text);
        writer.outcome
    }
}

impl Deref for Text {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        if self.0.is_empty() {
            // At a real address: the system's `memcmp` takes a hundred times as long on a dangling one.
            return &" "[..0];
        }
        // SAFETY: only whole `str`s are ever added.
        unsafe { std::str::from_utf8_unchecked(&self.0) }
    }
}

impl Value for Text {
    fn copy_from(&mut self, pool: &Pool, other: &Self) -> Outcome {
        self.set(pool, other)
    }
}
