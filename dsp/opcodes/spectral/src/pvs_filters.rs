//! `pvsgain`, `pvsmix`, `pvscross`, `pvsfilter`, `pvsbandp` and the like: filtering and combining
//! spectral streams, bin by bin.

use endop_runtime::prelude::*;
use endop_runtime::values::Bin;

use crate::stream::{self, EMPTY_BIN, FrameWatcher};

declare! {
    /// Multiplies the amplitudes of a stream.
    opcode Pvsgain => ["fres = pvsgain(fsig, kgain)"];
    /// Takes each bin from the stream in which it is louder.
    opcode Pvsmix => ["fres = pvsmix(ffirst, fsecond)"];
    /// The first stream's frequencies, with a weighted sum of both streams' amplitudes.
    opcode Pvscross => ["fres = pvscross(ffirst, fsecond, kfirstgain, ksecondgain)"];
    /// Blends amplitudes and frequencies apart, from the first stream at 0 to the second at 1.
    opcode Pvsmorph => ["fres = pvsmorph(ffirst, fsecond, kampblend, kfreqblend)"];
    /// Multiplies a stream's amplitudes by those of `ffilter`, to a depth from 0 to 1.
    opcode Pvsfilter => ["fres = pvsfilter(fsig, ffilter, xdepth, igain=1)"];
    /// Multiplies each amplitude by its point in a table, to a depth from 0 to 1. As in Csound, it sets the table's
    /// negative points to 0 at init.
    opcode Pvsmaska => ["fres = pvsmaska(fsig, ifn, kdepth)"];
    /// Passes the partials between `xlowfull` and `xhighfull` Hz, fading to nothing at `xlowcut` and `xhighcut`.
    /// The fades are straight, or exponential with a `kcurve` other than 0.
    opcode Pvsbandp => ["fres = pvsbandp(fsig, xlowcut, xlowfull, xhighfull, xhighcut, kcurve=0)"];
    /// Removes the band that `pvsbandp` passes.
    opcode Pvsbandr => ["fres = pvsbandr(fsig, xlowcut, xlowfull, xhighfull, xhighcut, kcurve=0)"];
    /// Keeps the `kcount` loudest bins, among those from `ilowest` to `ihighest` if that is not 0.
    /// `kbins` lists their numbers, loudest first if `isort` is not 0.
    opcode Pvstrace => [
        "fres = pvstrace(fsig, kcount)", "fres, kbins[] = pvstrace(fsig, kcount, isort=0, ilowest=0, ihighest=0)",
    ];
}

fn scaled(bin: Bin, gain: f64) -> Bin {
    Bin { amp: (f64::from(bin.amp) * gain) as f32, ..bin }
}

fn weighted_sum(first: f32, first_gain: f64, second: f32, second_gain: f64) -> f32 {
    (f64::from(first) * first_gain + f64::from(second) * second_gain) as f32
}

/// Makes each bin from the sample of the period and that bin of both inputs.
fn combine(
    watcher: &mut FrameWatcher,
    out: &mut Spectrum,
    [first, second]: [&Spectrum; 2],
    cx: &mut Context,
    bin: impl Fn(usize, Bin, Bin) -> Bin,
) -> Outcome {
    stream::require_alike(first, second)?;
    watcher.map(out, first, cx, |sample, out, frame| {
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

arguments!(
    struct PvsBandArgs<'a> {
        low_cut: Signal<'a>,
        low_full: Signal<'a>,
        high_full: Signal<'a>,
        high_cut: Signal<'a>,
        curve: f64,
    }
);

impl PvsBandArgs<'_> {
    fn corners_hz(&self, sample: usize) -> [f64; 4] {
        [self.low_cut, self.low_full, self.high_full, self.high_cut].map(|corner| corner.at(sample))
    }
}

#[derive(Default)]
struct Pvsgain(FrameWatcher);

impl Opcode for Pvsgain {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, f64);

    fn init(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)
    }

    fn perform(&mut self, (out, input, gain): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.map(out, input, cx, |_, out, frame| {
            out.iter_mut().zip(frame).for_each(|(out, &bin)| *out = scaled(bin, gain))
        })
    }
}

#[derive(Default)]
struct Pvsmix(FrameWatcher);

impl Opcode for Pvsmix {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, &'a Spectrum);

    fn init(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)
    }

    fn perform(&mut self, (out, first, second): Self::Args<'_>, cx: &mut Context) -> Outcome {
        combine(&mut self.0, out, [first, second], cx, |_, first, second| {
            if first.amp >= second.amp { first } else { second }
        })
    }
}

#[derive(Default)]
struct Pvscross(FrameWatcher);

impl Opcode for Pvscross {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, (&'a Spectrum, [f64; 2]));

    fn init(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)
    }

    fn perform(
        &mut self,
        (out, first, (second, [first_gain, second_gain])): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        combine(&mut self.0, out, [first, second], cx, |_, first, second| Bin {
            amp: weighted_sum(first.amp, first_gain.abs(), second.amp, second_gain.abs()),
            hz: first.hz,
        })
    }
}

#[derive(Default)]
struct Pvsmorph(FrameWatcher);

impl Opcode for Pvsmorph {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, (&'a Spectrum, [f64; 2]));

    fn init(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)
    }

    fn perform(
        &mut self,
        (out, first, (second, blends)): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let [amp_blend, hz_blend] = blends.map(|blend| f64::from(blend.clamp(0.0, 1.0) as f32));
        combine(&mut self.0, out, [first, second], cx, |_, first, second| Bin {
            amp: weighted_sum(first.amp, 1.0 - amp_blend, second.amp, amp_blend),
            hz: weighted_sum(first.hz, 1.0 - hz_blend, second.hz, hz_blend),
        })
    }
}

#[derive(Default)]
struct Pvsfilter(FrameWatcher);

impl Opcode for Pvsfilter {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, (&'a Spectrum, Signal<'a>, f64));

    fn init(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)
    }

    fn perform(
        &mut self,
        (out, input, (filter, depth, gain)): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        combine(&mut self.0, out, [input, filter], cx, |sample, bin, filter| {
            let depth = depth.at(sample).clamp(0.0, 1.0);
            scaled(bin, (1.0 - depth + f64::from(filter.amp) * depth) * gain)
        })
    }
}

#[derive(Default)]
struct Pvsbandp(FrameWatcher);

impl Opcode for Pvsbandp {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, PvsBandArgs<'a>);

    fn init(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)
    }

    fn perform(&mut self, (out, input, band): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.map(out, input, cx, |sample, out, frame| {
            filter_band(
                out,
                frame,
                band.corners_hz(sample),
                band.curve,
                false,
                input.analysis().is_sliding(),
            )
        })
    }
}

#[derive(Default)]
struct Pvsbandr(FrameWatcher);

impl Opcode for Pvsbandr {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, PvsBandArgs<'a>);

    fn init(&mut self, (out, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(out, input, cx)
    }

    fn perform(&mut self, (out, input, band): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.map(out, input, cx, |sample, out, frame| {
            filter_band(
                out,
                frame,
                band.corners_hz(sample),
                band.curve,
                true,
                input.analysis().is_sliding(),
            )
        })
    }
}

#[derive(Default)]
struct Pvsmaska {
    watcher: FrameWatcher,
    table: TableRef,
}

impl Opcode for Pvsmaska {
    type Args<'a> = (&'a mut Spectrum, &'a Spectrum, [f64; 2], TablesMut);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(
        &mut self,
        (out, input, [table, _], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let table = tables.get(table, cx)?;
        table.write()?.points_mut().iter_mut().for_each(|point| *point = point.max(0.0));
        self.table = table.into();
        let bins = input.analysis().bins();
        require!(
            self.table.read()?.points().len() >= bins,
            "the table needs a point for each of the {bins} bins"
        );
        self.watcher.start(out, input, cx)
    }

    fn perform(
        &mut self,
        (out, input, [_, depth], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (table, depth) = (self.table.read()?, depth.clamp(0.0, 1.0));
        self.watcher.map(out, input, cx, |_, out, frame| {
            for ((out, &bin), point) in out.iter_mut().zip(frame).zip(table.points()) {
                *out = scaled(bin, 1.0 - depth + depth * point);
            }
        })
    }
}

arguments!(
    struct PvstraceArgs<'a> {
        out: &'a mut Spectrum,
        numbers: Option<&'a mut Array>,
        input: &'a Spectrum,
        count: f64,
        sorts: Option<f64>,
        lowest: Option<f64>,
        highest: Option<f64>,
    }
);

#[derive(Default)]
struct Pvstrace {
    watcher: FrameWatcher,
    /// The numbers of the bins that can be kept.
    candidates: Buffer<usize>,
}

impl Opcode for Pvstrace {
    type Args<'a> = PvstraceArgs<'a>;
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(&mut self, args: PvstraceArgs, cx: &mut Context) -> Outcome {
        self.candidates.clear();
        self.watcher.start(args.out, args.input, cx)?;
        let bins = self.watcher.analysis.bins();
        let end = args
            .highest
            .filter(|&highest| highest >= 1.0)
            .map_or(bins, |highest| (highest + 1.0) as usize);
        (args.lowest.unwrap_or(0.0) as usize..end.min(bins))
            .try_for_each(|number| self.candidates.push(cx.pool(), number))?;
        args.numbers.map_or(Ok(()), |numbers| numbers.resize(cx.pool(), bins))
    }

    fn perform(&mut self, mut args: PvstraceArgs, cx: &mut Context) -> Outcome {
        let candidates = &mut self.candidates[..];
        let count = (args.count as usize).max(1).min(candidates.len());
        self.watcher.map(args.out, args.input, cx, |_, out, frame| {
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
