//! Writes one loop: what is bound once, what is done once in a period, and the work for each sample.

use std::mem::offset_of;
use std::ops::Range;

use endop_runtime::ir::{Address, Class, Comparison, EntryKind, Extent, Inst, IntOp, Op, Register};
use endop_runtime::opcode::CallSite;
use endop_runtime::opcode::tracing::{Trace, TraceStep};
use endop_runtime::storage::{PeriodClock, Place};
use rustc_hash::FxHashMap;

use super::branches::Conditions;
use super::rates::{Rate, Rates};
use super::statement::Original;
use super::{FusedStatement, NoteMemory};
use crate::builder::{Builder, Mark};

/// A loop over pairs of up to so many steps in all is written out in full.
const MAX_UNROLLED_STEPS: usize = 32;
/// The numbers that a recursive loop can keep in registers, leaving some for its arithmetic.
const FLOAT_REGISTERS: usize = 12;

/// Writes statements that can share a loop, or any single one.
pub fn write_loop(
    statements: &[&FusedStatement],
    code: &mut Builder,
    sites: &[CallSite],
    memory: &mut NoteMemory,
) {
    let (unusual, done) = (code.new_mark(), code.new_mark());
    let mut writer = LoopWriter {
        code,
        unusual,
        can_be_unusual: false,
        conditions: Conditions::default(),
        state: FxHashMap::default(),
    };
    let mut mark = None;
    match statements {
        // The back end has wider vectors for a lone expression.
        [FusedStatement { original: Original::Inst(Inst::Map(map)), clock, .. }] => {
            let mut map = map.clone();
            if let Extent::Sounding { samples, .. } = map.extent {
                writer.require_whole_period(*clock, samples);
                map.extent = Extent::First(samples);
            }
            writer.code.push(Inst::Map(map));
        }
        [FusedStatement { original, trace: None, .. }] => write_original(original, writer.code),
        _ => {
            let parts = |memory| {
                statements.iter().map(|own| Part::new(own, sites, memory)).collect::<Vec<_>>()
            };
            let mut bound = parts(Some(memory));
            if bound.iter().map(Part::saved_steps).sum::<usize>() > 1 {
                mark = Some(writer.bind(&mut bound, memory));
            } else {
                bound = parts(None);
            }
            writer.write(&mut bound);
        }
    }
    if writer.can_be_unusual {
        code.enter_cold(unusual, done);
        mark.into_iter().for_each(|mark| code.store_flag(mark, false));
        statements.iter().for_each(|statement| write_original(&statement.original, code));
        code.leave_cold(done);
    }
}

fn write_original(original: &Original, code: &mut Builder) {
    match original {
        Original::Inst(inst) => code.push(inst.clone()),
        Original::Blocks(blocks) => {
            let marks: Vec<_> = (0..=blocks.len()).map(|_| code.new_mark()).collect();
            code.place(marks[0]);
            for (block, &next) in blocks.iter().zip(&marks[1..]) {
                block.insts.iter().for_each(|inst| code.push(inst.clone()));
                code.close_like(block.terminator, &marks);
                code.open(next);
            }
        }
    }
}

/// One statement while its loop is written.
struct Part<'a> {
    statement: &'a FusedStatement,
    trace: &'a Trace,
    rates: Rates,
    /// The function's register for each of the trace's, once it has one.
    names: Vec<Option<Register>>,
    /// For a value that does not change in the loop: how to get it again from memory or the text.
    sources: Vec<Option<Op>>,
}

impl<'a> Part<'a> {
    fn new(statement: &'a FusedStatement, sites: &[CallSite], memory: Option<&NoteMemory>) -> Self {
        let trace = statement.trace.as_ref().expect("only a trace shares a loop");
        let rates = Rates::of(statement, trace, statement.site().map(|site| &sites[site]), memory);
        let (mut names, mut sources) =
            (vec![None; trace.registers.len()], vec![None; trace.registers.len()]);
        statement.outer_registers.iter().for_each(|&(own, outer)| names[own.index()] = Some(outer));
        for (index, step) in trace.steps.iter().enumerate() {
            if let &TraceStep::Set(register, op) = step {
                let is_at_hand = match (op, rates.of_register(register)) {
                    (Op::Float(_) | Op::Int(_), _) => true,
                    (Op::Load(Address::Slot(_)) | Op::LoadFlag(Address::Slot(_)), rate) => {
                        rate == Rate::Note
                            || (rate == Rate::Period && trace.each_sample.contains(&index))
                    }
                    _ => false,
                };
                sources[register.index()] = is_at_hand.then_some(op);
            }
        }
        Self { statement, trace, rates, names, sources }
    }

    /// The tests and the arithmetic that binding takes out of each period.
    fn saved_steps(&self) -> usize {
        let is_work = |step: &&TraceStep| !matches!(step, TraceStep::Set(register, _) if self.sources[register.index()].is_some());
        self.trace
            .steps
            .iter()
            .filter(|step| self.rates.of_step(step) == Rate::Note)
            .filter(is_work)
            .count()
    }

    fn is_for_each_sample(&self, step: &TraceStep) -> bool {
        matches!(step, TraceStep::Store(..)) || self.rates.of_step(step) == Rate::Sample
    }

    /// The registers below the rate `below` that these steps read.
    fn slower_operands(
        &self,
        steps: impl Iterator<Item = &'a TraceStep>,
        below: Rate,
    ) -> Vec<Register> {
        let mut operands = Vec::new();
        for step in steps {
            step.visit_operands(&mut |operand| {
                if self.rates.of_register(operand) < below && !operands.contains(&operand) {
                    operands.push(operand);
                }
            });
        }
        operands
    }
}

struct LoopWriter<'a> {
    code: &'a mut Builder,
    /// Where a period goes that is not a usual one.
    unusual: Mark,
    can_be_unusual: bool,
    conditions: Conditions,
    /// While the loop is written: the register of each number that it changes.
    state: FxHashMap<Place, Register>,
}

impl LoopWriter<'_> {
    /// Writes the cold code that works out what stays the same for the note, and gives its mark.
    fn bind(&mut self, parts: &mut [Part], memory: &mut NoteMemory) -> Place {
        let (mark, unbound, bound) =
            (memory.new_mark(), self.code.new_mark(), self.code.new_mark());
        let is_bound = self.code.load_int(mark);
        self.code.jump_unless(is_bound, unbound);
        self.code.enter_cold(unbound, bound);
        for part in parts.iter_mut().filter(|part| part.statement.site().is_some()) {
            let steps = &part.trace.steps;
            self.steps(part, 0..steps.len(), Rate::Note);
            let later = steps.iter().filter(|step| part.rates.of_step(step) > Rate::Note);
            for register in part.slower_operands(later, Rate::Period) {
                if part.sources[register.index()].is_none() {
                    let (word, value) = (memory.new_word(), self.name(part, register));
                    self.code.store(word, value);
                    part.sources[register.index()] = Some(Op::Load(Address::Slot(word)));
                }
            }
            part.names.fill(None);
        }
        self.code.store_flag(mark, true);
        self.code.leave_cold(bound);
        mark
    }

    fn write(&mut self, parts: &mut [Part]) {
        let samples = parts[0].trace.samples;
        if samples == 1 {
            let all = 0..parts[0].trace.steps.len();
            return self.steps(&mut parts[0], all, Rate::Period);
        }
        self.require_whole_period(parts.iter().find_map(|part| part.statement.clock), samples);
        if let (Some(_), Some(site)) = (&parts[0].trace.kernel, parts[0].statement.site()) {
            let all = 0..parts[0].trace.steps.len();
            self.steps(&mut parts[0], all, Rate::Period);
            return self.code.push(Inst::Opcode { site, entry: EntryKind::Kernel });
        }
        // All the calls come first, so that no register has to outlive one.
        for part in parts.iter_mut() {
            self.steps(part, 0..part.trace.refreshing_steps, Rate::Period);
        }
        for part in parts.iter_mut() {
            self.steps(part, part.trace.refreshing_steps..part.trace.each_sample.end, Rate::Period);
        }
        if parts.iter().all(|part| part.statement.is_parallel) {
            self.write_pairs(parts, samples);
        } else {
            self.write_recursion(parts, samples);
        }
        for part in parts {
            self.steps(part, part.trace.each_sample.end..part.trace.steps.len(), Rate::Period);
        }
    }

    fn require_whole_period(&mut self, clock: Option<Place>, samples: usize) {
        let Some(clock) = clock else { return };
        let [start, end] = [offset_of!(PeriodClock, start), offset_of!(PeriodClock, end)]
            .map(|offset| self.code.load_int(clock.plus(offset)));
        let (sounding, whole) =
            (self.code.int_binary(IntOp::Subtract, end, start), self.code.count(samples));
        let is_whole = self.code.int_compare(Comparison::Equal, sounding, whole);
        self.code.jump_unless(is_whole, self.unusual);
        self.can_be_unusual = true;
    }

    fn set(&mut self, class: Class, op: Op) -> Register {
        let register = self.code.new_register(class);
        if class == Class::Int {
            self.conditions.note(register, op);
        }
        self.code.push(Inst::Set(register, op));
        register
    }

    /// The function's register for a value that is the same for all samples.
    fn name(&mut self, part: &mut Part, register: Register) -> Register {
        let index = register.index();
        *part.names[index].get_or_insert_with(|| {
            self.set(
                part.trace.registers[index],
                part.sources[index].expect("a value is set before its uses"),
            )
        })
    }

    /// Writes those of the steps that have this rate, outside a loop.
    fn steps(&mut self, part: &mut Part, range: Range<usize>, rate: Rate) {
        let trace = part.trace;
        for index in range {
            let step = &trace.steps[index];
            let is_in_loop = trace.samples > 1 && trace.each_sample.contains(&index);
            let is_put_off = match step {
                TraceStep::Set(register, _) => {
                    is_in_loop && part.sources[register.index()].is_some()
                }
                _ => is_in_loop,
            };
            if part.rates.of_step(step) != rate || is_put_off {
                continue;
            }
            step.visit_operands(&mut |operand| _ = self.name(part, operand));
            let name =
                |register: Register| part.names[register.index()].expect("it has just been named");
            match step {
                TraceStep::Set(register, op) => {
                    part.names[register.index()] =
                        Some(self.set(trace.registers[register.index()], op.renamed(name)))
                }
                TraceStep::Store(address, value) => {
                    self.code.push(Inst::Store(address.renamed(name), name(*value)))
                }
                TraceStep::Require(holds) => {
                    self.conditions.branch(self.code, name(*holds), false, self.unusual);
                    self.can_be_unusual = true;
                }
                TraceStep::RefreshIf(any) => {
                    let site = part.statement.site().expect("only an opcode is refreshed");
                    self.refresh_if(site, any.iter().map(|&holds| name(holds)));
                }
            }
        }
    }

    fn refresh_if(&mut self, site: usize, any: impl Iterator<Item = Register>) {
        let (stale, fresh) = (self.code.new_mark(), self.code.new_mark());
        any.for_each(|holds| self.conditions.branch(self.code, holds, true, stale));
        let call = Inst::Opcode { site, entry: EntryKind::Refresh };
        if self.code.is_cold() {
            self.code.jump(fresh);
            self.code.open(stale);
            self.code.push(call);
            self.code.place(fresh);
        } else {
            self.code.enter_cold(stale, fresh);
            self.code.push(call);
            self.code.leave_cold(fresh);
        }
    }

    /// What each part's loop reads that does not change in it.
    fn steady_operands(parts: &[Part]) -> Vec<Vec<Register>> {
        let of_part = |part: &Part| {
            let steps =
                part.statement.each_sample().iter().filter(|step| part.is_for_each_sample(step));
            part.slower_operands(steps, Rate::Sample)
        };
        parts.iter().map(of_part).collect()
    }

    fn write_recursion(&mut self, parts: &mut [Part], samples: usize) {
        let mut state = Vec::new();
        for part in parts.iter() {
            for (place, value) in part.statement.state() {
                if !self.state.contains_key(&place) {
                    let variable = self.code.new_loop_variable(part.trace.registers[value.index()]);
                    self.code.push(Inst::Set(variable, Op::Load(Address::Slot(place))));
                    self.state.insert(place, variable);
                    state.push((place, variable));
                }
            }
        }
        // A number for which there is no register is loaded in the loop, which is cheaper than spilling.
        let (mut room, operands) =
            (FLOAT_REGISTERS.saturating_sub(state.len()), Self::steady_operands(parts));
        for (part, operands) in parts.iter_mut().zip(operands) {
            for register in operands {
                let is_loaded = matches!(part.sources[register.index()], Some(Op::Load(_)));
                let is_float = part.trace.registers[register.index()] == Class::Float;
                if !(is_float && is_loaded && room == 0) {
                    room -= usize::from(is_float && is_loaded);
                    self.name(part, register);
                }
            }
        }
        let names: Vec<_> = parts.iter().map(|part| part.names.clone()).collect();
        self.repeat(samples, 1, |this, index| this.write_sample(parts, names, Class::Float, index));
        self.state.clear();
        state.into_iter().for_each(|(place, variable)| self.code.store(place, variable));
    }

    fn write_pairs(&mut self, parts: &mut [Part], samples: usize) {
        let mut pair_names = Vec::new();
        let operands = Self::steady_operands(parts);
        for (part, operands) in parts.iter_mut().zip(operands) {
            let mut names = vec![None; part.names.len()];
            for register in operands {
                let name = self.name(part, register);
                names[register.index()] = Some(match part.trace.registers[register.index()] {
                    Class::Float => self.set(Class::Pair, Op::Splat(name)),
                    _ => name,
                });
            }
            pair_names.push(names);
        }
        let (steps, even) = (
            parts.iter().map(|part| part.statement.loop_steps()).sum::<usize>(),
            samples - samples % 2,
        );
        if steps * even / 2 <= MAX_UNROLLED_STEPS {
            for first in (0..even).step_by(2) {
                let index = self.code.count(first);
                self.write_sample(parts, pair_names.clone(), Class::Pair, index);
            }
        } else {
            self.repeat(even, 2, |this, index| {
                this.write_sample(parts, pair_names, Class::Pair, index)
            });
        }
        if even < samples {
            let (names, index) =
                (parts.iter().map(|part| part.names.clone()).collect(), self.code.count(even));
            self.write_sample(parts, names, Class::Float, index);
        }
    }

    /// Runs `body` with each index from 0 up to `end`.
    fn repeat(&mut self, end: usize, stride: usize, body: impl FnOnce(&mut Self, Register)) {
        let index = self.code.new_loop_variable(Class::Int);
        self.code.push(Inst::Set(index, Op::Int(0)));
        let head = self.code.start_block();
        body(self, index);
        let [stride, end] = [stride, end].map(|count| self.code.count(count));
        let next = self.code.int_binary(IntOp::Add, index, stride);
        self.code.push(Inst::Set(index, Op::Copy(next)));
        let has_more = self.code.int_compare(Comparison::Less, next, end);
        self.code.repeat_if(has_more, head);
    }

    /// One sample, or a pair, by `width`. `names` has what is the same for all samples.
    fn write_sample(
        &mut self,
        parts: &[Part],
        names: Vec<Vec<Option<Register>>>,
        width: Class,
        index: Register,
    ) {
        // The current sample of each signal that is at hand.
        let mut signals = FxHashMap::<Place, Register>::default();
        for (position, (part, mut names)) in parts.iter().zip(names).enumerate() {
            names[Trace::INDEX.index()] = Some(index);
            let is_replaced = |place: Place| {
                let mut later =
                    parts[position + 1..].iter().flat_map(|part| part.statement.each_sample());
                later.any(|step| matches!(step, TraceStep::Store(Address::Sample(own, _), _) if *own == place))
            };
            for step in
                part.statement.each_sample().iter().filter(|step| part.is_for_each_sample(step))
            {
                step.visit_operands(&mut |operand| {
                    let source =
                        || part.sources[operand.index()].expect("a value is set before its uses");
                    names[operand.index()].get_or_insert_with(|| self.set(Class::Float, source()));
                });
                let name =
                    |register: Register| names[register.index()].expect("it has just been named");
                match *step {
                    TraceStep::Set(register, op) => {
                        let at_hand = match op {
                            Op::Load(Address::Slot(place)) => self.state.get(&place),
                            Op::Load(Address::Sample(place, _)) => signals.get(&place),
                            _ => None,
                        };
                        let class = if width == Class::Pair {
                            width
                        } else {
                            part.trace.registers[register.index()]
                        };
                        let value = self.set(
                            class,
                            at_hand.map_or_else(|| op.renamed(name), |&own| Op::Copy(own)),
                        );
                        if let Op::Load(Address::Sample(place, _)) = op {
                            signals.insert(place, value);
                        }
                        names[register.index()] = Some(value);
                    }
                    TraceStep::Store(Address::Slot(place), value) => {
                        self.code.push(Inst::Set(self.state[&place], Op::Copy(name(value))))
                    }
                    TraceStep::Store(address, value) => {
                        if let Address::Sample(place, _) = address {
                            signals.insert(place, name(value));
                            if is_replaced(place) {
                                continue;
                            }
                        }
                        self.code.push(Inst::Store(address.renamed(name), name(value)));
                    }
                    TraceStep::Require(_) | TraceStep::RefreshIf(_) => {
                        unreachable!("tests come before the loop")
                    }
                }
            }
        }
    }
}
