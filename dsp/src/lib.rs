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

mod building;
#[doc(hidden)]
pub mod coverage;
mod host;
mod later_text;
mod notes;
pub mod reference;
mod registry;
mod score;
mod score_reading;
mod settings;

pub use building::{build, check, expand_score, rebuild_score};
pub use endop_compiler::Backend;
#[doc(hidden)]
pub use endop_runtime::files::safeguard;
pub use endop_runtime::files::{missing_file, writable_path};
pub use endop_runtime::header::Header;
pub use endop_runtime::shared::{
    ChannelDeclaration, Curve, Expression, Message, MessageKind, NoteAddress, Plot, PlotKind,
};
#[doc(hidden)]
pub use endop_runtime::sound_files::encoding;
pub use host::{Block, Engine, InputEvent, MidiEvent, Patch, PatchTemplate, Retired};
pub use notes::Input;
pub use score::{Clock, ScoreUpdate, Transport};
pub use settings::{Mode, Settings};
