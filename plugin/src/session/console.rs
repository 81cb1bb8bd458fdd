//! The orchestra's printing, and what Endop has to say, as a bounded list of lines.

use std::collections::VecDeque;
use std::ops::Range;

use endop_lang::diagnostics::{Diagnostic, Severity};
use endop_lang::source::{Sources, Span};

const MAX_LINES: usize = 2000;
const MAX_LINE_BYTES: usize = 2000;

/// A place in the patch's own text, with its line, by which it can be found again after edits.
#[derive(Clone, Debug, PartialEq)]
pub struct SourceQuote {
    /// From 1.
    pub line: usize,
    pub text: String,
    /// Within that line.
    pub bytes: Range<usize>,
}

impl SourceQuote {
    pub fn of(sources: &Sources, span: Span) -> Option<Self> {
        let place = sources.locate(span).filter(|place| place.is_in_piece)?;
        let end = (place.bytes.end - place.line_start).min(place.line_text.len());
        let bytes = place.bytes.start - place.line_start..end;
        Some(Self { line: place.line, text: place.line_text.to_owned(), bytes })
    }
}

/// A diagnostic with its place in the patch's own text.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub severity: Severity,
    pub message: String,
    /// With the source line, the macro calls and the help.
    pub rendered: String,
    pub quote: Option<SourceQuote>,
    pub arose_in_playing: bool,
}

impl Problem {
    pub fn new(sources: &Sources, diagnostic: &Diagnostic) -> Self {
        let message = [&diagnostic.message]
            .into_iter()
            .chain(diagnostic.help.iter().filter(|help| !help.contains('\n')));
        Self {
            severity: diagnostic.severity,
            message: message.cloned().collect::<Vec<_>>().join("; "),
            rendered: sources.render(diagnostic, false),
            quote: SourceQuote::of(sources, sources.outermost(diagnostic.span)),
            arose_in_playing: false,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct ConsoleLine {
    /// None for the orchestra's own printing.
    pub severity: Option<Severity>,
    pub text: String,
    /// Of the patch's text, from 1.
    pub source_line: Option<usize>,
    pub repeats: usize,
}

#[derive(Default)]
pub struct ConsoleLog {
    pub lines: VecDeque<ConsoleLine>,
    /// The last line is printing that has not ended yet.
    is_open: bool,
    /// Everything also goes to standard error.
    pub echoes: bool,
}

impl ConsoleLog {
    fn push(&mut self, severity: Option<Severity>, text: String, source_line: Option<usize>) {
        if self.lines.len() == MAX_LINES {
            self.lines.pop_front();
        }
        self.lines.push_back(ConsoleLine { severity, text, source_line, repeats: 1 });
    }

    fn echo(&self, text: &str) {
        if self.echoes {
            let _ = std::io::Write::write_all(&mut std::io::stderr(), text.as_bytes());
        }
    }

    pub fn print(&mut self, text: &str) {
        let text: String = text
            .chars()
            .filter(|&letter| !letter.is_control() || "\n\t".contains(letter))
            .collect();
        self.echo(&text);
        for part in text.split_inclusive('\n') {
            match self
                .lines
                .back_mut()
                .filter(|last| self.is_open && last.text.len() < MAX_LINE_BYTES)
            {
                Some(last) => last.text.push_str(part.trim_end_matches('\n')),
                None => self.push(None, part.trim_end_matches('\n').to_owned(), None),
            }
            self.is_open = !part.ends_with('\n');
        }
    }

    pub fn say(&mut self, severity: Severity, text: &str) {
        self.report(&Problem {
            severity,
            message: text.to_owned(),
            rendered: format!("endop: {text}"),
            quote: None,
            arose_in_playing: false,
        });
    }

    pub fn report(&mut self, problem: &Problem) {
        let source_line = problem.quote.as_ref().map(|quote| quote.line);
        self.is_open = false;
        match self
            .lines
            .back_mut()
            .filter(|last| last.text == problem.message && last.source_line == source_line)
        {
            Some(last) => last.repeats += 1,
            None => {
                self.echo(&format!("{}\n", problem.rendered));
                self.push(Some(problem.severity), problem.message.clone(), source_line);
            }
        }
    }
}
