//! Runs a loop with the widest SIMD vectors that the processor has.

/// Compiles `work` once for each instruction set, so keep it to the hot loop. No version fuses a
/// multiply with an add, so all give the same bits.
///
/// The closure, and whatever it calls, must be `#[inline(always)]` to gain from wide vectors. With
/// `move`, the compiler can tell that what it captures does not overlap what it writes.
#[multiversion::multiversion(targets("x86_64+avx2+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
pub fn wide<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Whether the processor has a fused multiply-add, which rounds `x * y + z` once.
#[derive(Clone, Copy)]
pub struct Fusing(pub bool);

impl Fusing {
    #[inline(always)]
    pub fn mul_add(self, x: f64, y: f64, z: f64) -> f64 {
        if self.0 { x.mul_add(y, z) } else { x * y + z }
    }
}

/// Like [`wide`], with fused multiply-adds. Only for work that need not match scalar code bit for bit.
#[multiversion::multiversion(targets(
    "x86_64+avx2+fma+avx512f+avx512dq+avx512vl",
    "x86_64+avx2+fma"
))]
pub fn wide_fusing<R>(work: impl FnOnce(Fusing) -> R) -> R {
    work(Fusing(multiversion::target::target_cfg_f!(any(
        target_feature = "fma",
        target_arch = "aarch64"
    ))))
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

/// Replaces the samples four at a time. `change` gets the index of the first, and the four with zeros
/// past the end.
#[inline(always)]
pub fn change_by_fours(samples: &mut [f64], mut change: impl FnMut(usize, [f64; 4]) -> [f64; 4]) {
    let (fours, rest) = samples.as_chunks_mut();
    for (index, four) in fours.iter_mut().enumerate() {
        *four = change(4 * index, *four);
        stop_auto_vectorising();
    }
    if !rest.is_empty() {
        let changed = change(4 * fours.len(), four_from(rest, 0));
        rest.copy_from_slice(&changed[..rest.len()]);
    }
}

/// The same without looking at what is there.
#[inline(always)]
pub fn fill_by_fours(out: &mut [f64], mut four: impl FnMut(usize) -> [f64; 4]) {
    change_by_fours(
        out,
        #[inline(always)]
        |first, _| four(first),
    );
}

/// The four samples from `first` on, with zeros past the end.
#[inline(always)]
pub fn four_from(samples: &[f64], first: usize) -> [f64; 4] {
    #[cold]
    fn last_few(samples: &[f64], first: usize) -> [f64; 4] {
        std::array::from_fn(|lane| samples.get(first + lane).copied().unwrap_or(0.0))
    }
    let four = samples.as_chunks().0.get(first / 4);
    four.copied().unwrap_or_else(|| last_few(samples, first))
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
