//! Runs a loop with the widest vectors that the processor has.

/// Compiles `work` once for each instruction set. No version fuses a multiply with an add, so all
/// give the same bits.
#[multiversion::multiversion(targets("x86_64+avx2+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
pub fn dispatch<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Evaluates the block with wide vectors enabled. Whatever it calls must be `#[inline(always)]`
/// to gain from that. The block is compiled three times, so keep it to the hot loop.
macro_rules! wide {
    ($($work:tt)*) => {
        $crate::units::wide::dispatch(#[inline(always)] || { $($work)* })
    };
}

/// An array of four lanes. Unlike `array::map` and `from_fn`, it is sure to be inlined into wide code.
macro_rules! four {
    (|$lane:ident| $value:expr) => {
        four!($lane, $value, 0 1 2 3)
    };
    ($lane:ident, $value:expr, $($number:literal)*) => {
        [$({ let $lane: usize = $number; $value }),*]
    };
}

pub(crate) use {four, wide};
