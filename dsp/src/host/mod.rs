//! What a host calls. An [`Engine`] mixes patches, and a [`Patch`] cuts the host's blocks into
//! control periods.

mod block;
mod engine;
mod exchange;
mod float_mode;
mod patch;
mod steady;

pub use block::{Block, MidiEvent};
pub use engine::{Engine, Retired};
pub use patch::Patch;
