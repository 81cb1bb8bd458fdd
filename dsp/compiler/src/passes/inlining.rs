//! Replaces calls of built-in opcodes with their maths, and gathers the statements to fuse.
//!
//! Audio statements wait. Any other statement goes ahead of them if their order cannot matter, and
//! otherwise has them written first.

use endop_runtime::header::Header;
use endop_runtime::ir::{EntryKind, Function, Inst, SampleLoop, Terminator};
use endop_runtime::opcode::tracing::{Trace, TraceSetting};
use endop_runtime::storage::{Base, Constant, Operand, Place};

use super::flow;
use super::fusion::{self, FusedStatement, NoteMemory};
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
    memory: &'a mut NoteMemory,
    waiting: Vec<FusedStatement>,
}

pub fn inline_opcodes(
    function: &mut Function,
    lowered: &mut Lowered,
    (header, is_live): (&Header, bool),
    room: &mut usize,
    memory: &mut NoteMemory,
) {
    let (sources, is_reached) = (flow::sources(function), function.reachable_blocks());
    let mut old = std::mem::take(function);
    let mut code = Builder::with_registers(old.registers.clone());
    let marks: Vec<_> = (0..old.blocks.len())
        .map(|index| if index == 0 { Mark::TOP } else { code.new_mark() })
        .collect();
    for &entry in &old.entries[1..] {
        code.add_entry(marks[entry]);
    }
    let mut inliner = Inliner { code, lowered, header, is_live, room, memory, waiting: Vec::new() };
    let mut sample_loops = std::mem::take(&mut old.sample_loops).into_iter().peekable();
    let mut next = Some(0);
    while let Some(index) = next {
        while sample_loops.next_if(|own| own.blocks.start < index).is_some() {}
        let sample_loop = sample_loops.next_if(|own| own.blocks.start == index);
        let (end, terminator) = match sample_loop.filter(|own| inliner.add_sample_loop(&old, own)) {
            Some(SampleLoop { blocks, .. }) => (blocks.end, Terminator::Jump(blocks.end)),
            None => {
                let block = &mut old.blocks[index];
                block.insts.drain(..).for_each(|inst| inliner.add_inst(inst));
                (index + 1, block.terminator)
            }
        };
        next = (end..marks.len()).find(|&later| is_reached[later]);
        if !next
            .is_some_and(|next| terminator == Terminator::Jump(next) && sources[next].len() == 1)
        {
            inliner.write_waiting();
            inliner.code.close_like(terminator, &marks);
            next.into_iter().for_each(|next| inliner.code.open(marks[next]));
        }
    }
    *function = inliner.code.finish();
}

impl Inliner<'_> {
    fn add_inst(&mut self, inst: Inst) {
        let trace = self.trace(&inst);
        self.add(FusedStatement::new(inst, trace, &self.lowered.sites));
    }

    /// Says whether it could.
    fn add_sample_loop(&mut self, function: &Function, sample_loop: &SampleLoop) -> bool {
        let has_room = *self.room > 0;
        let statement = FusedStatement::of_sample_loop(function, sample_loop, self.memory);
        let Some(statement) = statement.filter(|_| has_room) else { return false };
        *self.room = self.room.saturating_sub(statement.each_sample().len());
        self.add(statement);
        true
    }

    fn add(&mut self, statement: FusedStatement) {
        if statement.is_plain_audio(&self.lowered.sites) {
            if self.waiting.len() == fusion::MAX_STATEMENTS {
                self.write_waiting();
            }
            return self.waiting.push(statement);
        }
        if !self.waiting.iter().all(|earlier| self.can_swap(&statement, earlier)) {
            self.write_waiting();
        }
        fusion::write_loop(&[vec![&statement]], &mut self.code, &self.lowered.sites, self.memory);
    }

    fn can_swap(&self, own: &FusedStatement, earlier: &FusedStatement) -> bool {
        let is_variable =
            |place: &Place| place.base == Base::Globals && self.constant_at(*place).is_none();
        // Nothing after a statement that has failed may be heard.
        let may_never_run = earlier.is_apt_to_fail() && own.footprint.is_seen_outside();
        !may_never_run && own.footprint.can_go_before(&earlier.footprint, is_variable)
    }

    fn write_waiting(&mut self) {
        let waiting = std::mem::take(&mut self.waiting);
        let tasks = fusion::tasks(&waiting, |own, earlier| self.can_swap(own, earlier));
        for groups in fusion::sort_into_loops(&tasks) {
            fusion::write_loop(&groups, &mut self.code, &self.lowered.sites, self.memory);
        }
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
        let site = &mut self.lowered.sites[index];
        (site.refresh, site.kernel) = (trace.refresh, trace.kernel.clone());
        Some(trace)
    }
}
