//! `rfft` and `rifft`: Fourier transforms of arrays.

use endop_runtime::prelude::*;
use endop_units::fft::{self, Complex, RealFft};

declare! {
    /// The spectrum of an array of even length: the values at 0 Hz and at half the sample rate,
    /// and then the real and imaginary part of each bin between them.
    opcode Rfft<false> => ["ires[] = rfft(isamples[])", "kres[] = rfft(ksamples[])"];
    /// The array whose `rfft` is the input.
    opcode Rfft<true> => ["ires[] = rifft(ispectrum[])", "kres[] = rifft(kspectrum[])"];
}

#[derive(Default)]
struct Rfft<const IS_INVERSE: bool>(RealFft);

impl<const IS_INVERSE: bool> Opcode for Rfft<IS_INVERSE> {
    type Args<'a> = (&'a mut Array, &'a Array);
    const COST: Cost<Self> = Cost::PerElement(2);

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, (out, input): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(input.shape().sizes().len() <= 1, "the array must have one dimension");
        out.resize(cx.pool(), input.len())
    }

    fn perform(&mut self, (out, input): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (fft, len) = (&mut self.0, input.len());
        require!(len >= 2 && len.is_multiple_of(2), "the array's length must be even");
        if fft.samples.len() != len {
            fft.reset(cx.pool(), len)?;
        }
        out.resize(cx.pool(), len)?;
        if IS_INVERSE {
            fft.bins
                .iter_mut()
                .zip(input.chunks_exact(2))
                .for_each(|(bin, pair)| *bin = Complex::new(pair[0], pair[1]));
            fft.bins[len / 2] = input[1].into();
            fft.inverse();
            out.iter_mut()
                .zip(fft.samples.iter())
                .for_each(|(out, sample)| *out = sample / len as f64);
        } else {
            fft.samples.copy_from_slice(input);
            fft.forward();
            out.chunks_exact_mut(2)
                .zip(fft.bins.iter())
                .for_each(|(pair, bin)| pair.copy_from_slice(&[bin.re, bin.im]));
            out[1] = fft.bins[len / 2].re;
        }
        Ok(())
    }
}
