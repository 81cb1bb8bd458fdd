//! `rfft`, `rifft` and `ftconv`: Fourier transforms of arrays, and convolution.

use endop_runtime::prelude::*;
use endop_units::fft::{self, Complex, MAX_FFT_POINTS, RealFft};

declare! {
    /// The spectrum of an array of even length: the values at 0 Hz and at half the sample rate,
    /// and then the real and imaginary part of each bin between them.
    opcode Rfft<false> => ["ires[] = rfft(isamples[])", "kres[] = rfft(ksamples[])"];
    /// The array whose `rfft` is the input.
    opcode Rfft<true> => ["ires[] = rifft(ispectrum[])", "kres[] = rifft(kspectrum[])"];
    /// Convolves with the impulse response in a table that interleaves a channel for each output. The output is late by
    /// `ipartition` samples, a power of two. The response starts `iskip` frames in and is `ilength` frames long, rounded up
    /// to partitions, or all that is left if that is 0. A nonzero `ikeep` carries on from the last note.
    opcode Ftconv => ["ares... = ftconv(asig, ifn, ipartition, iskip=0, ilength=0, ikeep=0)"];
}

const MAX_CHANNELS: usize = 8;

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

/// Uniformly partitioned overlap-save.
#[derive(Default)]
struct Ftconv {
    fft: RealFft,
    /// The spectra of each channel's partitions.
    responses: Buffer<Complex>,
    /// The spectra of the input, in a ring that runs from the newest to the oldest.
    inputs: Buffer<Complex>,
    newest: usize,
    /// The last partition of input and the one that is filling.
    recent: Buffer<f64>,
    /// A partition for each channel.
    ready: Buffer<f64>,
    filled: usize,
}

impl Ftconv {
    fn convolve(&mut self) {
        let (partition, bins) = (self.recent.len() / 2, self.fft.bins.len());
        self.fft.samples.copy_from_slice(&self.recent);
        self.recent.copy_within(partition.., 0);
        self.fft.forward();
        self.newest = self.newest.checked_sub(bins).unwrap_or(self.inputs.len() - bins);
        self.inputs[self.newest..][..bins].copy_from_slice(&self.fft.bins);
        let (older, newer) = self.inputs.split_at(self.newest);
        for (response, ready) in self
            .responses
            .chunks_exact(self.inputs.len())
            .zip(self.ready.chunks_exact_mut(partition))
        {
            let sums = &mut self.fft.bins[..];
            sums.fill(Complex::ZERO);
            wide(
                #[inline(always)]
                || {
                    for (input, response) in newer
                        .chunks_exact(bins)
                        .chain(older.chunks_exact(bins))
                        .zip(response.chunks_exact(bins))
                    {
                        for ((sum, input), response) in sums.iter_mut().zip(input).zip(response) {
                            *sum += input * response;
                        }
                    }
                },
            );
            self.fft.inverse();
            ready.copy_from_slice(&self.fft.samples[partition..]);
        }
    }
}

impl Opcode for Ftconv {
    type Args<'a> = (Outs<'a>, &'a [f64], [f64; 5], Tables);
    const COST: Cost<Self> =
        Cost::PerSample(|own| own.responses.len() / (2 * own.recent.len()).max(1));

    fn prepare(constants: &[Option<f64>]) {
        fft::prepare(constants[2].map(|partition| (2.0 * partition) as usize));
    }

    fn init(
        &mut self,
        (outs, _, [table, partition, skip, length, keeps], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (channels, partition, skip) =
            (outs.len(), partition.round() as usize, skip.round() as i32 as isize);
        require!(channels > 0, "there must be an output for each channel of the response");
        require!(
            partition.is_power_of_two() && (4..=MAX_FFT_POINTS / 2).contains(&partition),
            "the partition is a power of two from 4 to {}",
            MAX_FFT_POINTS / 2
        );
        let table = tables.get(table, cx)?;
        let table = table.read()?;
        let left = (table.len() / channels).saturating_add_signed(-skip);
        let frames = if length >= 0.5 { left.min(length.round() as usize) } else { left };
        require!(frames > 0, "the impulse response is empty");
        let len = frames.div_ceil(partition) * (partition + 1);
        if keeps != 0.0 && self.ready.len() == partition * channels && self.inputs.len() == len {
            return Ok(());
        }
        self.ready.clear();
        self.fft.reset(cx.pool(), 2 * partition)?;
        self.responses.reset(cx.pool(), len * channels)?;
        for (channel, response) in self.responses.chunks_exact_mut(len).enumerate() {
            for (number, spectrum) in response.chunks_exact_mut(partition + 1).enumerate() {
                self.fft.samples.fill(0.0);
                for (offset, sample) in self.fft.samples[..partition].iter_mut().enumerate() {
                    let index = (number * partition + offset)
                        .checked_add_signed(skip)
                        .map(|frame| frame * channels + channel);
                    let point = index
                        .filter(|&index| index < table.len())
                        .map_or(0.0, |index| table.points()[index]);
                    *sample = point / (2 * partition) as f64;
                }
                self.fft.forward();
                spectrum.copy_from_slice(&self.fft.bins);
            }
        }
        (self.newest, self.filled) = (0, 0);
        self.inputs.reset(cx.pool(), len)?;
        self.recent.reset(cx.pool(), 2 * partition)?;
        self.ready.reset(cx.pool(), partition * channels)
    }

    fn perform(&mut self, (outs, input, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        if self.ready.is_empty() {
            return Err(Fault::uninitialised());
        }
        require!(outs.len() <= MAX_CHANNELS, "there are at most {MAX_CHANNELS} outputs");
        let mut outs: arrayvec::ArrayVec<_, MAX_CHANNELS> = outs.collect();
        let (partition, mut done) = (self.recent.len() / 2, 0);
        while done < input.len() {
            let count = (input.len() - done).min(partition - self.filled);
            self.recent[partition + self.filled..][..count]
                .copy_from_slice(&input[done..][..count]);
            for (out, ready) in outs.iter_mut().zip(self.ready.chunks_exact(partition)) {
                out[done..][..count].copy_from_slice(&ready[self.filled..][..count]);
            }
            (done, self.filled) = (done + count, (self.filled + count) % partition);
            if self.filled == 0 {
                self.convolve();
            }
        }
        Ok(())
    }
}
