//! `cross2`: one sound through the spectral envelope of another.

use endop_runtime::prelude::*;
use endop_units::fft::{self, MAX_FFT_POINTS, RealFft};

use super::overlapping::{OverlappingFrames, apply_window};

declare! {
    /// Filters `acarrier` by the outline of the spectrum of `ashape`, whose own level does not count.
    ///
    /// Frames are `isize` samples long, and the output is that late. Each sample is in `ioverlap` of them, at least 2. Both are
    /// rounded up to powers of two. Table `iwindowfn` is the window. As in Csound, `kamount` is a gain, but at exactly 0 the
    /// carrier passes unfiltered.
    ///
    /// ```csound
    /// giHann ftgen 0, 0, 1024, 20, 2
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   aOut cross2 vco2(0.1, 82), aVoice, 1024, 4, giHann, 1
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Cross2 => ["ares = cross2(acarrier, ashape, isize, ioverlap, iwindowfn, kamount)"];
}

const OUTPUT_GAIN: f64 = 5.0;
/// The outline is straight for this many bins at a time.
const STRETCH_BINS: usize = 16;

/// Turns amplitudes into the filter's gains. Each stretch of the outline heads for its highest bin.
fn outline(gains: &mut [f64], amount: f64) {
    let (len, at_zero_hz) = (gains.len(), gains[0]);
    let highest = |amps: &[f64]| amps.iter().fold(0.0, |highest: f64, &amp| highest.max(amp));
    let peak = highest(&gains[1..len - 1]);
    let (scale, mut level) = (if peak > 0.0 { amount / peak } else { 0.0 }, at_zero_hz);
    for (number, stretch) in gains[..len - 1].chunks_mut(STRETCH_BINS).enumerate() {
        // Csound adds the signed value at 0 Hz to the first target, twice.
        let target = highest(stretch) + if number == 0 { 2.0 * at_zero_hz } else { 0.0 };
        let step = (target - level) / STRETCH_BINS as f64;
        for (offset, gain) in stretch.iter_mut().enumerate() {
            *gain = scale * (level + step * offset as f64);
        }
        level += step * (STRETCH_BINS - 1) as f64;
    }
    // And it scales the two top bins twice.
    let top = gains[len - 2] * gains[len - 2];
    gains[len - 2..].fill(top);
}

#[derive(Default)]
struct Cross2 {
    frames: OverlappingFrames<2, 1>,
    /// Of twice a frame's length.
    fft: RealFft,
    window: Buffer<f64>,
    gains: Buffer<f64>,
}

impl Opcode for Cross2 {
    type Args<'a> = (Out<'a>, [&'a [f64]; 2], [f64; 4], Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| 20 * own.frames.overlap());

    fn prepare(constants: &[Option<f64>]) {
        fft::prepare(constants[2].map(|size| 2 * (size as u32 as usize).next_power_of_two()));
    }

    fn init(
        &mut self,
        (_, _, [size, overlap, table, _], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let largest = MAX_FFT_POINTS / 2;
        require!((2.0..=largest as f64).contains(&size), "the size is from 2 to {largest}");
        let size = (size as usize).next_power_of_two();
        let overlap = (overlap as usize).clamp(2, size).next_power_of_two();
        let table = tables.get(table, cx)?;
        let table = table.read()?;
        self.window.reset(cx.pool(), size)?;
        for (index, point) in self.window.iter_mut().enumerate() {
            *point = table.points()[index * table.len() / size];
        }
        self.fft.reset(cx.pool(), 2 * size)?;
        self.gains.reset(cx.pool(), size + 1)?;
        self.frames.reset(cx.pool(), size, size / overlap)
    }

    fn perform(
        &mut self,
        (mut out, inputs, [.., amount], _): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let Self { frames, fft, window, gains } = self;
        let gain = OUTPUT_GAIN / frames.overlap() as f64;
        frames.run(inputs, [&mut out], |[carrier, shape], [sums]| {
            if amount == 0.0 {
                apply_window(&mut fft.samples, carrier, window);
            } else {
                apply_window(&mut fft.samples, shape, window);
                fft.forward();
                gains
                    .iter_mut()
                    .zip(fft.bins.iter())
                    .for_each(|(own, bin)| *own = bin.norm_sqr().sqrt());
                gains[0] = fft.bins[0].re;
                outline(gains, amount);
                apply_window(&mut fft.samples, carrier, window);
                fft.forward();
                let scale = 1.0 / fft.samples.len() as f64;
                // As in Csound, an imaginary part takes the gain of the bin below.
                let mut below = 0.0;
                for (bin, &own) in fft.bins.iter_mut().zip(gains.iter()) {
                    (bin.re, bin.im, below) = (bin.re * own * scale, bin.im * below * scale, own);
                }
                fft.inverse();
            }
            sums.iter_mut().zip(fft.samples.iter()).for_each(|(sum, sample)| *sum += gain * sample);
        })
    }
}
