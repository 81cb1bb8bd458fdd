//! What the opcodes share that make one array of numbers from another.

use endop_runtime::prelude::*;

pub(super) trait ArrayMapping: Default + 'static {
    const STEPS_PER_ELEMENT: usize = 1;
    /// Whether it needs the plans of the Fourier transforms.
    const TRANSFORMS: bool = false;

    fn output_len(input_len: usize) -> usize {
        input_len
    }

    /// `out` has the length that `output_len` gives, and still holds its last values.
    fn map(&mut self, out: &mut [f64], input: &[f64], pool: &Pool) -> Outcome;
}

/// At init the output only gets its length, as in Csound.
#[derive(Default)]
pub(super) struct MappedArray<M>(M);

impl<M: ArrayMapping> Opcode for MappedArray<M> {
    type Args<'a> = (&'a mut Array, &'a Array);
    const COST: Cost<Self> = Cost::PerElement(M::STEPS_PER_ELEMENT);

    fn prepare(_: &[Option<f64>]) {
        if M::TRANSFORMS {
            endop_units::fft::prepare(None);
        }
    }

    fn init(&mut self, (out, input): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.resize(cx.pool(), M::output_len(input.len()))
    }

    fn perform(&mut self, (out, input): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.resize(cx.pool(), M::output_len(input.len()))?;
        self.0.map(out, input, cx.pool())
    }
}
