//! A compiled orchestra.

use std::ops::RangeInclusive;
use std::sync::Arc;

use endop_lang::source::Span;

use crate::header::Header;
use crate::machine::Machine;
use crate::opcode::CallSite;
use crate::shared::InstrumentList;
use crate::storage::{Base, Constant, Layout, Operand, Place};
use crate::values::Type;

/// The functions of a program, as one back end made them.
pub trait Code: Send + Sync {
    /// Runs `function` from one of its entries, where 0 is the top.
    ///
    /// # Safety
    /// The machine's frame was laid out for the function's routine, and its other bases for this program.
    unsafe fn call(&self, function: usize, entry: u32, machine: *mut Machine) -> u32;

    /// The function, if it is machine code. It lives as long as `self`.
    fn native(&self, _function: usize) -> Option<NativeFunction> {
        None
    }
}

/// It asks the same of its caller as [`Code::call`].
pub type NativeFunction = unsafe extern "C" fn(machine: *mut Machine, entry: u32) -> u32;

/// An instrument, or an opcode that is not inlined. Routine `n` has functions `2n` for the init
/// pass and `2n + 1` for performance.
pub struct Routine {
    pub layout: Layout,
}

/// What [`super::Runner::perform_side_by_side`] needs.
#[derive(Clone)]
pub struct Stages {
    /// The performance function that pauses at its heavy opcodes. It may be the only one.
    pub function: usize,
    /// The numbers of simultaneous notes for which it is faster.
    pub notes: RangeInclusive<usize>,
}

pub struct CompiledInstrument {
    /// Its place among the labels.
    pub index: usize,
    /// Its text is as it was, but an opcode that it calls has been replaced.
    pub is_refreshed: bool,
    /// An instrument that has this never ends other notes.
    pub stages: Option<Stages>,
    /// Whether it passes audio to or from other notes.
    pub uses_buses: bool,
    pub span: Span,
    pub routine: usize,
    pub highest_field: usize,
}

/// One argument on its way into or out of a child frame.
#[derive(Clone, Copy, Debug)]
pub struct Transfer {
    pub outer: Place,
    pub child_offset: u32,
    pub ty: Type,
}

/// A call of a routine. The runner makes it, so recursion takes nothing from the thread's stack.
pub struct RoutineCall {
    pub routine: usize,
    /// Where the caller's frame keeps the child's address.
    pub child_slot: u32,
    pub clock_offset: u32,
    pub audio_capacity: usize,
    pub inputs: Vec<Transfer>,
    pub outputs: Vec<Transfer>,
    /// Where the child records that its `xout` ran.
    pub has_outputs_offset: u32,
    /// If the init pass has skipped the call, performance skips it too instead of failing.
    pub is_optional: bool,
    pub resume: u32,
    pub span: Span,
}

/// A check in compiled code. [`Machine::details`] holds the numbers for its message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    Index,
    Dimensions,
    Budget,
    LocalKsmps,
}

/// Why a function returned before its pass was over.
pub enum Exit {
    Failed(Check, Span),
    Call(Box<RoutineCall>),
    /// Run the init function from `entry`, then go on.
    Reinit {
        entry: u32,
        resume: u32,
    },
    Pause(Pause),
}

/// Wait until the notes beside this one reach `stage`, and perform `site` with them.
pub struct Pause {
    pub stage: u32,
    pub site: Option<usize>,
    pub resume: u32,
}

/// The code of a piece's orchestra, or of one text that is compiled while the piece plays.
pub struct Program {
    // First, so that it is dropped before the sites and the header that it points into.
    pub code: Box<dyn Code>,
    /// Each of the functions that is machine code.
    pub natives: Box<[Option<NativeFunction>]>,
    pub header: Box<Header>,
    /// Those of earlier code too.
    pub labels: Arc<InstrumentList>,
    /// Those that it defines.
    pub instruments: Vec<CompiledInstrument>,
    /// The statements outside any instrument, as instrument 0. It has only an init pass.
    pub global: CompiledInstrument,
    pub routines: Vec<Routine>,
    pub sites: Box<[CallSite]>,
    pub exits: Vec<Exit>,
    /// That of later code has only the variables that it adds, in the spare room of the first.
    pub globals: Arc<Layout>,
    /// The constants among the globals, sorted by offset.
    pub constants: Vec<(u32, Constant)>,
}

impl Program {
    /// Lets every opcode make what it needs from the system, before any note starts.
    pub fn prepare_opcodes(&self) {
        let number = |operand: &Operand| {
            let index = self
                .constants
                .binary_search_by_key(&operand.place.offset, |(offset, _)| *offset)
                .ok()?;
            match self.constants[index] {
                (_, Constant::Number(value)) if operand.place.base == Base::Globals => Some(value),
                _ => None,
            }
        };
        for site in &self.sites {
            (site.entry_points.prepare)(&site.inputs.iter().map(number).collect::<Vec<_>>());
        }
    }
}
