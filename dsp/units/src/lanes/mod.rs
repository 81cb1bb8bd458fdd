//! Arithmetic that is written once, and then runs on one voice (`f64`), on several side by side
//! ([`Pack`]), or on values that record it for the compiler.

mod pack;
mod single;

use std::ops::{Add, AddAssign, BitAnd, BitOr, Div, Mul, MulAssign, Neg, Not, Sub, SubAssign};

pub use pack::Pack;

/// One number for each of several voices. Every lane gives the bits that a lone `f64` would.
/// A plain number can stand on the right of any operator.
pub trait Lanes:
    Copy
    + From<f64>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
{
    /// A truth value for each lane.
    type Mask: Copy
        + BitAnd<Output = Self::Mask>
        + BitOr<Output = Self::Mask>
        + Not<Output = Self::Mask>;
    type Int: IntLanes<Mask = Self::Mask>;

    #[inline(always)]
    fn splat(value: f64) -> Self {
        value.into()
    }

    fn abs(self) -> Self;
    fn sqrt(self) -> Self;
    fn floor(self) -> Self;

    fn less(self, other: impl Into<Self>) -> Self::Mask;
    fn less_or_equal(self, other: impl Into<Self>) -> Self::Mask;
    fn equal(self, other: impl Into<Self>) -> Self::Mask;
    fn select(mask: Self::Mask, then: impl Into<Self>, otherwise: impl Into<Self>) -> Self;

    fn to_bits(self) -> Self::Int;
    fn from_bits(bits: Self::Int) -> Self;
    /// As `as i64` does: towards zero, saturating, and 0 for NaN.
    fn to_int(self) -> Self::Int;
    /// Takes the integer as signed.
    fn from_int(int: Self::Int) -> Self;

    /// The whole number below, saturating, and 0 for NaN.
    #[inline(always)]
    fn floor_to_int(self) -> Self::Int {
        self.floor().to_int()
    }

    /// The part past the whole number below.
    #[inline(always)]
    fn within_cycle(self) -> Self {
        self - self.floor()
    }

    /// Applies `function` in each lane. It runs as vectors if it is inlined and has no branches.
    /// The compiler cannot look into it, so an opcode that uses it stays a call.
    fn map(self, function: impl Fn(f64) -> f64) -> Self;

    /// Whether every lane is known to be zero, so that work which no voice needs can be left out.
    fn is_zero(self) -> bool;
}

/// A 64-bit integer for each lane. It is unsigned where a method does not say otherwise.
pub trait IntLanes: Copy + From<u64> {
    type Mask;

    fn wrapping_add(self, other: impl Into<Self>) -> Self;
    fn wrapping_sub(self, other: impl Into<Self>) -> Self;
    fn wrapping_mul(self, other: impl Into<Self>) -> Self;
    /// The upper half of the 128-bit product.
    fn high_mul(self, other: impl Into<Self>) -> Self;
    fn and(self, other: impl Into<Self>) -> Self;
    fn or(self, other: impl Into<Self>) -> Self;
    fn at_most(self, other: impl Into<Self>) -> Self;

    fn shift_left(self, bits: u32) -> Self;
    fn shift_right(self, bits: u32) -> Self;
    fn shift_right_signed(self, bits: u32) -> Self;

    fn below(self, other: impl Into<Self>) -> Self::Mask;
    /// Signed, where [`Self::below`] is unsigned.
    fn less(self, other: impl Into<Self>) -> Self::Mask;
    fn equal(self, other: impl Into<Self>) -> Self::Mask;
    fn select(mask: Self::Mask, then: impl Into<Self>, otherwise: impl Into<Self>) -> Self;

    /// The lowest `bits`, taken as signed.
    #[inline(always)]
    fn sign_extended(self, bits: u32) -> Self {
        self.shift_left(64 - bits).shift_right_signed(64 - bits)
    }
}
