//! `pvscale`, `pvshift`, `pvswarp` and `pvsvoc`: moving partials and formants.

use std::ops::Range;

use endop_runtime::prelude::*;
use endop_runtime::values::Bin;
use endop_units::fft;

use crate::spectral_envelope::{Lifter, SpectralEnvelope};
use crate::stream::{self, EMPTY_BIN, FrameWatcher};

declare! {
    /// Transposes a stream by a ratio. `kformants` 1 keeps the formants in place by the cepstrum, and 2 by the slower
    /// true envelope, each with `kcoefficients` terms (80 if 0). A sliding stream keeps no formants.
    opcode Pvscale => ["fres = pvscale(fsig, xratio, kformants=0, kgain=1, kcoefficients=0)"];
    /// Adds `xhz` to every partial above `klowesthz`. The other arguments are those of `pvscale`.
    opcode Pvshift => ["fres = pvshift(fsig, xhz, klowesthz, kformants=0, kgain=1, kcoefficients=0)"];
    /// Stretches the formants by `kratio` and moves them by `khz`, above `klowesthz`, and leaves the pitch.
    /// `kmethod` 1 finds them by the cepstrum and 2 by the true envelope, with `kcoefficients` terms (80 if 0).
    opcode Pvswarp => ["fres = pvswarp(fsig, kratio, khz, klowesthz=0, kmethod=1, kgain=1, kcoefficients=0)"];
    /// A vocoder: the formants of `fformants`, found with `kcoefficients` cepstral terms (80 if 0), on its
    /// own partials at `kdepth` 0 and on those of `fexcitation` at 1.
    opcode Pvsvoc => ["fres = pvsvoc(fformants, fexcitation, kdepth, kgain, kcoefficients=0)"];
}

/// A frame, with or without its envelope.
#[derive(Default)]
struct Flattener {
    envelope: SpectralEnvelope,
    flat: Buffer<Bin>,
}

impl Flattener {
    fn reset(&mut self, input: &Spectrum, pool: &Pool) -> Outcome {
        let bins = stream::format_of(input)?.bins();
        self.envelope.reset(pool, bins)?;
        self.flat.reset(pool, bins)
    }

    fn flatten(
        &mut self,
        frame: &[Bin],
        lifter: Lifter,
        method: f64,
        coefficients: f64,
        band: Range<usize>,
    ) {
        let peak = self.envelope.measure(frame, lifter, coefficients, method >= 2.0);
        self.flat.copy_from_slice(frame);
        self.envelope.flatten(&mut self.flat, peak, band);
    }
}

/// Passes the amplitudes of the end bins and all of those under `lowest`, and empties the rest.
fn begin_frame(out: &mut [Bin], frame: &[Bin], lowest: usize) {
    let last = frame.len() - 1;
    out[..lowest].copy_from_slice(&frame[..lowest]);
    out[lowest..].fill(EMPTY_BIN);
    for end in [0, last] {
        out[end] = Bin { amp: frame[end].amp, hz: 0.0 };
    }
}

fn silent_above(bin: Bin, highest_hz: f64) -> Bin {
    Bin { amp: if f64::from(bin.hz.abs()) > highest_hz { 0.0 } else { bin.amp }, ..bin }
}

fn lowest_bin(lowest_hz: f64, bin_hz: f64, frame: &[Bin]) -> usize {
    ((lowest_hz / bin_hz).abs() as usize).clamp(1, frame.len() - 1)
}

/// The state of an opcode that can keep or move a stream's spectral envelope.
#[derive(Default)]
struct Reshaper {
    watcher: FrameWatcher,
    flattener: Flattener,
}

impl Reshaper {
    fn start(&mut self, out: &mut Spectrum, input: &Spectrum, cx: &Context) -> Outcome {
        self.watcher = FrameWatcher::default();
        self.flattener.reset(input, cx.pool())?;
        self.watcher.start(out, input, cx)
    }
}

#[derive(Default)]
struct Pvscale(Reshaper);

impl Opcode for Pvscale {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, (Signal<'a>, [f64; 3]));
    const COST: Cost<Self> = Cost::PerElement(1);

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)
    }

    fn perform(
        &mut self,
        (out, input, (ratio, [formants, gain, coefficients])): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (flattener, highest_hz) = (&mut self.0.flattener, cx.sample_rate_hz() / 2.0);
        self.0.watcher.map(out, input, cx, |sample, out, frame| {
            let ratio = ratio.at(sample).abs();
            let moved = |bin: &Bin, gain: f64| Bin {
                amp: (f64::from(bin.amp) * gain) as f32,
                hz: (f64::from(bin.hz) * ratio) as f32,
            };
            if input.analysis().is_sliding() {
                let last = frame.len() - 1;
                out.iter_mut()
                    .zip(frame)
                    .for_each(|(out, bin)| *out = silent_above(moved(bin, gain), highest_hz));
                (out[0], out[last]) =
                    (frame[0], Bin { hz: frame[last].hz, ..moved(&frame[last], gain) });
                return;
            }
            begin_frame(out, frame, 1);
            let (last, keeps_formants) = (frame.len() - 1, formants >= 1.0);
            if keeps_formants {
                flattener.flatten(
                    frame,
                    Lifter::Packed,
                    formants,
                    coefficients,
                    1..(last as f64 * ratio).ceil() as usize,
                );
            }
            let source = if keeps_formants { &flattener.flat } else { frame };
            for (number, bin) in source[..last].iter().enumerate().skip(1) {
                let target = (f64::from(number as i32) * ratio + 0.5) as i32 as usize;
                if target >= last {
                    break;
                } else if target > 0 {
                    out[target] = moved(
                        bin,
                        if keeps_formants { gain * flattener.envelope.level(target) } else { gain },
                    );
                }
            }
        })
    }
}

#[derive(Default)]
struct Pvshift(Reshaper);

impl Opcode for Pvshift {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, (Signal<'a>, [f64; 4]));
    const COST: Cost<Self> = Cost::PerElement(1);

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)
    }

    fn perform(
        &mut self,
        (out, input, (hz, [lowest_hz, formants, gain, coefficients])): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (flattener, bin_hz) =
            (&mut self.0.flattener, cx.sample_rate_hz() / input.analysis().fft_size as f64);
        self.0.watcher.map(out, input, cx, |sample, out, frame| {
            let (hz, lowest) = (hz.at(sample), lowest_bin(lowest_hz, bin_hz, frame));
            let moved = |bin: &Bin, gain: f64| Bin {
                amp: (f64::from(bin.amp) * gain) as f32,
                hz: (f64::from(bin.hz) + hz) as f32,
            };
            if input.analysis().is_sliding() {
                out[..lowest].copy_from_slice(&frame[..lowest]);
                out.iter_mut().zip(frame).skip(lowest).for_each(|(out, bin)| {
                    *out = silent_above(moved(bin, gain), bin_hz * (frame.len() - 1) as f64)
                });
                return;
            }
            begin_frame(out, frame, lowest);
            let (last, keeps_formants) = (frame.len() - 1, formants >= 1.0);
            if keeps_formants {
                flattener.flatten(
                    frame,
                    Lifter::TwoSidedWithPeaks,
                    formants,
                    coefficients,
                    lowest..last,
                );
            }
            let source = if keeps_formants { &flattener.flat } else { frame };
            for (number, bin) in source[..last].iter().enumerate().skip(lowest) {
                let target = number.saturating_add_signed((hz / bin_hz) as isize);
                if lowest < target && target < last {
                    out[target] = moved(
                        bin,
                        if keeps_formants { gain * flattener.envelope.level(target) } else { gain },
                    );
                }
            }
        })
    }
}

#[derive(Default)]
struct Pvswarp(Reshaper);

impl Opcode for Pvswarp {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, [f64; 6]);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)
    }

    fn perform(
        &mut self,
        (out, input, [ratio, hz, lowest_hz, method, gain, coefficients]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (flattener, bin_hz) =
            (&mut self.0.flattener, cx.sample_rate_hz() / input.analysis().fft_size as f64);
        self.0.watcher.map(out, input, cx, |_, out, frame| {
            let (last, lowest) = (frame.len() - 1, lowest_bin(lowest_hz, bin_hz, frame));
            flattener.flatten(frame, Lifter::TwoSided, method, coefficients, lowest..last);
            begin_frame(out, frame, lowest);
            for number in lowest..last {
                out[number].hz = frame[number].hz;
                let target = ((number as f64 * ratio.abs() + 0.5) as usize)
                    .saturating_add_signed((hz / bin_hz) as isize);
                if 0 < target && target < last {
                    let level = flattener.envelope.level(number + 1);
                    out[target].amp = (f64::from(flattener.flat[target].amp) * level * gain) as f32;
                }
            }
        })
    }
}

#[derive(Default)]
struct Pvsvoc(Reshaper);

impl Opcode for Pvsvoc {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, (&'a Spectrum, [f64; 3]));
    const COST: Cost<Self> = Cost::PerElement(1);

    fn prepare(_: &[Option<f64>]) {
        fft::prepare(None);
    }

    fn init(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)
    }

    fn perform(
        &mut self,
        (out, input, (excitation, [depth, gain, coefficients])): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        stream::require_alike(input, excitation)?;
        let (flattener, depth) = (&mut self.0.flattener, depth.clamp(0.0, 1.0));
        self.0.watcher.map(out, input, cx, |sample, out, frame| {
            flattener.flatten(
                excitation.frame(sample),
                Lifter::TwoSided,
                1.0,
                coefficients,
                0..frame.len(),
            );
            let peak = flattener.envelope.measure(frame, Lifter::TwoSided, coefficients, false);
            let loudest =
                frame[..frame.len() - 1].iter().fold(0.0, |loudest, bin| bin.amp.max(loudest));
            let mix =
                |own: f32, other: f32| f64::from(own) * (1.0 - depth) + f64::from(other) * depth;
            for (number, ((out, own), other)) in
                out.iter_mut().zip(frame).zip(flattener.flat.iter()).enumerate()
            {
                let level = flattener.envelope.level(number) / peak * f64::from(loudest);
                *out = Bin {
                    amp: (mix(own.amp, other.amp) * level * gain) as f32,
                    hz: mix(own.hz, other.hz) as f32,
                };
            }
        })
    }
}
