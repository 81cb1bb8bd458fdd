//! Csound's ways of writing a pitch. In octave notation middle C is 8, and a semitone is 1/12. In
//! pitch-class notation it is 8.00, and a semitone is 0.01.
//!
//! Pieces compare pitches and cut them down to steps, so each formula here rounds as Csound's does.

use std::f64::consts::LOG2_E;

use crate::header::Header;

pub const STEPS_PER_OCTAVE: f64 = 8192.0;
/// 2^8.75, where 8.75 is A4. Csound's two directions are a bit apart.
const A4_OVER_LOWEST_C: [f64; 2] = [430.538_964_609_901_8, 430.538_964_609_901_9];

#[inline]
pub fn hz_of_octave(octave: f64, header: &Header) -> f64 {
    let steps = (octave * STEPS_PER_OCTAVE) as i32;
    let within_octave = f64::from(steps.rem_euclid(STEPS_PER_OCTAVE as i32)) / STEPS_PER_OCTAVE;
    // Csound shifts a signed 32-bit 1 by the whole octaves.
    let whole = 1i32.wrapping_shl(steps.div_euclid(STEPS_PER_OCTAVE as i32) as u32);
    f64::from(whole) * (within_octave.exp2() * (header.a4_hz / A4_OVER_LOWEST_C[0]))
}

#[inline]
pub fn octave_of_hz(hz: f64, header: &Header) -> f64 {
    (hz * A4_OVER_LOWEST_C[1] / header.a4_hz).ln() * LOG2_E
}

#[inline]
pub fn octave_of_key(key: f64) -> f64 {
    key * (1.0 / 12.0) + 3.0
}

#[inline]
pub fn pitch_class_of_octave(octave: f64) -> f64 {
    octave.trunc() + octave.fract() * 0.12
}

/// `points` are a tuning's table: the number of steps, the ratio at which they repeat, a frequency,
/// the step that has it, and then each step's ratio.
pub fn hz_in_tuning(points: &[f64], step: f64) -> Option<f64> {
    let (&[steps, repeat, base_hz, base_step], ratios) = points.split_first_chunk()?;
    let (steps, distance) =
        (i64::from(steps as u32), i64::from(step as i32) - i64::from(base_step as i32));
    let ratio = ratios.get(distance.checked_rem_euclid(steps)? as usize)?;
    Some(base_hz * ratio * repeat.powf(distance.div_euclid(steps) as f64))
}

#[derive(Clone, Copy)]
pub enum Notation {
    Key,
    Hz,
    Octave,
    PitchClass,
}

impl Notation {
    /// By the three letters with which opcodes' names tell them apart.
    pub fn named(letters: &str) -> Self {
        match letters {
            "cps" => Self::Hz,
            "oct" => Self::Octave,
            "pch" => Self::PitchClass,
            _ => Self::Key,
        }
    }

    pub fn of_key(self, key: f64, header: &Header) -> f64 {
        let octave = octave_of_key(key);
        match self {
            Self::Key => key,
            Self::Hz => hz_of_octave(octave, header),
            Self::Octave => octave,
            Self::PitchClass => pitch_class_of_octave(octave),
        }
    }
}
