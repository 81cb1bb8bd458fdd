//! The standalone program.

use std::process::ExitCode;

use nice_plug::prelude::nice_export_standalone_with_args;

use crate::command_line;
use crate::plugin::Endop;

pub fn run() -> ExitCode {
    match command_line::read().map(nice_export_standalone_with_args::<Endop, _>) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::from(2)
        }
    }
}
