//! Replaces calls of built-in opcodes with their maths, and picks the neighbours to fuse.
//!
//! Audio statements gather in a [`FusedLoop`]. Any other statement goes ahead of that loop if their
//! order cannot matter, and otherwise ends it.

use endop_runtime::header::Header;
use endop_runtime::ir::{EntryKind, Function, Inst, Terminator};
use endop_runtime::opcode::tracing::{Trace, TraceSetting};
use endop_runtime::storage::{Base, Constant, Operand, Place};

use super::flow;
use super::footprint::Footprint;
use super::fusion::{FusedLoop, FusedStatement};
use crate::builder::{Builder, Mark};
use crate::lower::Lowered;

/// In a whole program. Past this, opcodes stay calls, so that a huge orchestra still compiles quickly.
pub const MAX_INLINED_STEPS: usize = 30_000;

struct Inliner<'a> {
    code: Builder,
    lowered: &'a mut Lowered,
    header: &'a Header,
    is_live: bool,
    /// The steps that may still be inlined.
    room: &'a mut usize,
    pending: FusedLoop,
}

pub fn inline_opcodes(
    function: &mut Function,
    lowered: &mut Lowered,
    (header, is_live): (&Header, bool),
    room: &mut usize,
) {
    let ways_in = flow::ways_in(function);
    let Function { blocks, entries, registers, .. } = std::mem::take(function);
    let mut code = Builder::with_registers(registers);
    let marks: Vec<_> = (0..blocks.len())
        .map(|index| if index == 0 { Mark::TOP } else { code.new_mark() })
        .collect();
    for &entry in &entries[1..] {
        code.add_entry(marks[entry]);
    }
    let mut inliner =
        Inliner { code, lowered, header, is_live, room, pending: FusedLoop::default() };
    for (index, block) in blocks.into_iter().enumerate() {
        block.insts.into_iter().for_each(|inst| inliner.add(inst));
        let runs_on = block.terminator == Terminator::Jump(index + 1) && ways_in[index + 1] == 1;
        if !runs_on {
            inliner.end_loop();
            inliner.code.close_like(block.terminator, &marks);
            marks.get(index + 1).into_iter().for_each(|&next| inliner.code.open(next));
        }
    }
    *function = inliner.code.finish();
}

impl Inliner<'_> {
    fn add(&mut self, inst: Inst) {
        let footprint = Footprint::of(&inst, &self.lowered.sites);
        let statement = FusedStatement { trace: self.trace(&inst), inst, footprint };
        if self.pending.wants(&statement, &self.lowered.sites) {
            if !self.pending.can_take(&statement, &self.lowered.sites) {
                self.end_loop();
            }
            return self.pending.push(statement);
        }
        let is_variable =
            |place: &Place| place.base == Base::Globals && self.constant_at(*place).is_none();
        if !self
            .pending
            .footprints()
            .all(|earlier| statement.footprint.can_go_before(earlier, is_variable))
        {
            self.end_loop();
        }
        FusedLoop::of(statement).write(&mut self.code, &self.lowered.sites);
    }

    fn end_loop(&mut self) {
        std::mem::take(&mut self.pending).write(&mut self.code, &self.lowered.sites);
    }

    fn constant_at(&self, place: Place) -> Option<&Constant> {
        let constants = &self.lowered.constants;
        let index = constants.binary_search_by_key(&place.offset, |(offset, _)| *offset).ok()?;
        (place.base == Base::Globals).then(|| &constants[index].1)
    }

    fn trace(&mut self, inst: &Inst) -> Option<Trace> {
        let &Inst::Opcode { site: index, entry: EntryKind::Perform } = inst else { return None };
        let site = Some(&self.lowered.sites[index])
            .filter(|site| site.has_fixed_ksmps && *self.room > 0)?;
        let constant = |operand: Operand| match self.constant_at(operand.place)? {
            Constant::Number(value) => Some(*value),
            Constant::Text(_) => None,
        };
        let is_constant = |operand: Operand| self.constant_at(operand.place).is_some();
        let setting = TraceSetting {
            header: self.header,
            is_live: self.is_live,
            constant: &constant,
            is_constant: &is_constant,
        };
        let trace = (site.entry_points.trace)(site, &setting)?;
        *self.room = self.room.saturating_sub(trace.steps.len());
        self.lowered.sites[index].refresh = trace.refresh;
        Some(trace)
    }
}
