//! Compiles Csound orchestras to machine code and plays them.
//!
//! [`build`] turns a piece into a [`Patch`], off the audio thread. An [`Engine`] plays patches.
//!
//! ```
//! use endop_dsp::{Block, Engine, Mode, Settings, build};
//! use endop_lang::piece::Piece;
//!
//! let orchestra = "sr = 48000 \n 0dbfs = 1 \n instr 1 \n out a(0) + chnget:k(\"level\") \n endin";
//! let mut piece = Piece::from_parts(Some(("level.orc", orchestra)), Some(("level.sco", "i 1 0 1")));
//! let patch = build(&mut piece, &Settings::default(), &|| false).expect("the piece has no errors");
//!
//! let mut engine = Engine::new(Mode::Offline);
//! engine.install(patch);
//! engine.set_channel("level", 0.25);
//! let mut samples = [0.0; 64];
//! engine.process(Block::new(&mut [&mut samples]));
//! assert_eq!(samples[engine.latency_samples()], 0.25);
//! ```

mod backend;
mod build;
mod compile;
#[doc(hidden)]
pub mod coverage;
mod engine;
mod fault;
mod gens;
mod header;
mod memory;
mod opcode;
mod opcodes;
pub mod reference;
mod runtime;
mod sound_files;
mod units;
mod values;

pub use build::{Mode, Settings, build, check, expand_score, rebuild_score};
pub use compile::Backend;
pub use engine::{
    Block, ChannelDeclaration, Clock, Curve, Engine, Message, MessageKind, MidiEvent, Patch, Plot,
    PlotKind, Retired, ScoreUpdate, Transport, missing_file, writable_path,
};
pub use header::Header;
#[doc(hidden)]
pub use sound_files::encoding;
