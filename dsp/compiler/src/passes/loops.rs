//! Moves what a loop does not change out of it, and keeps what it does change in registers.

use std::ops::Range;

use endop_runtime::ir::{Address, Function, Inst, Op, Register, Terminator};
use endop_runtime::opcode::CallSite;
use endop_runtime::storage::Place;
use rustc_hash::{FxHashMap, FxHashSet};

/// A loop with more blocks than this is left alone, which bounds the work on deep nests.
const MAX_LOOP_BLOCKS: usize = 2000;

/// After each of these, a loop loads all its variables again.
const MAX_COLD_CALLS: usize = 12;

pub fn improve_loops(function: &mut Function, sites: &[CallSite]) {
    if function.loops.is_empty() {
        return;
    }
    let sources = earliest_and_latest_sources(function);
    let is_reached = function.reachable_blocks();
    let is_simple = |blocks: &Range<usize>| {
        let before = blocks.start - 1;
        let stays_inside = |block: usize| match sources[block] {
            Some((earliest, latest)) => {
                earliest >= blocks.start - usize::from(block == blocks.start) && latest < blocks.end
            }
            None => true,
        };
        blocks.len() <= MAX_LOOP_BLOCKS
            && is_reached[before]
            && function.blocks[before].terminator == Terminator::Jump(blocks.start)
            && blocks.clone().all(stays_inside)
    };
    // Around a call, registers are no better than memory, and the call may write any variable.
    let count_calls = |blocks: &Range<usize>, is_cold: bool| {
        let blocks =
            function.blocks[blocks.clone()].iter().filter(|block| block.is_cold == is_cold);
        blocks
            .flat_map(|block| &block.insts)
            .filter(|inst| matches!(inst, Inst::Opcode { .. }))
            .count()
    };
    let has_few_calls =
        |blocks| count_calls(blocks, false) == 0 && count_calls(blocks, true) <= MAX_COLD_CALLS;
    let loops: Vec<_> = function
        .loops
        .iter()
        .filter(|blocks| is_simple(blocks))
        .map(|blocks| (blocks.clone(), has_few_calls(blocks)))
        .collect();
    for (blocks, _) in &loops {
        hoist(function, blocks.clone(), sites);
    }
    for (blocks, _) in loops.iter().rev().filter(|(_, has_few_calls)| *has_few_calls) {
        promote(function, blocks.clone());
    }
}

/// For each block, the span of the blocks that jump to it. An entry counts as a jump from anywhere.
fn earliest_and_latest_sources(function: &Function) -> Vec<Option<(usize, usize)>> {
    let mut sources = vec![None; function.blocks.len()];
    for (index, block) in function.blocks.iter().enumerate() {
        for target in block.terminator.targets() {
            sources[target].get_or_insert((index, index)).1 = index;
        }
    }
    function.entries.iter().for_each(|&entry| sources[entry] = Some((0, usize::MAX)));
    sources
}

/// The slots that a loop may write.
#[derive(Default)]
struct Written {
    slots: FxHashSet<Place>,
    has_call: bool,
}

impl Written {
    fn of(function: &Function, blocks: Range<usize>, sites: &[CallSite]) -> Self {
        let mut written = Self::default();
        for inst in function.blocks[blocks].iter().flat_map(|block| &block.insts) {
            match inst {
                Inst::Store(Address::Slot(place), _) => drop(written.slots.insert(*place)),
                Inst::Opcode { site, .. } => {
                    written.has_call = true;
                    written.slots.extend(sites[*site].state_places());
                    for operand in sites[*site].written() {
                        let words = if operand.ty.is_array {
                            size_of::<endop_runtime::values::Array>() / 8
                        } else {
                            1
                        };
                        written.slots.extend((0..words).map(|word| operand.place.plus(word * 8)));
                    }
                }
                _ => {}
            }
        }
        written
    }

    fn contains(&self, place: Place) -> bool {
        self.slots.contains(&place)
            || (self.has_call && place.base != endop_runtime::storage::Base::Frame)
    }
}

/// Pure operations cannot fail, so they may run even where the loop would have skipped them.
fn hoist(function: &mut Function, blocks: Range<usize>, sites: &[CallSite]) {
    let written = Written::of(function, blocks.clone(), sites);
    let mut varying = FxHashSet::<Register>::default();
    let mut hoisted = Vec::new();
    for block in &mut function.blocks[blocks.clone()] {
        let is_cold = block.is_cold;
        hoisted.extend(block.insts.extract_if(.., |inst| {
            let Inst::Set(register, op) = inst else { return false };
            let mut varies = match *op {
                Op::Load(Address::Slot(place)) => written.contains(place),
                Op::Load(_) | Op::LoadFlag(_) => true,
                _ => false,
            };
            let is_set_again =
                |register: Register| function.registers[register.index()].is_loop_variable;
            varies |= is_cold || is_set_again(*register);
            op.visit_operands(&mut |operand| {
                varies |= varying.contains(&operand) || is_set_again(operand)
            });
            if varies {
                varying.insert(*register);
            }
            !varies
        }));
    }
    function.blocks[blocks.start - 1].insts.append(&mut hoisted);
}

/// Gives each slot that the loop reads a register. Stores still reach memory, off the critical
/// path, so leaving the loop in any way needs no care.
fn promote(function: &mut Function, blocks: Range<usize>) {
    let mut variables = FxHashMap::<Place, Register>::default();
    for block in blocks.clone() {
        for index in 0..function.blocks[block].insts.len() {
            let Inst::Set(register, load @ Op::Load(Address::Slot(place))) =
                function.blocks[block].insts[index]
            else {
                continue;
            };
            // What an outer loop loads again after a call stays a load.
            if function.blocks[block].is_cold {
                continue;
            }
            let variable = *variables.entry(place).or_insert_with(|| {
                let variable = function.new_register(function.class(register));
                function.registers[variable.index()].is_loop_variable = true;
                function.blocks[blocks.start - 1].insts.push(Inst::Set(variable, load));
                variable
            });
            function.blocks[block].insts[index] = Inst::Set(register, Op::Copy(variable));
        }
    }
    for block in &mut function.blocks[blocks] {
        for inst in std::mem::take(&mut block.insts) {
            if let Inst::Store(Address::Slot(place), value) = inst
                && let Some(&variable) = variables.get(&place)
            {
                block.insts.push(Inst::Set(variable, Op::Copy(value)));
            }
            let is_call = matches!(inst, Inst::Opcode { .. });
            block.insts.push(inst);
            if is_call {
                block.insts.extend(variables.iter().map(|(&place, &variable)| {
                    Inst::Set(variable, Op::Load(Address::Slot(place)))
                }));
            }
        }
    }
}
