//! Expressions that give one number, and checked indexing.

use endop_runtime::ir::{Address, Comparison, IntOp, Op, Register};
use endop_runtime::opcode::{FunctionKernels, Implementation, Overload};
use endop_runtime::runner::Check;
use endop_runtime::storage::Base;
use endop_runtime::values::{Array, Kind, Type};

use super::{Binding, LoweredPass, Lowering};
use crate::checked::{Element, TypedExpr, TypedKind};

pub(super) fn kernels_of(overload: &'static Overload) -> &'static FunctionKernels {
    match &overload.declaration.implementation {
        Implementation::Function(kernels) => kernels,
        _ => unreachable!("the checker makes function expressions only of functions"),
    }
}

impl Lowering<'_, '_> {
    /// The value as a float. An audio expression has one only where ksmps is 1.
    pub(super) fn number(&mut self, expr: &TypedExpr) -> Register {
        let op = match &expr.kind {
            TypedKind::Number(_) | TypedKind::Text(_) | TypedKind::Variable(_) => {
                let value = self.atom(expr);
                return self.load(value);
            }
            TypedKind::Ksmps => {
                let period = if self.pass == LoweredPass::Init {
                    self.scope.init_period
                } else {
                    self.scope.period
                };
                Op::ToFloat(self.ksmps_of(period))
            }
            TypedKind::Unary(operator, operand) => Op::Unary(*operator, self.number(operand)),
            TypedKind::Binary(operator, operands) => {
                Op::Binary(*operator, self.number(&operands[0]), self.number(&operands[1]))
            }
            TypedKind::Flag(_)
            | TypedKind::Compare(..)
            | TypedKind::And(_)
            | TypedKind::Or(_)
            | TypedKind::Not(_) => Op::ToFloat(self.truth(expr)),
            TypedKind::Function(overload, inputs) => {
                let kernels = kernels_of(overload);
                let x = self.number(&inputs[0]);
                let y = self.number(inputs.get(1).unwrap_or(&TypedExpr::number(0.0)));
                match self.pass {
                    _ if expr.ty == Type::AUDIO => Op::Apply(kernels.sample, x, y),
                    LoweredPass::Init => Op::Apply(kernels.scalar, x, y),
                    LoweredPass::Perform => Op::ApplyIfChanged(
                        kernels.scalar,
                        x,
                        y,
                        self.frame.reserve(size_of::<[f64; 3]>(), None),
                    ),
                }
            }
            TypedKind::Element(element) => Op::Load(self.element_address(element)),
            TypedKind::Position(element) => Op::ToFloat(self.position(element)),
            TypedKind::Sample { signal, index } => {
                return self.read_sample(*signal, index.as_deref());
            }
            TypedKind::Length(array) => {
                let sizes = self.variable(*array).place.plus(Array::SIZES_OFFSET);
                Op::ToFloat(self.code().load_int(sizes))
            }
        };
        self.code().float(op)
    }

    pub(super) fn load(&mut self, value: Binding) -> Register {
        let op = match value {
            Binding::Number(number) => Op::Float(number),
            Binding::Stored(operand) | Binding::Private(operand) => Op::Load(self.address(operand)),
        };
        self.code().float(op)
    }

    /// The value as the integer 1 or 0.
    pub(super) fn truth(&mut self, expr: &TypedExpr) -> Register {
        let op = match &expr.kind {
            TypedKind::Flag(place) => Op::Load(Address::Slot(*place)),
            TypedKind::Compare(comparison, operands) => {
                Op::Compare(*comparison, self.number(&operands[0]), self.number(&operands[1]))
            }
            TypedKind::And(operands) => {
                Op::IntBinary(IntOp::And, self.truth(&operands[0]), self.truth(&operands[1]))
            }
            TypedKind::Or(operands) => {
                Op::IntBinary(IntOp::Or, self.truth(&operands[0]), self.truth(&operands[1]))
            }
            TypedKind::Not(operand) => {
                Op::IntBinary(IntOp::Xor, self.truth(operand), self.code().count(1))
            }
            _ => Op::Compare(
                Comparison::NotEqual,
                self.number(expr),
                self.code().float(Op::Float(0.0)),
            ),
        };
        self.code().int(op)
    }

    /// The index as an integer, after a check that it is below `len`.
    pub(super) fn checked_index(
        &mut self,
        index: &TypedExpr,
        len: Register,
        span: endop_lang::source::Span,
    ) -> Register {
        let given = self.number(index);
        let index = self.code().int(Op::ToInt(given));
        let is_inside = self.code().int_compare(Comparison::Less, index, len);
        self.guard(is_inside, Check::Index, span, [given, len]);
        index
    }

    fn position(&mut self, Element { array, indices, span }: &Element) -> Register {
        let array = self.variable(*array).place;
        let given = self.code().count(indices.len());
        let dimensions = self.code().load_int(array.plus(Array::DIMENSIONS_OFFSET));
        let agree = self.code().int_compare(Comparison::Equal, given, dimensions);
        self.guard(agree, Check::Dimensions, *span, [given, dimensions]);
        let mut position = None;
        for (dimension, index) in indices.iter().enumerate() {
            let size = self
                .code()
                .load_int(array.plus(Array::SIZES_OFFSET + dimension * size_of::<usize>()));
            let index = self.checked_index(index, size, *span);
            position = Some(position.map_or(index, |outer| {
                let row = self.code().int_binary(IntOp::Multiply, outer, size);
                self.code().int_binary(IntOp::Add, row, index)
            }));
        }
        position.expect("the checker makes no element without an index")
    }

    /// A number in an array, or the period's first sample of a signal in one.
    pub(super) fn element_address(&mut self, element: &Element) -> Address {
        let (array, period) = (self.variable(element.array), self.scope.period);
        let mut index = self.position(element);
        if array.ty.kind == Kind::Audio {
            let is_global = array.place.base == Base::Globals;
            let stride =
                if is_global { self.assembly.checked.header.ksmps } else { period.capacity };
            let stride = self.code().count(stride);
            index = self.code().int_binary(IntOp::Multiply, index, stride);
        }
        if period.slices(array) {
            let position = self.code().load_int(period.position());
            index = self.code().int_binary(IntOp::Add, index, position);
        }
        Address::Item(self.code().load_int(array.place.plus(Array::ITEMS_OFFSET)), index)
    }
}
