//! Filtering and combining streams, bin by bin.

use super::stream::{self, EMPTY_BIN, Follower};
use crate::opcode::prelude::*;
use crate::values::Bin;

declare! {
    /// Multiplies the amplitudes of a stream.
    opcode Gain => ["fres = pvsgain(fsig, kgain)"];
    /// Takes each bin from the stream in which it is louder.
    opcode Mix => ["fres = pvsmix(ffirst, fsecond)"];
    /// The first stream's frequencies, with a weighted sum of both streams' amplitudes.
    opcode Cross => ["fres = pvscross(ffirst, fsecond, kfirstgain, ksecondgain)"];
    /// Blends amplitudes and frequencies apart, from the first stream at 0 to the second at 1.
    opcode Morph => ["fres = pvsmorph(ffirst, fsecond, kampblend, kfreqblend)"];
    /// Multiplies a stream's amplitudes by those of `ffilter`, to a depth from 0 to 1.
    opcode Product => ["fres = pvsfilter(fsig, ffilter, xdepth, igain=1)"];
    /// Multiplies each amplitude by its point in a table, to a depth from 0 to 1. Negative points count as 0.
    opcode Mask => ["fres = pvsmaska(fsig, ifn, kdepth)"] touches READS_TABLES;
    /// Passes the partials between `xlowfull` and `xhighfull` Hz, fading to nothing at `xlowcut` and `xhighcut`.
    /// The fades are straight, or exponential with a `kcurve` other than 0.
    opcode BandPass => ["fres = pvsbandp(fsig, xlowcut, xlowfull, xhighfull, xhighcut, kcurve=0)"];
    /// Removes the band that `pvsbandp` passes.
    opcode BandReject => ["fres = pvsbandr(fsig, xlowcut, xlowfull, xhighfull, xhighcut, kcurve=0)"];
    /// Keeps the `kcount` loudest bins, among those from `ilowest` to `ihighest` if that is not 0.
    /// `kbins` lists their numbers, loudest first if `isort` is not 0.
    opcode Trace => [
        "fres = pvstrace(fsig, kcount)", "fres, kbins[] = pvstrace(fsig, kcount, isort=0, ilowest=0, ihighest=0)",
    ];
}

/// Defines an opcode that remembers nothing of earlier frames, from its `perform`.
macro_rules! memoryless {
    ($(fn $name:ident($source:ident, ($out:ident, $input:ident, $rest:pat): $ty:ty, $cx:ident) $body:block)+) => {$(
        #[derive(Default)]
        struct $name(Follower);

        impl Opcode for $name {
            type Args<'a> = (&'a mut Spectrum, &'a Spectrum, $ty);

            fn init(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
                self.0.start(out, input, cx)
            }

            fn perform(&mut self, ($out, $input, $rest): Self::Args<'_>, $cx: &mut Context) -> Outcome {
                let $source = &mut self.0;
                $body
            }
        }
    )+};
}

fn scaled(bin: Bin, gain: f64) -> Bin {
    Bin { amp: (f64::from(bin.amp) * gain) as f32, ..bin }
}

fn weighted_sum(first: f32, first_gain: f64, second: f32, second_gain: f64) -> f32 {
    (f64::from(first) * first_gain + f64::from(second) * second_gain) as f32
}

/// Makes each bin from the sample of the period and that bin of both inputs.
fn combine(
    source: &mut Follower,
    out: &mut Spectrum,
    [first, second]: [&Spectrum; 2],
    cx: &mut Context,
    bin: impl Fn(usize, Bin, Bin) -> Bin,
) -> Outcome {
    stream::require_alike(first, second)?;
    source.map(out, first, cx, |sample, out, frame| {
        for ((out, &first), &second) in out.iter_mut().zip(frame).zip(second.frame(sample)) {
            *out = bin(sample, first, second);
        }
    })
}

fn filter_band(
    out: &mut [Bin],
    frame: &[Bin],
    corners_hz: [f64; 4],
    curve: f64,
    rejects: bool,
    slides: bool,
) {
    let low_cut = corners_hz[0].max(0.0);
    let low_full = corners_hz[1].max(low_cut);
    let high_full = corners_hz[2].max(low_full);
    let high_cut = corners_hz[3].max(high_full);
    // As in Csound, the last bin stays silent.
    for (out, &bin) in out.iter_mut().zip(&frame[..frame.len() - 1]) {
        let hz = f64::from(bin.hz.abs());
        // Csound keeps the sign on the straight slopes of a band-pass, and counts the very foot
        // of the rising slope to the falling one.
        let sloped_hz = if rejects || slides || curve != 0.0 { hz } else { f64::from(bin.hz) };
        let (is_outside, is_inside) =
            (hz < low_cut || hz > high_cut, low_full <= hz && hz <= high_full);
        let passed = match hz {
            _ if is_outside || is_inside => {
                *out = if is_inside == rejects { EMPTY_BIN } else { bin };
                continue;
            }
            _ if low_cut < hz && hz < low_full => (sloped_hz - low_cut) / (low_full - low_cut),
            _ if high_cut > high_full => (high_cut - sloped_hz) / (high_cut - high_full),
            _ => 0.0,
        };
        let gain = if rejects { 1.0 - passed } else { passed };
        *out =
            scaled(bin, if curve == 0.0 { gain } else { (gain * curve).exp_m1() / curve.exp_m1() });
    }
}

arguments! {
    struct Band<'a> { low_cut: Signal<'a>, low_full: Signal<'a>, high_full: Signal<'a>, high_cut: Signal<'a>, curve: f64 }
}

impl Band<'_> {
    fn corners_hz(&self, sample: usize) -> [f64; 4] {
        [self.low_cut, self.low_full, self.high_full, self.high_cut].map(|corner| corner.at(sample))
    }
}

memoryless! {
    fn Gain(source, (out, input, gain): f64, cx) {
        source.map(out, input, cx, |_, out, frame| out.iter_mut().zip(frame).for_each(|(out, &bin)| *out = scaled(bin, gain)))
    }

    fn Mix(source, (out, first, second): &'a Spectrum, cx) {
        combine(source, out, [first, second], cx, |_, first, second| if first.amp >= second.amp { first } else { second })
    }

    fn Cross(source, (out, first, (second, [first_gain, second_gain])): (&'a Spectrum, [f64; 2]), cx) {
        combine(source, out, [first, second], cx, |_, first, second| Bin {
            amp: weighted_sum(first.amp, first_gain.abs(), second.amp, second_gain.abs()),
            hz: first.hz,
        })
    }

    fn Morph(source, (out, first, (second, blends)): (&'a Spectrum, [f64; 2]), cx) {
        let [amp_blend, hz_blend] = blends.map(|blend| f64::from(blend.clamp(0.0, 1.0) as f32));
        combine(source, out, [first, second], cx, |_, first, second| Bin {
            amp: weighted_sum(first.amp, 1.0 - amp_blend, second.amp, amp_blend),
            hz: weighted_sum(first.hz, 1.0 - hz_blend, second.hz, hz_blend),
        })
    }

    fn Product(source, (out, input, (filter, depth, gain)): (&'a Spectrum, Signal<'a>, f64), cx) {
        combine(source, out, [input, filter], cx, |sample, bin, filter| {
            let depth = depth.at(sample).clamp(0.0, 1.0);
            scaled(bin, (1.0 - depth + f64::from(filter.amp) * depth) * gain)
        })
    }

    fn BandPass(source, (out, input, band): Band<'a>, cx) {
        source.map(out, input, cx, |sample, out, frame| filter_band(out, frame, band.corners_hz(sample), band.curve, false, input.analysis().is_sliding()))
    }

    fn BandReject(source, (out, input, band): Band<'a>, cx) {
        source.map(out, input, cx, |sample, out, frame| filter_band(out, frame, band.corners_hz(sample), band.curve, true, input.analysis().is_sliding()))
    }
}

#[derive(Default)]
struct Mask {
    source: Follower,
    table: TableRef,
}

impl Opcode for Mask {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, [f64; 2]);

    fn init(&mut self, (out, input, [table, _]): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.table = cx.table(table)?;
        let bins = input.analysis().bins();
        require!(
            self.table.read()?.points().len() >= bins,
            "the table needs a point for each of the {bins} bins"
        );
        self.source.start(out, input, cx)
    }

    fn perform(&mut self, (out, input, [_, depth]): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (table, depth) = (self.table.read()?, depth.clamp(0.0, 1.0));
        self.source.map(out, input, cx, |_, out, frame| {
            for ((out, &bin), point) in out.iter_mut().zip(frame).zip(table.points()) {
                *out = scaled(bin, 1.0 - depth + depth * point.max(0.0));
            }
        })
    }
}

arguments! {
    struct TraceArgs<'a> {
        out: &'a mut Spectrum, numbers: Option<&'a mut Array>, input: &'a Spectrum, count: f64,
        sorts: Option<f64>, lowest: Option<f64>, highest: Option<f64>,
    }
}

#[derive(Default)]
struct Trace {
    source: Follower,
    /// The numbers of the bins that can be kept.
    candidates: Buffer<usize>,
}

impl Opcode for Trace {
    type Args<'a> = TraceArgs<'a>;

    fn init(&mut self, args: TraceArgs, cx: &mut Context) -> Outcome {
        self.candidates.clear();
        self.source.start(args.out, args.input, cx)?;
        let bins = self.source.analysis.bins();
        let end = args
            .highest
            .filter(|&highest| highest >= 1.0)
            .map_or(bins, |highest| (highest + 1.0) as usize);
        (args.lowest.unwrap_or(0.0) as usize..end.min(bins))
            .try_for_each(|number| self.candidates.push(cx.pool(), number))?;
        args.numbers.map_or(Ok(()), |numbers| numbers.resize(cx.pool(), bins))
    }

    fn perform(&mut self, mut args: TraceArgs, cx: &mut Context) -> Outcome {
        let candidates = &mut self.candidates[..];
        let count = (args.count as usize).max(1).min(candidates.len());
        self.source.map(args.out, args.input, cx, |_, out, frame| {
            let louder =
                |a: &usize, b: &usize| frame[*b].amp.total_cmp(&frame[*a].amp).then(a.cmp(b));
            out.fill(Bin::default());
            let Some(last) = count.checked_sub(1) else { return };
            // Bins as loud as the last are kept too, so silence keeps its frequencies.
            let weakest = frame[*candidates.select_nth_unstable_by(last, louder).1].amp;
            candidates
                .iter()
                .filter(|&&number| frame[number].amp >= weakest)
                .for_each(|&number| out[number] = frame[number]);
            let kept = &mut candidates[..count];
            if let Some(numbers) = &mut args.numbers {
                if args.sorts == Some(0.0) {
                    kept.sort_unstable()
                } else {
                    kept.sort_unstable_by(louder)
                }
                numbers.fill(0.0);
                let sounding = kept.iter().filter(|&&number| frame[number].amp > 0.0);
                numbers.iter_mut().zip(sounding).for_each(|(slot, &number)| *slot = number as f64);
            }
        })
    }
}
