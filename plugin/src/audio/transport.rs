//! The host's transport, with whatever it leaves out filled in.

use std::sync::atomic::Ordering::Relaxed;

use endop_dsp::{Clock, Transport};

use crate::link::Link;
use crate::parameters::{ClockChoice, Parameters};

/// What a host says of its time. A beat is a quarter note.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct HostTransport {
    pub is_playing: bool,
    pub is_recording: bool,
    pub tempo_bpm: Option<f64>,
    pub time_signature: Option<(i32, i32)>,
    pub position_beats: Option<f64>,
    pub position_seconds: Option<f64>,
    pub loop_beats: Option<(f64, f64)>,
}

/// Follows the host's transport, and counts time itself where the host gives none.
#[derive(Default)]
pub struct TransportReader {
    /// Where the last block ended.
    expected: Transport,
    was_previewing: bool,
}

impl TransportReader {
    /// The transport for a block of this length.
    pub fn read(
        &mut self,
        host: &HostTransport,
        link: &Link,
        parameters: &Parameters,
        seconds: f64,
    ) -> Transport {
        if host.is_playing {
            link.is_previewing.store(false, Relaxed);
        }
        let is_previewing = link.is_previewing.load(Relaxed);
        link.taps.is_host_playing.store(host.is_playing, Relaxed);

        let mut transport = Transport::default();
        let host_tempo = host.tempo_bpm.filter(|tempo| *tempo > 0.0 && tempo.is_finite());
        transport.tempo_bpm = host_tempo.unwrap_or_else(|| link.own_tempo_bpm.load(Relaxed));
        transport.is_playing = host.is_playing || is_previewing;
        transport.is_recording = host.is_recording;
        if let Some((beats @ 1.., note @ 1..)) = host.time_signature {
            transport.time_signature = (beats as u32, note as u32);
        }
        let starts_again = !self.expected.is_playing || is_previewing != self.was_previewing;
        self.was_previewing = is_previewing;
        let counted = if starts_again { Transport::default() } else { self.expected };
        (transport.position_beats, transport.position_seconds) =
            (counted.position_beats, counted.position_seconds);
        if !is_previewing {
            let [beats, seconds] = [host.position_beats, host.position_seconds]
                .map(|position| position.filter(|position| position.is_finite()));
            let beats_per_second = transport.tempo_bpm / 60.0;
            transport.position_seconds = (seconds.or(beats.map(|beats| beats / beats_per_second)))
                .unwrap_or(counted.position_seconds);
            transport.position_beats = (beats
                .or(seconds.map(|seconds| seconds * beats_per_second)))
            .unwrap_or(counted.position_beats);
            transport.host_loop_beats = host.loop_beats;
        }
        transport.clock = match parameters.clock.value() {
            ClockChoice::HostTempo => Clock::HostTempo,
            ClockChoice::ScoreTempo => Clock::ScoreTempo,
            ClockChoice::Free => Clock::Free,
        };
        transport.repeat_beats =
            Some(f64::from(parameters.loop_beats.value())).filter(|beats| *beats > 0.0);
        self.expected = transport.after(seconds);
        transport
    }
}
