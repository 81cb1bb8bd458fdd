//! Removes values that nothing uses and stores that nothing reads.

use endop_runtime::ir::{Address, EntryKind, Extent, FIRST_EXIT, Function, Inst, Op, Terminator};
use endop_runtime::opcode::CallSite;
use endop_runtime::runner::{Exit, Pause};
use endop_runtime::storage::{Base, PeriodClock, Place};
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

/// Gives the offset of each word of the frame that the function may read, once for each place that does.
pub fn visit_read_words(
    function: &Function,
    sites: &[CallSite],
    exits: &[Exit],
    mut visit: impl FnMut(u32),
) {
    let clock_words = |clock: u32| {
        (clock..).step_by(size_of::<usize>()).take(size_of::<PeriodClock>() / size_of::<usize>())
    };
    for block in &function.blocks {
        for inst in &block.insts {
            match inst {
                Inst::Set(_, Op::Load(Address::Slot(place))) if place.base == Base::Frame => {
                    visit(place.offset)
                }
                Inst::Opcode { site, .. } => {
                    let site = &sites[*site];
                    let operands = site.inputs.iter().chain(&site.outputs);
                    let places = operands.map(|operand| operand.place).chain(site.state_places());
                    let own = places.filter(|place| place.base == Base::Frame);
                    own.map(|place| place.offset)
                        .chain(clock_words(site.clock_offset))
                        .for_each(&mut visit);
                }
                Inst::Map(map) => {
                    if let Extent::Sounding { clock, .. } = map.extent {
                        clock_words(clock.offset).for_each(&mut visit);
                    }
                }
                _ => {}
            }
        }
        if let Terminator::Exit { code, resume: Some(_) } = block.terminator
            && let Exit::Call(call) = &exits[(code - FIRST_EXIT) as usize]
        {
            let inputs = call.inputs.iter().map(|input| input.outer.offset);
            inputs.chain(clock_words(call.clock_offset)).for_each(&mut visit);
        }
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
    for function in &*functions {
        visit_read_words(function, sites, exits, |offset| _ = read.insert(offset));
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

/// Drops the stores of a fused loop to signals that nothing reads from memory. `functions` are the
/// routine's, with its init function first.
pub fn remove_unread_samples(
    functions: &mut [Function],
    interface_bytes: usize,
    sites: &[CallSite],
    exits: &[Exit],
) {
    let Some((init, performing)) = functions.split_first_mut() else { return };
    let read_at_init = signals_read(init, false, sites, exits);
    for function in performing {
        let read = signals_read(function, true, sites, exits);
        let is_read = |place: &Place| {
            place.base != Base::Frame
                || (place.offset as usize) < interface_bytes
                || read.contains(place)
                || read_at_init.contains(place)
        };
        for block in function.blocks.iter_mut().filter(|block| !block.is_cold) {
            block.insts.retain(|inst| !matches!(inst, Inst::Store(Address::Sample(place, _), _) if !is_read(place)));
        }
    }
}

fn signals_read(
    function: &Function,
    performs: bool,
    sites: &[CallSite],
    exits: &[Exit],
) -> FxHashSet<Place> {
    let mut read = FxHashSet::default();
    let loaded = |op: &Op| match op {
        Op::Load(Address::Sample(place, _)) => Some(*place),
        _ => None,
    };
    for block in &function.blocks {
        // A cold block does the work of a fused loop over again: it reads what the loop reads, and
        // otherwise only what it has just written.
        for inst in block.insts.iter().filter(|_| !block.is_cold) {
            match inst {
                Inst::Set(_, op) => read.extend(loaded(op)),
                Inst::Map(map) => read.extend(map.body.iter().filter_map(|(_, op)| loaded(op))),
                Inst::Opcode { site, entry } if performs || *entry != EntryKind::Init => {
                    let site = &sites[*site];
                    read.extend(
                        site.inputs.iter().chain(&site.outputs).map(|operand| operand.place),
                    );
                }
                _ => {}
            }
        }
        if let Terminator::Exit { code, resume: Some(_) } = block.terminator {
            match &exits[(code - FIRST_EXIT) as usize] {
                Exit::Call(call) => read.extend(call.inputs.iter().map(|input| input.outer)),
                &Exit::Pause(Pause { site: Some(site), .. }) => {
                    read.extend(sites[site].inputs.iter().map(|input| input.place))
                }
                _ => {}
            }
        }
    }
    read
}
