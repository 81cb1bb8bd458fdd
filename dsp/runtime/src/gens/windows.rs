//! GEN20: a window's type, its peak, and for some a setting of its shape.

use std::f64::consts::{PI, TAU};

use endop_units::bessel::{bessel_i0, bessel_terms};
use endop_units::fault::{Outcome, require};

use super::TableFill;

const KAISER: i32 = 7;

pub(super) fn window(fill: TableFill) -> Outcome {
    let kind = fill.argument(0, 0.0) as i32;
    require!((1..=9).contains(&kind), "the window types of GEN20 are 1 to 9");
    let (peak, len) = (fill.argument(1, 1.0), fill.len() as f64);
    let shape = fill.argument(2, if kind == KAISER { 0.0 } else { 1.0 });
    if kind == KAISER {
        fill.expect_bounded(bessel_terms(shape).count())?;
    }
    let kaiser_peak = bessel_i0(shape);
    for (index, point) in fill.points.iter_mut().enumerate() {
        let cosines = |weights: [f64; 4]| -> f64 {
            (0..4).map(|term| weights[term] * (TAU * (term * index) as f64 / len).cos()).sum()
        };
        // From -1 to 1.
        let centred = 2.0 * index as f64 / len - 1.0;
        *point = match kind {
            1 => peak * cosines([0.54, -0.46, 0.0, 0.0]),
            2 => peak * cosines([0.5, -0.5, 0.0, 0.0]),
            3 => peak * (1.0 - centred.abs()),
            4 => peak * cosines([0.42, -0.5, 0.08, 0.0]),
            5 => peak * cosines([0.35878, -0.48829, 0.14128, -0.01168]),
            6 => peak * (-(6.0 * centred / shape).powi(2) / 2.0).exp(),
            KAISER => peak * bessel_i0(shape * (1.0 - centred * centred).sqrt()) / kaiser_peak,
            8 => peak,
            _ if centred == 0.0 => peak,
            _ => peak * (PI * shape * centred).sin() / (PI * shape * centred),
        };
    }
    Ok(())
}
