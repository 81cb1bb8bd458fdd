//! Blocks of variables: their shape, and the one that holds the globals.

use std::ops::Range;
use std::ptr::NonNull;
use std::sync::Arc;

use endop_units::fault::Outcome;
use endop_units::memory::Pool;

use crate::values::Text;

pub const FRAME_ALIGN: usize = 64;

/// A value that must be dropped with the memory that holds it.
#[derive(Clone, Copy)]
pub struct Owned {
    pub offset: u32,
    pub drop: unsafe fn(*mut u8),
}

/// The shape of a frame or of the globals. Both start as zero bytes.
#[derive(Default)]
pub struct Layout {
    pub bytes: usize,
    pub owned: Vec<Owned>,
    /// The bytes at the start that a routine's callers fill and read.
    pub interface_bytes: usize,
    /// The bytes in which machine code marks what it has worked out for the rest of the note. They
    /// are cleared whenever other code is to run on the frame.
    pub bound_marks: Range<usize>,
}

impl Layout {
    pub(crate) fn allocate(&self, pool: &Pool) -> Outcome<NonNull<u8>> {
        let block = pool.allocate(self.bytes)?;
        // SAFETY: the block is fresh and this long.
        unsafe { block.write_bytes(0, self.bytes) };
        Ok(block)
    }

    /// # Safety
    /// `block` came from this layout's `allocate` with this pool, and is not used again.
    pub(crate) unsafe fn free(&self, pool: &Pool, block: NonNull<u8>) {
        // SAFETY: each owned value is valid from the start, as zero bytes.
        unsafe {
            for owned in &self.owned {
                (owned.drop)(block.as_ptr().add(owned.offset as usize));
            }
            pool.free(block);
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Number(f64),
    Text(String),
}

/// The global variables and the constants of one performance.
pub struct Globals {
    start: NonNull<u8>,
    layout: Arc<Layout>,
    pool: Pool,
}

impl Globals {
    /// # Safety
    /// `layout` has a place of each constant's type at its offset.
    pub(crate) unsafe fn new(
        layout: &Arc<Layout>,
        constants: &[(u32, Constant)],
        pool: &Pool,
    ) -> Outcome<Self> {
        let globals =
            Self { start: layout.allocate(pool)?, layout: Arc::clone(layout), pool: pool.clone() };
        for (offset, constant) in constants {
            // SAFETY: the caller's promise.
            unsafe {
                let place = globals.start.add(*offset as usize);
                match constant {
                    Constant::Number(number) => place.cast().write(*number),
                    Constant::Text(text) => place.cast::<Text>().as_mut().set(pool, text)?,
                }
            }
        }
        Ok(globals)
    }

    /// It stays the same for as long as the globals live.
    #[inline(always)]
    pub(crate) fn start(&self) -> NonNull<u8> {
        self.start
    }
}

impl Drop for Globals {
    fn drop(&mut self) {
        // SAFETY: `new` allocated them with this layout and pool.
        unsafe { self.layout.free(&self.pool, self.start) }
    }
}
