//! The instructions that both back ends read.
//!
//! Variables live in memory. A register is set once, and before its uses in block order, unless a
//! pass has made it a loop variable. No register lives across a [`Terminator::Exit`].

#![expect(unpredictable_function_pointer_comparisons, reason = "equal pointers are one function")]

use std::ops::Range;

use super::{Binary, Comparison, IntOp, Unary};
use crate::header::Header;
use crate::storage::Place;

/// A function's result: the pass is over.
pub const FINISHED: u32 = 0;
/// An opcode left a fault in the machine.
pub const FAULTED: u32 = 1;
/// This and higher results index the program's exits.
pub const FIRST_EXIT: u32 = 2;

/// A pure function of up to two numbers that compiled code calls.
pub type ScalarKernel = extern "C" fn(f64, f64, &Header) -> f64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Register(pub u32);

impl Register {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Pointers and truth values are integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Float,
    Int,
    /// Two numbers, or a truth value for each. Only machine code has these.
    Pair,
}

#[derive(Clone, Copy, Debug)]
pub struct RegisterInfo {
    pub class: Class,
    pub is_loop_variable: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Address {
    /// A single value. Nothing reaches it through the other kinds.
    Slot(Place),
    /// A sample of an audio variable, by its index or else the first.
    Sample(Place, Option<Register>),
    /// A pointer to items, and an index.
    Item(Register, Register),
    /// A pointer to memory outside the frame and the globals, and so many bytes past it.
    Field(Register, u32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Float(f64),
    Int(i64),
    Copy(Register),
    /// A pair of one number.
    Splat(Register),
    /// A pair of two.
    Join(Register, Register),
    /// One of a pair.
    Lane(Register, u8),
    Load(Address),
    /// A `bool`, as 1 or 0.
    LoadFlag(Address),
    /// The same bits in the other class.
    Reinterpret(Register),
    Unary(Unary, Register),
    Binary(Binary, Register, Register),
    Compare(Comparison, Register, Register),
    Apply(ScalarKernel, Register, Register),
    /// Like `Apply`, with three words in which a back end may cache the last inputs and result.
    ApplyIfChanged(ScalarKernel, Register, Register, Place),
    IntBinary(IntOp, Register, Register),
    /// Unsigned, so that one comparison checks both ends of a range.
    IntCompare(Comparison, Register, Register),
    /// Truncating and saturating; NaN gives 0.
    ToInt(Register),
    ToFloat(Register),
    /// The second if the first is not zero, else the third.
    Select(Register, Register, Register),
}

#[derive(Clone, Copy, Debug)]
pub enum Extent {
    First(usize),
    Between(Register, Register),
    /// Those of so many in which the note sounds, by this clock. The others stay, or become zero.
    Sounding {
        clock: Place,
        samples: usize,
        clears_rest: bool,
    },
}

/// One loop over samples. Every address in it moves on by the sample's index.
#[derive(Clone, Debug)]
pub struct Map {
    pub extent: Extent,
    /// Only loads and unary and binary operations. Any register from outside is the same for all samples.
    pub body: Vec<(Register, Op)>,
    pub result: Register,
    pub destination: Address,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryKind {
    Init,
    Perform,
    /// Brings the state up to date for maths that the compiler has inlined.
    Refresh,
    /// Performs a whole period, through the site's kernel.
    Kernel,
}

#[derive(Clone, Debug)]
pub enum Inst {
    Set(Register, Op),
    Store(Address, Register),
    Map(Box<Map>),
    /// Does nothing, but shows which global array the next store goes to.
    WritesItems(Place),
    /// Calls one of a site's entry points, and returns if it faults.
    Opcode {
        site: usize,
        entry: EntryKind,
    },
    /// Unless `holds`, leaves `details` in the machine as floats and returns `code`.
    Guard {
        holds: Register,
        code: u32,
        details: [Register; 2],
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Terminator {
    Jump(usize),
    Branch {
        condition: Register,
        then: usize,
        otherwise: usize,
    },
    /// Returns `code`. The runner may come back in at the block `resume`, which is an entry.
    Exit {
        code: u32,
        resume: Option<usize>,
    },
}

#[derive(Clone, Debug)]
pub struct BasicBlock {
    pub insts: Vec<Inst>,
    pub terminator: Terminator,
    /// It seldom runs, so its machine code is placed away from the rest.
    pub is_cold: bool,
}

impl BasicBlock {
    /// A block with no instructions but its terminator.
    pub fn empty(terminator: Terminator) -> Self {
        Self { insts: Vec::new(), terminator, is_cold: false }
    }
}

/// Blocks stand in the order of the source, and are named by their index.
#[derive(Clone, Debug, Default)]
pub struct Function {
    pub blocks: Vec<BasicBlock>,
    /// The block of each entry. The first is the top.
    pub entries: Vec<usize>,
    pub registers: Vec<RegisterInfo>,
    /// The blocks between each backward jump and its target, inner loops first. The block just
    /// before a loop is the way in from outside.
    pub loops: Vec<Range<usize>>,
    pub sample_loops: Vec<SampleLoop>,
}

/// A body with a local ksmps of 1, inside a period of a fixed number of samples.
#[derive(Clone, Debug)]
pub struct SampleLoop {
    /// Those that start it, its test, and the body. The next block is the way out.
    pub blocks: Range<usize>,
    /// The block with the test.
    pub head: usize,
    /// Holds the number of the sample.
    pub index: Place,
    /// The clock of the period around it.
    pub clock: Place,
    pub samples: usize,
}

impl Function {
    pub fn new_register(&mut self, class: Class) -> Register {
        self.registers.push(RegisterInfo { class, is_loop_variable: false });
        Register(self.registers.len() as u32 - 1)
    }

    pub fn class(&self, register: Register) -> Class {
        self.registers[register.index()].class
    }

    pub fn reachable_blocks(&self) -> Vec<bool> {
        let mut is_reached = vec![false; self.blocks.len()];
        let mut pending = self.entries.clone();
        while let Some(block) = pending.pop() {
            if !std::mem::replace(&mut is_reached[block], true) {
                pending.extend(self.blocks[block].terminator.targets());
            }
        }
        is_reached
    }

    pub fn add_entry(&mut self, block: usize) -> u32 {
        self.entries.push(block);
        self.entries.len() as u32 - 1
    }
}

impl Terminator {
    pub const FINISHED: Self = Self::Exit { code: FINISHED, resume: None };

    /// The blocks that it jumps to.
    pub fn targets(&self) -> impl Iterator<Item = usize> + use<> {
        let targets = match *self {
            Self::Jump(target) => [Some(target), None],
            Self::Branch { then, otherwise, .. } => [Some(then), Some(otherwise)],
            Self::Exit { .. } => [None, None],
        };
        targets.into_iter().flatten()
    }

    pub fn retarget(&mut self, mut new_target: impl FnMut(usize) -> usize) {
        match self {
            Self::Jump(target) => *target = new_target(*target),
            Self::Branch { then, otherwise, .. } => {
                (*then, *otherwise) = (new_target(*then), new_target(*otherwise))
            }
            Self::Exit { .. } => {}
        }
    }
}
