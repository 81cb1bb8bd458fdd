//! One voice: plain numbers. These define what each operation means.

use super::{IntLanes, Lanes};

impl Lanes for f64 {
    type Mask = bool;
    type Int = u64;

    #[inline(always)]
    fn abs(self) -> Self {
        self.abs()
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        self.sqrt()
    }

    #[inline(always)]
    fn floor(self) -> Self {
        self.floor()
    }

    #[inline(always)]
    fn less(self, other: impl Into<Self>) -> bool {
        self < other.into()
    }

    #[inline(always)]
    fn less_or_equal(self, other: impl Into<Self>) -> bool {
        self <= other.into()
    }

    #[inline(always)]
    fn equal(self, other: impl Into<Self>) -> bool {
        self == other.into()
    }

    #[inline(always)]
    fn select(mask: bool, then: impl Into<Self>, otherwise: impl Into<Self>) -> Self {
        if mask { then.into() } else { otherwise.into() }
    }

    #[inline(always)]
    fn to_bits(self) -> u64 {
        self.to_bits()
    }

    #[inline(always)]
    fn from_bits(bits: u64) -> Self {
        Self::from_bits(bits)
    }

    #[inline(always)]
    fn to_int(self) -> u64 {
        self as i64 as u64
    }

    #[inline(always)]
    fn from_int(int: u64) -> Self {
        int as i64 as f64
    }

    /// Without `floor`, which is a call on processors that have no instruction for it.
    #[inline(always)]
    fn floor_to_int(self) -> u64 {
        let truncated = self as i64;
        truncated.saturating_sub(i64::from(self < truncated as f64)) as u64
    }

    /// A phase that is already from 0 to 1 skips `floor`, which would delay the next sample.
    #[inline(always)]
    fn within_cycle(self) -> Self {
        #[cold]
        #[inline(never)]
        fn far(cycles: f64) -> f64 {
            cycles - cycles.floor()
        }
        if self.to_bits() < 1f64.to_bits() { self } else { far(self) }
    }

    #[inline(always)]
    fn map(self, function: impl Fn(f64) -> f64) -> Self {
        function(self)
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self == 0.0
    }
}

impl IntLanes for u64 {
    type Mask = bool;

    #[inline(always)]
    fn wrapping_add(self, other: impl Into<Self>) -> Self {
        self.wrapping_add(other.into())
    }

    #[inline(always)]
    fn wrapping_sub(self, other: impl Into<Self>) -> Self {
        self.wrapping_sub(other.into())
    }

    #[inline(always)]
    fn wrapping_mul(self, other: impl Into<Self>) -> Self {
        self.wrapping_mul(other.into())
    }

    #[inline(always)]
    fn high_mul(self, other: impl Into<Self>) -> Self {
        ((u128::from(self) * u128::from(other.into())) >> 64) as u64
    }

    #[inline(always)]
    fn and(self, other: impl Into<Self>) -> Self {
        self & other.into()
    }

    #[inline(always)]
    fn or(self, other: impl Into<Self>) -> Self {
        self | other.into()
    }

    #[inline(always)]
    fn at_most(self, other: impl Into<Self>) -> Self {
        self.min(other.into())
    }

    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        self << bits
    }

    #[inline(always)]
    fn shift_right(self, bits: u32) -> Self {
        self >> bits
    }

    #[inline(always)]
    fn shift_right_signed(self, bits: u32) -> Self {
        (self as i64 >> bits) as u64
    }

    #[inline(always)]
    fn below(self, other: impl Into<Self>) -> bool {
        self < other.into()
    }

    #[inline(always)]
    fn less(self, other: impl Into<Self>) -> bool {
        (self as i64) < other.into() as i64
    }

    #[inline(always)]
    fn equal(self, other: impl Into<Self>) -> bool {
        self == other.into()
    }

    #[inline(always)]
    fn select(mask: bool, then: impl Into<Self>, otherwise: impl Into<Self>) -> Self {
        if mask { then.into() } else { otherwise.into() }
    }
}
