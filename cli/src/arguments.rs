//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

const EXAMPLES: &str = "\
Examples:
  endop render piece.csd                    writes piece.wav
  endop render piece.orc piece.sco -o out.wav --format s24
  endop -o out.wav -r 48000 piece.csd       Csound's own flags work too
  endop score piece.csd                     the score after macros and loops
  endop check *.csd
  endop opcodes moogladder";

/// Plays Csound orchestras and scores from machine code.
#[derive(Parser)]
#[command(name = "endop", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: CliCommand,
}

#[derive(Subcommand)]
pub enum CliCommand {
    /// Render a piece to a sound file
    Render(RenderArguments),
    /// Print the expanded, sorted score as plain statements, with times in seconds
    Score {
        /// A .sco or .csd file, or - for standard input
        file: PathBuf,
        /// Write to this file, as Csound's <CsScore bin="endop score"> expects
        output: Option<PathBuf>,
    },
    /// Report the errors, warnings and hints of pieces without playing them
    Check {
        /// .csd, .orc, .udo, .inc or .sco files; a .sco right after an .orc belongs to it
        #[arg(required = true)]
        files: Vec<PathBuf>,
        /// Print the diagnostics as a JSON array on standard output
        #[arg(long)]
        json: bool,
    },
    /// List the opcodes, or show one's reference
    Opcodes {
        name: Option<String>,
        /// Print the whole reference as Markdown
        #[arg(long, conflicts_with = "name")]
        markdown: bool,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum FormatOption {
    S16,
    S24,
    F32,
    F64,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum BackendOption {
    /// Machine code
    #[default]
    Jit,
    /// The interpreter, which gives the same bits more slowly
    Interp,
}

pub const DEFAULT_BLOCK_SAMPLES: u32 = 4096;

#[derive(Args, Default)]
pub struct RenderArguments {
    /// A .csd file, or an .orc and a .sco file; - reads a .csd from standard input
    #[arg(required = true, num_args = 1..=2, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The sound file, or - for standard output [default: the -o of <CsOptions>, or the piece's name with .wav]
    #[arg(short, long, value_name = "OUT.wav")]
    pub output: Option<PathBuf>,
    /// The samples' format [default: that of <CsOptions>, or f32]
    #[arg(long)]
    pub format: Option<FormatOption>,
    /// Stop after this many seconds
    #[arg(long, value_name = "MAX_SECONDS", value_parser = positive)]
    pub duration: Option<f64>,
    /// Replace the orchestra's sr, and keep its ksmps
    #[arg(long, value_name = "N", value_parser = positive)]
    pub sample_rate: Option<f64>,
    /// Replace the orchestra's ksmps
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    pub ksmps: Option<u32>,
    /// Play a MIDI file
    #[arg(long, value_name = "FILE.mid")]
    pub midi: Option<PathBuf>,
    #[arg(long, value_enum, default_value_t)]
    pub backend: BackendOption,
    /// The samples in each call of the engine; it does not change the sound
    #[arg(long, value_name = "N", default_value_t = DEFAULT_BLOCK_SAMPLES, value_parser = clap::value_parser!(u32).range(1..=1 << 20))]
    pub block: u32,
    /// Start and end notes on their exact sample, as the plugin does
    #[arg(long)]
    pub sample_accurate: bool,
    /// Let the piece write below this folder, besides its own and the working directory
    #[arg(long, value_name = "DIR")]
    pub allow_write: Vec<PathBuf>,
    /// The whole command line, when it is in Csound's style.
    #[arg(skip)]
    pub csound_flags: Vec<String>,
}

fn positive(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|value: &f64| *value > 0.0 && value.is_finite())
        .ok_or("expected a positive number")
}

/// Whether the command is called as `csound` would be: with flags or a piece, and no subcommand.
pub fn are_csound_flags(words: &[String]) -> bool {
    let is_piece = |word: &String| {
        [".csd", ".orc"].iter().any(|extension| word.to_lowercase().ends_with(extension))
    };
    words.first().is_some_and(|first| first.starts_with('-') || is_piece(first))
        && words.iter().any(is_piece)
}

impl RenderArguments {
    pub fn from_csound_flags(csound_flags: Vec<String>) -> Self {
        // A wrong flag is reported when the flags are read again, over the piece's own.
        let others =
            endop_lang::options::Options::default().read(csound_flags.iter().map(String::as_str));
        let files = others.unwrap_or_default().into_iter().map(PathBuf::from).collect();
        Self { files, block: DEFAULT_BLOCK_SAMPLES, csound_flags, ..Self::default() }
    }
}
