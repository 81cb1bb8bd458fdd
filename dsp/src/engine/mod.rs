//! Notes, time and the state that they share.
//!
//! An [`Engine`] mixes patches. A [`Patch`] cuts the host's blocks into control periods and cues
//! its score. Its performance starts, runs and ends notes, whose opcodes meet in the [`World`].

mod block;
mod channels;
mod console;
mod ending;
mod exports;
mod files;
mod float_mode;
mod folders;
mod follower;
mod midi;
mod midi_channel;
mod midi_ports;
mod mixer;
mod note;
mod patch;
mod performance;
mod plots;
mod requests;
mod schedule;
mod sequencer;
mod sound;
mod starting;
mod tables;
mod timeline;
mod waiting;
mod worker;
mod world;

pub use block::{Block, Clock, MidiEvent, Transport};
pub use channels::{Channel, ChannelDeclaration, ChannelKind, Curve};
pub use console::{Message, MessageKind};
pub use exports::Export;
pub use files::{Errand, Files};
pub use folders::{Folders, missing_file, writable_path};
pub use midi::MidiNote;
pub use midi_channel::MidiChannel;
pub use midi_ports::HeldKey;
pub use mixer::{Engine, Retired};
pub use note::{End, LastAct, Note, Origin};
pub use patch::Patch;
pub use plots::{Plot, PlotKind, Plots, View, WINDOW_BITS};
pub use requests::{NoteChoice, Pick, Request};
pub use sound::Sound;
pub use starting::STANDING_SECONDS;
pub use tables::Tables;
pub use timeline::ScoreUpdate;
pub use world::{Bus, World};
