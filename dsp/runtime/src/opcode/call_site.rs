//! What the compiler records about one call of an opcode.

use endop_lang::source::Span;

use super::cost::enter_metered;
use super::driver::EntryPoint;
use super::{BoundKernel, EntryPoints};
use crate::ir::EntryKind;
use crate::storage::{Base, Operand, Place};

/// One call. No output, and no input that is changed in place, shares memory with another operand.
pub struct CallSite {
    pub name: &'static str,
    pub entry_points: &'static EntryPoints,
    pub outputs: Box<[Operand]>,
    pub inputs: Box<[Operand]>,
    /// The inputs as written, for opcodes that have the `Console` handle.
    pub input_names: Box<[Box<str>]>,
    /// Whether it changes any input in place.
    pub changes_inputs: bool,
    /// Whether its operands allow it to run beside the same call in other notes.
    pub can_pause: bool,
    pub state_offset: u32,
    pub clock_offset: u32,
    /// The samples that a local audio variable has room for.
    pub audio_capacity: u32,

    /// Whether the local ksmps is known to be that many.
    pub has_fixed_ksmps: bool,
    /// The entry point for `Opcode::refresh`, once the compiler has inlined the call's trace.
    pub refresh: Option<EntryPoint>,
    /// What its trace calls, if anything.
    pub kernel: Option<BoundKernel>,
    pub span: Span,
}

impl CallSite {
    /// What compiled code calls. Work that grows with the size of a value is charged to the budget.
    pub fn entry(&self, kind: EntryKind) -> EntryPoint {
        let mut operands = self.outputs.iter().chain(&self.inputs);
        match kind {
            EntryKind::Init => enter_metered::<true>,
            // What a kernel does, `perform` does too, and reports why it cannot.
            EntryKind::Perform | EntryKind::Kernel
                if operands.all(|operand| operand.ty.is_signal()) =>
            {
                self.entry_points.perform
            }
            EntryKind::Perform | EntryKind::Kernel => enter_metered::<false>,
            EntryKind::Refresh => self.refresh.expect("only a trace asks for a refresh"),
        }
    }

    /// The words of the frame that hold its state.
    pub fn state_places(&self) -> impl Iterator<Item = Place> + use<> {
        let first = Place { base: Base::Frame, offset: self.state_offset };
        (0..self.entry_points.state_bytes)
            .step_by(size_of::<u64>())
            .map(move |bytes| first.plus(bytes))
    }

    /// The operands that the call may write.
    pub fn written(&self) -> impl Iterator<Item = &Operand> {
        self.outputs.iter().chain(self.inputs.iter().filter(|_| self.changes_inputs))
    }
}
