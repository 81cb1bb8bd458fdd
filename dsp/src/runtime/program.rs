//! A compiled orchestra.

use std::ops::RangeInclusive;

use endop_lang::source::Span;

use super::Machine;
use crate::compile::Backend;
use crate::header::Header;
use crate::opcode::{Base, Key, Operand, Place, Site};
use crate::values::Type;

/// A function's result: the pass is over.
pub const FINISHED: u32 = 0;
/// An opcode left a fault in the machine.
pub const FAULTED: u32 = 1;
/// This and higher results index [`Program::exits`].
pub const FIRST_EXIT: u32 = 2;

/// The functions of a program, as one back end made them.
pub trait Code: Send + Sync {
    /// Runs `function` from one of its entries, where 0 is the top.
    ///
    /// # Safety
    /// The machine's frame was laid out for the function's routine, and its other bases for this program.
    unsafe fn call(&self, function: usize, entry: u32, machine: *mut Machine) -> u32;
}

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
}

/// An instrument, or an opcode that is not inlined. Routine `n` has functions `2n` for the init
/// pass and `2n + 1` for performance.
pub struct Routine {
    pub layout: Layout,
}

pub struct Instrument {
    pub number: u32,
    pub name: Option<String>,
    /// How many notes [`super::Runner::perform_side_by_side`] gains with, if any. Such an
    /// instrument never ends other notes.
    pub notes_side_by_side: Option<RangeInclusive<usize>>,
    /// Whether it passes audio to or from other notes.
    pub uses_buses: bool,
    pub span: Span,
    pub(crate) routine: usize,
    pub(crate) highest_field: usize,
}

/// One argument on its way into or out of a child frame.
#[derive(Clone, Copy, Debug)]
pub struct Transfer {
    pub outer: Place,
    pub child_offset: u32,
    pub ty: Type,
}

/// A call of a routine. The runner makes it, so recursion takes nothing from the thread's stack.
pub struct Call {
    pub routine: usize,
    /// Where the caller's frame keeps the child's address.
    pub child_slot: u32,
    pub clock_offset: u32,
    pub audio_capacity: usize,
    pub inputs: Vec<Transfer>,
    pub outputs: Vec<Transfer>,
    /// Where the child records that its `xout` ran.
    pub has_outputs_offset: u32,
    /// Whether performance passes it by, and is not an error, when the init pass skipped it.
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
    Call(Box<Call>),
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

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Number(f64),
    Text(String),
}

pub struct Program {
    // First, so that it is dropped before the sites and the header that it points into.
    pub(crate) code: Box<dyn Code>,
    pub(crate) backend: Backend,
    pub(crate) header: Box<Header>,
    /// Sorted by number.
    pub(crate) instruments: Vec<Instrument>,
    /// The statements outside any instrument, as instrument 0. It has only an init pass.
    pub(crate) global: Instrument,
    pub(crate) routines: Vec<Routine>,
    pub(crate) sites: Box<[Site]>,
    pub(crate) exits: Vec<Exit>,
    pub(crate) globals: Layout,
    /// The constants among the globals, sorted by offset.
    pub(crate) constants: Vec<(u32, Constant)>,
}

impl Program {
    /// The index of the instrument that a p1 means, and that p1 as a positive number.
    pub fn find_instrument(&self, p1: Key) -> Option<(usize, f64)> {
        let instruments = &self.instruments;
        match p1 {
            Key::Number(p1) => {
                let index = instruments
                    .binary_search_by_key(&(p1.abs() as u32), |instrument| instrument.number);
                Some((index.ok()?, p1.abs()))
            }
            Key::Name(name) => {
                let name = name.trim_start_matches('-');
                let (name, fraction) = name.split_at(name.find('.').unwrap_or(name.len()));
                let index = instruments
                    .iter()
                    .position(|instrument| instrument.name.as_deref() == Some(name))?;
                Some((
                    index,
                    f64::from(instruments[index].number) + fraction.parse().unwrap_or(0.0),
                ))
            }
        }
    }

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
            (site.calls.prepare)(&site.inputs.iter().map(number).collect::<Vec<_>>());
        }
    }
}
