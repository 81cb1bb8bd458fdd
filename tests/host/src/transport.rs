//! The host's time, and its events.

use clack_host::events::event_types::{TransportEvent, TransportFlags};
use clack_host::events::spaces::CoreEventSpace;
use clack_host::events::{EventFlags, EventHeader, UnknownEvent};
use clack_host::utils::{BeatTime, SecondsTime};

#[derive(Clone, Copy, Debug)]
pub struct Transport {
    pub is_playing: bool,
    pub tempo_bpm: f64,
    /// Without it the plugin is told only the time in seconds.
    pub tells_tempo: bool,
    pub position_beats: f64,
    pub position_seconds: f64,
    pub loop_beats: Option<(f64, f64)>,
}

impl Default for Transport {
    fn default() -> Self {
        Self {
            is_playing: false,
            tempo_bpm: 120.0,
            tells_tempo: true,
            position_beats: 0.0,
            position_seconds: 0.0,
            loop_beats: None,
        }
    }
}

impl Transport {
    pub fn locate(&mut self, beats: f64) {
        (self.position_beats, self.position_seconds) = (beats, beats * 60.0 / self.tempo_bpm);
    }

    /// A loop wraps inside a block, as it does in hosts that do not split their blocks.
    pub(crate) fn advance(&mut self, seconds: f64) {
        let (before, seconds) = (self.position_beats, if self.is_playing { seconds } else { 0.0 });
        self.position_beats += seconds * self.tempo_bpm / 60.0;
        self.position_seconds += seconds;
        while let Some((start, end)) =
            self.loop_beats.filter(|(_, end)| before < *end && self.position_beats >= *end)
        {
            self.position_beats -= end - start;
            self.position_seconds -= (end - start) * 60.0 / self.tempo_bpm;
        }
    }

    pub(crate) fn event(&self) -> TransportEvent {
        let mut flags = TransportFlags::HAS_SECONDS_TIMELINE | TransportFlags::HAS_TIME_SIGNATURE;
        flags.set(TransportFlags::HAS_TEMPO | TransportFlags::HAS_BEATS_TIMELINE, self.tells_tempo);
        flags.set(TransportFlags::IS_PLAYING, self.is_playing);
        flags.set(TransportFlags::IS_LOOP_ACTIVE, self.loop_beats.is_some());
        let (loop_start, loop_end) = self.loop_beats.unwrap_or_default();
        TransportEvent {
            header: EventHeader::new_core(0, EventFlags::empty()),
            flags,
            song_pos_beats: BeatTime::from_float(self.position_beats),
            song_pos_seconds: SecondsTime::from_float(self.position_seconds),
            tempo: self.tempo_bpm,
            tempo_inc: 0.0,
            loop_start_beats: BeatTime::from_float(loop_start),
            loop_end_beats: BeatTime::from_float(loop_end),
            loop_start_seconds: SecondsTime::from_float(loop_start * 60.0 / self.tempo_bpm),
            loop_end_seconds: SecondsTime::from_float(loop_end * 60.0 / self.tempo_bpm),
            bar_start: BeatTime::from_float((self.position_beats / 4.0).floor() * 4.0),
            bar_number: (self.position_beats / 4.0).floor() as i32,
            time_signature_numerator: 4,
            time_signature_denominator: 4,
        }
    }
}

pub(crate) fn midi_of(event: &UnknownEvent) -> Option<[u8; 3]> {
    let note = |status: u8, channel: i16, key: i16, velocity: f64| {
        [status | channel as u8, key as u8, (velocity * 127.0).round() as u8]
    };
    match event.as_core_event()? {
        CoreEventSpace::Midi(midi) => Some(midi.data()),
        CoreEventSpace::NoteOn(on) => {
            Some(note(0x90, on.pckn().raw_channel(), on.pckn().raw_key(), on.velocity()))
        }
        CoreEventSpace::NoteOff(off) => {
            Some(note(0x80, off.pckn().raw_channel(), off.pckn().raw_key(), off.velocity()))
        }
        _ => None,
    }
}
