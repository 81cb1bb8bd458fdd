//! The choices with which a piece is built.

use std::path::PathBuf;

use endop_compiler::Backend;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    /// The score plays once through, as in Csound, and the engine may wait for memory.
    #[default]
    Offline,
    /// The score follows a transport, notes start on their exact sample, and nothing ever waits.
    Live,
}

/// How to build a piece, besides what its own options say.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    pub mode: Mode,
    pub backend: Backend,
    /// Replaces the orchestra's `sr`, and leaves its ksmps.
    pub sample_rate_hz: Option<f64>,
    /// Control channels that have values before any code runs.
    pub channels: Vec<(String, f64)>,
    /// Searched for sound files after the piece's own folders and before `SSDIR`.
    pub sound_folders: Vec<PathBuf>,
    /// An offline piece may write files below these. A live one writes none.
    pub writable_folders: Vec<PathBuf>,
    /// The files that the piece itself came from, which it may not write.
    pub input_files: Vec<PathBuf>,
    /// The file that the render will replace, which the piece may not read.
    pub output_file: Option<PathBuf>,
}
