//! `window`, `ceps`, `cepsinv` and `mfb`: steps of an analysis that is written out with arrays.

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_units::fft::{self, Complex, RealFft};

use super::fft_dct::fit;
use super::mapping::{ArrayMapping, MappedArray};

declare! {
    /// An array faded in and out by a window: Hamming's if `itype` is 0, and otherwise Hann's.
    /// The window starts at element `kfirst` and goes round, which suits an array that `shiftin` fills.
    ///
    /// ```csound
    /// instr 1
    ///   kGrain[] init 4800
    ///   kGrain shiftin vco2(0.2, 220)
    ///   aHann shiftout window(kGrain)
    ///   aHamming shiftout window(kGrain, 2400, 0)
    ///   out aHann, aHamming
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode WindowedArray => ["kres[] = window(ksamples[], kfirst=0, itype=1)"];
    /// The cepstrum of the sizes that `mags` gives, laid out as by `rfft`. It keeps the first `kcoefficients`,
    /// which describe the broad shape of the spectrum, or all of them if that is 0.
    ///
    /// ```csound
    /// instr 1
    ///   kBlock[] init 128
    ///   aVoice diskin2 "voice.wav", 1
    ///   kBlock shiftin aVoice
    ///   kSizes[] = abs(mags(rfft(window(kBlock)))) + 0.001
    ///   kShape[] cepsinv ceps(kSizes, 8)
    ///   out aVoice, oscili(kShape[2] / 20, 750)
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Ceps => ["kres[] = ceps(ksizes[], kcoefficients=0)"];
    /// The sizes whose `ceps` is the input, but for the last, which is 0.
    opcode MappedArray<Cepsinv> => ["kres[] = cepsinv(kcepstrum[])"];
    /// The level in each of `ibands` triangular bands, which are evenly spaced on the mel scale from `klow` to
    /// `khigh` Hz. `ksizes` runs from 0 Hz to half the sample rate, as `mags` and `pows` give it.
    ///
    /// ```csound
    /// instr 1
    ///   kBlock[] init 256
    ///   aVoice diskin2 "voice.wav", 1
    ///   kBlock shiftin aVoice
    ///   kBands[] mfb pows(rfft(window(kBlock))), 200, 5000, 4
    ///   out oscili(sqrt(kBands[0]) / 20, 440), oscili(sqrt(kBands[1]) / 20, 1100)
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Mfb => ["ires[] = mfb(isizes[], ilow, ihigh, ibands)", "kres[] = mfb(ksizes[], klow, khigh, ibands)"];
}

#[derive(Default)]
struct WindowedArray {
    gains: Buffer<f64>,
}

impl WindowedArray {
    fn draw(&mut self, len: usize, kind: f64, pool: &Pool) -> Outcome {
        let (middle, depth) = if kind as i32 == 0 { (0.54, 0.46) } else { (0.5, 0.5) };
        self.gains.reset(pool, len)?;
        for (index, gain) in self.gains.iter_mut().enumerate() {
            *gain = middle - depth * (TAU * index as f64 / len as f64).cos();
        }
        Ok(())
    }
}

impl Opcode for WindowedArray {
    type Args<'a> = (&'a mut Array, &'a Array, f64, f64);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(&mut self, (out, input, _, kind): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.draw(input.len(), kind, cx.pool())?;
        out.resize(cx.pool(), input.len())
    }

    fn perform(&mut self, (out, input, first, kind): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let len = input.len();
        if self.gains.len() != len {
            self.draw(len, kind, cx.pool())?;
        }
        out.resize(cx.pool(), len)?;
        let first = (first as i64).checked_rem_euclid(len as i64).unwrap_or(0) as usize;
        let (early_gains, late_gains) = self.gains.split_at(len - first);
        for (part, gains) in [(0..first, late_gains), (first..len, early_gains)] {
            for (out, (x, gain)) in out[part.clone()].iter_mut().zip(input[part].iter().zip(gains))
            {
                *out = x * gain;
            }
        }
        Ok(())
    }
}

/// The length of the transform for this many sizes, which is one less.
fn cepstrum_points(sizes: usize) -> Outcome<usize> {
    require!(sizes >= 3 && sizes % 2 == 1, "the array's length must be odd, and at least 3");
    Ok(sizes - 1)
}

#[derive(Default)]
struct Ceps(RealFft);

impl Opcode for Ceps {
    type Args<'a> = (&'a mut Array, &'a Array, f64);
    const COST: Cost<Self> = Cost::PerElement(12);

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, (out, sizes, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.resize(cx.pool(), sizes.len())
    }

    fn perform(&mut self, (out, sizes, kept): Self::Args<'_>, cx: &mut Context) -> Outcome {
        const SILENCE: f64 = 1e-20;
        let (fft, points) = (&mut self.0, cepstrum_points(sizes.len())?);
        fit(fft, points, cx.pool())?;
        out.resize(cx.pool(), sizes.len())?;
        for (sample, &size) in fft.samples.iter_mut().zip(sizes.iter()) {
            *sample = if size > 0.0 { size } else { SILENCE }.ln();
        }
        fft.forward();
        for (pair, bin) in out.as_chunks_mut().0.iter_mut().zip(fft.bins.iter()) {
            *pair = [bin.re, bin.im];
        }
        (out[1], out[points]) = (fft.bins[points / 2].re, sizes[points]);
        if kept != 0.0 {
            out[((2.0 * kept) as usize).min(points)..].fill(0.0);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Cepsinv(RealFft);

impl ArrayMapping for Cepsinv {
    const STEPS_PER_ELEMENT: usize = 12;
    const TRANSFORMS: bool = true;

    fn map(&mut self, out: &mut [f64], input: &[f64], pool: &Pool) -> Outcome {
        let (fft, points) = (&mut self.0, cepstrum_points(input.len())?);
        fit(fft, points, pool)?;
        for (bin, &[re, im]) in fft.bins.iter_mut().zip(input.as_chunks().0) {
            *bin = Complex::new(re, im);
        }
        fft.bins[points / 2] = input[1].into();
        fft.inverse();
        let scale = 1.0 / points as f64;
        out.iter_mut().zip(fft.samples.iter()).for_each(|(out, log)| *out = (log * scale).exp());
        out[points] = 0.0;
        Ok(())
    }
}

// An edge often falls exactly on a bin, so these round as Csound's do.
fn mels_of_hz(hz: f64) -> f64 {
    1125.0 * (1.0 + hz * (1.0 / 700.0)).ln()
}

fn hz_of_mels(mels: f64) -> f64 {
    700.0 * ((mels * (1.0 / 1125.0)).exp() - 1.0)
}

/// The sum of the sizes, weighted by a line that starts at `first_gain`.
fn ramped_sum(sizes: &[f64], first_gain: f64, change: f64) -> f64 {
    let step = change / sizes.len() as f64;
    sizes.iter().fold((0.0, first_gain), |(sum, gain), size| (sum + size * gain, gain + step)).0
}

#[derive(Default)]
struct Mfb {
    /// The bins at which the bands start, peak and end. Each band peaks where the next one starts.
    edges: Buffer<usize>,
    /// The range in Hz and the number of sizes that the edges are for.
    planned: Option<([f64; 2], usize)>,
}

impl Opcode for Mfb {
    type Args<'a> = (&'a mut Array, &'a Array, [f64; 2], f64);
    const COST: Cost<Self> = Cost::PerElement(4);

    fn init(&mut self, (out, sizes, _, bands): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(
            bands >= 1.0 && (bands as usize) < sizes.len(),
            "there must be at least one band, and fewer than the array's {} elements",
            sizes.len()
        );
        self.planned = None;
        self.edges.reset(cx.pool(), bands as usize + 2)?;
        out.resize(cx.pool(), bands as usize)
    }

    fn perform(&mut self, (out, sizes, range_hz, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (len, bands) = (sizes.len(), self.edges.len().saturating_sub(2));
        if self.planned.replace((range_hz, len)) != Some((range_hz, len)) {
            let [mut mels, top] = range_hz.map(mels_of_hz);
            let step = (top - mels) / (bands + 1) as f64;
            let bin_hz = cx.sample_rate_hz() / (2.0 * (len as f64 - 1.0));
            for edge in self.edges.iter_mut() {
                *edge = ((hz_of_mels(mels) / bin_hz) as usize).min(len);
                mels += step;
            }
        }
        out.resize(cx.pool(), bands)?;
        for (out, edges) in out.iter_mut().zip(self.edges.windows(3)) {
            *out = match (sizes.get(edges[0]..edges[1]), sizes.get(edges[1]..edges[2])) {
                (Some(rising), Some(falling)) if edges[0] < edges[2] => {
                    (ramped_sum(rising, 0.0, 1.0) + ramped_sum(falling, 1.0, -1.0))
                        / (edges[2] - edges[0]) as f64
                }
                _ => 0.0,
            };
        }
        Ok(())
    }
}
