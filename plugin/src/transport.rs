//! The host's transport, with whatever it leaves out filled in.

use std::sync::atomic::Ordering::Relaxed;

use endop_dsp::{Clock, Transport};
use nice_plug::prelude::Transport as HostTransport;

use crate::link::Link;
use crate::parameters::{ClockChoice, Parameters};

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
        is_standalone: bool,
        link: &Link,
        parameters: &Parameters,
        seconds: f64,
    ) -> Transport {
        // The standalone's ALSA and dummy back ends are always playing; JACK's transport can stop.
        if !host.playing {
            link.has_real_transport.store(true, Relaxed);
        }
        let is_real = !is_standalone || link.has_real_transport.load(Relaxed);
        let is_host_playing = is_real && host.playing;
        if is_host_playing {
            link.is_previewing.store(false, Relaxed);
        }
        let is_previewing = link.is_previewing.load(Relaxed);
        link.taps.is_host_playing.store(is_host_playing, Relaxed);

        let mut transport = Transport::default();
        let host_tempo = host.tempo.filter(|tempo| {
            *tempo > 0.0 && tempo.is_finite() && (is_host_playing || !is_standalone)
        });
        transport.tempo_bpm = host_tempo.unwrap_or_else(|| link.own_tempo_bpm.load(Relaxed));
        transport.is_playing = is_host_playing || is_previewing;
        transport.is_recording = host.recording;
        if let (Some(beats @ 1..), Some(note @ 1..)) =
            (host.time_sig_numerator, host.time_sig_denominator)
        {
            transport.time_signature = (beats as u32, note as u32);
        }
        let starts_again = !self.expected.is_playing || is_previewing != self.was_previewing;
        self.was_previewing = is_previewing;
        let counted = if starts_again { Transport::default() } else { self.expected };
        (transport.position_beats, transport.position_seconds) =
            (counted.position_beats, counted.position_seconds);
        if is_real && !is_previewing {
            transport.position_seconds = host.pos_seconds().unwrap_or(counted.position_seconds);
            let beats_at_own_tempo =
                host.pos_seconds().map(|seconds| seconds * transport.tempo_bpm / 60.0);
            transport.position_beats = host
                .pos_beats()
                .filter(|beats| beats.is_finite())
                .or(beats_at_own_tempo)
                .unwrap_or(counted.position_beats);
            transport.host_loop_beats = host.loop_range_beats();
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
