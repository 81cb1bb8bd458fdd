//! The speakers' pairs or triangles, and the gains that put a sound in a direction.

use std::f64::consts::FRAC_1_SQRT_2;

use endop_runtime::prelude::*;
use endop_units::approximations::cos_sin_of_cycles;

use crate::geometry::{Vector, blend, cross, direction, dot, length, unit};

/// Beyond this spread, every speaker joins in.
const DIFFUSE_SPREAD: f64 = 70.0;

/// Two or three speakers that a sound can lie between.
#[derive(Clone, Copy, Default)]
pub struct SpeakerSet {
    speakers: [usize; 3],
    /// A speaker's gain is the dot product of its row and the sound's direction.
    rows: [Vector; 3],
}

impl SpeakerSet {
    /// For a pair, the third direction is straight up and its speaker is not used.
    pub fn new(speakers: [usize; 3], [a, b, c]: [Vector; 3]) -> Self {
        let volume = dot(cross(a, b), c);
        let rows = [cross(b, c), cross(c, a), cross(a, b)].map(|row| row.map(|part| part / volume));
        Self { speakers, rows }
    }

    #[inline(always)]
    pub fn gains(&self, towards: Vector) -> [f64; 3] {
        self.rows.map(|row| dot(row, towards))
    }
}

#[derive(Default)]
pub struct SpeakerLayout {
    pub dimensions: usize,
    pub speakers: usize,
    pub sets: Buffer<SpeakerSet>,
}

/// The layouts that `vbaplsinit` has made, by number.
#[derive(Default)]
pub struct SpeakerLayouts(pub Buffer<Shared<SpeakerLayout>>);

impl FamilyState for SpeakerLayouts {}

impl SpeakerLayouts {
    pub fn get(&self, number: f64) -> Outcome<Shared<SpeakerLayout>> {
        let layout = self.0.get(number.round() as usize).filter(|layout| layout.is_set());
        layout
            .cloned()
            .ok_or_else(|| fault!("there is no speaker layout {number}: make it with `vbaplsinit`"))
    }
}

impl SpeakerLayout {
    /// Adds the gains for one direction. Where no set surrounds it, the nearest gives what it can.
    fn add_direction(&self, towards: Vector, gains: &mut [f64]) {
        let mut best = (usize::MAX, f64::NEG_INFINITY, [0; 3], [0.0; 3]);
        for set in self.sets.iter() {
            let own = set.gains(towards);
            let used = &own[..self.dimensions];
            let negatives = used.iter().filter(|&&gain| gain < -0.05).count();
            let least = used.iter().copied().fold(f64::INFINITY, f64::min);
            if negatives < best.0 || (negatives == best.0 && least > best.1) {
                best = (negatives, least, set.speakers, own);
            }
        }
        let (_, _, speakers, own) = best;
        let is_behind = own[..self.dimensions].iter().all(|&gain| gain <= 0.0);
        for (&speaker, gain) in speakers[..self.dimensions].iter().zip(own) {
            if let Some(sum) = gains.get_mut(speaker) {
                *sum += if is_behind { 1.0 } else { gain.max(0.0) };
            }
        }
    }

    /// Sets gains whose squares add up to 1. A spread sound is the sum of several around its direction, after
    /// Pulkki, "Uniform spreading of amplitude panned virtual sources" (1999). At the widest, each
    /// speaker also gets `most_diffuse`, against about 1 for each of those sounds.
    pub fn pan(
        &self,
        [azimuth, elevation, spread]: [f64; 3],
        most_diffuse: f64,
        gains: &mut [f64],
    ) {
        let spread = spread.clamp(0.0, 100.0);
        let middle = direction(azimuth, if self.dimensions == 3 { elevation } else { 0.0 });
        gains.fill(0.0);
        self.add_direction(middle, gains);
        if spread > 0.0 && self.dimensions == 2 {
            for share in [-1.0, -0.5, -0.25, 0.25, 0.5, 1.0] {
                self.add_direction(direction(azimuth + share * spread, 0.0), gains);
            }
        } else if spread > 0.0 {
            let above = direction(azimuth, elevation + 90.0);
            let aside = cross(above, middle);
            let [along, across] = cos_sin_of_cycles(spread / 360.0);
            for step in -4..4 {
                let [up, side] = cos_sin_of_cycles(f64::from(step) / 8.0);
                let reach = across * if step % 2 == 0 { 1.0 } else { FRAC_1_SQRT_2 };
                let outer =
                    unit(blend((middle, along), (blend((above, up), (aside, side)), reach)));
                let halfway = blend((middle, 1.0), (outer, 1.0));
                self.add_direction(outer, gains);
                self.add_direction(halfway.map(|part| part / length(halfway)), gains);
            }
        }
        let diffuse =
            most_diffuse * ((spread - DIFFUSE_SPREAD).max(0.0) / (100.0 - DIFFUSE_SPREAD)).powi(2);
        gains.iter_mut().for_each(|gain| *gain += diffuse);
        let size = gains.iter().map(|gain| gain * gain).sum::<f64>().sqrt();
        let scale = if size > 0.0 { 1.0 / size } else { 0.0 };
        gains.iter_mut().for_each(|gain| *gain *= scale);
    }
}
