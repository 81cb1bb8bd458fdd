//! The two ears' spectra for any direction.

use std::f64::consts::PI;
use std::sync::Arc;

use endop_runtime::prelude::*;
use endop_units::approximations::{cos, sin};
use endop_units::fft::Complex;

use super::hrtf_files::{EarSpectra, RING_DIRECTIONS, ring_start};

pub const SOUND_METRES_PER_SECOND: f64 = 344.0;
pub const MAX_BINS: usize = 129;

/// Degrees to the right, and degrees above.
pub type Aim = [f64; 2];

/// A measured direction. One on the left is its mirror image with the ears changed over.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Measurement {
    pub index: usize,
    pub is_mirrored: bool,
}

impl Measurement {
    fn on_ring(ring: usize, step: usize) -> Self {
        let (directions, step) = (RING_DIRECTIONS[ring], step % RING_DIRECTIONS[ring]);
        let is_mirrored = step > directions / 2;
        Self {
            index: ring_start(ring) + if is_mirrored { directions - step } else { step },
            is_mirrored,
        }
    }

    /// The share of a turn, and the height in rings.
    fn coordinates([azimuth, elevation]: Aim) -> [f64; 2] {
        [azimuth.rem_euclid(360.0) / 360.0, (elevation.clamp(-40.0, 90.0) + 40.0) / 10.0]
    }

    pub fn nearest(aim: Aim) -> Self {
        let [turn, height] = Self::coordinates(aim);
        let ring = (height + 0.5) as usize;
        Self::on_ring(ring, (turn * RING_DIRECTIONS[ring] as f64 + 0.5) as usize)
    }

    /// The four around a direction, each with its weight.
    fn around(aim: Aim) -> [(Self, f64); 4] {
        let [turn, height] = Self::coordinates(aim);
        let share = |position: f64, side: usize| [1.0 - position.fract(), position.fract()][side];
        [[0, 0], [0, 1], [1, 0], [1, 1]].map(|[up, on]| {
            let ring = (height as usize + up).min(RING_DIRECTIONS.len() - 1);
            let step = turn * RING_DIRECTIONS[ring] as f64;
            (Self::on_ring(ring, step as usize + on), share(height, up) * share(step, on))
        })
    }
}

pub struct Head {
    ears: [Arc<EarSpectra>; 2],
    /// That of the measurements.
    pub rate_hz: f64,
}

impl Head {
    /// `rate_hz` is that of the files, or 0 for the orchestra's.
    pub fn load(
        [left, right]: [&str; 2],
        rate_hz: f64,
        files: Files,
        cx: &mut Context,
    ) -> Outcome<Self> {
        let rate_hz = if rate_hz == 0.0 { cx.sample_rate_hz() } else { rate_hz };
        let rate_hz = if [48_000.0, 96_000.0].contains(&rate_hz) { rate_hz } else { 44_100.0 };
        let ears: [Arc<EarSpectra>; 2] =
            [files.fetch(Key::Name(left), [0; 4], cx)?, files.fetch(Key::Name(right), [0; 4], cx)?];
        for (ear, name) in ears.iter().zip([left, right]) {
            require!(
                (ear.samples == 256) == (rate_hz == 96_000.0),
                "\"{name}\" was not made for {rate_hz} Hz"
            );
        }
        Ok(Self { ears, rate_hz })
    }

    /// The length of a response.
    pub fn samples(&self) -> usize {
        self.ears[0].samples
    }

    /// Csound's scale for the responses.
    pub fn gain(&self) -> f64 {
        38_000.0 / self.rate_hz
    }

    pub fn ear(&self, ear: usize, measurement: Measurement) -> &EarSpectra {
        &self.ears[ear ^ usize::from(measurement.is_mirrored)]
    }

    /// Between those of the nearest measurements. Those past the last bin are 0.
    pub fn magnitudes(&self, ear: usize, aim: Aim) -> [f64; MAX_BINS] {
        let mut sums = [0.0; MAX_BINS];
        for (measurement, weight) in Measurement::around(aim) {
            let magnitudes = self.ear(ear, measurement).magnitudes(measurement.index);
            sums.iter_mut().zip(magnitudes).for_each(|(sum, size)| *sum += weight * size);
        }
        sums
    }

    /// By how many samples the left ear is the later one, as measured.
    pub fn left_lag_samples(&self, aim: Aim) -> f64 {
        let lag =
            |at: Measurement| self.ear(0, at).onsets[at.index] - self.ear(1, at).onsets[at.index];
        Measurement::around(aim)
            .into_iter()
            .map(|(measurement, weight)| weight * lag(measurement))
            .sum()
    }

    /// The measured magnitudes with the delay of Woodworth's spherical head, which has no other phase.
    pub fn spherical_spectrum(
        &self,
        ear: usize,
        aim @ [azimuth, elevation]: Aim,
        radius_cm: f64,
        bins: &mut [Complex],
    ) {
        let radius_metres =
            if radius_cm > 0.0 && radius_cm <= 15.0 { radius_cm / 100.0 } else { 0.088 };
        let aside = sin(azimuth.to_radians());
        let gap_metres =
            radius_metres * (aside.asin() + aside) * cos(elevation.clamp(-40.0, 90.0).to_radians());
        let radians_per_bin = [-PI, PI][ear] * gap_metres / SOUND_METRES_PER_SECOND * self.rate_hz
            / self.samples() as f64;
        // Low frequencies take longer round a head.
        let stretches = match self.rate_hz {
            48_000.0 => [1.549_748, 1.305_457, 1.124_501, 1.112_852],
            96_000.0 => [1.550_297, 1.305_671, 1.124_456, 1.112_818],
            _ => [1.570_024, 1.378_733, 1.155_164, 1.101_23],
        };
        let turned = |radians: f64| Complex::new(cos(radians), sin(radians));
        let (step, mut phase, last) = (turned(radians_per_bin), Complex::ONE, self.samples() / 2);
        for (index, (bin, size)) in bins.iter_mut().zip(self.magnitudes(ear, aim)).enumerate() {
            *bin = match index {
                1..=4 => turned(radians_per_bin * index as f64 * stretches[index - 1]) * size,
                _ if index == last => size.into(),
                _ => phase * size,
            };
            phase *= step;
        }
    }
}
