//! Tests a condition that is made of several a part at a time, which the processor does faster than
//! combining their values.

use endop_runtime::ir::{Comparison, IntOp, Op, Register};
use rustc_hash::FxHashMap;

use crate::builder::{Builder, Mark};

/// How the registers that might be conditions were computed.
#[derive(Default)]
pub struct Conditions(FxHashMap<Register, Op>);

impl Conditions {
    pub fn note(&mut self, register: Register, op: Op) {
        self.0.insert(register, op);
    }

    /// Jumps if the condition is `wanted`.
    pub fn branch(&self, code: &mut Builder, condition: Register, wanted: bool, target: Mark) {
        let is_zero = |register| matches!(self.0.get(&register), Some(Op::Int(0)));
        match self.0.get(&condition).copied() {
            Some(Op::IntBinary(operator @ (IntOp::And | IntOp::Or), first, second)) => {
                if wanted == (operator == IntOp::Or) {
                    self.branch(code, first, wanted, target);
                    self.branch(code, second, wanted, target);
                } else {
                    let decided = code.new_mark();
                    self.branch(code, first, !wanted, decided);
                    self.branch(code, second, wanted, target);
                    code.place(decided);
                }
            }
            Some(Op::IntCompare(Comparison::Equal, negated, other))
                if is_zero(other) && self.is_truth(negated) =>
            {
                self.branch(code, negated, !wanted, target)
            }
            _ if wanted => code.jump_if(condition, target),
            _ => code.jump_unless(condition, target),
        }
    }

    /// Whether it is known to be 1 or 0.
    fn is_truth(&self, register: Register) -> bool {
        match self.0.get(&register) {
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
}
