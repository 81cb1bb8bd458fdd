//! Addresses as a base and an offset, which are the same for every note.

use crate::values::Type;

/// The four areas that compiled code addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Base {
    Frame,
    /// Global variables and constants.
    Globals,
    /// The note's p-fields.
    Fields,
    /// The machine that runs the pass.
    Machine,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub base: Base,
    pub offset: u32,
}

impl Place {
    pub fn plus(self, bytes: usize) -> Self {
        Self { offset: self.offset + bytes as u32, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Operand {
    pub place: Place,
    pub ty: Type,
}

/// The control period as one stretch of code sees it. Local ksmps gives a stretch its own.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct PeriodClock {
    pub ksmps: usize,
    /// The samples in which the note sounds are `start..end`.
    pub start: usize,
    pub end: usize,
    /// Where this period begins inside the orchestra's.
    pub position: usize,
}
