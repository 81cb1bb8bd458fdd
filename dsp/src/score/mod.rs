//! Plays a score: once through for a render, or wherever a host's transport goes.

mod beat_clock;
mod cues;
mod follower;
mod sequencer;
mod timeline;
mod transport;

pub(crate) use cues::{Cue, Cues};
pub(crate) use follower::TransportFollower;
pub(crate) use sequencer::Sequencer;
pub use timeline::ScoreUpdate;
pub(crate) use timeline::{Role, Timeline, next_id};
pub use transport::{Clock, Transport};
