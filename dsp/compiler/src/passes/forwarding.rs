//! Replaces a load with the register that the slot's value is known to be in.
//!
//! Each inlined opcode ends where its cold block comes back. A stored value is carried past such a
//! place in a loop variable, which the cold block loads again. The usual path then need not wait for
//! memory, and no register outlives a call.

use endop_runtime::ir::{Address, Function, Inst, Op, Register};
use endop_runtime::storage::Place;

use super::flow;

/// Past more cold blocks than this, the store is long done, and a load costs no wait.
const MAX_COLD_BLOCKS: usize = 4;
/// It bounds the work on a long function.
const MAX_KNOWN: usize = 64;

/// A slot's value in a register.
struct KnownSlot {
    place: Place,
    value: Register,
    /// The block and the index of the store, if it did not come from a load.
    stored_at: Option<(usize, usize)>,
    /// Those that have come back since.
    cold_blocks: Vec<usize>,
    /// The loop variable that carries it, and how many of the cold blocks must load that.
    carrier: Option<(Register, usize)>,
}

pub fn forward_stores(function: &mut Function) {
    let sources = flow::sources(function);
    let mut holders = Vec::<KnownSlot>::new();
    // For each block so far: the indices of the holders that are valid at its end.
    let mut known_after = Vec::<Vec<usize>>::new();
    for (index, sources) in sources.iter().enumerate() {
        let mut known = known_before(function, index, sources, &known_after, &mut holders);
        for position in 0..function.blocks[index].insts.len() {
            let (place, value, stored_at) = match function.blocks[index].insts[position] {
                Inst::Set(register, Op::Load(Address::Slot(place))) => {
                    if let Some(&holder) =
                        known.iter().find(|&&holder| holders[holder].place == place)
                    {
                        let value = holders[holder].register(function);
                        function.blocks[index].insts[position] =
                            Inst::Set(register, Op::Copy(value));
                        continue;
                    }
                    (place, register, None)
                }
                Inst::Store(Address::Slot(place), value) => (place, value, Some((index, position))),
                // A call may write memory, and it would spill the registers anyway.
                Inst::Opcode { .. } => {
                    known.clear();
                    continue;
                }
                _ => continue,
            };
            known.retain(|&holder| holders[holder].place != place);
            if !function.registers[value.index()].is_loop_variable {
                known.drain(..known.len().saturating_sub(MAX_KNOWN));
                known.push(holders.len());
                holders.push(KnownSlot {
                    place,
                    value,
                    stored_at,
                    cold_blocks: Vec::new(),
                    carrier: None,
                });
            }
        }
        known_after.push(known);
    }
    // From the last, so that no insertion moves a store that is still to come.
    for holder in holders.iter().rev() {
        let (Some((variable, count)), Some((block, position))) = (holder.carrier, holder.stored_at)
        else {
            continue;
        };
        function.blocks[block]
            .insts
            .insert(position + 1, Inst::Set(variable, Op::Copy(holder.value)));
        for &cold in &holder.cold_blocks[..count] {
            function.blocks[cold]
                .insts
                .push(Inst::Set(variable, Op::Load(Address::Slot(holder.place))));
        }
    }
}

/// What all the usual ways into a block agree on.
fn known_before(
    function: &Function,
    index: usize,
    sources: &[usize],
    known_after: &[Vec<usize>],
    holders: &mut [KnownSlot],
) -> Vec<usize> {
    if function.blocks[index].is_cold || sources.iter().any(|&source| source >= index) {
        return Vec::new();
    }
    let (cold, usual): (Vec<usize>, Vec<usize>) =
        sources.iter().partition(|&&source| function.blocks[source].is_cold);
    let mut known = usual.first().map_or(Vec::new(), |&first| known_after[first].clone());
    known.retain(|holder| usual[1..].iter().all(|&source| known_after[source].contains(holder)));
    if !cold.is_empty() {
        known.retain(|&holder| {
            let KnownSlot { stored_at, cold_blocks, .. } = &mut holders[holder];
            cold_blocks.extend(cold.iter().filter(|_| stored_at.is_some()));
            stored_at.is_some() && cold_blocks.len() <= MAX_COLD_BLOCKS
        });
    }
    known
}

impl KnownSlot {
    fn register(&mut self, function: &mut Function) -> Register {
        if self.cold_blocks.is_empty() {
            return self.value;
        }
        let variable = self
            .carrier
            .map_or_else(|| function.new_register(function.class(self.value)), |(own, _)| own);
        function.registers[variable.index()].is_loop_variable = true;
        self.carrier = Some((variable, self.cold_blocks.len()));
        variable
    }
}
