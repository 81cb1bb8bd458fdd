//! Filter maths that several families of opcodes use.

use std::f64::consts::{PI, TAU};

use crate::lanes::Lanes;

/// The pole of a one-pole low-pass filter whose power is halved at this frequency.
pub fn pole(cutoff_hz: f64, rate_hz: f64) -> f64 {
    let b = 2.0 - (TAU * cutoff_hz / rate_hz).cos();
    b - (b * b - 1.0).sqrt()
}

/// One sample of a second-order section.
#[inline(always)]
pub fn direct_form_one<V: Lanes>(
    [x1, x2, y1, y2]: &mut [V; 4],
    &[b0, b1, b2, a1, a2]: &[V; 5],
    input: V,
) -> V {
    let output = b0 * input + b1 * *x1 + b2 * *x2 - a2 * *y2 - a1 * *y1;
    (*x1, *x2, *y1, *y2) = (input, *x1, output, *y1);
    output
}

/// The coefficients for [`direct_form_one`].
pub fn normalised([b0, b1, b2]: [f64; 3], [a0, a1, a2]: [f64; 3]) -> [f64; 5] {
    let scale = 1.0 / a0;
    [b0, b1, b2, a1, a2].map(|term| term * scale)
}

/// Zölzer's equalisers, for [`direct_form_one`]. `mode` is 1 for a low shelf, 2 for a high one and else a peak.
#[inline]
pub fn equaliser(mode: i32, [hz, gain, q]: [f64; 3], rate_hz: f64) -> [f64; 5] {
    let half_angle = PI * hz / rate_hz;
    let (k, sign) =
        if mode == 2 { ((PI / 2.0 - half_angle).tan(), -1.0) } else { (half_angle.tan(), 1.0) };
    let section = |middle: f64, square: f64| {
        [1.0 + middle + square, sign * 2.0 * (square - 1.0), 1.0 - middle + square]
    };
    let [b0, b1, b2] = match mode {
        1 | 2 => section((2.0 * gain).sqrt() * k, gain * k * k),
        _ => section(gain * k / q, k * k),
    };
    let [a0, a1, a2] = section(k / q, k * k);
    [b0, b1, b2, a1, a2].map(|term| term / a0)
}
