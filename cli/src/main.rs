//! The `endop` command.

mod arguments;
mod failure;
mod inspect;
mod pieces;
mod render;
mod sound_file;
mod terminal;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use self::arguments::{Cli, CliCommand};
use self::failure::Failure;

fn run() -> Result<(), Failure> {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    if arguments::are_csound_flags(&words) {
        return render::render(&arguments::RenderArguments::from_csound_flags(words));
    }
    match Cli::parse().command {
        CliCommand::Render(arguments) => render::render(&arguments),
        CliCommand::Score { file, output } => inspect::score(&file, output.as_deref()),
        CliCommand::Check { files, json } => inspect::check(&files, json),
        CliCommand::Opcodes { name, markdown } => inspect::opcodes(name.as_deref(), markdown),
        CliCommand::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "endop", &mut script);
            terminal::print(String::from_utf8_lossy(&script))
        }
    }
}

fn main() -> ExitCode {
    let (code, message) = match run() {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Piece) => return ExitCode::FAILURE,
        Err(Failure::Refused) => return ExitCode::from(2),
        Err(Failure::Work(message)) => (1, message),
        Err(Failure::Usage(message)) => (2, message),
    };
    terminal::say(&format!("error: {message}\n"));
    ExitCode::from(code)
}
