//! What a host hands to the engine for each block.

use crate::notes::Input;
use crate::score::Transport;

/// A MIDI message of up to three bytes, at a sample of its block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MidiEvent {
    pub offset_samples: usize,
    pub bytes: [u8; 3],
}

/// The same for all that a plugin's host can send.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct InputEvent {
    pub offset_samples: usize,
    pub input: Input,
}

/// Audio is one slice for each channel, all of one length, with `0dbfs` as 1.
#[non_exhaustive]
pub struct Block<'a, 'b> {
    /// A mono orchestra goes to all of them. Channels beyond them are folded onto them in turn.
    pub outputs: &'a mut [&'b mut [f64]],
    pub inputs: &'a [&'a [f64]],
    /// In order of time.
    pub midi: &'a [MidiEvent],
    /// In order of time. On one sample they come after `midi`.
    pub events: &'a [InputEvent],
    /// An offline engine ignores it.
    pub transport: Transport,
}

impl<'a, 'b> Block<'a, 'b> {
    pub fn new(outputs: &'a mut [&'b mut [f64]]) -> Self {
        Self { outputs, inputs: &[], midi: &[], events: &[], transport: Transport::default() }
    }

    /// Its MIDI and its events together, in order.
    pub(super) fn all_events(&self) -> impl Iterator<Item = InputEvent> + use<'a> {
        let (mut midi, mut events) = (self.midi.iter().peekable(), self.events.iter().peekable());
        std::iter::from_fn(move || {
            let next_event = events.peek().map_or(usize::MAX, |event| event.offset_samples);
            match midi.next_if(|message| message.offset_samples <= next_event) {
                Some(&MidiEvent { offset_samples, bytes }) => {
                    Some(InputEvent { offset_samples, input: Input::Midi(bytes) })
                }
                None => events.next().copied(),
            }
        })
    }

    pub(super) fn len(&self) -> usize {
        self.outputs.iter().map(|output| output.len()).min().unwrap_or(0)
    }
}
