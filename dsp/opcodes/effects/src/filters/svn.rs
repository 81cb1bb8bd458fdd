//! `svn`: a state-variable filter whose integrators saturate.

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::approximations::{limit, tan, tanh};
use endop_units::memo::Memo;

declare! {
    /// The high-pass, low-pass, band-pass and notch outputs of a two-pole filter at `xcutoff` Hz that
    /// can be overdriven.
    ///
    /// `xq` is its sharpness, from 0.5 up. With a `kdrive` of 0 it is clean; a full-scale signal starts to
    /// distort at about 0.125, and is fully driven at 1. Table `icurve` replaces the tanh that bends the
    /// signal, and covers inputs from `-irange` to `irange`. Table `inormal`, which GEN04 makes from it,
    /// evens out the level as the drive goes from 0 to `irange`. Without it, an audio-rate `xcutoff`
    /// or `xq` makes the drive weaker, as in Csound. `iskip` keeps the last note's state.
    ///
    /// ```csound
    /// instr 1
    ///   aHigh, aLow, aBand, aNotch svn vco2(0.5, 82), expon:k(3000, p3, 300), 8, 0.3
    ///   out aLow, aBand
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Svn => [
        "ahigh, alow, aband, anotch = svn(asig, xcutoff, xq, kdrive, icurve=0, inormal=0, irange=1, iskip=0)",
    ];
}

/// The built-in curve covers inputs up to this.
const TANH_RANGE: f64 = 4.0;

arguments!(
    struct SvnArguments<'a> {
        outs: [Out<'a>; 4],
        input: &'a [f64],
        controls: [Signal<'a>; 2],
        drive: f64,
        curve: f64,
        normal: f64,
        range: f64,
        skip: f64,
        tables: Tables,
    }
);

#[derive(Default)]
struct Svn {
    integrators: [f64; 2],
    coefficients: Memo<2, [f64; 3]>,
    curve: TableRef,
    normal: TableRef,
}

/// The curve in a table, whose middle is at 0 and whose ends are at -1 and 1.
#[inline(always)]
fn on_curve(points: &[f64], place: f64) -> f64 {
    let len = points.len() - 1;
    let position = ((place + 1.0) * 0.5 * len as f64).max(0.0);
    let index = position as usize;
    if !(1..len).contains(&index) {
        return points[index.min(len - 1)];
    }
    points[index] + (points[index + 1] - points[index]) * (position - index as f64)
}

#[inline(always)]
fn filter(
    integrators: &mut [f64; 2],
    coefficients: &mut Memo<2, [f64; 3]>,
    SvnArguments { mut outs, input, controls, .. }: SvnArguments,
    rate_hz: f64,
    bend: impl Fn(f64) -> f64,
) {
    let [mut first, mut second] = *integrators;
    for (index, input) in input.iter().enumerate() {
        let [gain, feedback, solving] =
            coefficients.get(controls.map(|control| control.at(index)), |[cutoff_hz, q]| {
                let gain = tan(PI * cutoff_hz / rate_hz);
                let feedback = gain + 1.0 / q.max(0.5);
                [gain, feedback, 1.0 / (1.0 + gain * feedback)]
            });
        let high = (input - second - feedback * first) * solving;
        let step = gain * bend(high);
        let band = first + step;
        first = band + step;
        let step = gain * bend(band);
        let low = second + step;
        second = low + step;
        outs.iter_mut()
            .zip([high, low, band, high + low])
            .for_each(|(out, value)| out[index] = value);
    }
    *integrators = [first, second];
}

impl Opcode for Svn {
    type Args<'a> = SvnArguments<'a>;
    const COST: Cost<Self> = Cost::PerSample(|_| 30);

    fn init(&mut self, args: Self::Args<'_>, cx: &mut Context) -> Outcome {
        for (table, number) in [(&mut self.curve, args.curve), (&mut self.normal, args.normal)] {
            *table =
                if number == 0.0 { TableRef::default() } else { args.tables.get(number, cx)? };
        }
        if args.skip == 0.0 {
            self.integrators = [0.0; 2];
        }
        Ok(())
    }

    fn perform(&mut self, args: Self::Args<'_>, cx: &mut Context) -> Outcome {
        let Self { integrators, coefficients, curve, normal } = self;
        let (rate_hz, full_scale) = (cx.sample_rate_hz(), cx.zero_dbfs());
        // With an audio-rate control, Csound drives the curve more gently and never leaves it out.
        let is_gentle = args.controls.iter().any(Signal::is_audio);
        let drive = if is_gentle { args.drive.max(1e-4) } else { args.drive };
        if drive <= 0.0 {
            filter(integrators, coefficients, args, rate_hz, |level| level);
            return Ok(());
        }
        let curve = curve.read_if_set()?;
        let range = if curve.is_some() { args.range } else { TANH_RANGE };
        let (drive, gain) = match normal.read_if_set()? {
            Some(normal) => {
                let drive = drive.min(args.range);
                let index = (drive / args.range * normal.len() as f64) as usize;
                (drive, normal.points()[index.min(normal.len())])
            }
            None => {
                let drive = if is_gentle { drive } else { 2.0 * range * drive };
                (drive, 1.0 / drive)
            }
        };
        let (drive, gain) = (drive / full_scale, gain * full_scale);
        match curve {
            Some(curve) => {
                let (points, drive) = (curve.points(), drive / range);
                let bend = |level: f64| gain * on_curve(points, level * drive);
                filter(integrators, coefficients, args, rate_hz, bend);
            }
            None => {
                let bend = |level: f64| gain * tanh(limit(level * drive, TANH_RANGE));
                filter(integrators, coefficients, args, rate_hz, bend);
            }
        }
        Ok(())
    }
}
