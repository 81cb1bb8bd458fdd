//! The built-in opcodes, a folder for each family. [`crate::opcode`] says how to write one.

pub mod unbuilt;

use crate::opcode::Declaration;

/// Makes modules of a family's files and lists their opcodes as the family's `FILES`.
macro_rules! family {
    ($($visibility:vis $file:ident,)*) => {
        $($visibility mod $file;)*
        pub(super) const FILES: &[&[crate::opcode::Declaration]] = &[$($file::OPCODES),*];
    };
}

macro_rules! families {
    ($($family:ident,)+) => {
        $(pub mod $family;)+
        static FAMILIES: &[&[&[Declaration]]] = &[$($family::FILES),+];
    };
}

families! {
    arrays,
    audio_io,
    channels,
    delays,
    dynamics,
    envelopes,
    files,
    filters,
    granular,
    language,
    maths,
    midi,
    notes,
    oscillators,
    panning,
    physical,
    printing,
    random,
    reverbs,
    samplers,
    signals,
    spectral,
    strings,
    tables,
}

pub fn declarations() -> impl Iterator<Item = &'static Declaration> {
    FAMILIES.iter().copied().flatten().copied().flatten()
}
