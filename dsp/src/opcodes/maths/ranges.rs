//! Folding a value into a range, and mapping one range to another.

use crate::opcode::prelude::*;

declare! {
    /// The input, wrapped round to the other bound whenever it passes one. If the bounds are crossed, their mean.
    opcode Wrap => ["ires = wrap(ix, ilow, ihigh)", "kres = wrap(kx, klow, khigh)", "ares = wrap(ax, klow, khigh)"];
    /// The input, reflected back from each bound that it passes. If the bounds are crossed, their mean.
    opcode Mirror => ["ires = mirror(ix, ilow, ihigh)", "kres = mirror(kx, klow, khigh)", "ares = mirror(ax, klow, khigh)"];
    /// A cross-fade: the first input where `kposition` is `ifirst`, and the second where it is `isecond`.
    opcode Crossfade => [
        "ires = ntrpol(ix, iy, iposition, ifirst=0, isecond=1)", "kres = ntrpol(kx, ky, kposition, ifirst=0, isecond=1)",
        "ares = ntrpol(ax, ay, kposition, ifirst=0, isecond=1)",
    ];
    /// Maps the input's range to another, without limiting it. Each range has its top first.
    opcode Scale => ["kres = scale(kx, khigh, klow, kinput_high=1, kinput_low=0)"];
    /// Limits the input to its range and maps that to another. Each range has its bottom first. The result
    /// moves half way to each new value in `ihalf_seconds`.
    opcode SmoothScale => ["kres = scale2(kx, klow, khigh, kinput_low=0, kinput_high=1, ihalf_seconds=0)"];
    /// Bends the range from 0 to 1 so that it starts slowly. A steepness of 1 or less leaves it straight.
    function ExponentialCurve => ["kres = expcurve(kx, ksteepness)"];
    /// Bends the range from 0 to 1 so that it starts fast. A steepness of 1 or less leaves it straight.
    function LogarithmicCurve => ["kres = logcurve(kx, ksteepness)"];
    /// A fader's position as a gain, at 0.6 dB a step: 0 is silence, and 128 is about 1.
    function Fader => ["kres = gainslider(kposition)"];
    /// The value at a point in the unit square, interpolated between those at its corners.
    opcode Corners => ["kres = xyscale(kx, ky, kbottom_left, ktop_left, kbottom_right, ktop_right)"];
}

/// `distance % span` for positive numbers, without the library's slow exact method.
#[inline(always)]
fn remainder(distance: f64, span: f64) -> f64 {
    match distance / span {
        turns @ ..1e6 => Some(distance - f64::from(turns as i32) * span)
            .filter(|&rest| rest > 1e-9 * span && rest < span),
        _ => None,
    }
    .unwrap_or_else(|| distance % span)
}

#[inline(always)]
fn wrap(x: f64, low: f64, high: f64) -> f64 {
    match x {
        _ if low >= high => 0.5 * (low + high),
        _ if x >= high => low + remainder(x - low, high - low),
        _ if x < low => high - remainder(high - x, high - low),
        _ => x,
    }
}

#[inline(always)]
pub fn mirror(x: f64, low: f64, high: f64) -> f64 {
    let span = high - low;
    match x {
        _ if low >= high => 0.5 * (low + high),
        _ if x > high && x - high <= span => high - (x - high),
        _ if x < low && low - x <= span => low + (low - x),
        _ if x < low || x > high => high - (remainder((x - low).abs(), 2.0 * span) - span).abs(),
        _ => x,
    }
}

stateless! {
    fn Wrap((mut out, x, low, high): (Out<'a>, Signal<'a>, f64, f64), _) {
        out.generate(|index| wrap(x.at(index), low, high));
    }

    fn Mirror((mut out, x, low, high): (Out<'a>, Signal<'a>, f64, f64), _) {
        out.generate(|index| mirror(x.at(index), low, high));
    }

    fn Crossfade((mut out, x, y, [position, first, second]): (Out<'a>, Signal<'a>, Signal<'a>, [f64; 3]), _) {
        require!(first != second, "the two end positions must differ");
        let share = (position - first) / (second - first);
        match (x.samples(), y.samples()) {
            (Some(x), Some(y)) => out.iter_mut().zip(x.iter().zip(y)).for_each(|(out, (x, y))| *out = x + share * (y - x)),
            _ => out.set(x.at(0) + share * (y.at(0) - x.at(0))),
        }
    }

    fn Corners((mut out, [x, y], [left, right]): (Out<'a>, [f64; 2], [[f64; 2]; 2]), _) {
        let [left, right] = [left, right].map(|[bottom, top]| bottom + y * (top - bottom));
        out.set(left + x * (right - left));
    }

    fn Scale((mut out, [x, high, low, input_high, input_low]): (Out<'a>, [f64; 5]), _) {
        out.set((x - input_low) / (input_high - input_low) * (high - low) + low);
    }
}

functions! {
    Fader(position) = if position <= 0.0 { 0.0 } else { 0.000_145 * (0.069_07 * position).exp() };
    ExponentialCurve(x, steepness) = if steepness <= 1.0 { x } else { (x * steepness.ln()).exp_m1() / (steepness - 1.0) };
    LogarithmicCurve(x, steepness) = if steepness <= 1.0 { x } else { (x * (steepness - 1.0)).ln_1p() / steepness.ln() };
}

#[derive(Default)]
struct SmoothScale {
    pole: f64,
    last: f64,
}

impl Opcode for SmoothScale {
    type Args<'a> = (Out<'a>, [f64; 5], f64);

    fn init(&mut self, (.., half_seconds): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let pole = if half_seconds > 0.0 {
            (-1.0 / (half_seconds * cx.control_rate_hz())).exp2()
        } else {
            0.0
        };
        *self = Self { pole, last: 0.0 };
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, [x, low, high, input_low, input_high], _): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let limited = if x > input_high { input_high } else { x.max(input_low) };
        let scaled = (limited - input_low) / (input_high - input_low) * (high - low) + low;
        self.last = if self.pole == 0.0 {
            scaled
        } else {
            (1.0 - self.pole) * scaled + self.pole * self.last
        };
        out.set(self.last);
        Ok(())
    }
}
