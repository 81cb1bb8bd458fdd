//! `pvsmooth`, `pvsfreeze`, `pvsblur`, `pvsbuffer` and `pvsbufread`, which keep a stream's earlier
//! frames.

use endop_runtime::prelude::*;
use endop_runtime::values::{Analysis, Bin};
use endop_units::filters::pole;

use crate::stream::{self, FrameTimer, FrameWatcher};

declare! {
    /// Smooths each bin's amplitude and frequency over time. The cutoffs run from 0 to 1, which is half the frame rate.
    opcode Pvsmooth => ["fres = pvsmooth(fsig, xampcutoff, xfreqcutoff)"];
    /// Holds the amplitudes and the frequencies, each while its switch is 1 or more.
    opcode Pvsfreeze => ["fres = pvsfreeze(fsig, kholdamps, kholdfreqs)"];
    /// Averages the frames of the last `kseconds`, up to `imaxseconds`.
    opcode Pvsblur => ["fres = pvsblur(fsig, kseconds, imaxseconds)"];
    /// Records a stream in a ring `iseconds` long, for `pvsbufread`. `ktime` is the place last written, in seconds.
    opcode Pvsbuffer => ["ihandle, ktime = pvsbuffer(fsig, iseconds)"];
    /// Reads the ring of a `pvsbuffer` at `ktime` seconds. As in Csound, the band that is read lies from half of
    /// `klowhz` to half of `khighhz`, where 0 means half the sample rate. With `iclear` 0 the other bins keep what they had.
    opcode Pvsbufread => ["fres = pvsbufread(ktime, khandle, klowhz=0, khighhz=0, iclear=1)"];
}

const MAX_STORED_BINS: usize = 1 << 27;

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

/// Frames in a ring.
#[derive(Default)]
struct FrameRing {
    analysis: Analysis,
    bins: Buffer<Bin>,
    frames: usize,
    next: usize,
}

impl FrameRing {
    fn reset(&mut self, pool: &Pool, analysis: Analysis, frames: f64) -> Outcome {
        let frames = (frames as usize).max(1);
        let len = frames.saturating_mul(analysis.bins());
        require!(
            len <= MAX_STORED_BINS,
            "the time needs more than the limit of {MAX_STORED_BINS} bins"
        );
        self.bins.reserve(pool, len)?;
        (self.analysis, self.frames, self.next) = (analysis, frames, 0);
        self.bins.reset(pool, len)
    }

    fn frame(&self, number: usize) -> &[Bin] {
        &self.bins[number % self.frames * self.analysis.bins()..][..self.analysis.bins()]
    }

    fn push(&mut self, frame: &[Bin]) {
        self.bins[self.next * frame.len()..][..frame.len()].copy_from_slice(frame);
        self.next = (self.next + 1) % self.frames;
    }
}

fn frame_rate_hz(analysis: Analysis, cx: &Context) -> f64 {
    cx.sample_rate_hz() / if analysis.is_sliding() { 1.0 } else { analysis.hop_samples as f64 }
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

/// The rings of all `pvsbuffer`s, by handle. A ring outlives its note, and the instrument's next note reuses it.
#[derive(Default)]
struct PvsBuffers(Buffer<FrameRing>);

impl FamilyState for PvsBuffers {}

impl PvsBuffers {
    fn get(&self, handle: f64) -> Outcome<&FrameRing> {
        let ring = self.0.get(handle as usize).filter(|ring| handle >= 0.0 && ring.frames > 0);
        ring.ok_or_else(|| fault!("no `pvsbuffer` has the handle {handle}"))
    }
}

#[derive(Default)]
struct Pvsbuffer {
    watcher: FrameWatcher,
    rings: Shared<PvsBuffers>,
    handle: usize,
    seconds: f64,
}

impl Opcode for Pvsbuffer {
    type Args<'a> = (Out<'a>, Out<'a>, &'a Spectrum, f64, Writes<PvsBuffers>);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(
        &mut self,
        (mut handle, _, input, seconds, rings): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.watcher = FrameWatcher::default();
        stream::require_hopping(input)?;
        if !self.rings.is_set() {
            let rings = rings.get(cx)?;
            self.handle = rings.read()?.0.len();
            rings.write()?.0.push(cx.pool(), FrameRing::default())?;
            self.rings = rings;
        }
        let frames = seconds * frame_rate_hz(input.analysis(), cx);
        self.rings.write()?.0[self.handle].reset(cx.pool(), input.analysis(), frames)?;
        handle.set(self.handle as f64);
        self.seconds = 0.0;
        self.watcher.watch(input)
    }

    fn perform(&mut self, (_, mut time, input, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if self.watcher.has_new_frame(input)? {
            let ring = &mut self.rings.write()?.0[self.handle];
            self.seconds = ring.next as f64 / frame_rate_hz(ring.analysis, cx);
            ring.push(input.bins());
        }
        time.set(self.seconds);
        Ok(())
    }
}

#[derive(Default)]
struct Pvsbufread {
    timer: FrameTimer,
    rings: ReadOnly<PvsBuffers>,
}

impl Opcode for Pvsbufread {
    type Args<'a> = (&'a mut Spectrum, [f64; 5], Reads<PvsBuffers>);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(&mut self, (out, [_, handle, ..], rings): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.rings = rings.get(cx)?;
        self.timer.start(out, self.rings.read()?.get(handle)?.analysis, cx)
    }

    fn perform(
        &mut self,
        (out, [seconds, handle, low_hz, high_hz, clears], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let Some(out) = self.timer.due(out, cx)? else { return Ok(()) };
        let rings = self.rings.read()?;
        let ring = rings.get(handle)?;
        require!(ring.analysis.bins() == out.len(), "the two buffers differ in FFT size");
        // Csound reads round a ring that is one frame shorter than the one it writes.
        let frames = (ring.frames - 1).max(1);
        let position = (seconds * frame_rate_hz(ring.analysis, cx)).rem_euclid(frames as f64);
        let (number, fraction) = (position as usize, position.fract());
        let [low, high] = [low_hz, high_hz]
            .map(|hz| (hz * ring.analysis.fft_size as f64 / cx.sample_rate_hz()) as usize);
        // Csound counts amplitudes and frequencies here as if each were a bin.
        let band = low..if high > low {
            low + (high - low).min(2 * out.len()).next_multiple_of(2)
        } else {
            out.len() + 1
        };
        if clears != 0.0 {
            out.fill(Bin::default());
        }
        let between =
            |here: f32, next: f32| (f64::from(here) + fraction * f64::from(next - here)) as f32;
        let bins =
            out.iter_mut().zip(ring.frame(number % frames)).zip(ring.frame((number + 1) % frames));
        for (index, ((out, here), next)) in bins.enumerate() {
            out.amp =
                if band.contains(&(2 * index)) { between(here.amp, next.amp) } else { out.amp };
            out.hz =
                if band.contains(&(2 * index + 1)) { between(here.hz, next.hz) } else { out.hz };
        }
        Ok(())
    }
}
