//! What a host hands to the engine for each block.

use crate::score::Transport;

/// A MIDI message of up to three bytes, at a sample of its block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MidiEvent {
    pub offset_samples: usize,
    pub bytes: [u8; 3],
}

/// Audio is one slice for each channel, all of one length, with `0dbfs` as 1.
#[non_exhaustive]
pub struct Block<'a, 'b> {
    /// A mono orchestra goes to all of them. Channels beyond them are folded onto them in turn.
    pub outputs: &'a mut [&'b mut [f64]],
    pub inputs: &'a [&'a [f64]],
    /// In order of time.
    pub midi: &'a [MidiEvent],
    /// An offline engine ignores it.
    pub transport: Transport,
}

impl<'a, 'b> Block<'a, 'b> {
    pub fn new(outputs: &'a mut [&'b mut [f64]]) -> Self {
        Self { outputs, inputs: &[], midi: &[], transport: Transport::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.outputs.iter().map(|output| output.len()).min().unwrap_or(0)
    }
}
