//! `convolve`: fast convolution with an impulse response that `cvanal` has transformed.

use endop_runtime::files::{Folders, Load};
use endop_runtime::prelude::*;
use endop_units::fft::{self, Complex, MAX_FFT_POINTS, RealFft};

use crate::reading::{HeldFile, doubles, header_fields, numbers_in_text, parse_file};

declare! {
    /// Convolves a signal with the impulse response in a file from Csound's `cvanal`. A number stands for the file `convolve.N`.
    ///
    /// There is an output for each of the file's channels, or one for `ichannel`, counted from 1. The result is late by the
    /// response's length, rounded up to whole control periods. Unless that length is a multiple of ksmps, a few samples of the input
    /// are repeated once in each such length, as in Csound; `ftconv` has neither fault.
    ///
    /// ```csound
    /// instr 1
    ///   aDry = vco2(0.2, 110) * linen(1, 0.01, p3, 0.2)
    ///   aWet convolve aDry, "voice.cv"
    ///   outs aDry, aWet * 0.2
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Convolve => ["a1, a2?, a3?, a4? = convolve|convle(asig, Tfile, ichannel=0)"];
}

const MAGIC: f64 = 666.0;
const ALL_CHANNELS: f64 = 32_767.0;

struct TransformedResponse {
    response_samples: usize,
    fft_size: usize,
    /// Those of each channel in turn, scaled for the inverse transform.
    bins: Vec<Complex>,
}

impl TransformedResponse {
    fn channels(&self) -> impl ExactSizeIterator<Item = &[Complex]> {
        self.bins.chunks_exact(self.fft_size / 2 + 1)
    }

    fn parse(bytes: &[u8]) -> Result<Self, &'static str> {
        let unknown = "it is of another kind; `cvanal` makes one";
        let ([source_channels, channel, samples], values) = match bytes.strip_prefix(b"CVANAL") {
            Some(text) => {
                let numbers = numbers_in_text(text)?;
                let (&[.., all, one, samples, _], values) =
                    numbers.split_first_chunk::<8>().ok_or(unknown)?;
                ([all, one, samples], values.to_vec())
            }
            None => {
                let fields = header_fields(bytes, [4, 4, 4, 4, 8, 4, 4, 4]);
                let [_, header_bytes, .., all, one, samples] =
                    fields.filter(|fields| fields[0] == MAGIC).ok_or(unknown)?;
                let data = bytes.get(header_bytes as usize..).unwrap_or_default();
                ([all, one, samples], doubles(data))
            }
        };
        let channels = if channel == ALL_CHANNELS { source_channels } else { 1.0 };
        if !(1.0..=(MAX_FFT_POINTS / 2) as f64).contains(&samples)
            || !(1.0..=64.0).contains(&channels)
        {
            return Err("its header is damaged, or the response is too long");
        }
        let response_samples = samples as usize;
        let fft_size = (2 * response_samples).next_power_of_two();
        let pairs = values.as_chunks().0.get(..channels as usize * (fft_size / 2 + 1));
        let scaled = |&[re, im]: &[f64; 2]| Complex::new(re, im) / fft_size as f64;
        let bins = pairs.ok_or("it is cut short")?.iter().map(scaled).collect();
        fft::prepare(Some(fft_size));
        Ok(Self { response_samples, fft_size, bins })
    }
}

impl Load for TransformedResponse {
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        parse_file(name, "a convolution file", folders, Self::parse)
    }
}

#[derive(Default)]
struct Convolve {
    file: HeldFile<TransformedResponse>,
    first_channel: usize,
    fft: RealFft,
    /// How much of a block of input the transform holds.
    filled: usize,
    /// The whole period's input, with silence where the note does not sound.
    period: Buffer<f64>,
    input_bins: Buffer<Complex>,
    /// A ring for each output, in which the blocks' results overlap.
    sums: Buffer<f64>,
    ring_samples: usize,
    next_read: usize,
    next_write: usize,
    steps: usize,
}

impl Convolve {
    fn finish_block(&mut self) -> Outcome {
        let (file, fft) = (self.file.get()?, &mut self.fft);
        fft.samples[self.filled..].fill(0.0);
        fft.forward();
        self.input_bins.copy_from_slice(&fft.bins);
        let rings = self.sums.chunks_exact_mut(self.ring_samples);
        for (ring, response) in rings.zip(file.channels().skip(self.first_channel)) {
            for ((bin, input), response) in fft.bins.iter_mut().zip(&*self.input_bins).zip(response)
            {
                *bin = input * response;
            }
            fft.inverse();
            let (wrapped, ahead) = ring.split_at_mut(self.next_write);
            for (sum, sample) in
                ahead.iter_mut().chain(wrapped).zip(&fft.samples[..2 * self.filled - 1])
            {
                *sum += sample;
            }
            self.steps += 10 * file.fft_size;
        }
        self.next_write = (self.next_write + self.filled) % self.ring_samples;
        self.filled = 0;
        Ok(())
    }
}

impl Opcode for Convolve {
    type Args<'a> = (Outs<'a>, &'a [f64], Key<'a>, f64, Files);
    const COST: Cost<Self> = Cost::PerCall(|own| own.steps);

    fn init(
        &mut self,
        (outs, _, name, channel, files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.file = HeldFile::default();
        let held = HeldFile::<TransformedResponse>::open(name, "convolve", files, cx)?;
        let (file, channel) = (held.get()?, channel as usize);
        let channels = file.channels().len();
        require!(channel <= channels, "{name} has no channel {channel}");
        let wanted = if channel == 0 { channels } else { 1 };
        require!(
            outs.len() == wanted,
            "there must be an output for each channel, which is {wanted}"
        );
        let (block, ksmps) = (file.response_samples, cx.ksmps());
        let latency = block.max(ksmps).next_multiple_of(block.min(ksmps));
        self.ring_samples = latency + file.fft_size + ksmps;
        self.fft.reset(cx.pool(), file.fft_size)?;
        self.period.reset(cx.pool(), ksmps)?;
        self.input_bins.reset(cx.pool(), self.fft.bins.len())?;
        self.sums.reset(cx.pool(), wanted * self.ring_samples)?;
        (self.filled, self.next_read, self.next_write) = (0, 0, latency);
        (self.file, self.first_channel) = (held, channel.saturating_sub(1));
        Ok(())
    }

    fn perform(&mut self, (outs, input, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (block, mut left) = (self.file.get()?.response_samples, self.period.len());
        self.steps = 0;
        self.period.fill(0.0);
        self.period[cx.sounding()].copy_from_slice(input);
        while left > 0 {
            // Csound begins each run at the start of the period, also after a block's end.
            let run = left.min(block - self.filled);
            self.fft.samples[self.filled..][..run].copy_from_slice(&self.period[..run]);
            (self.filled, left) = (self.filled + run, left - run);
            if self.filled == block {
                self.finish_block()?;
            }
        }
        for (mut out, ring) in outs.zip(self.sums.chunks_exact_mut(self.ring_samples)) {
            let (wrapped, ahead) = ring.split_at_mut(self.next_read);
            for (sample, sum) in self.period.iter_mut().zip(ahead.iter_mut().chain(wrapped)) {
                *sample = std::mem::take(sum);
            }
            out.copy_from_slice(&self.period[cx.sounding()]);
        }
        self.next_read = (self.next_read + self.period.len()) % self.ring_samples;
        Ok(())
    }
}
