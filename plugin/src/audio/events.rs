//! The events on their way into the engine and out of it.

use endop_dsp::{Input, InputEvent, MidiEvent};

/// More events than this in one block are dropped, but for as many again that end notes.
const EVENTS_PER_BLOCK: usize = 4096;

/// An empty list whose pages the system has provided.
fn resident<T: Clone>(filler: T) -> Vec<T> {
    let mut list = std::hint::black_box(vec![filler; 2 * EVENTS_PER_BLOCK]);
    list.clear();
    list
}

fn ends_notes([status, first, second]: [u8; 3]) -> bool {
    matches!(
        (status & 0xF0, first, second),
        (0x80, ..) | (0x90, _, 0) | (0xB0, 64, ..64) | (0xB0, 120.., _)
    )
}

/// How many of a message's three bytes belong to it.
pub fn midi_length(status: u8) -> usize {
    match status {
        0xC0..0xE0 | 0xF1 | 0xF3 => 2,
        0xF0 | 0xF4.. => 1,
        _ => 3,
    }
}

/// In order of time. They wait here through blocks of no samples.
pub struct IncomingEvents(pub(super) Vec<InputEvent>);

impl Default for IncomingEvents {
    fn default() -> Self {
        Self(resident(InputEvent { offset_samples: 1, input: Input::Midi([1; 3]) }))
    }
}

impl IncomingEvents {
    pub fn add(&mut self, offset_samples: usize, input: Input) {
        let is_ending = match input {
            Input::Midi(bytes) => ends_notes(bytes),
            _ => matches!(input, Input::NoteOff { .. } | Input::Choke(_)),
        };
        if self.0.len() < if is_ending { self.0.capacity() } else { EVENTS_PER_BLOCK } {
            let place = self.0.partition_point(|event| event.offset_samples <= offset_samples);
            self.0.insert(place, InputEvent { offset_samples, input });
        }
    }

    /// Moves time on. What has not been taken is due at once.
    pub(super) fn pass(&mut self, samples: usize) {
        for event in &mut self.0 {
            event.offset_samples = event.offset_samples.saturating_sub(samples);
        }
    }
}

/// In order of time, whichever patch they come from.
pub(super) struct OutgoingMidi(pub Vec<MidiEvent>);

impl Default for OutgoingMidi {
    fn default() -> Self {
        Self(resident(MidiEvent { offset_samples: 1, bytes: [1; 3] }))
    }
}

impl OutgoingMidi {
    pub fn add(&mut self, offset_samples: usize, mut bytes: [u8; 3]) {
        let length = midi_length(bytes[0]);
        bytes[length..].fill(0);
        if self.0.len() < if ends_notes(bytes) { self.0.capacity() } else { EVENTS_PER_BLOCK } {
            let place = self.0.partition_point(|event| event.offset_samples <= offset_samples);
            self.0.insert(place, MidiEvent { offset_samples, bytes });
        }
    }
}
