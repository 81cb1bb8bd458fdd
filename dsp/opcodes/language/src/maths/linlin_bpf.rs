//! `linlin`, `lincos`, `bpf` and `bpfcos`: curves through two points, or through many.
//!
//! The control-rate forms come first, since Csound takes those inside an expression.

use std::f64::consts::PI;

use endop_runtime::prelude::*;

declare! {
    /// Maps the range from `kx0` to `kx1` onto that from `ky0` to `ky1`, in a straight line that goes on past both ends.
    ///
    /// ```csound
    /// instr 1
    ///   kSweep = line(0, p3, 1)
    ///   out oscili(0.2, linlin(kSweep, 220, 440)), oscili(0.2, lincos(kSweep, 220, 440))
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Linlin<false> => ["kres = linlin(kx, ky0, ky1, kx0=0, kx1=1)", "ires = linlin(ix, iy0, iy1, ix0=0, ix1=1)"];
    /// The same for each element of an array.
    opcode LinlinArray => [
        "ires[] = linlin(ix[], iy0, iy1, ix0=0, ix1=1)", "kres[] = linlin(kx[], ky0, ky1, kx0=0, kx1=1)",
    ];
    /// A blend of two arrays: `ky0` where `kx` is `kx0`, and `ky1` where it is `kx1`. It is as long as the shorter.
    opcode LinlinBlend => [
        "ires[] = linlin(ix, iy0[], iy1[], ix0=0, ix1=1)", "kres[] = linlin(kx, ky0[], ky1[], kx0=0, kx1=1)",
    ];
    /// Like `linlin`, along half a cosine, which starts and ends gently and turns back past the ends.
    opcode Linlin<true> => ["kres = lincos(kx, ky0, ky1, kx0=0, kx1=1)", "ires = lincos(ix, iy0, iy1, ix0=0, ix1=1)"];
    /// The height at `kx` of straight lines through points, each of which is given as an x and a y. The x must not
    /// fall from one point to the next. Outside the points the height is that of the nearest.
    ///
    /// ```csound
    /// instr 1
    ///   kTime = timeinsts()
    ///   kLevel = bpf(kTime, 0, 0, 0.05, 0.3, 0.3, 0.1, 1, 0)
    ///   iTimes[] fillarray 0.2, 0.4, 0.6, 0.8
    ///   iKeys[] fillarray 60, 67, 67, 64
    ///   aTone = oscili(kLevel, mtof(bpfcos(kTime, iTimes, iKeys)))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Bpf<false> => ["kres = bpf(kx, kpoints...)", "ires = bpf(ix, ipoints...)", "ares = bpf(ax, kpoints...)"];
    /// The same with the points in arrays. A third array holds the heights of a second curve, for a second output.
    opcode BpfOfArrays<false> => [
        "kres = bpf(kx, kxs[], kys[])", "ires = bpf(ix, ixs[], iys[])", "ares = bpf(ax, kxs[], kys[])",
        "ky, kz = bpf(kx, kxs[], kys[], kzs[])", "iy, iz = bpf(ix, ixs[], iys[], izs[])",
    ];
    /// The height at each element of an array.
    opcode BpfAtEach<false> => ["ires[] = bpf(ix[], ipoints...)", "kres[] = bpf(kx[], kpoints...)"];
    /// Like `bpf`, with half a cosine from each point to the next.
    opcode Bpf<true> => [
        "kres = bpfcos(kx, kpoints...)", "ires = bpfcos(ix, ipoints...)", "ares = bpfcos(ax, kpoints...)",
    ];
    /// The same with the points in arrays. A third array holds the heights of a second curve, for a second output.
    opcode BpfOfArrays<true> => [
        "kres = bpfcos(kx, kxs[], kys[])", "ires = bpfcos(ix, ixs[], iys[])", "ares = bpfcos(ax, kxs[], kys[])",
        "ky, kz = bpfcos(kx, kxs[], kys[], kzs[])",
    ];
    /// The height at each element of an array.
    opcode BpfAtEach<true> => ["kres[] = bpfcos(kx[], kpoints...)"];
}

#[inline(always)]
fn straight<V: Lanes>(share: V, from: V, to: V) -> V {
    share * (to - from) + from
}

#[inline(always)]
fn curved<const IS_COSINE: bool>(share: f64, from: f64, to: f64) -> f64 {
    straight(if IS_COSINE { 0.5 - 0.5 * (share * PI).cos() } else { share }, from, to)
}

fn width_of([from, to]: [f64; 2]) -> Outcome<f64> {
    require!(from != to, "the two ends of the input's range must differ");
    Ok(to - from)
}

#[derive(Default)]
struct Linlin<const IS_COSINE: bool>;

impl<const IS_COSINE: bool> Opcode for Linlin<IS_COSINE> {
    type Args<'a> = (Out<'a>, [f64; 3], [f64; 2]);

    fn perform(
        &mut self,
        (mut out, [x, from, to], range): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        out.set(curved::<IS_COSINE>((x - range[0]) / width_of(range)?, from, to));
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        let [x, from, to, low, high] =
            tracer.inputs(0).filter(|_| !IS_COSINE)?.map(TracedInput::get);
        tracer.require(low.differs(high));
        tracer.set_output(0, straight((x - low) / (high - low), from, to));
        Some(())
    }
}

#[derive(Default)]
struct LinlinArray;

impl Opcode for LinlinArray {
    type Args<'a> = (&'a mut Array, &'a Array, [f64; 2], [f64; 2]);

    fn init(&mut self, (out, input, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.resize(cx.pool(), input.len())
    }

    fn perform(
        &mut self,
        (out, input, [from, to], range): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let scale = width_of(range)?.recip();
        out.resize(cx.pool(), input.len())?;
        for (out, x) in out.iter_mut().zip(input.iter()) {
            *out = straight((x - range[0]) * scale, from, to);
        }
        Ok(())
    }
}

#[derive(Default)]
struct LinlinBlend;

impl Opcode for LinlinBlend {
    type Args<'a> = (&'a mut Array, f64, [&'a Array; 2], [f64; 2]);

    fn init(&mut self, (out, _, [from, to], _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.resize(cx.pool(), from.len().min(to.len()))
    }

    fn perform(
        &mut self,
        (out, x, [from, to], range): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let share = (x - range[0]) / width_of(range)?;
        out.resize(cx.pool(), from.len().min(to.len()))?;
        for (out, (from, to)) in out.iter_mut().zip(from.iter().zip(to.iter())) {
            *out = straight(share, *from, *to);
        }
        Ok(())
    }
}

/// Remembers the segment that was last used, since the next x is usually in it too.
#[derive(Default)]
struct BreakpointReader<const IS_COSINE: bool> {
    segment: usize,
}

impl<const IS_COSINE: bool> BreakpointReader<IS_COSINE> {
    /// The two points on either side of an x that is between the first and the last.
    #[inline(always)]
    fn segment_of(
        &mut self,
        x: f64,
        count: usize,
        point: impl Fn(usize) -> [f64; 2],
    ) -> [[f64; 2]; 2] {
        let holds = |segment| point(segment)[0] < x && x <= point(segment + 1)[0];
        if self.segment + 1 >= count || !holds(self.segment) {
            let (mut low, mut high) = (0, count - 1);
            while low + 1 < high {
                let middle = (low + high) / 2;
                *(if point(middle)[0] < x { &mut low } else { &mut high }) = middle;
            }
            self.segment = low;
        }
        [point(self.segment), point(self.segment + 1)]
    }

    /// `point` gives the x and the y of each of `count` points, of which there is at least one.
    #[inline(always)]
    fn read(
        &mut self,
        out: &mut [f64],
        xs: Signal,
        count: usize,
        point: impl Fn(usize) -> [f64; 2],
    ) {
        let (first, last) = (point(0), point(count - 1));
        let [[mut left, mut from], [mut right, mut to]] = [first, first];
        for (index, out) in out.iter_mut().enumerate() {
            let x = xs.at(index);
            *out = if x <= first[0] || x.is_nan() {
                first[1]
            } else if x >= last[0] || count == 1 {
                last[1]
            } else {
                if !(left < x && x <= right) {
                    [[left, from], [right, to]] = self.segment_of(x, count, &point);
                }
                curved::<IS_COSINE>((x - left) / (right - left), from, to)
            };
        }
    }

    #[inline(always)]
    fn read_listed(&mut self, out: &mut [f64], x: Signal, points: Rest) -> Outcome {
        require!(
            !points.is_empty() && points.len().is_multiple_of(2),
            "each point needs an x and a y"
        );
        let point = |index: usize| [0, 1].map(|axis| points.get(2 * index + axis).unwrap_or(0.0));
        self.read(out, x, points.len() / 2, point);
        Ok(())
    }
}

#[derive(Default)]
struct Bpf<const IS_COSINE: bool>(BreakpointReader<IS_COSINE>);

impl<const IS_COSINE: bool> Opcode for Bpf<IS_COSINE> {
    type Args<'a> = (Out<'a>, Signal<'a>, Rest<'a>);

    fn perform(&mut self, (mut out, x, points): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0.read_listed(&mut out, x, points)
    }
}

#[derive(Default)]
struct BpfAtEach<const IS_COSINE: bool>(BreakpointReader<IS_COSINE>);

impl<const IS_COSINE: bool> Opcode for BpfAtEach<IS_COSINE> {
    type Args<'a> = (&'a mut Array, &'a Array, Rest<'a>);
    const COST: Cost<Self> = Cost::PerElement(12);

    fn init(&mut self, (out, xs, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.resize(cx.pool(), xs.len())
    }

    fn perform(&mut self, (out, xs, points): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.resize(cx.pool(), xs.len())?;
        self.0.read_listed(out, Signal::audio(xs), points)
    }
}

#[derive(Default)]
struct BpfOfArrays<const IS_COSINE: bool>(BreakpointReader<IS_COSINE>);

impl<const IS_COSINE: bool> Opcode for BpfOfArrays<IS_COSINE> {
    type Args<'a> = (Outs<'a>, Signal<'a>, &'a Array, Rest<'a, &'a Array>);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (outs, x, xs, curves): Self::Args<'_>, _: &mut Context) -> Outcome {
        let count = curves.iter().fold(xs.len(), |count, ys| count.min(ys.len()));
        require!(count > 0, "an array of points is empty");
        for (mut out, ys) in outs.zip(curves.iter()) {
            self.0.read(&mut out, x, count, |point| [xs[point], ys[point]]);
        }
        Ok(())
    }
}
