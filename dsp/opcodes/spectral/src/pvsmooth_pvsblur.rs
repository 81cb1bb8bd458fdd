//! `pvsmooth`, `pvsfreeze` and `pvsblur`, which mix a stream's earlier frames into the present one.

use endop_runtime::prelude::*;
use endop_runtime::values::Bin;
use endop_units::filters::pole;

use crate::frame_ring::{FrameRing, frame_rate_hz};
use crate::stream::{self, FrameWatcher};

declare! {
    /// Smooths each bin's amplitude and frequency over time. The cutoffs run from 0 to 1, which is half the frame rate.
    opcode Pvsmooth => ["fres = pvsmooth(fsig, xampcutoff, xfreqcutoff)"];
    /// Holds the amplitudes and the frequencies, each while its switch is 1 or more.
    opcode Pvsfreeze => ["fres = pvsfreeze(fsig, kholdamps, kholdfreqs)"];
    /// Averages the frames of the last `kseconds`, up to `imaxseconds`.
    opcode Pvsblur => ["fres = pvsblur(fsig, kseconds, imaxseconds)"];
}

#[derive(Default)]
struct Pvsmooth {
    watcher: FrameWatcher,
    last: Buffer<Bin>,
}

impl Pvsmooth {
    fn start(
        &mut self,
        out: &mut Spectrum,
        input: &Spectrum,
        bins: usize,
        cx: &Context,
    ) -> Outcome {
        self.watcher.start(out, input, cx)?;
        self.last.reset(cx.pool(), bins)
    }
}

impl Opcode for Pvsmooth {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, Signal<'a>, Signal<'a>);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(&mut self, (out, input, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        // Csound smooths each sample of a sliding period against that sample of the last.
        self.start(out, input, input.bins().len(), cx)
    }

    fn perform(
        &mut self,
        (out, input, amp_cutoff, hz_cutoff): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let last = &mut self.last[..];
        self.watcher.map(out, input, cx, |sample, out, frame| {
            let [amp_pole, hz_pole] =
                [amp_cutoff, hz_cutoff].map(|cutoff| pole(cutoff.at(sample).clamp(0.0, 1.0), 2.0));
            let last = last.get_mut(sample * frame.len()..).unwrap_or_default();
            wide(
                #[inline(always)]
                || {
                    for ((out, last), bin) in out.iter_mut().zip(last.iter_mut()).zip(frame) {
                        last.amp = (f64::from(bin.amp) * (1.0 - amp_pole)
                            + f64::from(last.amp) * amp_pole)
                            as f32;
                        last.hz = (f64::from(bin.hz) * (1.0 - hz_pole)
                            + f64::from(last.hz) * hz_pole)
                            as f32;
                        *out = *last;
                    }
                },
            )
        })
    }
}

#[derive(Default)]
struct Pvsfreeze(Pvsmooth);

impl Opcode for Pvsfreeze {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, [f64; 2]);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, input.analysis().bins(), cx)
    }

    fn perform(
        &mut self,
        (out, input, [holds_amps, holds_hz]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.0.watcher.map(out, input, cx, |_, out, frame| {
            for ((out, held), bin) in out.iter_mut().zip(self.0.last.iter_mut()).zip(frame) {
                held.amp = if holds_amps < 1.0 { bin.amp } else { held.amp };
                held.hz = if holds_hz < 1.0 { bin.hz } else { held.hz };
                *out = *held;
            }
        })
    }
}

#[derive(Default)]
struct Pvsblur {
    summed_bins: usize,
    watcher: FrameWatcher,
    ring: FrameRing,
    sums: Buffer<[f64; 2]>,
}

impl Opcode for Pvsblur {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, [f64; 2]);
    const COST: Cost<Self> = Cost::PerCall(|own| own.summed_bins / 8);

    fn init(
        &mut self,
        (out, input, [_, max_seconds]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.watcher = FrameWatcher::default();
        let analysis = stream::format_of(input)?;
        self.ring.reset(cx.pool(), analysis, max_seconds * frame_rate_hz(analysis, cx))?;
        // Csound starts each bin an octave above its centre, which sets the phases from then on.
        let step_hz = 2.0 * cx.sample_rate_hz() / analysis.fft_size as f64;
        for frame in self.ring.bins.chunks_exact_mut(analysis.bins()) {
            frame
                .iter_mut()
                .enumerate()
                .for_each(|(number, bin)| bin.hz = (number as f64 * step_hz) as f32);
        }
        self.sums.reset(cx.pool(), analysis.bins())?;
        self.watcher.start(out, input, cx)
    }

    fn perform(&mut self, (out, input, [seconds, _]): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (ring, sums) = (&mut self.ring, &mut self.sums[..]);
        let count = ((seconds * frame_rate_hz(ring.analysis, cx)) as usize)
            .min(ring.frames.saturating_sub(1));
        self.summed_bins = 0;
        self.watcher.map(out, input, cx, |_, out, frame| {
            sums.fill([0.0; 2]);
            wide(
                #[inline(always)]
                || {
                    for age in (1..=count).rev() {
                        let earlier = ring.frame(ring.next + ring.frames - age);
                        for (sum, bin) in sums.iter_mut().zip(earlier) {
                            *sum = [sum[0] + f64::from(bin.amp), sum[1] + f64::from(bin.hz)];
                        }
                    }
                },
            );
            for ((out, sum), &bin) in out.iter_mut().zip(sums.iter()).zip(frame) {
                let [amp, hz] = sum.map(|sum| (sum / count as f64) as f32);
                *out = if count == 0 { bin } else { Bin { amp, hz } };
            }
            ring.push(frame);
            self.summed_bins += (count + 8) * frame.len();
        })
    }
}
