//! Runs a loop with the widest SIMD vectors that the processor has.

use crate::lanes::Pack;

/// Compiles `work` once for each instruction set, so keep it to the hot loop. No version fuses a
/// multiply with an add, so all give the same bits.
///
/// The closure, and whatever it calls, must be `#[inline(always)]` to gain from wide vectors. With
/// `move`, the compiler can tell that what it captures does not overlap what it writes.
#[multiversion::multiversion(targets("x86_64+avx2+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
pub fn wide<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Whether the processor has a fused multiply-add, which rounds `x * y + z` once. On x86-64 it then
/// has AVX2 too. Fusing is only for work that need not match scalar code bit for bit.
#[derive(Clone, Copy)]
pub struct Fusing(bool);

impl Fusing {
    /// What every processor of this kind has.
    pub const BASELINE: Self = Self(cfg!(target_arch = "aarch64"));

    /// # Safety
    /// The processor has what it stands for.
    #[inline(always)]
    pub unsafe fn present() -> Self {
        Self(true)
    }

    #[inline(always)]
    pub fn is_present(self) -> bool {
        self.0
    }

    #[inline(always)]
    pub fn mul_add(self, x: f64, y: f64, z: f64) -> f64 {
        if self.0 { x.mul_add(y, z) } else { x * y + z }
    }
}

/// Prefetches the first of some values into the cache, for the next control period.
#[inline(always)]
pub fn prefetch<T>(_values: &[T]) {
    #[cfg(target_arch = "x86_64")]
    for line in 0..size_of_val(_values).div_ceil(64).min(16) {
        use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        // SAFETY: every x86-64 processor has it, and it reads nothing.
        unsafe {
            _mm_prefetch::<_MM_HINT_T1>(_values.as_ptr().cast::<i8>().wrapping_add(64 * line))
        };
    }
}

/// Ends the body of a loop that is vectorised by hand. The compiler would otherwise vectorise it
/// again across iterations, which is several times slower.
#[inline(always)]
pub fn stop_auto_vectorising() {
    std::hint::black_box(());
}

/// Neighbouring samples that fill a vector.
pub type Four = [f64; 4];

/// Loads four samples as machine code has stored them. One load that spans two recent stores would have to
/// wait until all the work before them is done.
#[inline(always)]
pub fn load_in_pairs(&[a, b, c, d]: &Four) -> Pack<4> {
    let ([a, b], [c, d]) = (as_one_vector([a, b]), [c, d]);
    Pack([a, b, c, d])
}

/// Has the optimiser load or store the two together, and with no others.
#[inline(always)]
pub fn as_one_vector(pair: [f64; 2]) -> [f64; 2] {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: the two types have the same bits, and the assembly is empty.
    let pair = unsafe {
        use std::arch::x86_64::__m128d;
        let mut vector = std::mem::transmute::<[f64; 2], __m128d>(pair);
        std::arch::asm!("/* {0} */", inout(xmm_reg) vector, options(pure, nomem, nostack, preserves_flags));
        std::mem::transmute::<__m128d, [f64; 2]>(vector)
    };
    pair
}

/// Replaces the samples four at a time.
#[inline(always)]
pub fn change_by_fours(samples: &mut [Four], mut change: impl FnMut(Pack<4>) -> Pack<4>) {
    for four in samples {
        *four = change(Pack(*four)).0;
        stop_auto_vectorising();
    }
}

/// The same with the four of another signal beside them.
#[inline(always)]
pub fn combine_by_fours(
    samples: &mut [Four],
    others: &[Four],
    mut combine: impl FnMut(Pack<4>, Pack<4>) -> Pack<4>,
) {
    for (four, other) in samples.iter_mut().zip(others) {
        *four = combine(Pack(*four), load_in_pairs(other)).0;
        stop_auto_vectorising();
    }
}

/// An array of four lanes. Unlike `array::map` and `from_fn`, it is sure to be inlined into wide code.
#[macro_export]
macro_rules! four {
    (|$lane:ident| $value:expr) => {
        $crate::four!($lane, $value, 0 1 2 3)
    };
    ($lane:ident, $value:expr, $($number:literal)*) => {
        [$({ let $lane: usize = $number; $value }),*]
    };
}

pub use four;
