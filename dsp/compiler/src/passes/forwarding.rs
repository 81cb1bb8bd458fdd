//! Replaces a load with the register that the slot's value is known to be in.

use endop_runtime::ir::{Address, Function, Inst, Op, Register};
use endop_runtime::storage::Place;
use rustc_hash::FxHashMap;

use super::flow;

/// Knowledge passes into a block that only the block before it leads to.
pub fn forward_stores(function: &mut Function) {
    let ways_in = flow::ways_in(function);
    let is_steady = |register: Register| !function.registers[register.index()].is_loop_variable;

    let mut known = FxHashMap::<Place, Register>::default();
    for (index, block) in function.blocks.iter_mut().enumerate() {
        for inst in &mut block.insts {
            match *inst {
                Inst::Set(register, Op::Load(Address::Slot(place))) => match known.get(&place) {
                    Some(&holder) => *inst = Inst::Set(register, Op::Copy(holder)),
                    None => known.extend(is_steady(register).then_some((place, register))),
                },
                Inst::Store(Address::Slot(place), value) if is_steady(value) => {
                    known.insert(place, value);
                }
                Inst::Store(Address::Slot(place), _) => {
                    known.remove(&place);
                }
                // A call may write memory, and it would spill the registers anyway.
                Inst::Opcode { .. } => known.clear(),
                _ => {}
            }
        }
        if !block.terminator.targets().any(|target| target == index + 1 && ways_in[target] == 1) {
            known.clear();
        }
    }
}
