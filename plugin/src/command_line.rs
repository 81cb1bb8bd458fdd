//! The standalone program's own arguments.

use std::path::PathBuf;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;

use crate::parameters::{ClockChoice, Parameters};
use crate::session::Session;

const USAGE: &str = "\
Endop [PIECE.csd] [--play] [OPTIONS]

  PIECE.csd   a patch to open
  --play      start the program's own transport at once
";

/// What the framework's own arguments do not cover.
#[derive(Default)]
struct CommandLine {
    piece: Option<(PathBuf, String)>,
    plays: bool,
    uses_jack: bool,
    tempo_bpm: Option<f64>,
}

/// The framework makes the plugin without arguments, so they wait here.
static COMMAND_LINE: OnceLock<CommandLine> = OnceLock::new();

/// Keeps the arguments that are Endop's own, and gives the rest, which are the framework's.
pub fn read() -> Result<Vec<String>, String> {
    let (mut own, mut words) = (CommandLine::default(), Vec::<String>::new());
    for word in std::env::args_os().map(|word| word.to_string_lossy().into_owned()) {
        match (words.last().map(String::as_str), word.as_str()) {
            (_, "--play") => own.plays = true,
            (Some(_), path) if path.to_lowercase().ends_with(".csd") => match std::fs::read(path) {
                Ok(bytes) => {
                    own.piece = Some((
                        std::path::absolute(path).unwrap_or(path.into()),
                        endop_lang::source::decode(&bytes),
                    ))
                }
                Err(error) => return Err(format!("cannot read `{path}`: {error}")),
            },
            (before, _) => {
                own.uses_jack |= matches!(word.as_str(), "jack" | "--backend=jack" | "-bjack");
                own.tempo_bpm = own.tempo_bpm.or(word
                    .strip_prefix("--tempo=")
                    .or((before == Some("--tempo")).then_some(&word))
                    .and_then(|bpm| bpm.parse().ok()));
                if word == "--help" || word == "-h" {
                    println!("{USAGE}");
                }
                words.push(word);
            }
        }
    }
    COMMAND_LINE.get_or_init(|| own);
    Ok(words)
}

pub fn apply(session: &Session) {
    let Some(own) = COMMAND_LINE.get() else { return };
    session.link.is_previewing.store(own.plays, Relaxed);
    session.link.has_real_transport.store(own.uses_jack, Relaxed);
    own.tempo_bpm.into_iter().for_each(|bpm| session.link.own_tempo_bpm.store(bpm, Relaxed));
    let mut state = session.state();
    state.console.echoes = true;
    if let Some((path, text)) = &own.piece {
        (state.document.csd, state.document.path) = (text.clone(), Some(path.clone()));
        if own.tempo_bpm.is_none() {
            let clock = &session.parameters.clock;
            Parameters::set_quietly(
                clock,
                nice_plug::prelude::Param::preview_normalized(clock, ClockChoice::ScoreTempo),
            );
        }
    }
}

/// Whether this is the standalone on a machine with no screen to open a window on.
pub fn is_headless() -> bool {
    COMMAND_LINE.get().is_some()
        && cfg!(target_os = "linux")
        && std::env::var_os("DISPLAY").is_none()
}
