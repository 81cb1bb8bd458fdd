//! The host's time, and how a score is laid on it.

use endop_units::lanes::Lanes;

/// How a live score is laid on time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Clock {
    /// A score beat is the host's quarter note, and `t` statements are ignored.
    #[default]
    HostTempo,
    /// The score's own seconds, on the host's time line.
    ScoreTempo,
    /// The score's own seconds from the moment of loading, whatever the transport does.
    Free,
}

/// The host's time at the first sample of a block.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Transport {
    pub is_playing: bool,
    pub is_recording: bool,
    pub tempo_bpm: f64,
    /// Negative during a pre-roll.
    pub position_beats: f64,
    pub position_seconds: f64,
    /// The start and end of the host's loop, while it is on.
    pub host_loop_beats: Option<(f64, f64)>,
    pub time_signature: (u32, u32),
    pub clock: Clock,
    /// The score starts again every so many beats.
    pub repeat_beats: Option<f64>,
}

impl Default for Transport {
    fn default() -> Self {
        Self {
            is_playing: false,
            is_recording: false,
            tempo_bpm: 120.0,
            position_beats: 0.0,
            position_seconds: 0.0,
            host_loop_beats: None,
            time_signature: (4, 4),
            clock: Clock::HostTempo,
            repeat_beats: None,
        }
    }
}

impl Transport {
    /// Where it will be after some time at its tempo.
    pub fn after(mut self, seconds: f64) -> Self {
        if self.is_playing {
            self.position_beats += seconds * self.tempo_bpm / 60.0;
            self.position_seconds += seconds;
        }
        self
    }

    /// In the order of the channels through which the orchestra sees the transport.
    #[inline]
    pub(crate) fn channel_values(&self, sample_rate_hz: f64) -> [f64; 8] {
        [
            self.tempo_bpm,
            self.position_beats,
            self.is_playing.into(),
            self.is_recording.into(),
            self.position_seconds,
            (self.position_seconds * sample_rate_hz + 0.5).floor_to_int() as i64 as f64,
            self.time_signature.0.into(),
            self.time_signature.1.into(),
        ]
    }
}
