//! `pdhalf`, `pdhalfy` and `pdclip`: phase distortion, for a phase that then reads a table.

use endop_runtime::prelude::*;
use endop_units::approximations::limit;

use super::distortion::shape;

declare! {
    /// Bends a ramp so that it reaches its middle early or late, as `kamount` goes from -1 to 1.
    /// The signal goes from 0 to `ifullscale`, or from minus that if `ibipolar` is set.
    opcode Pdhalf => ["ares = pdhalf(asig, kamount, ibipolar=0, ifullscale=1)"];
    /// Bends a ramp by lowering or raising its middle, with the arguments of `pdhalf`.
    opcode Pdhalfy => ["ares = pdhalfy(asig, kamount, ibipolar=0, ifullscale=1)"];
    /// Clips away `kwidth` (0 to 1) of the range and stretches the rest to fill it. `kcentre` (-1 to 1)
    /// shifts the part that is kept. The range is as for `pdhalf`.
    opcode Pdclip => ["ares = pdclip(asig, kwidth, kcentre, ibipolar=0, ifullscale=1)"];
}

/// Applies a curve that is written for the range from -1 to 1.
#[inline(always)]
fn shape_in_range(
    out: &mut [f64],
    input: &[f64],
    [bipolar, full]: [f64; 2],
    curve: impl Fn(f64) -> f64,
) {
    let (middle, half) = if bipolar == 0.0 { (full / 2.0, full / 2.0) } else { (0.0, full) };
    let scale = inverse_or_zero(half);
    shape(out, input, |x| middle + half * curve((x - middle) * scale));
}

fn inverse_or_zero(x: f64) -> f64 {
    if x == 0.0 { 0.0 } else { 1.0 / x }
}

#[derive(Default)]
struct Pdhalf;

impl Opcode for Pdhalf {
    type Args<'a> = (Out<'a>, &'a [f64], f64, [f64; 2]);

    fn perform(
        &mut self,
        (mut out, input, amount, range): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let pivot = limit(amount, 1.0);
        let [lower, upper] = [1.0 + pivot, 1.0 - pivot].map(inverse_or_zero);
        shape_in_range(&mut out, input, range, |x| {
            (x - pivot) * if x < pivot { lower } else { upper }
        });
        Ok(())
    }
}

#[derive(Default)]
struct Pdhalfy;

impl Opcode for Pdhalfy {
    type Args<'a> = (Out<'a>, &'a [f64], f64, [f64; 2]);

    fn perform(
        &mut self,
        (mut out, input, amount, range): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let pivot = limit(amount, 1.0);
        shape_in_range(&mut out, input, range, |x| x + pivot * (1.0 - x.abs()));
        Ok(())
    }
}

#[derive(Default)]
struct Pdclip;

impl Opcode for Pdclip {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64, [f64; 2]);

    fn perform(
        &mut self,
        (mut out, input, width, centre, range): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let width = width.clamp(0.0, 1.0);
        let (centre, slope) = (limit(centre, width), (1.0 / (1.0 - width)).min(f64::MAX));
        shape_in_range(&mut out, input, range, |x| limit((x - centre) * slope, 1.0));
        Ok(())
    }
}
