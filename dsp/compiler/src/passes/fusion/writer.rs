//! Writes one loop: what is bound once, and what is done once in a period.

use std::mem::offset_of;
use std::ops::Range;

use endop_runtime::ir::{
    Address, Binary, Class, Comparison, EntryKind, Extent, Inst, IntOp, Op, Register, Unary,
};
use endop_runtime::opcode::CallSite;
use endop_runtime::opcode::tracing::TraceStep;
use endop_runtime::storage::{PeriodClock, Place};
use rustc_hash::FxHashMap;

use super::branches::Conditions;
use super::part::Part;
use super::rates::Rate;
use super::statement::Original;
use super::{FusedStatement, NoteMemory};
use crate::builder::{Builder, Mark};

/// Writes statements that can share a loop, or any single one. They come alone or as twins.
pub fn write_loop(
    groups: &[Vec<&FusedStatement>],
    code: &mut Builder,
    sites: &[CallSite],
    memory: &mut NoteMemory,
) {
    let (statements, unusual, done) = (groups.concat(), code.new_mark(), code.new_mark());
    let mut writer = LoopWriter {
        code,
        unusual,
        can_be_unusual: false,
        conditions: Conditions::default(),
        state: FxHashMap::default(),
    };
    let mut mark = None;
    match statements[..] {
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
            let sizes: Vec<_> = groups.iter().map(Vec::len).collect();
            writer.write(&mut bound, &sizes, memory);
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

pub(super) struct LoopWriter<'a> {
    pub code: &'a mut Builder,
    /// Where a period goes that is not a usual one.
    unusual: Mark,
    can_be_unusual: bool,
    conditions: Conditions,
    /// While the loop is written: the register of each number that it changes.
    pub state: FxHashMap<Place, Register>,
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

    fn write(&mut self, parts: &mut [Part], groups: &[usize], memory: &mut NoteMemory) {
        let samples = parts[0].trace.samples;
        if samples == 1 {
            let all = 0..parts[0].trace.steps.len();
            return self.steps(&mut parts[0], all, Rate::Period);
        }
        self.require_whole_period(parts.iter().find_map(|part| part.statement.clock), samples);
        self.require_finite(&parts[0].trace.finite_inputs, samples);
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
            self.write_pairs(parts);
        } else {
            self.write_recursion(parts, groups, memory);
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

    /// A sum is finite only if all its terms are.
    fn require_finite(&mut self, signals: &[Place], samples: usize) {
        let add = |this: &mut Self, class, x, y| this.set(class, Op::Binary(Binary::Add, x, y));
        let mut sum = None;
        for &signal in signals {
            let load = |this: &mut Self, class, index| {
                let index = this.code.count(index);
                this.set(class, Op::Load(Address::Sample(signal, Some(index))))
            };
            let mut pairs = load(self, Class::Pair, 0);
            for first in (2..samples - 1).step_by(2) {
                let pair = load(self, Class::Pair, first);
                pairs = add(self, Class::Pair, pairs, pair);
            }
            if samples % 2 == 1 {
                let last = load(self, Class::Float, samples - 1);
                let last = self.set(Class::Pair, Op::Splat(last));
                pairs = add(self, Class::Pair, pairs, last);
            }
            sum = Some(sum.map_or(pairs, |sum| add(self, Class::Pair, sum, pairs)));
        }
        let Some(sum) = sum else { return };
        let [low, high] = [0, 1].map(|lane| self.set(Class::Float, Op::Lane(sum, lane)));
        let total = add(self, Class::Float, low, high);
        let size = self.set(Class::Float, Op::Unary(Unary::Abs, total));
        let infinity = self.set(Class::Float, Op::Float(f64::INFINITY));
        let is_finite = self.set(Class::Int, Op::Compare(Comparison::Less, size, infinity));
        self.code.jump_unless(is_finite, self.unusual);
        self.can_be_unusual = true;
    }

    pub fn set(&mut self, class: Class, op: Op) -> Register {
        let register = self.code.new_register(class);
        if class == Class::Int {
            self.conditions.note(register, op);
        }
        self.code.push(Inst::Set(register, op));
        register
    }

    /// The function's register for a value that is the same for all samples.
    pub fn name(&mut self, part: &mut Part, register: Register) -> Register {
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
}
