//! `fft`, `dct`, their inverses, and `autocorr`: transforms of arrays, all by way of the real Fourier transform.

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::fft::{Complex, RealFft};

use super::mapping::{ArrayMapping, MappedArray};

declare! {
    /// The Fourier transform of complex numbers, each of which is a real and an imaginary element.
    ///
    /// ```csound
    /// instr 1
    ///   kBlock[] init 32
    ///   kBlock shiftin vco2(0.2, 1500)
    ///   kBins[] fft r2c(kBlock)
    ///   kBins[2] = 0
    ///   kBins[3] = 0
    ///   aThinner shiftout c2r(fftinv(kBins))
    ///   out aThinner, aThinner
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode MappedArray<ComplexFft<false>> => ["ires[] = fft(icomplex[])", "kres[] = fft(kcomplex[])"];
    /// The complex numbers whose `fft` is the input.
    opcode MappedArray<ComplexFft<true>> => ["ires[] = fftinv(ispectrum[])", "kres[] = fftinv(kspectrum[])"];
    /// The discrete cosine transform of type II. Its first element is twice the sum of the input.
    ///
    /// ```csound
    /// instr 1
    ///   kBlock[] init 32
    ///   kBlock shiftin rand:a(0.2)
    ///   kCosines[] dct kBlock
    ///   kCosines[4] = kCosines[4] * line(1, p3, 8)
    ///   aRinging shiftout dctinv(kCosines)
    ///   out aRinging, aRinging
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode MappedArray<Dct> => ["ires[] = dct(isamples[])", "kres[] = dct(ksamples[])"];
    /// The array whose `dct` is the input.
    opcode MappedArray<Dctinv> => ["ires[] = dctinv(icosines[])", "kres[] = dctinv(kcosines[])"];
    /// How like itself an array is at each lag: element `n` is the sum of the products of elements that are `n` apart.
    ///
    /// ```csound
    /// instr 1
    ///   kBlock[] init 64
    ///   aNoise = reson(rand:a(0.3), line(500, p3, 6000), 200, 2)
    ///   kBlock shiftin aNoise
    ///   kLags[] autocorr kBlock
    ///   out aNoise, oscili(0.2 * kLags[4] / (kLags[0] + 0.001), 440)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode MappedArray<Autocorr> => ["kres[] = autocorr(ksamples[])"];
}

/// Sets the transform's length, unless it has it already. Says whether it did.
pub(super) fn fit(fft: &mut RealFft, len: usize, pool: &Pool) -> Outcome<bool> {
    let differs = fft.samples.len() != len || len == 0;
    if differs {
        fft.reset(pool, len)?;
    }
    Ok(differs)
}

/// The real and the imaginary parts are transformed one after the other.
#[derive(Default)]
struct ComplexFft<const IS_INVERSE: bool>(RealFft);

impl<const IS_INVERSE: bool> ArrayMapping for ComplexFft<IS_INVERSE> {
    const STEPS_PER_ELEMENT: usize = 4;
    const TRANSFORMS: bool = true;

    fn map(&mut self, out: &mut [f64], input: &[f64], pool: &Pool) -> Outcome {
        require!(input.len().is_multiple_of(2), "the array's length must be even");
        let (fft, out, input) = (&mut self.0, out.as_chunks_mut::<2>().0, input.as_chunks::<2>().0);
        let len = input.len();
        if len < 2 {
            out.copy_from_slice(input);
            return Ok(());
        }
        fit(fft, len, pool)?;
        let scale = if IS_INVERSE { 1.0 / len as f64 } else { 1.0 };
        let turn = if IS_INVERSE { -scale } else { scale };
        let (lower, upper) = out.split_at_mut(len / 2 + 1);

        fft.samples.iter_mut().zip(input).for_each(|(sample, pair)| *sample = pair[0]);
        fft.forward();
        for (out, bin) in lower.iter_mut().zip(fft.bins.iter()) {
            *out = [bin.re * scale, bin.im * turn];
        }

        fft.samples.iter_mut().zip(input).for_each(|(sample, pair)| *sample = pair[1]);
        fft.forward();
        // The upper half of a real signal's spectrum mirrors the lower.
        for (out, ([re, im], bin)) in
            upper.iter_mut().rev().zip(lower.iter().zip(fft.bins.iter()).skip(1))
        {
            *out = [re + bin.im * turn, bin.re * scale - im];
        }
        for ([re, im], bin) in lower.iter_mut().zip(fft.bins.iter()) {
            (*re, *im) = (*re - bin.im * turn, *im + bin.re * scale);
        }
        Ok(())
    }
}

/// Makhoul's method ("A fast cosine transform in one and two dimensions", 1980): the even samples and then
/// the odd ones backwards go through a Fourier transform of the same length, whose bins are then turned.
#[derive(Default)]
struct CosineTransform {
    fft: RealFft,
    turns: Buffer<Complex>,
}

impl CosineTransform {
    fn fit(&mut self, len: usize, pool: &Pool) -> Outcome {
        self.turns.reserve(pool, len / 2 + 1)?;
        if fit(&mut self.fft, len, pool)? {
            self.turns.reset(pool, len / 2 + 1)?;
            for (index, turn) in self.turns.iter_mut().enumerate() {
                *turn = Complex::cis(-PI * index as f64 / (2 * len) as f64);
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Dct(CosineTransform);

impl ArrayMapping for Dct {
    const STEPS_PER_ELEMENT: usize = 4;
    const TRANSFORMS: bool = true;

    fn map(&mut self, out: &mut [f64], input: &[f64], pool: &Pool) -> Outcome {
        let len = input.len();
        self.0.fit(len, pool)?;
        let CosineTransform { fft, turns } = &mut self.0;
        let (evens, odds) = fft.samples.split_at_mut(len.div_ceil(2));
        evens.iter_mut().zip(input.iter().step_by(2)).for_each(|(to, from)| *to = *from);
        odds.iter_mut().rev().zip(input[1..].iter().step_by(2)).for_each(|(to, from)| *to = *from);
        fft.forward();
        out[0] = 2.0 * fft.bins[0].re;
        for (index, (bin, turn)) in fft.bins.iter().zip(turns.iter()).enumerate().skip(1) {
            let turned = bin * turn * 2.0;
            (out[len - index], out[index]) = (-turned.im, turned.re);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Dctinv(CosineTransform);

impl ArrayMapping for Dctinv {
    const STEPS_PER_ELEMENT: usize = 4;
    const TRANSFORMS: bool = true;

    fn map(&mut self, out: &mut [f64], input: &[f64], pool: &Pool) -> Outcome {
        let len = input.len();
        self.0.fit(len, pool)?;
        let (CosineTransform { fft, turns }, scale) = (&mut self.0, 0.5 / len as f64);
        fft.bins[0] = (input[0] * scale).into();
        for (index, (bin, turn)) in fft.bins.iter_mut().zip(turns.iter()).enumerate().skip(1) {
            *bin = Complex::new(input[index], -input[len - index]) * turn.conj() * scale;
        }
        fft.inverse();
        let (evens, odds) = fft.samples.split_at(len.div_ceil(2));
        out.iter_mut().step_by(2).zip(evens).for_each(|(to, from)| *to = *from);
        out[1..].iter_mut().step_by(2).zip(odds.iter().rev()).for_each(|(to, from)| *to = *from);
        Ok(())
    }
}

#[derive(Default)]
struct Autocorr(RealFft);

impl ArrayMapping for Autocorr {
    const STEPS_PER_ELEMENT: usize = 16;
    const TRANSFORMS: bool = true;

    fn map(&mut self, out: &mut [f64], input: &[f64], pool: &Pool) -> Outcome {
        // With as many zeros after it, no lag meets the array's start again.
        let (fft, padded) = (&mut self.0, (2 * input.len()).next_power_of_two().max(2));
        fit(fft, padded, pool)?;
        fft.samples[..input.len()].copy_from_slice(input);
        fft.samples[input.len()..].fill(0.0);
        fft.forward();
        let scale = 1.0 / padded as f64;
        fft.bins.iter_mut().for_each(|bin| *bin = (bin.norm_sqr() * scale).into());
        fft.inverse();
        out.copy_from_slice(&fft.samples[..input.len()]);
        Ok(())
    }
}
