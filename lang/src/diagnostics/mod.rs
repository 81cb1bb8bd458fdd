//! Errors, warnings and notices, each with its place.

mod rendering;

use crate::limits;
use crate::source::Span;

/// Comparing two names takes the product of their lengths.
const MAX_SUGGESTED_BYTES: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// Legal, but often a slip. Only `endop check` and the editor show these.
    Hint,
    Warning,
    Error,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub span: Span,
    /// Further lines: a suggestion, or the accepted forms.
    pub help: Vec<String>,
}

impl Diagnostic {
    pub fn new(severity: Severity, span: Span, message: impl Into<String>) -> Self {
        Self { severity, message: message.into(), span, help: Vec::new() }
    }

    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, span, message)
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, span, message)
    }

    pub(crate) fn nested_too_deep(span: Span) -> Self {
        Self::error(span, format!("this is nested deeper than the limit of {}", limits::NESTING))
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }

    pub(crate) fn with_any_help(mut self, help: Option<&str>) -> Self {
        self.help.extend(help.map(str::to_owned));
        self
    }

    /// Adds "did you mean" when one of `known` is close to `name`.
    pub fn with_suggestion<'a>(self, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        if name.len() > MAX_SUGGESTED_BYTES {
            return self;
        }
        let tolerance = name.len().div_ceil(4).min(3);
        let lowercase = name.to_lowercase();
        let closest = known
            .into_iter()
            .filter(|known| *known != name && known.len().abs_diff(name.len()) <= tolerance)
            .map(|known| {
                (strsim::osa_distance(&lowercase, &known.to_lowercase()), known.len(), known)
            })
            .min();
        match closest {
            Some((distance, _, known)) if distance <= tolerance => {
                self.with_help(format!("did you mean `{known}`?"))
            }
            _ => self,
        }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// Adds a diagnostic, unless it repeats an earlier one or there are too many to read already.
pub fn report(diagnostics: &mut Vec<Diagnostic>, diagnostic: Diagnostic) {
    let is_first_error = diagnostic.is_error() && !diagnostics.iter().any(Diagnostic::is_error);
    if is_first_error
        || (diagnostics.len() < limits::DIAGNOSTICS && !diagnostics.contains(&diagnostic))
    {
        diagnostics.push(diagnostic);
    }
}

/// What a character from a word processor was probably meant to be.
pub(crate) fn typographic_help(letter: char) -> Option<&'static str> {
    match letter {
        '“' | '”' | '„' | '‘' | '’' => Some("this is a curly quote; type a straight one"),
        '−' | '–' | '—' | '‐' | '‑' => {
            Some("this is a typographic minus or dash; type a plain `-`")
        }
        '×' => Some("this is a multiplication sign; type `*`"),
        _ => None,
    }
}
