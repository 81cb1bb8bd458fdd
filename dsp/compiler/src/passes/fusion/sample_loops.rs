//! Reads a body with a local ksmps of 1 as a trace, so that it can share a loop with its neighbours.
//!
//! That takes a body without branches, calls or arrays. Its filters then overlap with others in the
//! processor, and only its state is kept in memory.

use endop_runtime::ir::{
    Address, BasicBlock, Class, Function, Inst, IntOp, Op, Register, SampleLoop, Terminator,
};
use endop_runtime::opcode::tracing::{Trace, TraceStep};
use endop_runtime::storage::Place;
use rustc_hash::{FxHashMap, FxHashSet};

use super::NoteMemory;

/// A longer body has enough to overlap with by itself.
const MAX_INSTS: usize = 600;

/// The loop's blocks, numbered from its first. The way out is one past the last.
pub fn own_blocks(function: &Function, sample_loop: &SampleLoop) -> Vec<BasicBlock> {
    let mut blocks = function.blocks[sample_loop.blocks.clone()].to_vec();
    for block in &mut blocks {
        block.terminator.retarget(|target| target - sample_loop.blocks.start);
    }
    blocks
}

/// What one turn of the loop runs, unless that can vary.
fn straight_turn<'a>(function: &'a Function, sample_loop: &SampleLoop) -> Option<Vec<&'a Inst>> {
    let head = &function.blocks[sample_loop.head];
    let Terminator::Branch { then: mut next, .. } = head.terminator else { return None };
    let mut insts: Vec<_> = head.insts.iter().collect();
    while next != sample_loop.head {
        let block = &function.blocks[next];
        let Terminator::Jump(target) = block.terminator else { return None };
        let goes_on = (next + 1..sample_loop.blocks.end).contains(&target);
        if !(goes_on || target == sample_loop.head) {
            return None;
        }
        insts.extend(&block.insts);
        next = target;
    }
    let has_entry = function.entries.iter().any(|entry| sample_loop.blocks.contains(entry));
    (insts.len() <= MAX_INSTS && !has_entry).then_some(insts)
}

#[derive(Default)]
struct TurnReader {
    registers: Vec<Class>,
    /// The trace's register for each of the function's.
    names: FxHashMap<Register, Register>,
    /// What each slot holds so far in the turn.
    slots: FxHashMap<Place, Register>,
    zeros: FxHashSet<Register>,
    steps: Vec<TraceStep>,
    /// In the order of their first stores.
    stored: Vec<Place>,
    /// How often the turn loads each slot.
    loads: FxHashMap<Place, usize>,
    /// The slots that it loads before it stores them.
    inputs: FxHashSet<Place>,
}

pub fn trace(function: &Function, sample_loop: &SampleLoop, memory: &NoteMemory) -> Option<Trace> {
    let mut reader = TurnReader { registers: vec![Class::Int], ..TurnReader::default() };
    reader.slots.insert(sample_loop.index, Trace::INDEX);
    for inst in straight_turn(function, sample_loop)? {
        reader.read(inst, function)?;
    }
    let TurnReader { registers, slots, mut steps, mut stored, loads, inputs, .. } = reader;
    stored.retain(|place| {
        let own_loads = loads.get(place).copied().unwrap_or(0);
        *place != sample_loop.index
            && (inputs.contains(place) || memory.has_more_readers(*place, own_loads))
    });
    steps.extend(stored.iter().map(|&place| TraceStep::Store(Address::Slot(place), slots[&place])));
    drop_unused(&mut steps, registers.len());

    let mut varies = vec![false; registers.len()];
    varies[Trace::INDEX.index()] = true;
    let (each_sample, mut steps): (Vec<_>, Vec<_>) = steps.into_iter().partition(|step| {
        let TraceStep::Set(register, op) = step else { return true };
        let mut own = matches!(op, Op::Load(Address::Slot(place)) if stored.contains(place));
        op.visit_operands(&mut |operand| own |= varies[operand.index()]);
        varies[register.index()] = own;
        own
    });
    let first = steps.len();
    steps.extend(each_sample);
    let (each_sample, samples) = (first..steps.len(), sample_loop.samples);
    Some(Trace { registers, steps, each_sample, samples, ..Trace::default() })
}

impl TurnReader {
    fn read(&mut self, inst: &Inst, function: &Function) -> Option<()> {
        let mut is_known = true;
        inst.visit_operands(&mut |operand| is_known &= self.names.contains_key(&operand));
        let name = is_known.then_some(|register| self.names[&register])?;
        let is_own_sample = |address| matches!(address, Address::Sample(_, Some(Trace::INDEX)));
        match *inst {
            Inst::Set(register, op) => {
                let (op, class) = (op.renamed(name), function.class(register));
                let value = match op {
                    Op::Load(Address::Slot(place)) => self.load(place, class),
                    Op::Load(address) | Op::LoadFlag(address) if !is_own_sample(address) => {
                        return None;
                    }
                    Op::IntBinary(IntOp::Add, zero, other) if self.zeros.contains(&zero) => other,
                    _ => self.set(class, op),
                };
                self.names.insert(register, value);
            }
            Inst::Store(Address::Slot(place), value) => {
                self.slots.insert(place, name(value));
                if !self.stored.contains(&place) {
                    self.stored.push(place);
                }
            }
            Inst::Store(address, value) if is_own_sample(address.renamed(name)) => {
                self.steps.push(TraceStep::Store(address.renamed(name), name(value)));
            }
            _ => return None,
        }
        Some(())
    }

    fn load(&mut self, place: Place, class: Class) -> Register {
        *self.loads.entry(place).or_default() += 1;
        if let Some(&value) = self.slots.get(&place) {
            return value;
        }
        let value = self.set(class, Op::Load(Address::Slot(place)));
        self.slots.insert(place, value);
        self.inputs.insert(place);
        value
    }

    fn set(&mut self, class: Class, op: Op) -> Register {
        let register = Register(self.registers.len() as u32);
        self.registers.push(class);
        self.zeros.extend(matches!(op, Op::Int(0)).then_some(register));
        self.steps.push(TraceStep::Set(register, op));
        register
    }
}

fn drop_unused(steps: &mut Vec<TraceStep>, register_count: usize) {
    let mut is_used = vec![false; register_count];
    steps.reverse();
    steps.retain(|step| {
        let is_needed = !matches!(step, TraceStep::Set(register, _) if !is_used[register.index()]);
        if is_needed {
            step.visit_operands(&mut |operand| is_used[operand.index()] = true);
        }
        is_needed
    });
    steps.reverse();
}
