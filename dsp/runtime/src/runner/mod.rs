//! Runs compiled code on notes. It knows nothing of events, or of how the code was made.

mod frame;
mod passes;
mod program;
mod subinstruments;

pub use frame::{FRAME_HEADER_BYTES, Frame};
pub use passes::{Runner, Voice};
pub use program::*;
pub use subinstruments::{InnerNote, Subinstruments};
