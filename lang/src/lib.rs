//! Reads Csound text into syntax trees and score events. It knows nothing of audio.

pub mod cabbage;
pub mod diagnostics;
mod embedded;
#[doc(hidden)]
pub mod later;
mod limits;
mod literals;
mod macros;
pub mod midi_file;
pub mod options;
pub mod orchestra;
pub mod piece;
pub mod score;
mod sections;
pub mod source;
