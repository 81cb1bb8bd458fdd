//! The parts of sound file formats that the decoder leaves out. None of this is for the audio thread.

mod companding;
pub mod destination;
pub mod encoding;
pub mod headerless;
pub mod markers;
pub mod mending;
mod sound;

pub use sound::Sound;
