//! `pvsifd` and `tabifd`: amplitudes, instantaneous frequencies and phases.

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_runtime::values::{Analysis, Bin};
use endop_units::approximations::{atan2, cos};
use endop_units::fft::{self, Complex, RealFft};

use crate::stream;

declare! {
    /// Analyses audio into two streams, for `partials`: amplitudes with frequencies, and amplitudes with phases.
    ///
    /// A frame holds the last `ifftsize` samples, a power of two, and comes every `ihop` samples, which must divide that
    /// size. `iwindowtype` is 0 for Hamming and 1 for Hann. `igain` scales the amplitudes. A sinusoid's bin has half its amplitude.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   fFreqs, fPhases pvsifd aVoice, 1024, 256, 1
    ///   aOut pvsynth fFreqs
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvsifd => ["ffreqs, fphases = pvsifd(asig, ifftsize, ihop, iwindowtype, igain=1)"];
    /// Analyses table `ifn` as `pvsifd` analyses audio, so that time and pitch can move apart.
    ///
    /// Each frame starts `kseconds` into the table and steps through it by `kpitch` points, going round at its ends.
    /// `kgain` scales the amplitudes. Csound 6.18 crashes on this opcode, so it follows the manual.
    opcode Tabifd => [
        "ffreqs, fphases = tabifd(kseconds, kgain, kpitch, ifftsize, ihop, iwindowtype, ifn)",
    ];
}

const PHASES_FORMAT: i32 = 1;

/// Finds each bin's frequency from a second transform, made with the window's slope.
#[derive(Default)]
struct FrequencyDistribution {
    analysis: Analysis,
    fft: RealFft,
    /// With a zero after the last point.
    window: Buffer<f64>,
    window_sum: f64,
    /// The samples to analyse, oldest first.
    samples: Buffer<f64>,
    plain: Buffer<Complex>,
}

impl FrequencyDistribution {
    fn start(
        &mut self,
        [freqs, phases]: [&mut Spectrum; 2],
        [size, hop, window_type]: [f64; 3],
        pool: &Pool,
    ) -> Outcome {
        self.analysis = Analysis::default();
        let analysis = stream::hopping(size, hop, size, window_type)?;
        let size = analysis.fft_size;
        require!(size.is_power_of_two() && size >= 4, "the FFT size must be a power of two");
        require!(size.is_multiple_of(analysis.hop_samples), "the hop must divide the FFT size");
        let middle = match analysis.window_type {
            0 => 0.54,
            1 => 0.5,
            _ => return Err(fault!("the window type is 0 or 1")),
        };
        self.window.reset(pool, size + 1)?;
        for (index, point) in self.window[..size].iter_mut().enumerate() {
            *point = middle - (1.0 - middle) * cos(TAU * index as f64 / (size - 1) as f64);
        }
        self.window_sum = self.window.iter().sum();
        self.fft.reset(pool, size)?;
        self.samples.reset(pool, size)?;
        self.plain.reset(pool, analysis.bins())?;
        freqs.reset(pool, analysis)?;
        phases.reset(pool, Analysis { format: PHASES_FORMAT, ..analysis })?;
        self.analysis = analysis;
        Ok(())
    }

    /// Transforms the weighted samples, with the middle of the frame at time 0.
    fn transform(&mut self, weight: impl Fn(f64, f64) -> f64) {
        let half = self.samples.len() / 2;
        let (late, early) = self.fft.samples.split_at_mut(half);
        for (out, start) in [(early, 0), (late, half)] {
            let points = self.window[start..].iter().zip(&self.window[start + 1..]);
            for ((out, sample), (&here, &next)) in
                out.iter_mut().zip(&self.samples[start..]).zip(points)
            {
                *out = sample * weight(here, next);
            }
        }
        self.fft.forward();
    }

    fn analyse(&mut self, [freqs, phases]: [&mut Spectrum; 2], gain: f64, cx: &Context) -> Outcome {
        self.transform(|here, _| here);
        self.plain.copy_from_slice(&self.fft.bins);
        self.transform(|here, next| here - next);

        let analysis = self.analysis;
        stream::bins_to_write(freqs, analysis, cx.pool())?;
        stream::bins_to_write(phases, Analysis { format: PHASES_FORMAT, ..analysis }, cx.pool())?;
        freqs.frame_count += 1;
        phases.frame_count += 1;
        let (freqs, phases) = (freqs.bins_mut(), phases.bins_mut());
        let (gain, hz_per_radian) = (gain / self.window_sum, cx.sample_rate_hz() / TAU);
        let bin_hz = cx.sample_rate_hz() / analysis.fft_size as f64;
        let (plain, sloped) = (&self.plain[..], &self.fft.bins[..]);
        wide(
            #[inline(always)]
            || {
                let bins = freqs.iter_mut().zip(phases.iter_mut()).zip(plain.iter().zip(sloped));
                for (number, ((freq, phase), (plain, sloped))) in bins.enumerate() {
                    let power = plain.norm_sqr();
                    let turn = (plain.re * sloped.im - plain.im * sloped.re) / power;
                    let [turn, angle] =
                        if power > 0.0 { [turn, atan2(plain.im, plain.re)] } else { [0.0; 2] };
                    let amp = (power.sqrt() * gain) as f32;
                    let hz = turn * hz_per_radian + f64::from(number as i32) * bin_hz;
                    (*freq, *phase) = (Bin { amp, hz: hz as f32 }, Bin { amp, hz: angle as f32 });
                }
            },
        );
        // The two real bins keep their signs, as in Csound.
        for number in [0, analysis.bins() - 1] {
            let amp = (plain[number].re * gain) as f32;
            freqs[number] = Bin { amp, hz: (number as f64 * bin_hz) as f32 };
            phases[number] = Bin { amp, hz: 0.0 };
        }
        Ok(())
    }

    /// The hop, once the opcode has been initialised.
    fn hop_samples(&self) -> Outcome<usize> {
        Some(self.analysis.hop_samples).filter(|&hop| hop > 0).ok_or_else(Fault::uninitialised)
    }

    fn steps_per_sample(&self) -> usize {
        16 * self.analysis.fft_size / self.analysis.hop_samples.max(1)
    }
}

#[derive(Default)]
struct Pvsifd {
    distribution: FrequencyDistribution,
    filled: usize,
}

impl Opcode for Pvsifd {
    type Args<'a> = (&'a mut Spectrum, &'a mut Spectrum, &'a [f64], [f64; 3], f64);
    const COST: Cost<Self> = Cost::PerSample(|own| own.distribution.steps_per_sample());

    fn prepare(constants: &[Option<f64>]) {
        fft::prepare(constants[1].map(|size| size as usize));
    }

    fn init(&mut self, (freqs, phases, _, sizes, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.filled = 0;
        self.distribution.start([freqs, phases], sizes, cx.pool())
    }

    fn perform(
        &mut self,
        (freqs, phases, mut input, _, gain): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (hop, distribution) = (self.distribution.hop_samples()?, &mut self.distribution);
        let kept = distribution.samples.len() - hop;
        while !input.is_empty() {
            let (run, rest) = input.split_at(input.len().min(hop - self.filled));
            distribution.samples[kept + self.filled..][..run.len()].copy_from_slice(run);
            (self.filled, input) = ((self.filled + run.len()) % hop, rest);
            if self.filled == 0 {
                distribution.analyse([freqs, phases], gain, cx)?;
                distribution.samples.copy_within(hop.., 0);
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Tabifd {
    distribution: FrequencyDistribution,
    table: TableRef,
    waited_samples: usize,
}

impl Opcode for Tabifd {
    type Args<'a> = (&'a mut Spectrum, &'a mut Spectrum, [f64; 3], [f64; 3], (f64, Tables));
    const COST: Cost<Self> = Cost::PerSample(|own| own.distribution.steps_per_sample());

    fn prepare(constants: &[Option<f64>]) {
        fft::prepare(constants[3].map(|size| size as usize));
    }

    fn init(
        &mut self,
        (freqs, phases, _, sizes, (table, tables)): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.table = tables.get(table, cx)?;
        self.distribution.start([freqs, phases], sizes, cx.pool())?;
        self.waited_samples = self.distribution.analysis.hop_samples;
        Ok(())
    }

    fn perform(
        &mut self,
        (freqs, phases, [seconds, gain, pitch], ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let hop = self.distribution.hop_samples()?;
        let is_due = self.waited_samples >= hop;
        self.waited_samples = self.waited_samples % hop + cx.ksmps();
        if !is_due {
            return Ok(());
        }
        let table = self.table.read()?;
        let (points, len) = (table.points(), table.len());
        let start = seconds * cx.sample_rate_hz();
        for (offset, sample) in self.distribution.samples.iter_mut().enumerate() {
            let position = start + offset as f64 * pitch;
            let position = position - (position / len as f64).floor() * len as f64;
            let index = (position as usize).min(len - 1);
            let next = points[if index + 1 == len { 0 } else { index + 1 }];
            *sample = points[index] + (next - points[index]) * (position - index as f64);
        }
        self.distribution.analyse([freqs, phases], gain, cx)
    }
}
