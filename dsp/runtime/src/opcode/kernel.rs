//! Loops that machine code calls directly, with their arguments in registers.
//!
//! A kernel is compiled for each instruction set and each mix of rates, and the compiler picks one.
//! Its signals are padded to whole vectors. So a call binds nothing, tests no rate, and has no tail.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::slice;

use endop_units::fault::{Fault, Outcome};
use endop_units::wide::{Four, Fusing};

use super::driver::panic_fault;
use super::{Context, Signal};
use crate::header::Header;
use crate::storage::Place;

/// An audio variable has room for a multiple of this many samples, unless it has one.
pub const VECTOR_SAMPLES: usize = size_of::<Four>() / size_of::<f64>();
pub const MAX_KERNEL_SIGNALS: usize = 2;
pub const MAX_KERNEL_NUMBERS: usize = 5;

/// What an entry returns, besides 0.
const NOT_READY: u32 = 1;
const PANICKED: u32 = 2;

/// The audio-rate work of an opcode with one output, `SIGNALS` inputs of any rate and `NUMBERS` of
/// control rate. Its `trace` asks for it with [`Tracer::call_kernel`](super::tracing::Tracer::call_kernel),
/// and its `perform` can use it through [`run_kernel`].
pub trait Kernel<const SIGNALS: usize, const NUMBERS: usize>: 'static {
    /// Whether its loop is left to the optimiser, and so gains from vectors of more than four samples.
    const TAKES_ANY_WIDTH: bool = false;

    /// It is compiled for wide vectors, so mark it `#[inline(always)]`. `None` says that the state is
    /// not initialised.
    fn run(
        &mut self,
        period: KernelPeriod,
        signals: [KernelSignal; SIGNALS],
        numbers: [f64; NUMBERS],
    ) -> Option<()>;
}

pub struct KernelPeriod<'a> {
    /// It may go on past `samples`. What lies there means nothing.
    pub out: &'a mut [Four],
    pub samples: usize,
    pub header: &'a Header,
    pub fusing: Fusing,
}

impl<'a> KernelPeriod<'a> {
    /// The output without its padding, for a loop that takes one sample at a time.
    #[inline(always)]
    pub fn sounding(self) -> &'a mut [f64] {
        &mut self.out.as_flattened_mut()[..self.samples]
    }
}

#[derive(Clone, Copy)]
pub enum KernelSignal<'a> {
    Steady(f64),
    /// As long as the output.
    Audio(&'a [Four]),
}

impl<'a> KernelSignal<'a> {
    #[inline(always)]
    pub fn at(self, index: usize) -> f64 {
        match self {
            Self::Steady(value) => value,
            Self::Audio(fours) => fours.as_flattened()[index],
        }
    }

    /// With the padding, if it is audio.
    #[inline(always)]
    pub fn samples(self) -> Option<&'a [f64]> {
        if let Self::Audio(fours) = self { Some(fours.as_flattened()) } else { None }
    }
}

/// Runs the kernel on padded copies of the signals.
pub fn run_kernel<K: Kernel<SIGNALS, NUMBERS>, const SIGNALS: usize, const NUMBERS: usize>(
    kernel: &mut K,
    out: &mut [f64],
    signals: [Signal; SIGNALS],
    numbers: [f64; NUMBERS],
    cx: &mut Context,
) -> Outcome {
    if out.is_empty() {
        return Ok(());
    }
    let entry = entry_for::<K, SIGNALS, NUMBERS>(signals.map(|signal| signal.is_audio()));
    let (padded, shared) = (out.len().next_multiple_of(VECTOR_SAMPLES), &mut *cx.shared);
    let (result, copies) =
        shared.kernel_scratch[..(1 + MAX_KERNEL_SIGNALS) * padded].split_at_mut(padded);
    for (copy, signal) in copies.chunks_mut(padded).zip(signals) {
        copy[..signal.samples.len()].copy_from_slice(signal.samples);
    }
    let [a, b, c, d, e] = std::array::from_fn(|index| numbers.get(index).copied().unwrap_or(0.0));
    let (state, first, second) =
        (std::ptr::from_mut(kernel).cast(), copies.as_ptr(), copies[padded..].as_ptr());
    // SAFETY: the entry is for this kernel, and each signal has a padded copy of its own.
    match unsafe {
        entry(state, result.as_mut_ptr(), first, second, out.len(), &shared.header, a, b, c, d, e)
    } {
        NOT_READY => Err(Fault::uninitialised()),
        PANICKED => Err(panic_fault()),
        _ => {
            out.copy_from_slice(&result[..out.len()]);
            Ok(())
        }
    }
}

/// Takes the state, the output, the signals, the number of samples, the header and the numbers.
/// Returns 0 unless it fails.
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
/// The state is a `K`. The output, and each signal whose bit is set in `AUDIO`, has so many samples, at
/// least one, and is padded. The other signals are numbers. Nothing else is using the state or the output.
#[inline(always)]
unsafe fn enter<
    K: Kernel<SIGNALS, NUMBERS>,
    const SIGNALS: usize,
    const NUMBERS: usize,
    const AUDIO: usize,
>(
    (state, out): (*mut u8, *mut f64),
    pointers: [*const f64; MAX_KERNEL_SIGNALS],
    given: [f64; MAX_KERNEL_NUMBERS],
    (samples, header, fusing): (usize, &Header, Fusing),
) -> u32 {
    let vectors = (samples + (VECTOR_SAMPLES - 1)) >> VECTOR_SAMPLES.ilog2();
    let (mut signals, mut numbers) = ([KernelSignal::Steady(0.0); SIGNALS], [0.0; NUMBERS]);
    numbers.copy_from_slice(&given[..NUMBERS]);
    // SAFETY: the caller's promise.
    let (kernel, out) = unsafe {
        std::hint::assert_unchecked(vectors > 0 && samples <= vectors * VECTOR_SAMPLES);
        for (index, signal) in signals.iter_mut().enumerate() {
            *signal = match AUDIO >> index & 1 {
                0 => KernelSignal::Steady(*pointers[index]),
                _ => KernelSignal::Audio(slice::from_raw_parts(pointers[index].cast(), vectors)),
            };
        }
        (&mut *state.cast::<K>(), slice::from_raw_parts_mut(out.cast(), vectors))
    };
    kernel
        .run(KernelPeriod { out, samples, header, fusing }, signals, numbers)
        .map_or(NOT_READY, |()| 0)
}

/// Out of line, so that a kernel needs no registers saved for it.
#[cold]
#[inline(never)]
fn forget_panic(_: Box<dyn std::any::Any + Send>) -> u32 {
    PANICKED
}

/// The entry for this processor.
fn widest<
    K: Kernel<SIGNALS, NUMBERS>,
    const SIGNALS: usize,
    const NUMBERS: usize,
    const AUDIO: usize,
>() -> KernelEntry {
    macro_rules! entry {
        ($fusing:expr $(, $features:meta)?) => {{
            $(#[$features])?
            unsafe fn kernel<K: Kernel<SIGNALS, NUMBERS>, const SIGNALS: usize, const NUMBERS: usize, const AUDIO: usize>(
                written: (*mut u8, *mut f64), (first, second): (*const f64, *const f64), (samples, header): (usize, &Header),
                (a, b): (f64, f64), (c, d): (f64, f64), e: f64,
            ) -> u32 {
                // SAFETY: the caller promises what `enter` asks, and has checked the processor's features.
                unsafe { enter::<K, SIGNALS, NUMBERS, AUDIO>(written, [first, second], [a, b, c, d, e], (samples, header, $fusing)) }
            }
            // The guard has a function of its own, since code inside it would lose its instruction set.
            unsafe extern "C" fn entry<K: Kernel<SIGNALS, NUMBERS>, const SIGNALS: usize, const NUMBERS: usize, const AUDIO: usize>(
                state: *mut u8, out: *mut f64, first: *const f64, second: *const f64, samples: usize, header: &Header,
                a: f64, b: f64, c: f64, d: f64, e: f64,
            ) -> u32 {
                // SAFETY: the same promise.
                let work = move || unsafe { kernel::<K, SIGNALS, NUMBERS, AUDIO>((state, out), (first, second), (samples, header), (a, b), (c, d), e) };
                catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(forget_panic)
            }
            entry::<K, SIGNALS, NUMBERS, AUDIO>
        }};
    }
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("fma")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("popcnt")
    {
        if const { K::TAKES_ANY_WIDTH }
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
        {
            return entry!(
                Fusing::present(),
                target_feature(enable = "avx2,fma,bmi1,bmi2,popcnt,avx512dq,avx512vl")
            );
        }
        return entry!(Fusing::present(), target_feature(enable = "avx2,fma,bmi1,bmi2,popcnt"));
    }
    entry!(Fusing::BASELINE)
}

pub(super) fn entry_for<K: Kernel<SIGNALS, NUMBERS>, const SIGNALS: usize, const NUMBERS: usize>(
    are_audio: [bool; SIGNALS],
) -> KernelEntry {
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
