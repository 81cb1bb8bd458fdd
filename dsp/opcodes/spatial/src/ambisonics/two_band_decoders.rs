//! The speakers of `bformdec2`, and what each gets in the low band and in the high one.

use std::f64::consts::{PI, SQRT_2};

use arrayvec::ArrayVec;
use endop_runtime::prelude::*;

use super::bformdec::{DecodingMatrix, SQUARE, level_row, ring_of_eight};
use super::harmonics::{MAX_CHANNELS, harmonics};

/// The shares of W, X and Y for five speakers at the first order and at the second, as Csound gives them.
#[rustfmt::skip]
const FIVE_SPEAKERS: [[[f64; 3]; 5]; 2] = [
    [
        [0.143_329, 0.240_846, 0.220_649], [0.143_329, 0.240_846, -0.220_649], [0.102_378, 0.311_541, 0.0],
        [0.512_589, -0.396_616, 0.414_684], [0.512_589, -0.396_616, -0.414_684],
    ],
    [
        [-0.690_21, 2.032_717, 0.283_119], [-0.690_21, 2.032_717, -0.283_119], [1.603_03, -2.914_434, 0.0],
        [0.595_801, -0.575_5, 0.381_445], [0.595_801, -0.575_5, -0.381_445],
    ],
];

/// Its corners are a cube's, and those of three thin rectangles across the cube's faces.
fn dodecahedron() -> ArrayVec<[f64; 2], 20> {
    const SLANT: f64 = 20.905_157_447_889;
    let rectangles = [-1.0, 1.0].into_iter().flat_map(|one| {
        [-1.0, 1.0].into_iter().flat_map(move |other| {
            [
                [90.0 * one, SLANT * other],
                [90.0 + 90.0 * one + SLANT * other, 0.0],
                [90.0 + 90.0 * one, (90.0 - SLANT) * other],
            ]
        })
    });
    speakers(5).into_iter().chain(rectangles).collect()
}

/// The azimuth and the elevation of each speaker in an even setup.
pub fn speakers(setup: usize) -> ArrayVec<[f64; 2], 20> {
    let level = |azimuth| [azimuth, 0.0];
    match setup {
        2 => SQUARE.into_iter().map(level).collect(),
        5 => SQUARE
            .into_iter()
            .flat_map(|azimuth| [-35.264_39, 35.264_39].map(|up| [azimuth, up]))
            .collect(),
        6 => (0..6).map(|speaker| level(30.0 + 60.0 * f64::from(speaker))).collect(),
        31 => dodecahedron(),
        _ => ring_of_eight().map(level).collect(),
    }
}

/// The decoder that rebuilds the pressure and the velocity in the middle.
pub fn velocity_decoder(setup: usize, order: usize) -> DecodingMatrix {
    match setup {
        1 => [0.5, -0.5].iter().map(|&side| level_row(&[SQRT_2 / 2.0, 0.0, side])).collect(),
        3 => FIVE_SPEAKERS[order - 1].iter().map(|shares| level_row(shares)).collect(),
        31 => {
            let mut decoder = pseudo_inverse(&speakers(setup), (order + 1).pow(2));
            // Csound has two shares with the wrong sign: of L low at the back, and of Q high on the left.
            decoder[16][10] *= -1.0;
            decoder[17][15] *= -1.0;
            decoder
        }
        _ => pseudo_inverse(&speakers(setup), 3),
    }
}

/// The decoder of the first `channels` that encoding its speakers would undo, by Schulz's iteration.
fn pseudo_inverse(speakers: &[[f64; 2]], channels: usize) -> DecodingMatrix {
    let encoder: DecodingMatrix = speakers
        .iter()
        .map(|&[azimuth, elevation]| {
            let mut gains = harmonics(azimuth, elevation);
            gains[channels..].fill(0.0);
            gains
        })
        .collect();
    let mut decoder: DecodingMatrix =
        encoder.iter().map(|row| row.map(|gain| gain / speakers.len() as f64)).collect();
    for _ in 0..10 {
        let mut round_trip = [Pack::splat(0.0); MAX_CHANNELS];
        for (encoded, decoded) in encoder.iter().zip(&decoder) {
            round_trip
                .iter_mut()
                .zip(encoded)
                .for_each(|(row, &gain)| *row += Pack(*decoded) * gain);
        }
        for row in &mut decoder {
            *row = row
                .iter()
                .zip(round_trip)
                .fold(Pack(*row) * 2.0, |sum, (&share, trip)| sum - trip * share)
                .0;
        }
    }
    decoder
}

/// For each order, the gain that gathers the most energy in a sound's direction.
pub fn high_band_gains(setup: usize, order: usize, speakers: usize, blend: f64) -> [f64; 4] {
    let (gains, energy) = if setup == 31 {
        let x: f64 = [0.577_350_269, 0.774_596_669, 0.861_136_312][order - 1];
        let gains = [1.0, x, 1.5 * x * x - 0.5, (2.5 * x * x - 1.5) * x];
        (gains, (0..=order).map(|own| (2 * own + 1) as f64 * gains[own].powi(2)).sum())
    } else {
        (
            [0.0, 1.0, 2.0, 3.0].map(|own| (own * PI / (2 * order + 2) as f64).cos()),
            (order + 1) as f64,
        )
    };
    let wanted = match blend {
        0.0 => speakers as f64,
        1.0 => (order + 1) as f64,
        _ => energy,
    };
    gains.map(|gain| gain * (wanted / energy).sqrt())
}
