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

use self::arguments::{Arguments, Command};
use self::failure::Failure;

fn run() -> Result<(), Failure> {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    if arguments::are_csound_flags(&words) {
        return render::render(&arguments::Render::from_csound_flags(words));
    }
    match Arguments::parse().command {
        Command::Render(arguments) => render::render(&arguments),
        Command::Score { file, output } => inspect::score(&file, output.as_deref()),
        Command::Check { files, json } => inspect::check(&files, json),
        Command::Opcodes { name, markdown } => inspect::opcodes(name.as_deref(), markdown),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "endop", &mut script);
            terminal::print(String::from_utf8_lossy(&script))
        }
    }
}

fn main() -> ExitCode {
    let (code, message) = match run() {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Piece) => return ExitCode::FAILURE,
        Err(Failure::Work(message)) => (1, message),
        Err(Failure::Call(message)) => (2, message),
    };
    terminal::say(&format!("error: {message}\n"));
    ExitCode::from(code)
}
