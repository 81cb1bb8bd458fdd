//! Arithmetic that is written once and runs on one voice or on several side by side.

use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

/// One number for each of several voices. Every lane gives the bits that a lone `f64` would.
/// A plain number can stand on the right of any operator.
pub trait Lanes:
    Copy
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
    fn splat(value: f64) -> Self;

    /// Applies `function` in each lane. It runs as vectors if it is inlined and has no branches.
    fn map(self, function: impl Fn(f64) -> f64) -> Self;

    fn zip(self, other: Self, function: impl Fn(f64, f64) -> f64) -> Self;

    /// Whether every lane is zero, so that work which no voice needs can be left out.
    fn is_zero(self) -> bool;
}

impl Lanes for f64 {
    #[inline(always)]
    fn splat(value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn map(self, function: impl Fn(f64) -> f64) -> Self {
        function(self)
    }

    #[inline(always)]
    fn zip(self, other: Self, function: impl Fn(f64, f64) -> f64) -> Self {
        function(self, other)
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self == 0.0
    }
}

#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Pack<const WIDTH: usize>(pub [f64; WIDTH]);

impl<const WIDTH: usize> Lanes for Pack<WIDTH> {
    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self([value; WIDTH])
    }

    #[inline(always)]
    fn map(mut self, function: impl Fn(f64) -> f64) -> Self {
        for lane in &mut self.0 {
            *lane = function(*lane);
        }
        self
    }

    #[inline(always)]
    fn zip(mut self, other: Self, function: impl Fn(f64, f64) -> f64) -> Self {
        for lane in 0..WIDTH {
            self.0[lane] = function(self.0[lane], other.0[lane]);
        }
        self
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self.0 == [0.0; WIDTH]
    }
}

impl<const WIDTH: usize> Neg for Pack<WIDTH> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self.map(f64::neg)
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $(, $assign:ident $assign_method:ident)?;)*) => {$(
        impl<const WIDTH: usize> $operator for Pack<WIDTH> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, f64::$method)
            }
        }

        impl<const WIDTH: usize> $operator<f64> for Pack<WIDTH> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(Self::splat(other))
            }
        }

        $(impl<const WIDTH: usize> $assign for Pack<WIDTH> {
            #[inline(always)]
            fn $assign_method(&mut self, other: Self) {
                *self = self.$method(other);
            }
        })?
    )*};
}

operators! {
    Add add, AddAssign add_assign;
    Sub sub, SubAssign sub_assign;
    Mul mul, MulAssign mul_assign;
    Div div;
}
