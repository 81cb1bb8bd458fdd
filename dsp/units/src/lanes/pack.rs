//! Several voices as the lanes of a SIMD vector.

use std::ops::{Add, AddAssign, BitAnd, BitOr, Div, Mul, MulAssign, Neg, Not, Sub, SubAssign};

use super::{IntLanes, Lanes};

#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Pack<const WIDTH: usize, T = f64>(pub [T; WIDTH]);

impl<const WIDTH: usize, T: Copy> From<T> for Pack<WIDTH, T> {
    #[inline(always)]
    fn from(value: T) -> Self {
        Self([value; WIDTH])
    }
}

// Plain loops, since `array::map` is not always inlined into wide code.
impl<const WIDTH: usize, T: Copy> Pack<WIDTH, T> {
    #[inline(always)]
    fn each<R: Copy + Default>(self, function: impl Fn(T) -> R) -> Pack<WIDTH, R> {
        self.pairs(
            self,
            #[inline(always)]
            |own, _| function(own),
        )
    }

    #[inline(always)]
    fn pairs<R: Copy + Default>(
        self,
        other: impl Into<Self>,
        function: impl Fn(T, T) -> R,
    ) -> Pack<WIDTH, R> {
        let (other, mut results) = (other.into(), [R::default(); WIDTH]);
        for (lane, result) in results.iter_mut().enumerate() {
            *result = function(self.0[lane], other.0[lane]);
        }
        Pack(results)
    }
}

impl<const WIDTH: usize> Pack<WIDTH, bool> {
    #[inline(always)]
    fn choose<T: Copy>(
        self,
        mut then: Pack<WIDTH, T>,
        otherwise: Pack<WIDTH, T>,
    ) -> Pack<WIDTH, T> {
        for (lane, own) in then.0.iter_mut().enumerate() {
            *own = if self.0[lane] { *own } else { otherwise.0[lane] };
        }
        then
    }
}

impl<const WIDTH: usize> Lanes for Pack<WIDTH> {
    type Mask = Pack<WIDTH, bool>;
    type Int = Pack<WIDTH, u64>;

    #[inline(always)]
    fn abs(self) -> Self {
        self.each(f64::abs)
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        self.each(f64::sqrt)
    }

    #[inline(always)]
    fn floor(self) -> Self {
        self.each(f64::floor)
    }

    #[inline(always)]
    fn less(self, other: impl Into<Self>) -> Self::Mask {
        self.pairs(other, f64::less)
    }

    #[inline(always)]
    fn less_or_equal(self, other: impl Into<Self>) -> Self::Mask {
        self.pairs(other, f64::less_or_equal)
    }

    #[inline(always)]
    fn equal(self, other: impl Into<Self>) -> Self::Mask {
        self.pairs(other, f64::equal)
    }

    #[inline(always)]
    fn select(mask: Self::Mask, then: impl Into<Self>, otherwise: impl Into<Self>) -> Self {
        mask.choose(then.into(), otherwise.into())
    }

    #[inline(always)]
    fn to_bits(self) -> Self::Int {
        self.each(f64::to_bits)
    }

    #[inline(always)]
    fn from_bits(bits: Self::Int) -> Self {
        bits.each(f64::from_bits)
    }

    #[inline(always)]
    fn to_int(self) -> Self::Int {
        self.each(f64::to_int)
    }

    #[inline(always)]
    fn from_int(int: Self::Int) -> Self {
        int.each(f64::from_int)
    }

    #[inline(always)]
    fn map(self, function: impl Fn(f64) -> f64) -> Self {
        self.each(function)
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self.0 == [0.0; WIDTH]
    }
}

impl<const WIDTH: usize> IntLanes for Pack<WIDTH, u64> {
    type Mask = Pack<WIDTH, bool>;

    #[inline(always)]
    fn wrapping_add(self, other: impl Into<Self>) -> Self {
        self.pairs(other, u64::wrapping_add)
    }

    #[inline(always)]
    fn wrapping_sub(self, other: impl Into<Self>) -> Self {
        self.pairs(other, u64::wrapping_sub)
    }

    #[inline(always)]
    fn wrapping_mul(self, other: impl Into<Self>) -> Self {
        self.pairs(other, u64::wrapping_mul)
    }

    #[inline(always)]
    fn high_mul(self, other: impl Into<Self>) -> Self {
        self.pairs(other, u64::high_mul)
    }

    #[inline(always)]
    fn and(self, other: impl Into<Self>) -> Self {
        self.pairs(other, u64::and)
    }

    #[inline(always)]
    fn or(self, other: impl Into<Self>) -> Self {
        self.pairs(other, u64::or)
    }

    #[inline(always)]
    fn at_most(self, other: impl Into<Self>) -> Self {
        self.pairs(other, u64::at_most)
    }

    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        self.each(|own| own.shift_left(bits))
    }

    #[inline(always)]
    fn shift_right(self, bits: u32) -> Self {
        self.each(|own| own.shift_right(bits))
    }

    #[inline(always)]
    fn shift_right_signed(self, bits: u32) -> Self {
        self.each(|own| own.shift_right_signed(bits))
    }

    #[inline(always)]
    fn below(self, other: impl Into<Self>) -> Self::Mask {
        self.pairs(other, u64::below)
    }

    #[inline(always)]
    fn less(self, other: impl Into<Self>) -> Self::Mask {
        self.pairs(other, u64::less)
    }

    #[inline(always)]
    fn equal(self, other: impl Into<Self>) -> Self::Mask {
        self.pairs(other, u64::equal)
    }

    #[inline(always)]
    fn select(mask: Self::Mask, then: impl Into<Self>, otherwise: impl Into<Self>) -> Self {
        mask.choose(then.into(), otherwise.into())
    }
}

impl<const WIDTH: usize> Neg for Pack<WIDTH> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self.each(f64::neg)
    }
}

impl<const WIDTH: usize> Not for Pack<WIDTH, bool> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self.each(bool::not)
    }
}

impl<const WIDTH: usize> BitAnd for Pack<WIDTH, bool> {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        self.pairs(other, bool::bitand)
    }
}

impl<const WIDTH: usize> BitOr for Pack<WIDTH, bool> {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        self.pairs(other, bool::bitor)
    }
}

impl<const WIDTH: usize, T: Into<Self>> Add<T> for Pack<WIDTH> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: T) -> Self {
        self.pairs(other, f64::add)
    }
}

impl<const WIDTH: usize, T: Into<Self>> Sub<T> for Pack<WIDTH> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: T) -> Self {
        self.pairs(other, f64::sub)
    }
}

impl<const WIDTH: usize, T: Into<Self>> Mul<T> for Pack<WIDTH> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: T) -> Self {
        self.pairs(other, f64::mul)
    }
}

impl<const WIDTH: usize, T: Into<Self>> Div<T> for Pack<WIDTH> {
    type Output = Self;

    #[inline(always)]
    fn div(self, other: T) -> Self {
        self.pairs(other, f64::div)
    }
}

impl<const WIDTH: usize> AddAssign for Pack<WIDTH> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<const WIDTH: usize> SubAssign for Pack<WIDTH> {
    #[inline(always)]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl<const WIDTH: usize> MulAssign for Pack<WIDTH> {
    #[inline(always)]
    fn mul_assign(&mut self, other: Self) {
        *self = *self * other;
    }
}
