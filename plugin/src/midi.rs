//! The framework's note events as MIDI bytes.

use nice_plug::midi::{Channel, Key, MidiResult};
use nice_plug::prelude::NoteEvent;

const NOTE_OFF: u8 = 0x80;
const CONTROLLER: u8 = 0xB0;
const ALL_NOTES_OFF: u8 = 123;

/// Hands over the messages that an event stands for: none, one, or one for each channel.
pub fn translate(event: NoteEvent<()>, mut send: impl FnMut([u8; 3])) {
    match event {
        NoteEvent::NoteOff { channel, key, .. } | NoteEvent::Choke { channel, key, .. } => {
            let channels = if let Channel::Number(channel) = channel {
                channel & 15..=channel & 15
            } else {
                0..=15
            };
            channels.for_each(|channel| match key {
                Key::Number(key) => send([NOTE_OFF | channel, key, 0]),
                Key::Wildcard => send([CONTROLLER | channel, ALL_NOTES_OFF, 0]),
            });
        }
        _ => match event.as_midi() {
            // The softest note must not turn into a note-off.
            Some(MidiResult::Basic([status, key, 0])) if matches!(event, NoteEvent::NoteOn { velocity, .. } if velocity > 0.0) => {
                send([status, key, 1])
            }
            Some(MidiResult::Basic(bytes)) => send(bytes),
            _ => {}
        },
    }
}
