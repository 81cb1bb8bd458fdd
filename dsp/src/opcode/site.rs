//! What the compiler records about one call of an opcode.

use endop_lang::source::Span;

use super::driver::{Entry, enter_metered};
use super::{Calls, Touches};
use crate::values::Type;

/// The four areas that compiled code addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Base {
    Frame,
    /// Global variables and constants.
    Globals,
    /// The note's p-fields.
    Fields,
    /// The [`crate::runtime::Machine`].
    Machine,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub base: Base,
    pub offset: u32,
}

impl Place {
    pub fn plus(self, bytes: usize) -> Self {
        Self { offset: self.offset + bytes as u32, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Operand {
    pub place: Place,
    pub ty: Type,
}

/// The control period as one stretch of code sees it. Local ksmps gives a stretch its own.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Clock {
    pub ksmps: usize,
    /// The samples in which the note sounds are `start..end`.
    pub start: usize,
    pub end: usize,
    /// Where this period begins inside the orchestra's.
    pub position: usize,
}

/// One call. No output, and no input that is changed in place, shares memory with another operand.
pub struct Site {
    pub name: &'static str,
    pub calls: &'static Calls,
    pub outputs: Box<[Operand]>,
    pub inputs: Box<[Operand]>,
    /// The inputs as written, for opcodes that touch the console.
    pub input_names: Box<[Box<str>]>,
    /// Whether it changes any input in place.
    pub changes_inputs: bool,
    /// Whether its operands allow it to run beside the same call in other notes.
    pub can_pause: bool,
    pub state_offset: u32,
    pub clock_offset: u32,
    /// The samples that a local audio variable has room for.
    pub audio_capacity: u32,
    pub touches: Touches,
    pub span: Span,
}

impl Site {
    /// What compiled code calls. Work that grows with the size of a value is charged to the budget.
    pub fn entry(&self, is_init: bool) -> Entry {
        let mut operands = self.outputs.iter().chain(&self.inputs);
        match is_init {
            true => enter_metered::<true>,
            false if operands.all(|operand| operand.ty.is_signal()) => self.calls.perform,
            false => enter_metered::<false>,
        }
    }

    /// The operands that the call may write.
    pub fn written(&self) -> impl Iterator<Item = &Operand> {
        self.outputs.iter().chain(self.inputs.iter().filter(|_| self.changes_inputs))
    }
}
