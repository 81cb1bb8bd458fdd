//! `centroid`: the centre of gravity of a spectrum.

use endop_runtime::prelude::*;
use endop_units::fft::{self, MAX_FFT_POINTS, RealFft};

use super::overlapping::apply_window;
use crate::windows;

declare! {
    /// The mean frequency of the last `ifftsize` samples, weighted by amplitude, which follows how bright they sound.
    /// It is measured in each period in which `ktrigger` is not 0. The size is rounded up to a power of two.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav"
    ///   kHz centroid aVoice, metro(50), 1024
    ///   aOut poscil 0.2, port(kHz, 0.02) / 4
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Centroid => ["khz = centroid(asig, ktrigger, ifftsize)"];
    /// The same for an array of amplitudes that runs from 0 Hz to half the sample rate. The last does not count.
    opcode CentroidOfArray => ["ihz = centroid(iamps[])", "khz = centroid(kamps[])"];
}

/// Each amplitude stands for the middle of an equal share of the frequencies up to half the sample rate.
fn centroid_hz(amps: impl ExactSizeIterator<Item = f64>, cx: &Context) -> f64 {
    let bin_hz = cx.sample_rate_hz() / (2 * amps.len()) as f64;
    let (total, moment) = amps.enumerate().fold((0.0, 0.0), |(total, moment), (number, amp)| {
        (total + amp, moment + amp * (f64::from(number as i32) + 0.5))
    });
    if total == 0.0 { 0.0 } else { bin_hz * moment / total }
}

#[derive(Default)]
struct Centroid {
    fft: RealFft,
    window: Buffer<f64>,
    ring: Buffer<f64>,
    oldest: usize,
    measured_hz: f64,
    has_worked: bool,
}

impl Opcode for Centroid {
    type Args<'a> = (Out<'a>, &'a [f64], [f64; 2]);
    const COST: Cost<Self> = Cost::PerCall(|own| 5 * own.ring.len() * usize::from(own.has_worked));

    fn prepare(constants: &[Option<f64>]) {
        fft::prepare(constants[2].map(|size| (size as u32 as usize).next_power_of_two()));
    }

    fn init(&mut self, (_, _, [_, size]): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.ring.clear();
        require!(
            (2.0..=MAX_FFT_POINTS as f64).contains(&size),
            "the FFT size is from 2 to {MAX_FFT_POINTS}"
        );
        let size = (size as usize).next_power_of_two();
        (self.oldest, self.measured_hz) = (0, 0.0);
        self.fft.reset(cx.pool(), size)?;
        windows::hann(&mut self.window, cx.pool(), size)?;
        self.ring.reset(cx.pool(), size)
    }

    fn perform(
        &mut self,
        (mut out, input, [trigger, _]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let size = self.ring.len();
        if size == 0 {
            return Err(Fault::uninitialised());
        }
        for &sample in input {
            self.ring[self.oldest] = sample;
            self.oldest = (self.oldest + 1) & (size - 1);
        }
        self.has_worked = trigger != 0.0;
        if self.has_worked {
            let (newer, older) = self.ring.split_at(self.oldest);
            let (start, end) = self.fft.samples.split_at_mut(older.len());
            apply_window(start, older, &self.window);
            apply_window(end, newer, &self.window[older.len()..]);
            self.fft.forward();
            let (amps, bins) = (&mut self.fft.samples[..size / 2], &self.fft.bins[..]);
            wide(
                #[inline(always)]
                || amps.iter_mut().zip(bins).for_each(|(amp, bin)| *amp = bin.norm_sqr().sqrt()),
            );
            self.measured_hz = centroid_hz(amps.iter().copied(), cx);
        }
        out.set(self.measured_hz);
        Ok(())
    }
}

#[derive(Default)]
struct CentroidOfArray;

impl Opcode for CentroidOfArray {
    type Args<'a> = (Out<'a>, &'a Array);

    fn perform(&mut self, (mut out, amps): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(centroid_hz(amps[..amps.len().saturating_sub(1)].iter().copied(), cx));
        Ok(())
    }
}
