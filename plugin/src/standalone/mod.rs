//! The standalone program.

mod command_line;
mod jack_client;
mod jack_time;

use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use nice_plug::prelude::{Param, nice_export_standalone_with_args};

use self::command_line::CommandLine;
use crate::audio::AudioProcessor;
use crate::parameters::{ClockChoice, Parameters};
use crate::plugin::Endop;
use crate::session::Session;

const BACKEND: &[&str] = &["--backend", "-b"];

pub fn run() -> ExitCode {
    let outcome = CommandLine::read().map_err(|message| (message, ExitCode::from(2)));
    match outcome
        .and_then(|arguments| play(arguments).map_err(|message| (message, ExitCode::FAILURE)))
    {
        Ok(code) => code,
        Err((message, code)) => {
            eprintln!("error: {message}");
            code
        }
    }
}

fn open_session(arguments: &CommandLine) -> Arc<Session> {
    let (session, tempo_bpm) =
        (Session::new(), arguments.value(&["--tempo"]).and_then(|bpm| bpm.parse().ok()));
    session.link.is_previewing.store(arguments.plays, Relaxed);
    tempo_bpm.into_iter().for_each(|bpm| session.link.own_tempo_bpm.store(bpm, Relaxed));
    let mut state = session.state();
    state.console.echoes = true;
    if let Some((path, text)) = &arguments.piece {
        (state.document.csd, state.document.path) = (text.clone(), Some(path.clone()));
        if tempo_bpm.is_none() {
            let clock = &session.parameters.clock;
            Parameters::set_quietly(clock, clock.preview_normalized(ClockChoice::ScoreTempo));
        }
    }
    drop(state);
    session
}

fn play(mut arguments: CommandLine) -> Result<ExitCode, String> {
    let session = open_session(&arguments);
    let jack = match arguments.value(BACKEND).unwrap_or("auto") {
        _ if arguments.asks_for_help() => None,
        "jack" => Some(jack_client::start(&session, &arguments)?),
        "auto" => jack_client::start(&session, &arguments).ok(),
        _ => None,
    };
    if jack.is_some() {
        // The framework is left with the window.
        arguments.set(BACKEND, "dummy");
    }
    let has_window = !cfg!(target_os = "linux") || std::env::var_os("DISPLAY").is_some();
    loop {
        let mut plugin = Endop::new(&session);
        plugin.has_window = has_window;
        if jack.is_none() {
            plugin.audio = Some(AudioProcessor::new(&session));
        }
        if !plugin.hand_to(|| nice_export_standalone_with_args::<Endop, _>(arguments.words.clone()))
        {
            return Ok(ExitCode::FAILURE);
        }
        // The window's close button cannot be refused, so the window comes back with the question.
        let mut state = session.state();
        if !state.is_unsaved {
            return Ok(ExitCode::SUCCESS);
        }
        state.is_quitting = true;
    }
}
