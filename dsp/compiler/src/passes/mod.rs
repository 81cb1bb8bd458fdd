//! Improvements to the IR. Both back ends get the result, and no pass changes a bit of the sound.

mod dead_code;
mod flow;
mod forwarding;
mod loops;
mod stages;

use crate::lower::Lowered;

/// What the passes have learnt about an instrument.
#[derive(Clone, Default)]
pub struct Traits {
    pub notes_side_by_side: Option<std::ops::RangeInclusive<usize>>,
    pub uses_buses: bool,
}

/// `instruments` are the routines that notes run.
pub fn improve(lowered: &mut Lowered, instruments: std::ops::Range<usize>) -> Vec<Traits> {
    lowered.functions.iter_mut().for_each(flow::prune);
    let traits = stages::add_pauses(lowered, instruments);
    for (functions, routine) in lowered.functions.chunks_mut(2).zip(&lowered.routines) {
        for function in &mut *functions {
            flow::prune(function);
            forwarding::forward_stores(function);
            loops::improve_loops(function, &lowered.sites);
            dead_code::remove_unused_values(function);
        }
        // Each round can free a branch, whose condition then frees a store.
        for _ in 0..2 {
            dead_code::remove_unread_stores(
                functions,
                routine.layout.interface_bytes,
                &lowered.sites,
                &lowered.exits,
            );
            for function in &mut *functions {
                dead_code::remove_unused_values(function);
                flow::skip_empty_blocks(function);
                flow::prune(function);
                dead_code::remove_unused_values(function);
            }
        }
    }
    traits
}
