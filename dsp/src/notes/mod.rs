//! Starts, performs and ends the notes of one program. It knows nothing of scores or hosts.

mod definitions;
mod ending;
mod input;
mod midi;
mod performance;
mod progress;
mod requests;
mod score_moves;
mod starting;
mod waiting;

pub use input::Input;
pub(crate) use performance::Performance;
pub(crate) use progress::{ScoreMove, ScoreProgress};
pub(crate) use starting::{CROSSFADE_SECONDS, NoteStart};
