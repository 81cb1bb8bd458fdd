//! The memory of a note: its variables, its opcodes' state and its p-fields.

use std::cell::Cell;
use std::ptr::{self, NonNull};
use std::sync::Arc;

use endop_lang::score::Field;

use super::{Call, Instrument, Layout, Program};
use crate::fault::Outcome;
use crate::memory::{Buffer, Pool};
use crate::opcode::Clock;
use crate::values::Text;

pub const FRAME_ALIGN: usize = 64;
pub const FRAME_HEADER_BYTES: usize = size_of::<FrameHeader>();

/// The start of every frame.
#[repr(C)]
pub(super) struct FrameHeader {
    pub clock: Clock,
    pub routine: usize,
    pub depth: usize,
    /// While the frame runs for a caller: that caller's frame, and its call.
    pub parent: *mut u8,
    pub call: *const Call,
    /// Chains all the frames of a note from its first, so that freeing needs no recursion.
    pub next: *mut u8,
}

impl Layout {
    pub(super) fn allocate(&self, pool: &Pool) -> Outcome<NonNull<u8>> {
        let block = pool.allocate(self.bytes)?;
        // SAFETY: the block is fresh and this long.
        unsafe { block.write_bytes(0, self.bytes) };
        Ok(block)
    }

    /// # Safety
    /// `block` came from this layout's `allocate` with this pool, and is not used again.
    pub(super) unsafe fn free(&self, pool: &Pool, block: NonNull<u8>) {
        // SAFETY: each owned value is valid from the start, as zero bytes.
        unsafe {
            for owned in &self.owned {
                (owned.drop)(block.as_ptr().add(owned.offset as usize));
            }
            pool.free(block);
        }
    }
}

/// A NaN with this pattern in its upper half stands for the string indexed by its lower half.
const TEXT_TAG: u64 = 0x7FFC_5354 << 32;

/// A note's p-fields.
#[derive(Default)]
pub struct Fields {
    /// Indexed by p-number. Zeros pad it to the highest p-field that the code names.
    values: Buffer<Cell<f64>>,
    texts: Buffer<Text>,
    given: usize,
}

impl Fields {
    /// Replaces them all, from p1 on.
    pub fn assign<'a>(
        &mut self,
        pool: &Pool,
        fields: impl Iterator<Item = Field<&'a str>>,
    ) -> Outcome {
        self.values.clear();
        self.texts.clear();
        self.given = 0;
        self.values.reserve(pool, fields.size_hint().0 + 1)?;
        self.values.push(pool, Cell::new(0.0))?;
        for field in fields {
            let value = match field {
                Field::Number(value) => value,
                Field::Text(text) => {
                    self.texts.push(pool, Text::new(pool, text)?)?;
                    f64::from_bits(TEXT_TAG | (self.texts.len() - 1) as u64)
                }
            };
            self.values.push(pool, Cell::new(value))?;
            self.given += 1;
        }
        Ok(())
    }

    /// Those that were given, from p1 on.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Field<&str>> + Clone {
        let field = |number| {
            self.text_of(self.get(number)).map_or(Field::Number(self.get(number)), Field::Text)
        };
        (1..self.given + 1).map(field)
    }

    /// How many p-fields the event gave.
    pub fn count(&self) -> usize {
        self.given
    }

    /// Zero for a p-field that was not given.
    pub fn get(&self, number: usize) -> f64 {
        self.values.get(number).map_or(0.0, Cell::get)
    }

    /// Does nothing for a p-field that was not given and that the code never names.
    pub fn set(&self, number: usize, value: f64) {
        if let Some(field) = self.values.get(number) {
            field.set(value);
        }
    }

    /// The string that a p-field's value stands for, if it does.
    #[inline]
    pub fn text_of(&self, value: f64) -> Option<&str> {
        let index = value.to_bits() ^ TEXT_TAG;
        self.texts.get(usize::try_from(index).ok()?).map(|text| &**text)
    }

    /// Where compiled code finds them.
    #[inline(always)]
    pub(super) fn values_up_to(&self, highest: usize) -> *mut u8 {
        assert!(highest < self.values.len(), "`Frame::assign_fields` comes before any pass");
        self.values.as_ptr().cast_mut().cast()
    }
}

/// The memory of one note of one instrument. A later note of that instrument can take it over.
pub struct Frame {
    pub fields: Fields,
    pub(super) root: NonNull<u8>,
    pub(super) highest_field: usize,
    pub(super) program: Arc<Program>,
    pool: Pool,
}

impl Frame {
    pub(super) fn new(
        program: &Arc<Program>,
        instrument: &Instrument,
        pool: &Pool,
    ) -> Outcome<Self> {
        let root = program.routines[instrument.routine].layout.allocate(pool)?;
        // SAFETY: every frame starts with a header.
        unsafe { root.cast::<FrameHeader>().as_mut().routine = instrument.routine };
        let (program, pool) = (Arc::clone(program), pool.clone());
        Ok(Self {
            fields: Fields::default(),
            root,
            highest_field: instrument.highest_field,
            program,
            pool,
        })
    }

    /// Gives the next note its p-fields, from p1 on.
    pub fn assign_fields<'a>(&mut self, fields: impl Iterator<Item = Field<&'a str>>) -> Outcome {
        self.fields.assign(&self.pool, fields)?;
        let len = self.fields.values.len().max(self.highest_field + 1);
        self.fields.values.resize(&self.pool, len)
    }
}

impl Drop for Frame {
    fn drop(&mut self) {
        let mut next = self.root.as_ptr();
        while let Some(frame) = NonNull::new(next) {
            // SAFETY: the chain holds each of the note's frames once, each made for its routine.
            unsafe {
                let header = ptr::read(frame.cast::<FrameHeader>().as_ptr());
                next = header.next;
                self.program.routines[header.routine].layout.free(&self.pool, frame);
            }
        }
    }
}
