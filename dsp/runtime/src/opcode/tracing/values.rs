//! Numbers whose arithmetic writes IR. Arithmetic on constants alone is done on the spot.

use std::ops::{Add, AddAssign, BitAnd, BitOr, Div, Mul, MulAssign, Neg, Not, Sub, SubAssign};

use endop_units::lanes::{IntLanes, Lanes};

use super::Tracer;
use crate::ir::{Binary, Class, Comparison, IntOp, Op, Register, Unary};

/// A plain value, or the register that will hold one.
#[derive(Clone, Copy)]
pub enum Traced<'t, T> {
    Known(T),
    Computed(TracedRegister<'t>),
}

#[derive(Clone, Copy)]
pub struct TracedRegister<'t>(&'t Tracer<'t>, Register);

pub type TracedFloat<'t> = Traced<'t, f64>;
pub type TracedInt<'t> = Traced<'t, u64>;
pub type TracedMask<'t> = Traced<'t, bool>;

/// A type that a register can hold.
pub trait Scalar: Copy {
    const CLASS: Class;

    fn constant(self) -> Op;
}

impl Scalar for f64 {
    const CLASS: Class = Class::Float;

    fn constant(self) -> Op {
        Op::Float(self)
    }
}

impl Scalar for u64 {
    const CLASS: Class = Class::Int;

    fn constant(self) -> Op {
        Op::Int(self as i64)
    }
}

impl Scalar for bool {
    const CLASS: Class = Class::Int;

    fn constant(self) -> Op {
        Op::Int(self.into())
    }
}

impl<T> From<T> for Traced<'_, T> {
    fn from(value: T) -> Self {
        Self::Known(value)
    }
}

impl<'t, T: Scalar> Traced<'t, T> {
    pub(super) fn of(tracer: &'t Tracer<'t>, op: Op) -> Self {
        Self::Computed(TracedRegister(tracer, tracer.compute(T::CLASS, op)))
    }

    pub(super) fn register(self, tracer: &Tracer) -> Register {
        match self {
            Self::Known(value) => tracer.compute(T::CLASS, value.constant()),
            Self::Computed(TracedRegister(_, register)) => register,
        }
    }

    fn unary<R: Scalar>(
        self,
        now: impl FnOnce(T) -> R,
        op: impl FnOnce(Register) -> Op,
    ) -> Traced<'t, R> {
        match self {
            Self::Known(value) => Traced::Known(now(value)),
            Self::Computed(TracedRegister(tracer, register)) => Traced::of(tracer, op(register)),
        }
    }

    fn binary<R: Scalar>(
        self,
        other: impl Into<Self>,
        now: impl FnOnce(T, T) -> R,
        op: impl FnOnce(Register, Register) -> Op,
    ) -> Traced<'t, R> {
        match (self, other.into()) {
            (Self::Known(x), Self::Known(y)) => Traced::Known(now(x, y)),
            (x @ Self::Computed(TracedRegister(tracer, _)), y)
            | (x, y @ Self::Computed(TracedRegister(tracer, _))) => {
                Traced::of(tracer, op(x.register(tracer), y.register(tracer)))
            }
        }
    }

    fn choose(mask: TracedMask<'t>, then: Self, otherwise: Self) -> Self {
        match mask {
            Traced::Known(holds) => {
                if holds {
                    then
                } else {
                    otherwise
                }
            }
            Traced::Computed(TracedRegister(tracer, mask)) => Self::of(
                tracer,
                Op::Select(mask, then.register(tracer), otherwise.register(tracer)),
            ),
        }
    }
}

impl<'t> TracedFloat<'t> {
    fn apply(self, operator: Unary) -> Self {
        self.unary(|x| operator.apply(x), |x| Op::Unary(operator, x))
    }

    fn combine(self, operator: Binary, other: impl Into<Self>) -> Self {
        self.binary(other, |x, y| operator.apply(x, y), |x, y| Op::Binary(operator, x, y))
    }

    /// Unlike `!equal`, one instruction.
    pub fn differs(self, other: impl Into<Self>) -> TracedMask<'t> {
        self.compare(Comparison::NotEqual, other)
    }

    fn compare(self, comparison: Comparison, other: impl Into<Self>) -> TracedMask<'t> {
        self.binary(other, |x, y| comparison.holds(x, y), |x, y| Op::Compare(comparison, x, y))
    }
}

impl<'t> Lanes for TracedFloat<'t> {
    type Mask = TracedMask<'t>;
    type Int = TracedInt<'t>;

    fn abs(self) -> Self {
        self.apply(Unary::Abs)
    }

    fn sqrt(self) -> Self {
        self.apply(Unary::Sqrt)
    }

    fn floor(self) -> Self {
        self.apply(Unary::RoundDown)
    }

    fn less(self, other: impl Into<Self>) -> Self::Mask {
        self.compare(Comparison::Less, other)
    }

    fn less_or_equal(self, other: impl Into<Self>) -> Self::Mask {
        self.compare(Comparison::LessOrEqual, other)
    }

    fn equal(self, other: impl Into<Self>) -> Self::Mask {
        self.compare(Comparison::Equal, other)
    }

    fn select(mask: Self::Mask, then: impl Into<Self>, otherwise: impl Into<Self>) -> Self {
        Self::choose(mask, then.into(), otherwise.into())
    }

    fn to_bits(self) -> Self::Int {
        self.unary(f64::to_bits, Op::Reinterpret)
    }

    fn from_bits(bits: Self::Int) -> Self {
        bits.unary(f64::from_bits, Op::Reinterpret)
    }

    fn to_int(self) -> Self::Int {
        self.unary(f64::to_int, Op::ToInt)
    }

    fn from_int(int: Self::Int) -> Self {
        int.unary(f64::from_int, Op::ToFloat)
    }

    fn map(self, function: impl Fn(f64) -> f64) -> Self {
        match self {
            Self::Known(value) => Self::Known(function(value)),
            Self::Computed(TracedRegister(tracer, _)) => {
                tracer.spoil();
                self
            }
        }
    }

    fn is_zero(self) -> bool {
        // Work that is seldom needed is better left to the Rust, which can skip it.
        matches!(self.map(|value| value), Self::Known(0.0))
    }
}

impl<'t> TracedMask<'t> {
    /// 1 or 0.
    pub fn as_number(self) -> TracedFloat<'t> {
        self.unary(f64::from, Op::ToFloat)
    }
}

impl<'t> TracedInt<'t> {
    fn combine(self, operator: IntOp, other: impl Into<Self>) -> Self {
        self.binary(other, |x, y| operator.apply(x, y), |x, y| Op::IntBinary(operator, x, y))
    }

    fn compare(self, comparison: Comparison, other: impl Into<Self>) -> TracedMask<'t> {
        self.binary(other, |x, y| comparison.holds(x, y), |x, y| Op::IntCompare(comparison, x, y))
    }

    pub(super) fn is_set(self) -> TracedMask<'t> {
        self.compare(Comparison::NotEqual, 0)
    }
}

impl<'t> IntLanes for TracedInt<'t> {
    type Mask = TracedMask<'t>;

    fn wrapping_add(self, other: impl Into<Self>) -> Self {
        self.combine(IntOp::Add, other)
    }

    fn wrapping_sub(self, other: impl Into<Self>) -> Self {
        self.combine(IntOp::Subtract, other)
    }

    fn wrapping_mul(self, other: impl Into<Self>) -> Self {
        self.combine(IntOp::Multiply, other)
    }

    fn high_mul(self, other: impl Into<Self>) -> Self {
        self.combine(IntOp::MultiplyHigh, other)
    }

    fn and(self, other: impl Into<Self>) -> Self {
        self.combine(IntOp::And, other)
    }

    fn or(self, other: impl Into<Self>) -> Self {
        self.combine(IntOp::Or, other)
    }

    fn at_most(self, other: impl Into<Self>) -> Self {
        self.combine(IntOp::Minimum, other)
    }

    fn shift_left(self, bits: u32) -> Self {
        self.combine(IntOp::ShiftLeft, u64::from(bits))
    }

    fn shift_right(self, bits: u32) -> Self {
        self.combine(IntOp::ShiftRight, u64::from(bits))
    }

    fn shift_right_signed(self, bits: u32) -> Self {
        self.combine(IntOp::ShiftRightSigned, u64::from(bits))
    }

    fn below(self, other: impl Into<Self>) -> Self::Mask {
        self.compare(Comparison::Less, other)
    }

    fn less(self, other: impl Into<Self>) -> Self::Mask {
        self.binary(other, u64::less, |x, y| Op::IntBinary(IntOp::LessSigned, x, y))
    }

    fn equal(self, other: impl Into<Self>) -> Self::Mask {
        self.compare(Comparison::Equal, other)
    }

    fn select(mask: Self::Mask, then: impl Into<Self>, otherwise: impl Into<Self>) -> Self {
        Self::choose(mask, then.into(), otherwise.into())
    }
}

impl Neg for TracedFloat<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        self.apply(Unary::Negate)
    }
}

impl Not for TracedMask<'_> {
    type Output = Self;

    fn not(self) -> Self {
        self.binary(false, |x, y| x == y, |x, y| Op::IntCompare(Comparison::Equal, x, y))
    }
}

impl BitAnd for TracedMask<'_> {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.binary(other, bool::bitand, |x, y| Op::IntBinary(IntOp::And, x, y))
    }
}

impl BitOr for TracedMask<'_> {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.binary(other, bool::bitor, |x, y| Op::IntBinary(IntOp::Or, x, y))
    }
}

impl<T: Into<Self>> Add<T> for TracedFloat<'_> {
    type Output = Self;

    fn add(self, other: T) -> Self {
        self.combine(Binary::Add, other)
    }
}

impl<T: Into<Self>> Sub<T> for TracedFloat<'_> {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        self.combine(Binary::Subtract, other)
    }
}

impl<T: Into<Self>> Mul<T> for TracedFloat<'_> {
    type Output = Self;

    fn mul(self, other: T) -> Self {
        self.combine(Binary::Multiply, other)
    }
}

impl<T: Into<Self>> Div<T> for TracedFloat<'_> {
    type Output = Self;

    fn div(self, other: T) -> Self {
        self.combine(Binary::Divide, other)
    }
}

impl AddAssign for TracedFloat<'_> {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for TracedFloat<'_> {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl MulAssign for TracedFloat<'_> {
    fn mul_assign(&mut self, other: Self) {
        *self = *self * other;
    }
}
