//! Audio expressions, each as one loop, or as plain numbers where ksmps is 1.
//!
//! A local signal is computed for the whole period, which needs no test; what lies outside the
//! note's samples is never seen. A global one is written only where the note sounds.

use endop_runtime::ir::{Address, Class, Comparison, Extent, Inst, IntOp, Map, Op, Register};
use endop_runtime::storage::{Base, Operand};
use endop_runtime::values::Type;

use super::expressions::kernels_of;
use super::{LoweredPass, Lowering};
use crate::checked::{AssignTarget, TypedExpr, TypedKind, Variable};

/// A loop that is being built.
#[derive(Default)]
pub(super) struct Samples {
    body: Vec<(Register, Op)>,
    /// The variables and arrays that it reads.
    sources: Vec<Operand>,
}

impl Lowering<'_, '_> {
    /// A number, or the period's first sample of a signal.
    pub(super) fn address(&mut self, operand: Operand) -> Address {
        let period = self.scope.period;
        if period.slices(operand) {
            Address::Sample(operand.place, Some(self.code().load_int(period.position())))
        } else if operand.ty == Type::AUDIO && period.capacity > 1 {
            Address::Sample(operand.place, None)
        } else {
            Address::Slot(operand.place)
        }
    }

    fn sample_address(&mut self, signal: Variable, index: Register) -> Address {
        let signal = self.variable(signal);
        match self.address(signal) {
            Address::Sample(place, None) => Address::Sample(place, Some(index)),
            Address::Sample(place, Some(first)) => {
                Address::Sample(place, Some(self.code().int_binary(IntOp::Add, first, index)))
            }
            only => only,
        }
    }

    fn sample_index(&mut self, index: &TypedExpr) -> Register {
        let ksmps = self.ksmps_of(self.scope.period);
        self.checked_index(index, ksmps, self.span)
    }

    pub(super) fn read_sample(&mut self, signal: Variable, index: Option<&TypedExpr>) -> Register {
        let period = self.scope.period;
        let is_single = period.capacity == 1;
        let start =
            if is_single { self.code().count(0) } else { self.code().load_int(period.start()) };
        let checked_index = index.map(|index| self.sample_index(index));
        let address = self.sample_address(signal, checked_index.unwrap_or(start));
        let code = self.code();
        let sample = code.float(Op::Load(address));
        let Some(index) = checked_index.filter(|_| !is_single) else { return sample };
        let end = code.load_int(period.end());
        let sounding = code.int_binary(IntOp::Subtract, end, start);
        let since_start = code.int_binary(IntOp::Subtract, index, start);
        let sounds = code.int_compare(Comparison::Less, since_start, sounding);
        let silence = code.float(Op::Float(0.0));
        code.float(Op::Select(sounds, sample, silence))
    }

    pub(super) fn assign(&mut self, target: &AssignTarget, value: &TypedExpr) {
        let variable = match target {
            AssignTarget::Variable(variable) | AssignTarget::Sample { signal: variable, .. } => {
                *variable
            }
            AssignTarget::Element(element) => element.array,
        };
        let operand = self.variable(variable);
        let is_signal =
            operand.ty.kind == Type::AUDIO.kind && !matches!(target, AssignTarget::Sample { .. });
        let mut samples = Samples::default();
        let result =
            if is_signal { self.each_sample(value, &mut samples) } else { self.number(value) };
        let destination = match target {
            AssignTarget::Variable(_) => self.address(operand),
            AssignTarget::Element(element) => {
                if operand.place.base == Base::Globals {
                    self.code().push(Inst::WritesItems(operand.place));
                }
                self.element_address(element)
            }
            AssignTarget::Sample { index, .. } => {
                let index = self.sample_index(index);
                self.sample_address(variable, index)
            }
        };
        if is_signal {
            self.write_signal(operand, destination, samples, result);
        } else {
            self.code().push(Inst::Store(destination, result));
        }
    }

    pub(super) fn copy_signal(&mut self, to: Operand, from: Operand) {
        let (source, destination) = (self.address(from), self.address(to));
        let mut samples = Samples::default();
        let result = self.per_sample(Op::Load(source), &mut samples);
        // Copying back to a global often ends a change in place, so its other samples must stay.
        samples.sources.push(to);
        self.write_signal(to, destination, samples, result);
    }

    /// Copies the current period's samples between two addresses.
    pub(super) fn copy_samples(&mut self, destination: Address, source: Address) {
        let mut samples = Samples::default();
        let result = self.per_sample(Op::Load(source), &mut samples);
        self.store_samples(destination, samples.body, result, !self.scope.period.is_exact);
    }

    fn per_sample(&mut self, op: Op, samples: &mut Samples) -> Register {
        if self.scope.period.capacity == 1 {
            return self.code().float(op);
        }
        let register = self.code().new_register(Class::Float);
        samples.body.push((register, op));
        register
    }

    fn each_sample(&mut self, expr: &TypedExpr, samples: &mut Samples) -> Register {
        if expr.ty != Type::AUDIO || self.scope.period.capacity == 1 {
            return self.number(expr);
        }
        let op = match &expr.kind {
            TypedKind::Unary(operator, operand) => {
                Op::Unary(*operator, self.each_sample(operand, samples))
            }
            TypedKind::Binary(operator, operands) => Op::Binary(
                *operator,
                self.each_sample(&operands[0], samples),
                self.each_sample(&operands[1], samples),
            ),
            TypedKind::Element(element) => {
                samples.sources.push(self.variable(element.array));
                Op::Load(self.element_address(element))
            }
            _ => {
                let signal = self.in_memory(expr);
                samples.sources.push(signal);
                Op::Load(self.address(signal))
            }
        };
        self.per_sample(op, samples)
    }

    /// Computes a number or a signal into memory, unless it is there already.
    fn in_memory(&mut self, expr: &TypedExpr) -> Operand {
        if expr.is_atom() {
            let value = self.atom(expr);
            return self.operand(value);
        }
        let result = self.temporary(expr.ty);
        match &expr.kind {
            // A Rust kernel has wider vectors than a loop here, and no call for each sample.
            TypedKind::Function(overload, inputs) if expr.ty == Type::AUDIO => {
                let inputs = inputs.iter().map(|input| {
                    let operand = self.in_memory(input);
                    if !self.scope.period.slices(operand) {
                        return operand;
                    }
                    let slice = self.temporary(Type::AUDIO);
                    self.copy_signal(slice, operand);
                    slice
                });
                let inputs = inputs.collect();
                let site = self.add_site(
                    overload.name,
                    &kernels_of(overload).over_audio,
                    vec![result],
                    inputs,
                );
                self.call_site(site, false);
            }
            _ if expr.ty == Type::AUDIO => {
                let mut samples = Samples::default();
                let value = self.each_sample(expr, &mut samples);
                let destination = self.address(result);
                self.write_signal(result, destination, samples, value);
            }
            _ => {
                let value = self.number(expr);
                self.code().store(result.place, value);
            }
        }
        result
    }

    fn write_signal(
        &mut self,
        target: Operand,
        destination: Address,
        samples: Samples,
        result: Register,
    ) {
        let period = self.scope.period;
        let is_shared = target.place.base == Base::Globals && self.pass == LoweredPass::Perform;
        if !is_shared || !period.is_exact || period.capacity == 1 {
            return self.store_samples(destination, samples.body, result, !period.is_exact);
        }
        // What other notes have added outside this one's samples stays, unless this replaces it.
        let clears_rest = !samples.sources.contains(&target);
        let extent =
            Extent::Sounding { clock: period.clock, samples: period.capacity, clears_rest };
        self.push_map(Map { extent, body: samples.body, result, destination });
    }

    fn store_samples(
        &mut self,
        destination: Address,
        body: Vec<(Register, Op)>,
        result: Register,
        only_sounding: bool,
    ) {
        let period = self.scope.period;
        let code = self.code();
        if period.capacity == 1 {
            return code.push(Inst::Store(destination, result));
        }
        let extent = match only_sounding {
            true => Extent::Between(code.load_int(period.start()), code.load_int(period.end())),
            false => Extent::First(period.capacity),
        };
        self.push_map(Map { extent, body, result, destination });
    }

    fn push_map(&mut self, map: Map) {
        let cost = (map.body.len() + 1) * self.scope.period.capacity / 2;
        self.code().add_cost(cost as u64);
        self.code().push(Inst::Map(Box::new(map)));
    }
}
