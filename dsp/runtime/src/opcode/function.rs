//! Pure functions of one or two numbers, which the compiler folds, hoists and maps over signals.

use std::marker::PhantomData;
use std::panic::{AssertUnwindSafe, catch_unwind};

use endop_units::fault::{Outcome, require};

use super::tracing::{Object, Tracer};
use super::{
    Any, Context, Cost, EntryPoints, Kernel, KernelPeriod, KernelSignal, Opcode, Signal, run_kernel,
};
use crate::header::Header;
use crate::ir::{ScalarKernel, Unary};
use crate::values::Array;

/// Its forms can be at any rate and over number arrays.
pub trait PureFunction: 'static {
    /// `y` is the second argument, or 0.
    fn apply(x: f64, y: f64, header: &Header) -> f64;

    /// The instruction that computes the same, if the IR has one.
    const NATIVE: Option<Unary> = None;

    /// Whether to compile [`PureFunction::apply_to_sample`] for wide vectors.
    const VECTORISES: bool = false;

    /// Whether those vectors are of both arguments.
    const TAKES_TWO: bool = false;

    /// The audio-rate version: an `#[inline(always)]` approximation without branches goes here.
    #[inline(always)]
    fn apply_to_sample(x: f64, y: f64, header: &Header) -> f64 {
        Self::apply(x, y, header)
    }
}

pub struct FunctionKernels {
    pub native: Option<Unary>,
    pub scalar: ScalarKernel,
    pub sample: ScalarKernel,
    pub over_audio: EntryPoints,
    pub over_array: EntryPoints,
}

impl FunctionKernels {
    pub const fn of<F: PureFunction>() -> Self {
        extern "C" fn scalar<F: PureFunction>(x: f64, y: f64, header: &Header) -> f64 {
            guard(|| F::apply(x, y, header))
        }
        extern "C" fn sample<F: PureFunction>(x: f64, y: f64, header: &Header) -> f64 {
            guard(|| F::apply_to_sample(x, y, header))
        }
        Self {
            native: F::NATIVE,
            scalar: scalar::<F>,
            sample: sample::<F>,
            over_audio: EntryPoints::of::<OverAudio<F>>(),
            over_array: EntryPoints::of::<OverArray<F>>(),
        }
    }
}

/// A panic cannot unwind through machine code. Its NaN ends a live note at the output.
#[inline(always)]
fn guard(function: impl FnOnce() -> f64) -> f64 {
    catch_unwind(AssertUnwindSafe(function)).unwrap_or(f64::NAN)
}

struct OverAudio<F>(PhantomData<F>);

impl<F> Default for OverAudio<F> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<F: PureFunction> Opcode for OverAudio<F> {
    type Args<'a> = (super::Out<'a>, Signal<'a>, Option<Signal<'a>>);

    fn perform(&mut self, (mut out, x, y): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let y = y.unwrap_or(Signal::steady(&0.0));
        if F::VECTORISES && out.len() > 1 {
            if F::TAKES_TWO {
                return run_kernel(self, &mut out, [x, y], [], cx);
            } else if x.is_audio() {
                return run_kernel(self, &mut out, [x], [], cx);
            }
        }
        out.generate(|index| F::apply_to_sample(x.at(index), y.at(index), cx.header()));
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        if !F::VECTORISES {
            None
        } else if F::TAKES_TWO {
            tracer.call_kernel(own, tracer.inputs::<2>(0)?, [])
        } else {
            tracer.call_kernel(own, [tracer.input(0).filter(|x| x.is_audio())?], [])
        }
    }
}

impl<F: PureFunction, const SIGNALS: usize> Kernel<SIGNALS, 0> for OverAudio<F> {
    const TAKES_ANY_WIDTH: bool = true;

    #[inline(always)]
    fn run(
        &mut self,
        KernelPeriod { out, header, .. }: KernelPeriod,
        signals: [KernelSignal; SIGNALS],
        []: [f64; 0],
    ) -> Option<()> {
        let out = out.as_flattened_mut();
        match (signals[0], signals.get(1).copied().unwrap_or(KernelSignal::Steady(0.0))) {
            (KernelSignal::Audio(x), KernelSignal::Steady(y)) => {
                for (out, &x) in out.iter_mut().zip(x.as_flattened()) {
                    *out = F::apply_to_sample(x, y, header);
                }
            }
            (KernelSignal::Steady(x), KernelSignal::Audio(y)) => {
                for (out, &y) in out.iter_mut().zip(y.as_flattened()) {
                    *out = F::apply_to_sample(x, y, header);
                }
            }
            (KernelSignal::Audio(x), KernelSignal::Audio(y)) => {
                for (out, (&x, &y)) in
                    out.iter_mut().zip(x.as_flattened().iter().zip(y.as_flattened()))
                {
                    *out = F::apply_to_sample(x, y, header);
                }
            }
            (KernelSignal::Steady(x), KernelSignal::Steady(y)) => {
                out.fill(F::apply_to_sample(x, y, header))
            }
        }
        Some(())
    }
}

struct OverArray<F>(PhantomData<F>);

impl<F> Default for OverArray<F> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<F: PureFunction> Opcode for OverArray<F> {
    type Args<'a> = (&'a mut Array, Any<'a>, Option<Any<'a>>);
    const COST: Cost<Self> = Cost::PerElement(11);

    fn init(&mut self, (out, x, y): Self::Args<'_>, cx: &mut Context) -> Outcome {
        take_shape(out, [Some(&x), y.as_ref()], cx)
    }

    fn perform(&mut self, (out, x, y): Self::Args<'_>, cx: &mut Context) -> Outcome {
        map_array(out, [Some(&x), y.as_ref()], cx, F::apply)
    }
}

/// That of the first input which is an array.
fn take_shape(out: &mut Array, inputs: [Option<&Any>; 2], cx: &mut Context) -> Outcome {
    match inputs {
        [Some(Any::Numbers(array)), _] | [_, Some(Any::Numbers(array))] => {
            out.reshape(cx.pool(), array.shape())
        }
        _ => Ok(()),
    }
}

fn map_array(
    out: &mut Array,
    inputs: [Option<&Any>; 2],
    cx: &mut Context,
    apply: fn(f64, f64, &Header) -> f64,
) -> Outcome {
    take_shape(out, inputs, cx)?;
    let is_short = |input| matches!(input, Some(&Any::Numbers(array)) if array.len() < out.len());
    require!(!is_short(inputs[1]), "the second array is shorter than the first");
    let [x, y] = inputs.map(|input| match input {
        Some(Any::Numbers(array)) => Signal::audio(array),
        Some(Any::Number(number)) => Signal::steady(number),
        _ => Signal::steady(&0.0),
    });
    for (index, out) in out.iter_mut().enumerate() {
        *out = apply(x.at(index), y.at(index), cx.header());
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Faulty;

    impl PureFunction for Faulty {
        fn apply(x: f64, _: f64, _: &Header) -> f64 {
            [2.0][x as usize]
        }
    }

    #[test]
    fn a_function_that_panics_gives_machine_code_a_nan() {
        let (kernels, header) = (FunctionKernels::of::<Faulty>(), crate::header::defaults());
        for kernel in [kernels.scalar, kernels.sample] {
            assert_eq!(kernel(0.0, 0.0, &header), 2.0);
            assert!(kernel(1.0, 0.0, &header).is_nan());
        }
    }
}
