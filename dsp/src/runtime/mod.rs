//! Runs compiled code on notes. It knows nothing of time, events or how the code was made.

mod frame;
mod machine;
mod program;
mod runner;

pub use frame::{FRAME_ALIGN, FRAME_HEADER_BYTES, Fields, Frame};
pub use machine::{Machine, RunError, spend};
pub use program::*;
pub use runner::{Runner, SIDE_BY_SIDE_NOTES, Voice};
