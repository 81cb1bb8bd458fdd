//! Score time, in beats and in seconds.

use std::ops::{Add, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Beats(pub f64);

#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Seconds(pub f64);

/// A time or a length as written, and as the score's own tempo makes it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Moment {
    pub beats: Beats,
    pub seconds: Seconds,
}

impl Add for Moment {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            beats: Beats(self.beats.0 + other.beats.0),
            seconds: Seconds(self.seconds.0 + other.seconds.0),
        }
    }
}

impl Sub for Moment {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            beats: Beats(self.beats.0 - other.beats.0),
            seconds: Seconds(self.seconds.0 - other.seconds.0),
        }
    }
}
