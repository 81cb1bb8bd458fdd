//! What a host can do to the notes of a patch.

use endop_runtime::shared::{Expression, NoteAddress};

/// Unlike MIDI, it can tell apart two notes of one key.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Input {
    Midi([u8; 3]),
    NoteOn {
        id: Option<u32>,
        channel: u8,
        key: u8,
        velocity: u8,
    },
    NoteOff {
        address: NoteAddress,
        velocity: u8,
    },
    /// Ends notes at once, with no release and whatever the pedal does.
    Choke(NoteAddress),
    Expression(NoteAddress, Expression, f32),
}
