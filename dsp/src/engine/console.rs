//! The orchestra's printing and warnings.

use std::fmt;

use endop_lang::source::Span;

#[derive(Default)]
pub struct Console;

impl Console {
    pub fn print(&mut self, text: fmt::Arguments) {
        eprint!("{text}");
    }

    pub fn warn(&mut self, _place: Span, message: fmt::Arguments) {
        eprintln!("warning: {message}");
    }
}
