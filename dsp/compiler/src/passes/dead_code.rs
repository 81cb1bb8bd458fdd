//! Removes values that nothing uses and stores that nothing reads.

use endop_runtime::ir::{Address, FIRST_EXIT, Function, Inst, Op, Terminator};
use endop_runtime::opcode::CallSite;
use endop_runtime::runner::Exit;
use endop_runtime::storage::{Base, PeriodClock};
use rustc_hash::FxHashSet;

pub fn remove_unused_values(function: &mut Function) {
    let mut is_used: Vec<bool> =
        function.registers.iter().map(|register| register.is_loop_variable).collect();
    for block in function.blocks.iter_mut().rev() {
        if let Terminator::Branch { condition, .. } = block.terminator {
            is_used[condition.index()] = true;
        }
        block.insts.reverse();
        block.insts.retain(|inst| {
            let is_needed = !matches!(inst, Inst::Set(register, _) if !is_used[register.index()]);
            if is_needed {
                inst.visit_operands(&mut |operand| is_used[operand.index()] = true);
            }
            is_needed
        });
        block.insts.reverse();
    }
}

/// `functions` are all that use one frame, whose callers read its first `interface_bytes`.
pub fn remove_unread_stores(
    functions: &mut [Function],
    interface_bytes: usize,
    sites: &[CallSite],
    exits: &[Exit],
) {
    let mut read = FxHashSet::<u32>::default();
    let clock_words = |clock: u32| {
        (clock..).step_by(size_of::<usize>()).take(size_of::<PeriodClock>() / size_of::<usize>())
    };
    for block in functions.iter().flat_map(|function| &function.blocks) {
        for inst in &block.insts {
            match inst {
                Inst::Set(_, Op::Load(Address::Slot(place))) if place.base == Base::Frame => {
                    read.insert(place.offset);
                }
                Inst::Opcode { site, .. } => {
                    let site = &sites[*site];
                    let places =
                        site.inputs.iter().chain(&site.outputs).map(|operand| operand.place);
                    read.extend(
                        places.filter(|place| place.base == Base::Frame).map(|place| place.offset),
                    );
                    read.extend(clock_words(site.clock_offset));
                }
                _ => {}
            }
        }
        if let Terminator::Exit { code, resume: Some(_) } = block.terminator
            && let Exit::Call(call) = &exits[(code - FIRST_EXIT) as usize]
        {
            let inputs = call.inputs.iter().map(|input| input.outer.offset);
            read.extend(inputs.chain(clock_words(call.clock_offset)));
        }
    }
    for block in functions.iter_mut().flat_map(|function| &mut function.blocks) {
        block.insts.retain(|inst| match inst {
            Inst::Store(Address::Slot(place), _) if place.base == Base::Frame => {
                (place.offset as usize) < interface_bytes || read.contains(&place.offset)
            }
            _ => true,
        });
    }
}
