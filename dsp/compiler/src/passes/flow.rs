//! Tidies the jumps between blocks.

use endop_runtime::ir::{BasicBlock, Function, Terminator};

/// How many jumps and entries lead to each block.
pub fn ways_in(function: &Function) -> Vec<usize> {
    let mut counts = vec![0; function.blocks.len()];
    let jumps = function.blocks.iter().flat_map(|block| block.terminator.targets());
    jumps.chain(function.entries.iter().copied()).for_each(|target| counts[target] += 1);
    counts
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
