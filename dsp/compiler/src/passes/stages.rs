//! Cuts an instrument's performance function into stages at its heavy opcodes.
//!
//! The runner takes a group of notes through one stage, in order, before any starts the next, and
//! runs the opcode between two stages for all of them at once. That gives the same bits as running
//! them one by one, provided that nothing shared is written on one side of a cut and touched on
//! the other.

use std::ops::Range;

use endop_runtime::ir::{Address, BasicBlock, FIRST_EXIT, Function, Inst, Op, Terminator};
use endop_runtime::opcode::{SIDE_BY_SIDE_NOTES, Touches};
use endop_runtime::runner::{Exit, Pause, Stages};
use endop_runtime::storage::{Base, Place};
use endop_runtime::values::Kind;
use rustc_hash::FxHashMap;

use super::InstrumentTraits;
use crate::lower::Lowered;

/// A lighter filter gains less from more lanes than their notes lose by crowding the cache.
const HEAVY_TICK_CYCLES: usize = 100;

/// Beside a filter that takes this long, a note that pauses by itself loses nothing that counts.
const SLOWEST_TICK_CYCLES: usize = 300;

/// Something that notes share.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Resource {
    Global(usize),
    /// A pair of reading and writing flags of [`Touches`].
    Service(u32),
}

/// The blocks from the first that touches a resource to the last, and whether any writes it.
#[derive(Default)]
struct Uses {
    spans: FxHashMap<Resource, (Range<usize>, bool)>,
    /// What the code does is not all known, or reaches into other notes.
    forbids_stages: bool,
    has_bus: bool,
}

/// Unless all its filters are very slow, the instrument keeps its uncut function too, for when it has
/// few notes. That takes twice as long to compile.
pub fn cut_into_stages(lowered: &mut Lowered, routine: usize) -> InstrumentTraits {
    let uses = Uses::of(lowered, routine);
    let cuts = find_cuts(lowered, routine, &uses);
    let ticks = || cuts.iter().map(|&(_, site)| lowered.sites[site].entry_points.tick_cycles);
    let (heaviest, keeps_uncut) = (ticks().max(), ticks().any(|tick| tick < SLOWEST_TICK_CYCLES));
    let stages = heaviest.map(|cycles| {
        let mut function = 2 * routine + 1;
        if keeps_uncut {
            lowered.functions.push(lowered.functions[function].clone());
            function = lowered.functions.len() - 1;
        }
        cut(&mut lowered.functions[function], &cuts, &mut lowered.exits);
        let notes = match cycles {
            ..HEAVY_TICK_CYCLES => 4..=SIDE_BY_SIDE_NOTES / 2,
            _ => 2..=SIDE_BY_SIDE_NOTES,
        };
        Stages { function, notes }
    });
    InstrumentTraits { stages, uses_buses: uses.has_bus }
}

/// The blocks that can become pauses, with their sites.
fn find_cuts(lowered: &Lowered, routine: usize, uses: &Uses) -> Vec<(usize, usize)> {
    let function = &lowered.functions[2 * routine + 1];
    let written =
        uses.spans.values().filter(|(_, is_written)| *is_written).map(|(blocks, _)| blocks);
    let uncuttable: Vec<_> = written.chain(&function.loops).collect();
    let can_cut = |block: &usize| {
        !uses.forbids_stages && !uncuttable.iter().any(|blocks| blocks.contains(block))
    };
    let cuts =
        function.blocks.iter().enumerate().filter_map(|(index, block)| match block.insts[..] {
            [Inst::Opcode { site, .. }] if lowered.sites[site].can_pause && can_cut(&index) => {
                Some((index, site))
            }
            _ => None,
        });
    cuts.collect()
}

impl Uses {
    fn of(lowered: &Lowered, routine: usize) -> Self {
        let mut uses = Self::default();
        for (index, block) in lowered.functions[2 * routine + 1].blocks.iter().enumerate() {
            let (mut callees, mut next) = (Vec::new(), 0);
            uses.add(lowered, block, index, &mut callees);
            while let Some(&callee) = callees.get(next) {
                let blocks = &lowered.functions[2 * callee + 1].blocks;
                blocks.iter().for_each(|block| uses.add(lowered, block, index, &mut callees));
                next += 1;
            }
        }
        uses
    }

    fn touch(&mut self, resource: Resource, index: usize, writes: bool) {
        let (blocks, is_written) = self.spans.entry(resource).or_insert((index..index, false));
        (blocks.end, *is_written) = (index + 1, *is_written || writes);
    }

    fn touch_place(&mut self, lowered: &Lowered, place: Place, index: usize, writes: bool) {
        let is_variable = place.base == Base::Globals
            && lowered.constants.first().is_none_or(|first| place.offset < first.0);
        if is_variable {
            let after = lowered
                .global_variables
                .partition_point(|global| global.place.offset <= place.offset);
            self.touch(Resource::Global(after), index, writes);
            self.has_bus |= lowered.global_variables[after - 1].ty.kind == Kind::Audio;
        }
    }

    /// Counts what `block` does as done at `index`, and adds the routines that it calls.
    fn add(
        &mut self,
        lowered: &Lowered,
        block: &BasicBlock,
        index: usize,
        callees: &mut Vec<usize>,
    ) {
        let touch_address = |uses: &mut Self, address: Address, writes: bool| match address {
            Address::Slot(place) | Address::Sample(place, _) => {
                uses.touch_place(lowered, place, index, writes)
            }
            Address::Item(..) | Address::Field(..) => {}
        };
        for inst in &block.insts {
            match inst {
                Inst::Set(_, Op::Load(address)) => touch_address(self, *address, false),
                Inst::Store(address, _) => touch_address(self, *address, true),
                Inst::Map(map) => {
                    touch_address(self, map.destination, true);
                    for (_, op) in &map.body {
                        if let Op::Load(address) = op {
                            touch_address(self, *address, false);
                        }
                    }
                }
                Inst::WritesItems(array) => self.touch_place(lowered, *array, index, true),
                Inst::Opcode { site, .. } => {
                    let site = &lowered.sites[*site];
                    site.inputs
                        .iter()
                        .for_each(|input| self.touch_place(lowered, input.place, index, false));
                    site.written()
                        .for_each(|output| self.touch_place(lowered, output.place, index, true));
                    // No other note can reach a note's own delay lines.
                    let touches = site.entry_points.touches - Touches::OWN_DELAY_LINES;
                    for flag in touches.iter().map(|flag| flag.bits().trailing_zeros()) {
                        self.touch(Resource::Service(flag / 2), index, flag % 2 == 1);
                    }
                    let has_audio = site
                        .inputs
                        .iter()
                        .chain(&site.outputs)
                        .any(|operand| operand.ty.kind == Kind::Audio);
                    self.has_bus |= has_audio
                        && site
                            .entry_points
                            .touches
                            .intersects(Touches::READS_CHANNELS | Touches::WRITES_CHANNELS);
                    self.forbids_stages |= site.entry_points.touches.contains(Touches::ENDS_NOTES);
                }
                Inst::Set(..) | Inst::Guard { .. } => {}
            }
        }
        let Terminator::Exit { code, resume: Some(_) } = block.terminator else { return };
        let Exit::Call(call) = &lowered.exits[(code - FIRST_EXIT) as usize] else {
            // Opcodes do not declare what their init touches, and a reinit pass runs it.
            self.forbids_stages = true;
            return;
        };
        call.inputs.iter().for_each(|input| self.touch_place(lowered, input.outer, index, false));
        call.outputs.iter().for_each(|output| self.touch_place(lowered, output.outer, index, true));
        if !callees.contains(&call.routine) {
            callees.push(call.routine);
        }
    }
}

fn cut(function: &mut Function, cuts: &[(usize, usize)], exits: &mut Vec<Exit>) {
    let mut pause = |function: &mut Function, stage: usize, site: Option<usize>, block: usize| {
        exits.push(Exit::Pause(Pause {
            stage: stage as u32,
            site,
            resume: function.add_entry(block),
        }));
        let code = FIRST_EXIT + exits.len() as u32 - 1;
        BasicBlock::empty(Terminator::Exit { code, resume: Some(block) })
    };
    for (stage, &(block, site)) in cuts.iter().enumerate() {
        function.blocks[block] = pause(function, stage + 1, Some(site), block + 1);
    }
    // A jump over a cut waits as well, so that the note runs on in its turn.
    let stage_of = |block: usize| cuts.partition_point(|&(cut, _)| cut < block);
    for index in 0..cuts.last().map_or(0, |&(last, _)| last) {
        let mut terminator = function.blocks[index].terminator;
        terminator.retarget(|target| {
            if stage_of(target) <= stage_of(index) {
                return target;
            }
            let wait = pause(function, stage_of(target), None, target);
            function.blocks.push(wait);
            function.blocks.len() - 1
        });
        function.blocks[index].terminator = terminator;
    }
}
