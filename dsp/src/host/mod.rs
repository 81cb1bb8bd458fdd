//! What a host calls. An [`Engine`] mixes patches, and a [`Patch`] cuts the host's blocks into
//! control periods.

mod block;
mod engine;
mod exchange;
mod float_mode;
mod patch;
mod steady;
mod template;

pub use block::{Block, InputEvent, MidiEvent};
pub use engine::{Engine, Retired};
pub use patch::Patch;
pub use template::PatchTemplate;
