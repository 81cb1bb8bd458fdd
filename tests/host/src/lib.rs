//! CLAP and VST3 hosts with no screen and no sound card, whose transport is whatever their user says.

mod clap;
mod common;
mod transport;
pub mod vst3;

pub use clack_host::events::event_types::NoteExpressionType;
pub use clap::{NoteEvent, Plugin, Processor, Requests, ThreadUsage};
pub use common::{MAX_BLOCK_SAMPLES, Midi, state_of};
pub use transport::Transport;
