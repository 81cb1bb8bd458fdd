//! What the engine and the opcodes know about one note.

use std::ops::Range;

#[derive(Default)]
pub struct Note {
    /// The samples of the current control period in which the note sounds.
    pub sounding: Range<usize>,
    /// Differs between any two notes of a performance.
    pub serial: u64,
    /// The start of the note's first control period, on the scale of `World::now_samples`.
    pub start_samples: u64,
    /// It took over the frame of a held note.
    pub is_tied: bool,
    /// It has ended and is sounding its extra time.
    pub is_releasing: bool,
    /// How long it sounds on after its end: a whole number of the asking opcode's control periods.
    pub extra_samples: u64,
}

impl Note {
    /// Makes the extra time at least this long.
    pub fn extend_release(&mut self, samples: u64) {
        self.extra_samples = self.extra_samples.max(samples);
    }
}
