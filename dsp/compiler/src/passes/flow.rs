//! Tidies the jumps between blocks.

use endop_runtime::ir::{BasicBlock, Function, Terminator};

/// The blocks that jump to each. An entry has one more, which is past the last.
pub fn sources(function: &Function) -> Vec<Vec<usize>> {
    let mut sources = vec![Vec::new(); function.blocks.len()];
    for (index, block) in function.blocks.iter().enumerate() {
        block.terminator.targets().for_each(|target| sources[target].push(index));
    }
    function.entries.iter().for_each(|&entry| sources[entry].push(usize::MAX));
    sources
}

/// Empties the blocks that nothing reaches.
pub fn prune(function: &mut Function) {
    let is_reached = function.reachable_blocks();
    for (block, _) in
        function.blocks.iter_mut().zip(is_reached).filter(|(_, is_reached)| !is_reached)
    {
        *block = BasicBlock::empty(Terminator::FINISHED);
    }
}

/// Sends forward jumps past blocks that only jump on, and drops branches that choose nothing.
/// Loops lose the blocks before them, so this comes after the passes that need those.
pub fn skip_empty_blocks(function: &mut Function) {
    let mut leads_to: Vec<usize> = (0..function.blocks.len()).collect();
    for (index, block) in function.blocks.iter_mut().enumerate().rev() {
        block.terminator.retarget(|target| leads_to[target]);
        if let Terminator::Branch { then, otherwise, .. } = block.terminator
            && then == otherwise
        {
            block.terminator = Terminator::Jump(then);
        }
        if let Terminator::Jump(target) = block.terminator
            && target > index
            && block.insts.is_empty()
        {
            leads_to[index] = target;
        }
    }
    function.entries.iter_mut().for_each(|entry| *entry = leads_to[*entry]);
}
