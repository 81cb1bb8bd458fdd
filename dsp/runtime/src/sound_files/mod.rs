//! The parts of sound file formats that the decoder leaves out. None of this is for the audio thread.

mod companding;
mod containers;
pub mod destination;
pub mod encoding;
pub mod headerless;
pub mod markers;
mod opus;
pub mod sample_format;
mod sound;

pub use sound::{PaddedMp3, Sound};
