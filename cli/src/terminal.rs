//! Text for people: standard output, and standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};

use endop_lang::diagnostics::Diagnostic;
use endop_lang::piece::Piece;

use crate::failure::Failure;

/// A reader that has stopped listening is no failure.
pub fn unless_closed(result: io::Result<()>) -> io::Result<()> {
    result.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

pub fn print(text: impl Display) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    unless_closed(write!(out, "{text}").and_then(|()| out.flush()))
        .map_err(|error| Failure::Work(format!("cannot print: {error}")))
}

/// Writes to standard error. A piece's text must not steer the terminal, so control characters go.
pub fn say(text: &str) {
    let harmless: String =
        text.chars().filter(|&letter| !letter.is_control() || "\n\t\r".contains(letter)).collect();
    let _ = io::stderr().write_all(harmless.as_bytes());
}

pub fn show(piece: &Piece, diagnostic: &Diagnostic) {
    let in_colour = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let _ = writeln!(io::stderr(), "{}\n", piece.sources.render(diagnostic, in_colour));
}
