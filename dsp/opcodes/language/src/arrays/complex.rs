//! `mags`, `phs`, `rect2pol`, `cmplxprod` and the like: arrays of complex numbers, each a pair of elements.
//!
//! In the layout of `rfft` the first pair is two real numbers: the values at 0 Hz and at half the sample rate.

use std::f64::consts::{PI, TAU};

use endop_runtime::prelude::*;

use super::mapping::{ArrayMapping, MappedArray};

declare! {
    /// Real numbers as complex ones, for `fft`: each element followed by a 0.
    opcode MappedArray<R2c> => ["ires[] = r2c(ireal[])", "kres[] = r2c(kreal[])"];
    /// The real parts of complex numbers: every other element.
    opcode MappedArray<C2r> => ["ires[] = c2r(icomplex[])", "kres[] = c2r(kcomplex[])"];
    /// The size of each bin of a spectrum from `rfft`, from 0 Hz to half the sample rate. As in Csound, the first
    /// and the last keep their signs.
    ///
    /// ```csound
    /// instr 1
    ///   kBlock[] init 32
    ///   kBlock shiftin oscili(0.3, line(200, p3, 6000))
    ///   kSpectrum[] rfft kBlock
    ///   kSizes[] mags kSpectrum
    ///   kPowers[] pows kSpectrum
    ///   kAngles[] phs kSpectrum
    ///   kAngles += 1
    ///   kAngles unwrap kAngles
    ///   aTurned shiftout rifft(pol2rect(kSizes, kAngles))
    ///   out aTurned, oscili(kPowers[2] / 100, 440)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode MappedArray<BinSizes<false>> => ["kres[] = mags(kspectrum[])"];
    /// The power of each bin of a spectrum from `rfft`: the square of what `mags` gives.
    opcode MappedArray<BinSizes<true>> => ["kres[] = pows(kspectrum[])"];
    /// The phase in radians of each bin of a spectrum from `rfft`. As in Csound, the output's first and
    /// last elements stay as they are, which is 0 to begin with.
    opcode MappedArray<Phs> => ["kres[] = phs(kspectrum[])"];
    /// Each phase in radians, moved by whole turns to between -π and π.
    opcode MappedArray<UnwrappedPhases> => ["kres[] = unwrap(kphases[])"];
    /// A spectrum from `rfft` with a size and a phase in place of each real and imaginary part. As in Csound,
    /// the output's first two elements stay as they are, so give it the same array on both sides.
    ///
    /// ```csound
    /// instr 1
    ///   kBlock[] init 32
    ///   kBlock shiftin vco2(0.2, 1500)
    ///   kSpectrum[] rfft kBlock
    ///   kSpectrum rect2pol kSpectrum
    ///   kSpectrum[4] = kSpectrum[4] * line(0, p3, 3)
    ///   kSpectrum pol2rect kSpectrum
    ///   aOut shiftout rifft(kSpectrum)
    ///   out aOut, aOut
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode MappedArray<Rect2pol> => ["kres[] = rect2pol(kspectrum[])"];
    /// The reverse of `rect2pol`.
    opcode MappedArray<Pol2rect> => ["kres[] = pol2rect(kpolar[])"];
    /// A spectrum for `rifft`, from the sizes and the phases of its bins as `mags` and `phs` give them.
    opcode SpectrumFromPolar => ["kres[] = pol2rect(ksizes[], kphases[])"];
    /// The product of two spectra from `rfft`, bin by bin, which convolves their signals.
    ///
    /// ```csound
    /// instr 1
    ///   kBlock[] init 32
    ///   kResponse[] init 32
    ///   kResponse[0] = 0.5
    ///   kResponse[8] = line(0.5, p3, -0.5)
    ///   kBlock shiftin vco2(0.2, 1500)
    ///   aOut shiftout rifft(cmplxprod(rfft(kBlock), rfft(kResponse)))
    ///   out aOut, aOut
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Cmplxprod => ["kres[] = cmplxprod(kfirst[], ksecond[])"];
}

fn pairs(array: &[f64]) -> &[[f64; 2]] {
    array.as_chunks().0
}

fn pairs_mut(array: &mut [f64]) -> &mut [[f64; 2]] {
    array.as_chunks_mut().0
}

#[derive(Default)]
struct R2c;

impl ArrayMapping for R2c {
    fn output_len(input_len: usize) -> usize {
        2 * input_len
    }

    fn map(&mut self, out: &mut [f64], input: &[f64], _: &Pool) -> Outcome {
        pairs_mut(out).iter_mut().zip(input).for_each(|(pair, real)| *pair = [*real, 0.0]);
        Ok(())
    }
}

#[derive(Default)]
struct C2r;

impl ArrayMapping for C2r {
    fn output_len(input_len: usize) -> usize {
        input_len / 2
    }

    fn map(&mut self, out: &mut [f64], input: &[f64], _: &Pool) -> Outcome {
        out.iter_mut().zip(pairs(input)).for_each(|(out, [real, _])| *out = *real);
        Ok(())
    }
}

/// One value for each bin between the first and the last.
#[inline(always)]
fn map_inner_bins(out: &mut [f64], spectrum: &[f64], of_bin: impl Fn(f64, f64) -> f64) {
    for (out, &[real, imaginary]) in out.iter_mut().zip(pairs(spectrum)).skip(1) {
        *out = of_bin(real, imaginary);
    }
}

#[derive(Default)]
struct BinSizes<const IS_SQUARED: bool>;

impl<const IS_SQUARED: bool> ArrayMapping for BinSizes<IS_SQUARED> {
    fn output_len(input_len: usize) -> usize {
        input_len / 2 + 1
    }

    fn map(&mut self, out: &mut [f64], input: &[f64], _: &Pool) -> Outcome {
        require!(input.len() >= 2, "a spectrum has at least two elements");
        let edges = [input[0], input[1]];
        [out[0], out[input.len() / 2]] = if IS_SQUARED { edges.map(|x| x * x) } else { edges };
        map_inner_bins(
            out,
            input,
            |x, y| if IS_SQUARED { x * x + y * y } else { (x * x + y * y).sqrt() },
        );
        Ok(())
    }
}

#[derive(Default)]
struct Phs;

impl ArrayMapping for Phs {
    const STEPS_PER_ELEMENT: usize = 10;

    fn output_len(input_len: usize) -> usize {
        input_len / 2 + 1
    }

    fn map(&mut self, out: &mut [f64], input: &[f64], _: &Pool) -> Outcome {
        map_inner_bins(out, input, |real, imaginary| imaginary.atan2(real));
        Ok(())
    }
}

#[derive(Default)]
struct UnwrappedPhases;

impl ArrayMapping for UnwrappedPhases {
    const STEPS_PER_ELEMENT: usize = 2;

    fn map(&mut self, out: &mut [f64], input: &[f64], _: &Pool) -> Outcome {
        wide(
            #[inline(always)]
            || {
                for (out, phase) in out.iter_mut().zip(input) {
                    *out = phase - TAU * ((phase + PI) / TAU).floor();
                }
            },
        );
        Ok(())
    }
}

#[derive(Default)]
struct Rect2pol;

impl ArrayMapping for Rect2pol {
    const STEPS_PER_ELEMENT: usize = 12;

    fn map(&mut self, out: &mut [f64], input: &[f64], _: &Pool) -> Outcome {
        for (out, &[x, y]) in pairs_mut(out).iter_mut().zip(pairs(input)).skip(1) {
            *out = [(x * x + y * y).sqrt(), y.atan2(x)];
        }
        Ok(())
    }
}

#[inline(always)]
fn rectangular(size: f64, phase: f64) -> [f64; 2] {
    let (sine, cosine) = phase.sin_cos();
    [size * cosine, size * sine]
}

#[derive(Default)]
struct Pol2rect;

impl ArrayMapping for Pol2rect {
    const STEPS_PER_ELEMENT: usize = 12;

    fn map(&mut self, out: &mut [f64], input: &[f64], _: &Pool) -> Outcome {
        for (out, &[size, phase]) in pairs_mut(out).iter_mut().zip(pairs(input)).skip(1) {
            *out = rectangular(size, phase);
        }
        Ok(())
    }
}

type TwoArrayArgs<'a> = (&'a mut Array, &'a Array, &'a Array);

#[derive(Default)]
struct SpectrumFromPolar;

impl Opcode for SpectrumFromPolar {
    type Args<'a> = TwoArrayArgs<'a>;
    const COST: Cost<Self> = Cost::PerElement(12);

    fn init(&mut self, (out, sizes, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.resize(cx.pool(), 2 * sizes.len().saturating_sub(1))
    }

    fn perform(&mut self, (out, sizes, phases): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(sizes.len() == phases.len(), "the two arrays must be of one length");
        require!(sizes.len() >= 2, "a spectrum has at least two bins");
        let last = sizes.len() - 1;
        out.resize(cx.pool(), 2 * last)?;
        for (out, (&size, &phase)) in pairs_mut(out).iter_mut().zip(sizes.iter().zip(phases.iter()))
        {
            *out = rectangular(size, phase);
        }
        out[1] = sizes[last] * phases[last].cos();
        Ok(())
    }
}

#[derive(Default)]
struct Cmplxprod;

impl Opcode for Cmplxprod {
    type Args<'a> = TwoArrayArgs<'a>;

    fn init(&mut self, (out, first, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.resize(cx.pool(), first.len())
    }

    fn perform(&mut self, (out, first, second): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let len = first.len();
        require!(len == second.len(), "the two arrays must be of one length");
        out.resize(cx.pool(), len)?;
        for (out, (&[a, b], &[c, d])) in
            pairs_mut(out).iter_mut().zip(pairs(first).iter().zip(pairs(second)))
        {
            *out = [a * c - b * d, a * d + b * c];
        }
        for real in (0..len.min(2)).chain(len / 2 * 2..len) {
            out[real] = first[real] * second[real];
        }
        Ok(())
    }
}
