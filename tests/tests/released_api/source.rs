//! `endop_lang::source` and `endop_lang::diagnostics`.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::hash::Hash;
use std::ops::Range;
use std::path::PathBuf;

use endop_lang::diagnostics::{Diagnostic, Severity};
use endop_lang::source::{Includes, Location, Sources, Span};

use crate::AutoTraits;

fn severity(value: Severity) {
    match value {
        Severity::Hint | Severity::Warning | Severity::Error => {}
    }
    implements!(Severity: Clone + Copy + Debug + Eq + Ord + PartialEq + PartialOrd + AutoTraits);
}

fn diagnostic(value: Diagnostic) {
    let Diagnostic { severity, message, span, help } = value;
    let _: Severity = severity;
    let _: String = message;
    let _: Span = span;
    let _: Vec<String> = help;
    fn new(severity: Severity, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(severity, span, message)
    }
    fn error(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(span, message)
    }
    fn warning(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::warning(span, message)
    }
    fn with_help(this: Diagnostic, help: impl Into<String>) -> Diagnostic {
        Diagnostic::with_help(this, help)
    }
    fn with_suggestion<'a>(
        this: Diagnostic,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Diagnostic {
        Diagnostic::with_suggestion(this, name, known)
    }
    let _: fn(&Diagnostic) -> bool = Diagnostic::is_error;
    implements!(Diagnostic: Clone + Debug + PartialEq + AutoTraits);
}

const _: fn(&mut Vec<Diagnostic>, Diagnostic) = endop_lang::diagnostics::report;
const _: fn(&[u8]) -> String = endop_lang::source::decode;
const _: fn(&str) -> Cow<'_, str> = endop_lang::source::normalise;

fn includes(value: Includes) {
    let Includes { folders, saved, prefers_saved, used } = value;
    let _: Vec<PathBuf> = folders;
    let _: BTreeMap<String, String> = saved;
    let _: bool = prefers_saved;
    let _: BTreeMap<String, String> = used;
    implements!(Includes: Clone + Debug + Default + AutoTraits);
}

fn span(_: Span) {
    implements!(Span: Clone + Copy + Debug + Default + Eq + Hash + Ord + PartialEq + PartialOrd);
    implements!(Span: AutoTraits);
}

fn location<'a>(value: Location<'a>) {
    let Location { file, is_in_piece, line, column, bytes, line_text, line_start } = value;
    let _: &'a str = file;
    let _: bool = is_in_piece;
    let _: usize = line;
    let _: usize = column;
    let _: Range<usize> = bytes;
    let _: &'a str = line_text;
    let _: usize = line_start;
    implements!(Location<'static>: Clone + Debug + Eq + PartialEq + AutoTraits);
}

fn sources(_: Sources) {
    let _: fn(&Sources, &Diagnostic, bool) -> String = Sources::render;
    let _: fn(&Sources, Span) -> &str = Sources::text;
    let _: fn(&Sources, Span) -> Span = Sources::outermost;
    let _: fn(&Sources, Span) -> Option<Location<'_>> = Sources::locate;
    implements!(Sources: Default + AutoTraits);
}
