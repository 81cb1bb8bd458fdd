//! How often each value of a trace can change, so that it is computed no more often than that.
//!
//! An opcode's state changes only where its trace stores it, or in a call of its Rust. So what follows
//! from the rest of that state and from init-time variables is worked out once and kept in the
//! frame: the loop is *bound*. A mark says so. The runner clears it for an init pass, and the cold
//! block for a call.

use std::ops::Range;

use endop_runtime::ir::{Address, FIRST_EXIT, Inst, Op, Register, Terminator};
use endop_runtime::opcode::CallSite;
use endop_runtime::opcode::tracing::{Trace, TraceStep};
use endop_runtime::runner::{Exit, FRAME_HEADER_BYTES};
use endop_runtime::storage::{Base, Place};
use rustc_hash::{FxHashMap, FxHashSet};

use super::FusedStatement;
use crate::lower::Lowered;
use crate::passes::dead_code::visit_read_words;

const WORD_BYTES: usize = size_of::<u64>();

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rate {
    Note,
    Period,
    Sample,
}

/// What one function may keep in the frame for a whole note.
#[derive(Clone)]
pub struct NoteMemory {
    /// Up to here the frame is filled by the runner.
    interface_bytes: usize,
    /// The frame's variables that performance changes.
    written: FxHashSet<Place>,
    /// How many places in the routine read each word of the frame, if it has a sample loop.
    readers: FxHashMap<u32, usize>,
    scratch_pairs: Vec<Place>,
    pub marks: Range<usize>,
    next_mark: usize,
    pub end_bytes: usize,
}

impl NoteMemory {
    /// Before the routine's performance function has been changed.
    pub fn of(lowered: &Lowered, routine: usize) -> Self {
        let (mut written, mut calls) = (FxHashSet::default(), 0);
        for block in &lowered.functions[2 * routine + 1].blocks {
            for inst in &block.insts {
                match inst {
                    Inst::Store(Address::Slot(place), _) => _ = written.insert(*place),
                    Inst::Opcode { site, .. } => {
                        written.extend(lowered.sites[*site].written().map(|operand| operand.place));
                        calls += 1;
                    }
                    _ => {}
                }
            }
            if let Terminator::Exit { code, resume: Some(_) } = block.terminator
                && let Exit::Call(call) = &lowered.exits[(code - FIRST_EXIT) as usize]
            {
                written.extend(call.outputs.iter().map(|output| output.outer));
            }
        }
        let layout = &lowered.routines[routine].layout;
        let first = layout.bytes.next_multiple_of(WORD_BYTES);
        let end_bytes = first + calls * WORD_BYTES;
        let interface_bytes = layout.interface_bytes.max(FRAME_HEADER_BYTES);
        let (functions, mut readers) =
            (&lowered.functions[2 * routine..][..2], FxHashMap::default());
        for function in functions.iter().filter(|_| !functions[1].sample_loops.is_empty()) {
            visit_read_words(function, &lowered.sites, &lowered.exits, |offset| {
                *readers.entry(offset).or_default() += 1
            });
        }
        let marks = first..end_bytes;
        let scratch_pairs = Vec::new();
        Self {
            interface_bytes,
            written,
            readers,
            scratch_pairs,
            marks,
            next_mark: first,
            end_bytes,
        }
    }

    /// Whether anything besides so many loads may read the slot.
    pub(super) fn has_more_readers(&self, place: Place, loads: usize) -> bool {
        !self.is_private(place) || self.readers.get(&place.offset).is_some_and(|&all| all > loads)
    }

    fn is_private(&self, place: Place) -> bool {
        place.base == Base::Frame && place.offset as usize >= self.interface_bytes
    }

    /// There is one for each of the function's calls.
    pub(super) fn new_mark(&mut self) -> Place {
        self.next_mark += WORD_BYTES;
        assert!(self.next_mark <= self.marks.end);
        Place { base: Base::Frame, offset: (self.next_mark - WORD_BYTES) as u32 }
    }

    pub(super) fn new_word(&mut self) -> Place {
        self.end_bytes += WORD_BYTES;
        Place { base: Base::Frame, offset: (self.end_bytes - WORD_BYTES) as u32 }
    }

    /// Room for a pair, which lasts only through one loop.
    pub(super) fn scratch_pair(&mut self, index: usize) -> Place {
        if index == self.scratch_pairs.len() {
            self.end_bytes = self.end_bytes.next_multiple_of(2 * WORD_BYTES);
            let [first, _] = [self.new_word(), self.new_word()];
            self.scratch_pairs.push(first);
        }
        self.scratch_pairs[index]
    }

    fn is_unchanging(&self, place: Place) -> bool {
        self.is_private(place) && !self.written.contains(&place)
    }
}

/// The rate of each of a trace's registers.
pub struct Rates(Vec<Rate>);

impl Rates {
    /// Without `memory`, nothing is kept from one period to the next.
    pub fn of(
        statement: &FusedStatement,
        trace: &Trace,
        site: Option<&CallSite>,
        memory: Option<&NoteMemory>,
    ) -> Self {
        let Some((site, memory)) = site.zip(memory) else {
            return Self::find(statement, trace, &|_| false, Rate::Period);
        };
        let state = site.state_offset..site.state_offset + site.entry_points.state_bytes as u32;
        let is_state = |place: Place| place.base == Base::Frame && state.contains(&place.offset);
        let is_stored = |place| {
            trace.steps.iter().any(
                |step| matches!(step, TraceStep::Store(Address::Slot(own), _) if *own == place),
            )
        };
        let is_fixed = |place| memory.is_unchanging(place) && !is_stored(place);
        let rates = Self::find(statement, trace, &is_fixed, Rate::Note);
        let calls_in_any_period = |step: &TraceStep| {
            matches!(step, TraceStep::RefreshIf(_)) && rates.of_step(step) > Rate::Note
        };
        if trace.kernel.is_none() && !trace.steps.iter().any(calls_in_any_period) {
            return rates;
        }
        // The state starts with the flag that says that it is there, which no call clears.
        Self::find(
            statement,
            trace,
            &|place| is_fixed(place) && (!is_state(place) || place.offset == state.start),
            Rate::Note,
        )
    }

    fn find(
        statement: &FusedStatement,
        trace: &Trace,
        is_fixed: &dyn Fn(Place) -> bool,
        slowest: Rate,
    ) -> Self {
        let mut rates = vec![Rate::Period; trace.registers.len()];
        rates[Trace::INDEX.index()] = Rate::Sample;
        for (index, step) in trace.steps.iter().enumerate() {
            let TraceStep::Set(register, op) = step else { continue };
            let is_in_loop = trace.samples > 1 && trace.each_sample.contains(&index);
            let mut rate = match *op {
                Op::Load(_) if trace.fixed_loads.contains(register) => slowest,
                Op::Load(Address::Slot(place)) | Op::LoadFlag(Address::Slot(place)) => {
                    match is_fixed(place) {
                        true => slowest,
                        false if is_in_loop && statement.state().any(|(own, _)| own == place) => {
                            Rate::Sample
                        }
                        false => Rate::Period,
                    }
                }
                Op::Load(_) | Op::LoadFlag(_) if is_in_loop => Rate::Sample,
                Op::Load(_) | Op::LoadFlag(_) => Rate::Period,
                _ => slowest,
            };
            op.visit_operands(&mut |operand| rate = rate.max(rates[operand.index()]));
            rates[register.index()] = rate;
        }
        Self(rates)
    }

    pub fn of_register(&self, register: Register) -> Rate {
        self.0[register.index()]
    }

    /// A store counts as work for the period. Inside a loop it is done for each sample.
    pub fn of_step(&self, step: &TraceStep) -> Rate {
        match step {
            &TraceStep::Set(register, _) | &TraceStep::Require(register) => {
                self.of_register(register)
            }
            TraceStep::RefreshIf(any) => {
                any.iter().map(|&holds| self.of_register(holds)).fold(Rate::Note, Rate::max)
            }
            TraceStep::Store(..) => Rate::Period,
        }
    }
}
