//! The channels of B-format.

use std::f64::consts::FRAC_1_SQRT_2;

use endop_runtime::prelude::*;

use crate::geometry::direction;

pub const MAX_CHANNELS: usize = 16;

/// The order of a signal that has so many channels.
pub fn order_of(channels: usize) -> Outcome<usize> {
    let order = (1..=3).find(|order| (order + 1) * (order + 1) == channels);
    order.ok_or_else(|| fault!("B-format has 4, 9 or 16 channels, not {channels}"))
}

/// Each channel's gain for a sound in this direction.
pub fn harmonics(azimuth: f64, elevation: f64) -> [f64; MAX_CHANNELS] {
    let [x, y, z] = direction(azimuth, elevation);
    let (u, v) = (x * x - y * y, 2.0 * x * y);
    let (tilt, rise) = ((135f64 / 256.0).sqrt() * (5.0 * z * z - 1.0), 6.75f64.sqrt() * z);
    let [r, s, t] = [1.5 * z * z - 0.5, 2.0 * z * x, 2.0 * z * y];
    let [k, p, q] = [0.5 * z * (5.0 * z * z - 3.0), x * u - y * v, x * v + y * u];
    [FRAC_1_SQRT_2, x, y, z, r, s, t, u, v, k, tilt * x, tilt * y, rise * u, rise * v, p, q]
}

/// The same for `bformenc` and `bformdec`, whose third order has other weights and its pairs swapped.
pub fn old_harmonics(azimuth: f64, elevation: f64) -> [f64; MAX_CHANNELS] {
    let mut gains = harmonics(azimuth, elevation);
    let scales = [8.0 / 11.0 / (135f64 / 256.0).sqrt(), 1.0 / 6.75f64.sqrt(), 3.0];
    for (pair, scale) in gains[10..].as_chunks_mut().0.iter_mut().zip(scales) {
        let [cosine, sine] = *pair;
        *pair = [sine * scale, cosine * scale];
    }
    gains
}
