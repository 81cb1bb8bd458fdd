//! Standard MIDI files, as timed messages.

use midly::live::LiveEvent;
use midly::{MetaMessage, Timing, TrackEventKind};

pub struct MidiFile {
    /// Each with its time in seconds, in order.
    messages: Vec<(f64, [u8; 3])>,
    /// Each change of tempo, as its time in seconds and its beats per minute.
    tempos: Vec<(f64, f64)>,
    pub length_seconds: f64,
}

impl MidiFile {
    /// Each message with its sample, moved to the nearest multiple of `step_samples` if that is above 1.
    pub fn at_samples(&self, sample_rate_hz: f64, step_samples: usize) -> Vec<(u64, [u8; 3])> {
        if step_samples > 1 {
            return self.at_periods(sample_rate_hz, step_samples);
        }
        // A time that falls on an edge must not slip below it by a rounding error.
        self.at_steps(sample_rate_hz, step_samples, 1e-3)
    }

    /// Each message with the sample at which the nearest control period starts, as Csound plays a file.
    pub fn at_periods(&self, sample_rate_hz: f64, ksmps: usize) -> Vec<(u64, [u8; 3])> {
        self.at_steps(sample_rate_hz, ksmps, 0.5 + 1e-6)
    }

    /// The tempo from the start and each change of it, as a time in seconds and beats per minute.
    pub fn tempos(&self) -> impl Iterator<Item = (f64, f64)> {
        std::iter::once((0.0, 120.0)).chain(self.tempos.iter().copied())
    }

    fn at_steps(
        &self,
        sample_rate_hz: f64,
        step_samples: usize,
        rounding: f64,
    ) -> Vec<(u64, [u8; 3])> {
        let sample = |seconds: f64| {
            let steps = (seconds * sample_rate_hz / step_samples as f64 + rounding) as u64;
            steps.saturating_mul(step_samples as u64)
        };
        self.messages.iter().map(|&(seconds, bytes)| (sample(seconds), bytes)).collect()
    }

    pub fn parse(bytes: &[u8]) -> Result<Self, String> {
        Self::parse_without(bytes, &[])
    }

    /// Leaves out the messages of the tracks that are muted. Their tempos and lengths still count.
    pub fn parse_without(bytes: &[u8], muted_tracks: &[bool]) -> Result<Self, String> {
        let (header, tracks) = midly::parse(bytes).map_err(|error| error.to_string())?;
        let mut events = Vec::new();
        for (index, track) in tracks.enumerate() {
            let (mut track, mut tick) = (track.map_err(|error| error.to_string())?, 0);
            let (is_muted, mut status) = (muted_tracks.get(index) == Some(&true), None);
            while let Some(Ok(event)) = track.next() {
                tick += u64::from(event.delta.as_int());
                if !(is_muted && matches!(event.kind, TrackEventKind::Midi { .. })) {
                    events.push((tick, event.kind));
                }
                // Against the standard, many files keep a running status past a meta event.
                status = track.running_status().or(status);
                *track.running_status_mut() = status;
            }
        }
        events.sort_by_key(|(tick, _)| *tick);

        let seconds_per_tick = |microseconds_per_beat: u32| match header.timing {
            Timing::Metrical(ticks) => {
                f64::from(microseconds_per_beat) * 1e-6 / f64::from(ticks.as_int().max(1))
            }
            Timing::Timecode(frames, ticks) => {
                1.0 / (f64::from(frames.as_f32()) * f64::from(ticks.max(1)))
            }
        };
        // Times count from the last change of tempo, so that rounding errors do not add up.
        let (mut change_tick, mut change_seconds) = (0, 0.0);
        let mut tick_seconds = seconds_per_tick(500_000);
        let mut parsed = Self { messages: Vec::new(), tempos: Vec::new(), length_seconds: 0.0 };
        for (tick, kind) in events {
            let seconds = change_seconds + (tick - change_tick) as f64 * tick_seconds;
            parsed.length_seconds = seconds;
            match kind {
                TrackEventKind::Meta(MetaMessage::Tempo(beat)) => {
                    (change_tick, change_seconds) = (tick, seconds);
                    tick_seconds = seconds_per_tick(beat.as_int());
                    parsed.tempos.push((seconds, 60e6 / f64::from(beat.as_int().max(1))));
                }
                TrackEventKind::Midi { channel, message } => {
                    let mut bytes = [0; 3];
                    if (LiveEvent::Midi { channel, message }).write_std(&mut bytes[..]).is_ok() {
                        parsed.messages.push((seconds, bytes));
                    }
                }
                _ => {}
            }
        }
        Ok(parsed)
    }
}
