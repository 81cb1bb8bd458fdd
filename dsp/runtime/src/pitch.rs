//! Csound's ways of writing a pitch. In octave notation middle C is 8, and a semitone is 1/12. In
//! pitch-class notation it is 8.00, and a semitone is 0.01.

use crate::header::Header;

pub const A4_OCTAVE: f64 = 8.75;
pub const STEPS_PER_OCTAVE: f64 = 8192.0;

#[inline]
pub fn hz_of_octave(octave: f64, header: &Header) -> f64 {
    let octave = (octave * STEPS_PER_OCTAVE).trunc() / STEPS_PER_OCTAVE;
    // Csound shifts a signed 32-bit 1 by the whole octaves.
    let wrapped = if (0.0..31.0).contains(&octave) { octave } else { octave.rem_euclid(32.0) };
    let hz = header.a4_hz * (wrapped - A4_OCTAVE).exp2();
    if wrapped >= 31.0 { -hz } else { hz }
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
        let octave = key / 12.0 + 3.0;
        match self {
            Self::Key => key,
            Self::Hz => hz_of_octave(octave, header),
            Self::Octave => octave,
            Self::PitchClass => pitch_class_of_octave(octave),
        }
    }
}
