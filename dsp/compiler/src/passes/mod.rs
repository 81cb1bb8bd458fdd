//! Improvements to the IR. No pass changes a bit of the sound.

mod dead_code;
mod flow;
mod footprint;
mod forwarding;
mod fusion;
mod inlining;
mod loops;
mod numbering;
mod stages;

use endop_runtime::ir::Function;
use endop_runtime::runner::Stages;

use crate::backend::{Backend, CodeTarget};
use crate::checked::Checked;
use crate::lower::Lowered;

/// What the passes have learnt about an instrument.
#[derive(Clone, Default)]
pub struct InstrumentTraits {
    pub stages: Option<Stages>,
    pub uses_buses: bool,
}

/// May add a function for an instrument that can run its notes side by side.
pub fn improve(
    lowered: &mut Lowered,
    checked: &Checked,
    target: CodeTarget,
) -> Vec<InstrumentTraits> {
    lowered.functions.iter_mut().for_each(flow::prune);
    let instruments = 1..1 + checked.instruments.len();
    let traits: Vec<_> =
        instruments.map(|routine| stages::cut_into_stages(lowered, routine)).collect();
    let mut room = inlining::MAX_INLINED_STEPS;
    for routine in 0..lowered.routines.len() {
        let staged = routine.checked_sub(1).and_then(|own| traits.get(own)?.stages.as_ref());
        let copy = staged.map(|stages| stages.function).filter(|&own| own != 2 * routine + 1);
        let indices = [2 * routine, 2 * routine + 1].into_iter().chain(copy);
        let memory = fusion::NoteMemory::of(lowered, routine);
        let mut functions: Vec<_> =
            indices.clone().map(|index| std::mem::take(&mut lowered.functions[index])).collect();
        functions.iter_mut().for_each(flow::prune);
        // To the interpreter, one call is cheaper than the instructions that it stands for.
        for function in functions[1..].iter_mut().filter(|_| target.backend == Backend::Jit) {
            let (setting, mut memory) = ((&checked.header, target.is_live), memory.clone());
            inlining::inline_opcodes(function, lowered, setting, &mut room, &mut memory);
            let layout = &mut lowered.routines[routine].layout;
            (layout.bytes, layout.bound_marks) = (layout.bytes.max(memory.end_bytes), memory.marks);
        }
        tidy(&mut functions, lowered, routine);
        indices.zip(functions).for_each(|(index, function)| lowered.functions[index] = function);
    }
    traits
}

/// `functions` are all those of the routine.
fn tidy(functions: &mut [Function], lowered: &Lowered, routine: usize) {
    let interface_bytes = lowered.routines[routine].layout.interface_bytes;
    for function in &mut *functions {
        flow::prune(function);
        forwarding::forward_stores(function);
        numbering::number_values(function);
        flow::prune(function);
        loops::improve_loops(function, &lowered.sites);
        dead_code::remove_unused_values(function);
    }
    dead_code::remove_unread_samples(functions, interface_bytes, &lowered.sites, &lowered.exits);
    // Each round can free a branch, whose condition then frees a store.
    for _ in 0..2 {
        dead_code::remove_unread_stores(functions, interface_bytes, &lowered.sites, &lowered.exits);
        for function in &mut *functions {
            dead_code::remove_unused_values(function);
            flow::skip_empty_blocks(function);
            flow::prune(function);
            dead_code::remove_unused_values(function);
        }
    }
}
