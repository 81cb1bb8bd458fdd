//! The memory of a note: its variables, its opcodes' state and its p-fields.

use std::ptr::{self, NonNull};

use endop_lang::score::Field;
use endop_units::fault::Outcome;
use endop_units::memory::Pool;

use super::definitions::HeldProgram;
use super::waiting::WaitingPlace;
use super::{CompiledInstrument, Program, RoutineCall};
use crate::storage::PeriodClock;
use crate::values::PFields;

pub const FRAME_HEADER_BYTES: usize = size_of::<FrameHeader>();

/// The start of every frame.
#[repr(C)]
pub(super) struct FrameHeader {
    pub clock: PeriodClock,
    /// The note's [`Frame`] holds it.
    pub program: *const Program,
    pub routine: usize,
    /// Which function performs it, in this pass or the last.
    pub performance_function: usize,
    pub depth: usize,
    /// While the frame runs for a caller: that caller's frame, and its call.
    pub parent: *mut u8,
    pub call: *const RoutineCall,
    /// Chains all the frames of a note from its first, so that freeing needs no recursion.
    pub next: *mut u8,
    /// In a note's first frame, while the note is waiting.
    pub waiting_place: WaitingPlace,
}

#[inline(always)]
pub(super) fn header(frame: *mut u8) -> *mut FrameHeader {
    frame.cast()
}

/// # Safety
/// It is a frame, and outlives the reference.
#[inline(always)]
pub(super) unsafe fn program_of<'a>(frame: *mut u8) -> &'a Program {
    // SAFETY: the caller's promise.
    unsafe { &*(*header(frame)).program }
}

/// The memory of one note of one instrument. A later note of that instrument can take it over.
pub struct Frame {
    pub fields: PFields,
    pub(super) root: NonNull<u8>,
    pub(super) highest_field: usize,
    /// For when it performs alone, and side by side with others.
    pub(super) performance_functions: [usize; 2],
    pub(super) program: HeldProgram,
    pool: Pool,
}

impl Frame {
    pub(super) fn new(
        program: &HeldProgram,
        instrument: &CompiledInstrument,
        pool: &Pool,
    ) -> Outcome<Self> {
        let root = program.routines[instrument.routine].layout.allocate(pool)?;
        // SAFETY: every frame starts with a header.
        let header = unsafe { root.cast::<FrameHeader>().as_mut() };
        (header.program, header.routine) = (&raw const **program, instrument.routine);
        let (program, pool) = (program.clone(), pool.clone());
        let alone = 2 * instrument.routine + 1;
        Ok(Self {
            fields: PFields::default(),
            root,
            highest_field: instrument.highest_field,
            performance_functions: [
                alone,
                instrument.stages.as_ref().map_or(alone, |stages| stages.function),
            ],
            program,
            pool,
        })
    }

    /// Gives the next note its p-fields, from p1 on.
    pub fn assign_fields<'a>(&mut self, fields: impl Iterator<Item = Field<&'a str>>) -> Outcome {
        self.fields.assign(&self.pool, fields)?;
        self.fields.pad_to(&self.pool, self.highest_field)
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
