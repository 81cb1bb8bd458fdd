//! Blocks of variables: their shape, and the one that holds the globals.

use std::cell::RefCell;
use std::ops::Range;
use std::ptr::NonNull;
use std::sync::Arc;

use endop_units::fault::Outcome;
use endop_units::memory::{Buffer, Pool};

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
    /// The variables that later code has put into the layout's spare room.
    added: RefCell<Buffer<Owned>>,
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
        let (start, layout) = (layout.allocate(pool)?, Arc::clone(layout));
        let globals = Self { start, layout, added: RefCell::default(), pool: pool.clone() };
        // SAFETY: the caller's promise.
        unsafe { globals.write_constants(constants) }?;
        Ok(globals)
    }

    /// After a fault, no string is left behind.
    ///
    /// # Safety
    /// Each constant's place is inside the globals, has room for it, and holds nothing that is in use.
    pub(crate) unsafe fn write_constants(&self, constants: &[(u32, Constant)]) -> Outcome {
        for (index, (offset, constant)) in constants.iter().enumerate() {
            // SAFETY: the caller's promise.
            unsafe {
                let place = self.start.add(*offset as usize);
                match constant {
                    Constant::Number(number) => place.cast().write(*number),
                    Constant::Text(text) => place.cast().write(
                        Text::new(&self.pool, text)
                            .inspect_err(|_| self.free_constants(&constants[..index]))?,
                    ),
                }
            }
        }
        Ok(())
    }

    /// # Safety
    /// They have been written, and no code reads them again.
    pub(crate) unsafe fn free_constants(&self, constants: &[(u32, Constant)]) {
        for (offset, _) in constants.iter().filter(|(_, own)| matches!(own, Constant::Text(_))) {
            // SAFETY: the caller's promise.
            drop(unsafe { self.start.add(*offset as usize).cast().replace(Text::default()) });
        }
    }

    /// Has these variables dropped with the globals.
    ///
    /// # Safety
    /// They lie in the spare room, which is zero bytes there, and have not been added before.
    pub(crate) unsafe fn add_variables(&self, variables: &[Owned]) -> Outcome {
        self.added.borrow_mut().extend_from_slice(&self.pool, variables)
    }

    /// It stays the same for as long as the globals live.
    #[inline(always)]
    pub(crate) fn start(&self) -> NonNull<u8> {
        self.start
    }
}

impl Drop for Globals {
    fn drop(&mut self) {
        // SAFETY: `new` allocated them with this layout and pool, and the added ones are valid values.
        unsafe {
            for owned in self.added.get_mut().iter() {
                (owned.drop)(self.start.as_ptr().add(owned.offset as usize));
            }
            self.layout.free(&self.pool, self.start)
        }
    }
}
