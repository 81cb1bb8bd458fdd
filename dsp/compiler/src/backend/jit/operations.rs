//! The IR's arithmetic as Cranelift's.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, F64X2, I64};
use cranelift_codegen::ir::{InstBuilder, InstructionData, MemFlagsData, Opcode, Value};
use endop_runtime::ir::{ALMOST_ONE, Binary, Class, Comparison, IntOp, Op, Unary};

use super::translate::{MEMORY, Translator, type_of};

impl Translator<'_> {
    pub(super) fn op(&mut self, op: Op, class: Class) -> Value {
        let mut operands = [self.bases[0]; 3];
        let mut count = 0;
        op.visit_operands(&mut |operand| {
            operands[count] = self.value(operand);
            count += 1;
        });
        let [x, y, z] = operands;
        match op {
            Op::Float(value) => self.builder.ins().f64const(value),
            Op::Int(value) => self.builder.ins().iconst(I64, value),
            Op::Copy(_) => x,
            Op::Splat(_) => self.builder.ins().splat(F64X2, x),
            Op::Join(..) => {
                let first = self.builder.ins().scalar_to_vector(F64X2, x);
                self.builder.ins().insertlane(first, y, 1)
            }
            Op::Lane(_, lane) => self.builder.ins().extractlane(x, lane),
            Op::Load(address) => {
                let (base, offset) = self.address(address);
                self.builder.ins().load(type_of(class), MEMORY, base, offset)
            }
            Op::LoadFlag(address) => {
                let (base, offset) = self.address(address);
                self.builder.ins().uload8(I64, MEMORY, base, offset)
            }
            Op::Reinterpret(_) => {
                self.builder.ins().bitcast(type_of(class), MemFlagsData::new(), x)
            }
            Op::Unary(operator, _) => self.unary(operator, x),
            Op::Binary(operator, ..) => self.binary(operator, x, y),
            Op::Compare(comparison, ..) => {
                let holds = self.builder.ins().fcmp(conditions(comparison).0, x, y);
                match class {
                    Class::Pair => self.builder.ins().bitcast(F64X2, MemFlagsData::new(), holds),
                    _ => self.builder.ins().uextend(I64, holds),
                }
            }
            Op::Apply(kernel, ..) => self.apply(kernel, x, y),
            Op::ApplyIfChanged(kernel, _, _, memory) => {
                self.apply_if_changed(kernel, [x, y], memory)
            }
            Op::IntBinary(operator, ..) => match operator {
                IntOp::Add => self.builder.ins().iadd(x, y),
                IntOp::Subtract => self.builder.ins().isub(x, y),
                IntOp::Multiply => match self.definition(y) {
                    Some(InstructionData::UnaryImm { imm, .. }) if imm.bits().count_ones() == 1 => {
                        self.builder.ins().ishl_imm_u(x, i64::from(imm.bits().trailing_zeros()))
                    }
                    _ => self.builder.ins().imul(x, y),
                },
                IntOp::MultiplyHigh => self.builder.ins().umulhi(x, y),
                IntOp::Minimum => self.builder.ins().umin(x, y),
                IntOp::ShiftLeft => self.builder.ins().ishl(x, y),
                IntOp::ShiftRight => self.builder.ins().ushr(x, y),
                IntOp::ShiftRightSigned => self.builder.ins().sshr(x, y),
                IntOp::LessSigned => {
                    let holds = self.builder.ins().icmp(IntCC::SignedLessThan, x, y);
                    self.builder.ins().uextend(I64, holds)
                }
                IntOp::And => self.builder.ins().band(x, y),
                IntOp::Or => self.builder.ins().bor(x, y),
                IntOp::Xor => self.builder.ins().bxor(x, y),
            },
            Op::IntCompare(comparison, ..) => {
                let holds = self.builder.ins().icmp(conditions(comparison).1, x, y);
                self.builder.ins().uextend(I64, holds)
            }
            Op::ToInt(_) => self.builder.ins().fcvt_to_sint_sat(I64, x),
            Op::ToFloat(_) => self.builder.ins().fcvt_from_sint(F64, x),
            Op::Select(..) if class == Class::Float => self.select_float(x, [y, z]),
            Op::Select(..) if self.builder.func.dfg.value_type(x).is_vector() => {
                self.builder.ins().bitselect(x, y, z)
            }
            Op::Select(..) => self.builder.ins().select(x, y, z),
        }
    }

    fn definition(&self, value: Value) -> Option<InstructionData> {
        let dfg = &self.builder.func.dfg;
        Some(dfg.insts[dfg.value_def(value).inst()?])
    }

    pub(super) fn is_constant(&self, value: Value) -> bool {
        matches!(self.definition(value), Some(InstructionData::UnaryIeee64 { .. }))
    }

    /// Cranelift would branch, which costs dearly where the signal decides.
    fn select_float(&mut self, holds: Value, choices: [Value; 2]) -> Value {
        let compare = match self.definition(holds) {
            Some(InstructionData::Unary { opcode: Opcode::Uextend, arg }) => self.definition(arg),
            _ => None,
        };
        let Some(InstructionData::FloatCompare { cond: comparison, args: compared, .. }) = compare
        else {
            return self.builder.ins().select(holds, choices[0], choices[1]);
        };
        if choices.iter().all(|choice| compared.contains(choice)) {
            // It knows a minimum and a maximum.
            let holds = self.builder.ins().fcmp(comparison, compared[0], compared[1]);
            return self.builder.ins().select(holds, choices[0], choices[1]);
        }
        let [[x, y], [then, otherwise]] = [compared, choices]
            .map(|pair| pair.map(|value| self.builder.ins().splat(F64X2, value)));
        let holds = self.builder.ins().fcmp(comparison, x, y);
        let chosen = self.choose(holds, then, otherwise);
        self.builder.ins().extractlane(chosen, 0)
    }

    /// For a number or a vector.
    pub(super) fn unary(&mut self, operator: Unary, x: Value) -> Value {
        match operator {
            Unary::Negate => self.builder.ins().fneg(x),
            Unary::Abs => self.builder.ins().fabs(x),
            Unary::Sqrt => self.builder.ins().sqrt(x),
            Unary::Floor | Unary::Ceil => {
                let (side, step) = if operator == Unary::Floor {
                    (FloatCC::LessThan, -ALMOST_ONE)
                } else {
                    (FloatCC::GreaterThan, ALMOST_ONE)
                };
                let ty = self.builder.func.dfg.value_type(x);
                let [zero, step] = [0.0, step].map(|constant| {
                    let constant = self.builder.ins().f64const(constant);
                    if ty.is_vector() { self.builder.ins().splat(ty, constant) } else { constant }
                });
                let (is_moved, moved) =
                    (self.builder.ins().fcmp(side, x, zero), self.builder.ins().fadd(x, step));
                let chosen = self.choose(is_moved, moved, x);
                self.builder.ins().trunc(chosen)
            }
            Unary::RoundDown => self.builder.ins().floor(x),
            Unary::Truncate => self.builder.ins().trunc(x),
            Unary::Round => self.builder.ins().nearest(x),
            Unary::Fraction => {
                let whole = self.builder.ins().trunc(x);
                self.builder.ins().fsub(x, whole)
            }
        }
    }

    /// For numbers or vectors.
    pub(super) fn binary(&mut self, operator: Binary, x: Value, y: Value) -> Value {
        // A constant in second place is read straight from memory.
        let (first, second) = if self.is_constant(x) { (y, x) } else { (x, y) };
        let takes_y = match operator {
            Binary::Add => return self.builder.ins().fadd(first, second),
            Binary::Subtract => return self.builder.ins().fsub(x, y),
            Binary::Multiply => return self.builder.ins().fmul(first, second),
            Binary::Divide => return self.builder.ins().fdiv(x, y),
            Binary::Minimum => self.builder.ins().fcmp(FloatCC::LessThan, y, x),
            Binary::Maximum => self.builder.ins().fcmp(FloatCC::LessThan, x, y),
        };
        self.choose(takes_y, y, x)
    }

    fn choose(&mut self, condition: Value, then: Value, otherwise: Value) -> Value {
        let ty = self.builder.func.dfg.value_type(then);
        if !ty.is_vector() {
            return self.builder.ins().select(condition, then, otherwise);
        }
        let mask = self.builder.ins().bitcast(ty, MemFlagsData::new(), condition);
        self.builder.ins().bitselect(mask, then, otherwise)
    }
}

fn conditions(comparison: Comparison) -> (FloatCC, IntCC) {
    match comparison {
        Comparison::Equal => (FloatCC::Equal, IntCC::Equal),
        Comparison::NotEqual => (FloatCC::NotEqual, IntCC::NotEqual),
        Comparison::Less => (FloatCC::LessThan, IntCC::UnsignedLessThan),
        Comparison::LessOrEqual => (FloatCC::LessThanOrEqual, IntCC::UnsignedLessThanOrEqual),
        Comparison::Greater => (FloatCC::GreaterThan, IntCC::UnsignedGreaterThan),
        Comparison::GreaterOrEqual => {
            (FloatCC::GreaterThanOrEqual, IntCC::UnsignedGreaterThanOrEqual)
        }
    }
}
