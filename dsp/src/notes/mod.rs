//! Starts, performs and ends the notes of one program. It knows nothing of scores or hosts.

mod ending;
mod input;
mod midi;
mod performance;
mod progress;
mod requests;
mod starting;
mod waiting;

pub use input::Input;
pub(crate) use performance::Performance;
pub(crate) use progress::ScoreProgress;
pub(crate) use starting::{CROSSFADE_SECONDS, NoteStart};
