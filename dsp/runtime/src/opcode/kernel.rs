//! Loops that machine code calls directly, with their arguments in registers.
//!
//! A kernel is compiled for each instruction set and each mix of rates, and the compiler picks one.
//! Its signals are padded to whole vectors. So a call binds nothing, tests no rate, and has no tail.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::slice;

use endop_units::fault::Outcome;
use endop_units::wide::{Fusing, wide_fusing};

use super::{Context, Opcode, Signal};
use crate::header::Header;
use crate::storage::Place;

/// An audio variable has room for a multiple of this many samples, unless it has one.
pub const VECTOR_SAMPLES: usize = 4;
pub const MAX_KERNEL_SIGNALS: usize = 2;
pub const MAX_KERNEL_NUMBERS: usize = 5;

/// The audio-rate work of an opcode with one output, `SIGNALS` inputs of any rate and `NUMBERS` of
/// control rate. Its `perform` goes through [`run_kernel`], and its `trace` through
/// [`Tracer::call_kernel`](super::tracing::Tracer::call_kernel).
pub trait Kernel<const SIGNALS: usize, const NUMBERS: usize>: Opcode {
    /// Whether its loop is left to the optimiser, and so gains from vectors of more than four samples.
    const TAKES_ANY_WIDTH: bool = false;

    /// It is compiled for wide vectors, so mark it `#[inline(always)]`. After a fault it is run once more.
    fn run(
        &mut self,
        period: KernelPeriod,
        signals: [Signal; SIGNALS],
        numbers: [f64; NUMBERS],
    ) -> Outcome;
}

pub struct KernelPeriod<'a> {
    /// It may go on past `samples`, and the audio inputs with it. What lies there means nothing.
    pub out: &'a mut [f64],
    /// Those in which the note sounds.
    pub samples: usize,
    pub ksmps: usize,
    pub header: &'a Header,
    pub fusing: Fusing,
}

#[inline(never)]
pub fn run_kernel<K: Kernel<SIGNALS, NUMBERS>, const SIGNALS: usize, const NUMBERS: usize>(
    kernel: &mut K,
    out: &mut [f64],
    signals: [Signal; SIGNALS],
    numbers: [f64; NUMBERS],
    cx: &Context,
) -> Outcome {
    let (samples, ksmps, header) = (out.len(), cx.ksmps(), cx.header());
    wide_fusing(
        #[inline(always)]
        move |fusing| {
            kernel.run(KernelPeriod { out, samples, ksmps, header, fusing }, signals, numbers)
        },
    )
}

/// Takes the state, the output, the signals, ksmps, the header and the numbers. Returns 0 unless it fails.
pub type KernelEntry = unsafe extern "C" fn(
    *mut u8,
    *mut f64,
    *const f64,
    *const f64,
    usize,
    &Header,
    f64,
    f64,
    f64,
    f64,
    f64,
) -> u32;

/// A kernel with the places of its arguments at one site.
#[derive(Clone, Debug)]
pub struct BoundKernel {
    pub entry: KernelEntry,
    pub state: Place,
    pub signals: Vec<Place>,
    pub numbers: Vec<Place>,
}

/// # Safety
/// The state is a `K`. The output, and each signal whose bit is set in `AUDIO`, is a whole audio variable of
/// `ksmps`, above 1. The other signals are numbers. Nothing else is using the state or the output.
#[inline(always)]
unsafe fn enter<
    K: Kernel<SIGNALS, NUMBERS>,
    const SIGNALS: usize,
    const NUMBERS: usize,
    const AUDIO: usize,
>(
    (state, out): (*mut u8, *mut f64),
    signals: [*const f64; MAX_KERNEL_SIGNALS],
    numbers: [f64; MAX_KERNEL_NUMBERS],
    (ksmps, header, fusing): (usize, &Header, Fusing),
) -> u32 {
    // In this form the optimiser sees that there is no tail.
    let vectors = (ksmps as u32).div_ceil(VECTOR_SAMPLES as u32) as usize;
    // SAFETY: the caller's promise, and an audio variable has room for whole vectors.
    let (kernel, out, signals) = unsafe {
        std::hint::assert_unchecked(vectors > 0 && ksmps <= vectors * VECTOR_SAMPLES);
        let signals = std::array::from_fn(|index| match AUDIO >> index & 1 {
            0 => Signal::steady(&*signals[index]),
            _ => Signal::audio(slice::from_raw_parts(signals[index], vectors * VECTOR_SAMPLES)),
        });
        (&mut *state.cast::<K>(), slice::from_raw_parts_mut(out, vectors * VECTOR_SAMPLES), signals)
    };
    let period = KernelPeriod { out, samples: ksmps, ksmps, header, fusing };
    let numbers = std::array::from_fn(|index| numbers[index]);
    let fails = catch_unwind(AssertUnwindSafe(
        #[inline(always)]
        || kernel.run(period, signals, numbers).is_err(),
    ));
    fails.unwrap_or(true).into()
}

/// The entry for this processor. It fuses multiplies where [`wide_fusing`] does.
fn widest<
    K: Kernel<SIGNALS, NUMBERS>,
    const SIGNALS: usize,
    const NUMBERS: usize,
    const AUDIO: usize,
>() -> Option<KernelEntry> {
    macro_rules! entry {
        ($(#[$features:meta])?) => {{
            $(#[$features])?
            unsafe extern "C" fn entry<K: Kernel<SIGNALS, NUMBERS>, const SIGNALS: usize, const NUMBERS: usize, const AUDIO: usize>(
                state: *mut u8, out: *mut f64, first: *const f64, second: *const f64, ksmps: usize, header: &Header,
                a: f64, b: f64, c: f64, d: f64, e: f64,
            ) -> u32 {
                // SAFETY: machine code passes the places that `Tracer::call_kernel` has bound.
                unsafe { enter::<K, SIGNALS, NUMBERS, AUDIO>((state, out), [first, second], [a, b, c, d, e], (ksmps, header, Fusing(true))) }
            }
            Some(entry::<K, SIGNALS, NUMBERS, AUDIO> as KernelEntry)
        }};
    }
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
        if const { K::TAKES_ANY_WIDTH }
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
        {
            return entry!(#[target_feature(enable = "avx2,fma,avx512dq,avx512vl")]);
        }
        return entry!(#[target_feature(enable = "avx2,fma")]);
    }
    #[cfg(target_arch = "aarch64")]
    if std::arch::is_aarch64_feature_detected!("neon") {
        return entry!();
    }
    None
}

/// Nothing on a processor without wide vectors.
pub(super) fn entry_for<K: Kernel<SIGNALS, NUMBERS>, const SIGNALS: usize, const NUMBERS: usize>(
    are_audio: [bool; SIGNALS],
) -> Option<KernelEntry> {
    const { assert!(SIGNALS <= MAX_KERNEL_SIGNALS && NUMBERS <= MAX_KERNEL_NUMBERS) };
    // The constant conditions keep mixes that cannot occur from being compiled.
    if const { SIGNALS > 1 } && are_audio[1] {
        return match are_audio[0] {
            true => widest::<K, SIGNALS, NUMBERS, 0b11>(),
            false => widest::<K, SIGNALS, NUMBERS, 0b10>(),
        };
    }
    if const { SIGNALS > 0 } && are_audio[0] {
        return widest::<K, SIGNALS, NUMBERS, 0b01>();
    }
    widest::<K, SIGNALS, NUMBERS, 0b00>()
}
