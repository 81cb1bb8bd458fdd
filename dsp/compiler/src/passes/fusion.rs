//! Writes neighbouring audio statements as one loop over the samples, with the opcodes' state in
//! registers and each signal handed straight to the next statement.
//!
//! Before the loop, each opcode checks that the period is a usual one. If any is not, a cold block
//! runs all the statements as they were written.

use std::mem::offset_of;

use endop_runtime::ir::{
    Address, Class, Comparison, EntryKind, Extent, Inst, IntOp, Map, Op, Register,
};
use endop_runtime::opcode::CallSite;
use endop_runtime::opcode::tracing::{Trace, TraceStep};
use endop_runtime::storage::{Base, PeriodClock, Place};
use endop_runtime::values::Type;
use rustc_hash::FxHashMap;

use super::footprint::Footprint;
use crate::builder::{Builder, Mark};

/// The steps of one loop. A longer one gains no more overlap, and runs out of registers.
const MAX_LOOP_STEPS: usize = 60;
/// From this many samples on, an expression that ends a loop is quicker in vectors of its own.
const FEWEST_VECTOR_SAMPLES: usize = 16;
/// The numbers that one loop changes from sample to sample, each of which takes a register.
const MAX_STATE_WORDS: usize = 8;

pub struct FusedStatement {
    pub inst: Inst,
    pub footprint: Footprint,
    pub trace: Option<Trace>,
}

impl FusedStatement {
    /// The samples that it goes through, if it can take turns with others.
    fn samples(&self) -> Option<usize> {
        let is_plain = |address: &Address| matches!(address, Address::Sample(_, None));
        match (&self.inst, &self.trace) {
            (_, Some(trace)) => {
                Some(trace.samples).filter(|&samples| samples > 1 && !trace.writes_shared)
            }
            (Inst::Map(map), _) => {
                let mut loads = map.body.iter().filter_map(|(_, op)| {
                    if let Op::Load(address) = op { Some(address) } else { None }
                });
                let Extent::First(samples) = map.extent else { return None };
                (is_plain(&map.destination) && loads.all(is_plain)).then_some(samples)
            }
            _ => None,
        }
    }

    fn loop_steps(&self) -> usize {
        match (&self.inst, &self.trace) {
            (_, Some(trace)) => trace.each_sample.len(),
            (Inst::Map(map), _) => map.body.len() + 1,
            _ => 0,
        }
    }

    fn state_words(&self) -> usize {
        let steps = self.trace.iter().flat_map(|trace| &trace.steps[trace.each_sample.clone()]);
        steps.filter(|step| matches!(step, TraceStep::Store(Address::Slot(_), _))).count()
    }

    fn site(&self) -> Option<usize> {
        if let Inst::Opcode { site, .. } = self.inst { Some(site) } else { None }
    }
}

#[derive(Default)]
pub struct FusedLoop(Vec<FusedStatement>);

impl FusedLoop {
    pub fn of(statement: FusedStatement) -> Self {
        Self(vec![statement])
    }

    pub fn push(&mut self, statement: FusedStatement) {
        self.0.push(statement);
    }

    pub fn footprints(&self) -> impl Iterator<Item = &Footprint> {
        self.0.iter().map(|statement| &statement.footprint)
    }

    /// Whether the statement belongs in a loop. An expression does only if it has to wait for this one.
    pub fn wants(&self, statement: &FusedStatement, sites: &[CallSite]) -> bool {
        let waits = |earlier: &Footprint| {
            statement.footprint.reads_from(earlier)
                || statement.footprint.writes.iter().any(|place| earlier.reads.contains(place))
        };
        statement.samples().is_some()
            && (statement.trace.is_some()
                || (self.footprints().any(waits) && self.can_take(statement, sites)))
    }

    pub fn can_take(&self, statement: &FusedStatement, sites: &[CallSite]) -> bool {
        let clock =
            |statement: &FusedStatement| statement.site().map(|site| sites[site].clock_offset);
        // A control value that an opcode gives is there only after the loop.
        let late_outputs = |own: &FusedStatement| {
            let outputs = own.site().into_iter().flat_map(|site| &sites[site].outputs);
            outputs
                .filter(|output| output.ty != Type::AUDIO)
                .map(|output| output.place)
                .collect::<Vec<_>>()
        };
        let fits = |earlier: &FusedStatement| {
            earlier.samples() == statement.samples()
                && clock(earlier).zip(clock(statement)).is_none_or(|(one, other)| one == other)
                && late_outputs(earlier)
                    .iter()
                    .all(|place| !statement.footprint.reads.contains(place))
        };
        let steps: usize = self.0.iter().chain([statement]).map(FusedStatement::loop_steps).sum();
        self.0.iter().all(fits)
            && (self.0.is_empty()
                || steps <= MAX_LOOP_STEPS
                    && self
                        .0
                        .iter()
                        .chain([statement])
                        .map(FusedStatement::state_words)
                        .sum::<usize>()
                        <= MAX_STATE_WORDS)
    }

    pub fn write(mut self, code: &mut Builder, sites: &[CallSite]) {
        let last_traced = self.0.iter().rposition(|statement| statement.trace.is_some());
        let samples = self
            .0
            .iter()
            .find_map(|statement| Some(statement.trace.as_ref()?.samples))
            .unwrap_or(0);
        let fused = last_traced.map_or(0, |last| {
            if samples < FEWEST_VECTOR_SAMPLES { self.0.len() } else { last + 1 }
        });
        let left_out = self.0.split_off(fused);
        if fused > 0 {
            let (unusual, done) = (code.new_mark(), code.new_mark());
            LoopWriter::new(code, unusual).write(&self.0, samples, sites);
            code.jump(done);
            code.open_cold(unusual);
            self.0.into_iter().for_each(|statement| code.push(statement.inst));
            code.place(done);
        }
        left_out.into_iter().for_each(|statement| code.push(statement.inst));
    }
}

struct LoopWriter<'a> {
    code: &'a mut Builder,
    /// Where a period goes that is not a usual one.
    unusual: Mark,
    /// While the loop is written: the register of each number that it changes.
    slots: FxHashMap<Place, Register>,
    /// While the loop is written: the current sample of each signal that is at hand.
    signals: FxHashMap<Place, Register>,
    definitions: FxHashMap<Register, Op>,
}

impl<'a> LoopWriter<'a> {
    fn new(code: &'a mut Builder, unusual: Mark) -> Self {
        Self {
            code,
            unusual,
            slots: FxHashMap::default(),
            signals: FxHashMap::default(),
            definitions: FxHashMap::default(),
        }
    }

    fn write(mut self, statements: &[FusedStatement], samples: usize, sites: &[CallSite]) {
        let index =
            if samples > 1 { self.code.new_loop_variable(Class::Int) } else { Trace::INDEX };
        let traces = || {
            statements.iter().filter_map(|statement| statement.site().zip(statement.trace.as_ref()))
        };
        // The function's register for each of a trace's.
        let names: FxHashMap<usize, Vec<Register>> = traces()
            .map(|(site, trace)| {
                (
                    site,
                    [index]
                        .into_iter()
                        .chain(
                            trace.registers[1..].iter().map(|&class| self.code.new_register(class)),
                        )
                        .collect(),
                )
            })
            .collect();
        let write_part = |this: &mut Self, site: usize, steps: &[TraceStep]| {
            steps.iter().for_each(|step| this.step(step, site, &names[&site]));
        };
        if samples == 1 {
            return traces().for_each(|(site, trace)| write_part(&mut self, site, &trace.steps));
        }
        traces().take(1).for_each(|(site, _)| self.require_whole_period(&sites[site], samples));
        // All the calls come first, so that no register has to outlive one.
        traces().for_each(|(site, trace)| {
            write_part(&mut self, site, &trace.steps[..trace.refreshing_steps])
        });
        traces().for_each(|(site, trace)| {
            write_part(
                &mut self,
                site,
                &trace.steps[trace.refreshing_steps..trace.each_sample.start],
            )
        });

        traces().for_each(|(_, trace)| self.load_state(trace));
        self.code.push(Inst::Set(index, Op::Int(0)));
        let head = self.code.start_block();
        for statement in statements {
            match (&statement.inst, &statement.trace) {
                (&Inst::Opcode { site, .. }, Some(trace)) => {
                    write_part(&mut self, site, &trace.steps[trace.each_sample.clone()])
                }
                (Inst::Map(map), _) => self.map(map, index),
                _ => unreachable!("a loop holds only traces and maps"),
            }
        }
        let (one, end) = (self.code.count(1), self.code.count(samples));
        let next = self.code.int_binary(IntOp::Add, index, one);
        self.code.push(Inst::Set(index, Op::Copy(next)));
        let has_more = self.code.int_compare(Comparison::NotEqual, next, end);
        self.code.repeat_if(has_more, head);

        self.slots.drain().for_each(|(place, variable)| self.code.store(place, variable));
        traces().for_each(|(site, trace)| {
            write_part(&mut self, site, &trace.steps[trace.each_sample.end..])
        });
    }

    fn require_whole_period(&mut self, site: &CallSite, samples: usize) {
        let clock = Place { base: Base::Frame, offset: site.clock_offset };
        let [start, end] = [offset_of!(PeriodClock, start), offset_of!(PeriodClock, end)]
            .map(|offset| self.code.load_int(clock.plus(offset)));
        let (sounding, whole) =
            (self.code.int_binary(IntOp::Subtract, end, start), self.code.count(samples));
        let is_whole = self.code.int_compare(Comparison::Equal, sounding, whole);
        self.code.jump_unless(is_whole, self.unusual);
    }

    /// Gives a register to each number that the trace changes from sample to sample. What it only
    /// reads stays in the frame, where an instruction can take it for free.
    fn load_state(&mut self, trace: &Trace) {
        for step in &trace.steps[trace.each_sample.clone()] {
            if let TraceStep::Store(Address::Slot(place), value) = *step
                && !self.slots.contains_key(&place)
            {
                let variable = self.code.new_loop_variable(trace.registers[value.index()]);
                self.code.push(Inst::Set(variable, Op::Load(Address::Slot(place))));
                self.slots.insert(place, variable);
            }
        }
    }

    fn step(&mut self, step: &TraceStep, site: usize, names: &[Register]) {
        let name = |register: Register| names[register.index()];
        match step {
            TraceStep::Set(register, op) => self.set(name(*register), op.renamed(name)),
            TraceStep::Store(address, value) => self.store(address.renamed(name), name(*value)),
            TraceStep::Require(holds) => self.branch(name(*holds), false, self.unusual),
            TraceStep::RefreshIf(any) => {
                let (stale, fresh) = (self.code.new_mark(), self.code.new_mark());
                any.iter().for_each(|&holds| self.branch(name(holds), true, stale));
                self.code.jump(fresh);
                self.code.open_cold(stale);
                self.code.push(Inst::Opcode { site, entry: EntryKind::Refresh });
                self.code.place(fresh);
            }
        }
    }

    /// Jumps if the condition is `wanted`. One made of several is tested a part at a time, which the
    /// processor does faster than combining their values.
    fn branch(&mut self, condition: Register, wanted: bool, target: Mark) {
        let zero = |register| matches!(self.definitions.get(&register), Some(Op::Int(0)));
        match self.definitions.get(&condition).copied() {
            Some(Op::IntBinary(operator @ (IntOp::And | IntOp::Or), first, second)) => {
                if wanted == (operator == IntOp::Or) {
                    self.branch(first, wanted, target);
                    self.branch(second, wanted, target);
                } else {
                    let decided = self.code.new_mark();
                    self.branch(first, !wanted, decided);
                    self.branch(second, wanted, target);
                    self.code.place(decided);
                }
            }
            Some(Op::IntCompare(Comparison::Equal, negated, other))
                if zero(other) && self.is_truth(negated) =>
            {
                self.branch(negated, !wanted, target)
            }
            _ if wanted => self.code.jump_if(condition, target),
            _ => self.code.jump_unless(condition, target),
        }
    }

    /// Whether it is known to be 1 or 0.
    fn is_truth(&self, register: Register) -> bool {
        match self.definitions.get(&register) {
            Some(&Op::IntBinary(IntOp::And | IntOp::Or, first, second)) => {
                self.is_truth(first) && self.is_truth(second)
            }
            Some(
                Op::Compare(..)
                | Op::IntCompare(..)
                | Op::LoadFlag(_)
                | Op::IntBinary(IntOp::LessSigned, ..),
            ) => true,
            _ => false,
        }
    }

    fn map(&mut self, map: &Map, index: Register) {
        let at_index = |address| {
            if let Address::Sample(place, _) = address {
                Address::Sample(place, Some(index))
            } else {
                address
            }
        };
        // The cold block's copy of the map keeps the old registers.
        let mut names = FxHashMap::default();
        for &(register, op) in &map.body {
            let op = match op {
                Op::Load(address) => Op::Load(at_index(address)),
                op => op.renamed(|operand| names.get(&operand).copied().unwrap_or(operand)),
            };
            let renamed = self.code.new_register(Class::Float);
            self.set(renamed, op);
            names.insert(register, renamed);
        }
        self.store(
            at_index(map.destination),
            names.get(&map.result).copied().unwrap_or(map.result),
        );
    }

    fn set(&mut self, register: Register, op: Op) {
        let at_hand = match op {
            Op::Load(Address::Slot(place)) => self.slots.get(&place).copied(),
            Op::Load(Address::Sample(place, _)) => self.signals.insert(place, register),
            _ => None,
        };
        self.definitions.insert(register, op);
        self.code.push(Inst::Set(register, at_hand.map_or(op, Op::Copy)));
    }

    fn store(&mut self, address: Address, value: Register) {
        match address {
            Address::Slot(place) if self.slots.contains_key(&place) => {
                return self.code.push(Inst::Set(self.slots[&place], Op::Copy(value)));
            }
            Address::Sample(place, _) => drop(self.signals.insert(place, value)),
            _ => {}
        }
        self.code.push(Inst::Store(address, value));
    }
}
