//! A piece: the sections of a `.csd` file, or an orchestra and a score.

use std::ops::Range;

use crate::diagnostics::{Diagnostic, report};
use crate::options::Options;
pub use crate::sections::{Section, sections};
use crate::source::{Includes, Sources, Span};

/// The text of a piece, and what reading it has found wrong so far.
#[derive(Default)]
pub struct Piece {
    pub sources: Sources,
    pub includes: Includes,
    pub options: Options,
    pub diagnostics: Vec<Diagnostic>,
    /// The names of the orchestra's own macros, in the order of their definitions.
    pub orchestra_macros: Vec<String>,
    pub(crate) orchestra: Span,
    pub(crate) score: Span,
    pub(crate) cabbage: Span,
}

impl Piece {
    pub fn from_csd(name: &str, text: &str) -> Self {
        let mut piece = Self::default();
        let whole = piece.add(name, text);
        let part = |bytes: Range<usize>| Span {
            start: whole.start + bytes.start as u32,
            end: whole.start + bytes.end as u32,
            origin: 0,
        };
        for section in sections(piece.sources.text(whole)) {
            let (tag, content) = (part(section.tag), part(section.content));
            if !section.is_closed {
                piece.diagnostics.push(Diagnostic::error(
                    tag,
                    format!("there is no `</{}>` for this", section.name),
                ));
            }
            match section.name {
                "CsInstruments" => piece.orchestra = content,
                "CsScore" => piece.take_score(tag, content),
                "Cabbage" => piece.cabbage = content,
                "CsOptions" => {
                    let slips = piece.options.read_text(piece.sources.text(content));
                    for message in slips {
                        report(&mut piece.diagnostics, Diagnostic::warning(tag, message));
                    }
                }
                "CsFile" => piece.take_file(tag, content),
                "CsFileB" | "CsMidifileB" => {
                    piece
                        .diagnostics
                        .push(Diagnostic::warning(tag, "an embedded binary file is not unpacked"));
                }
                _ => {}
            }
        }
        if piece.orchestra == Span::default() && !piece.has_errors() {
            piece
                .diagnostics
                .push(Diagnostic::error(part(0..0), "there is no `<CsInstruments>` section"));
        }
        piece
    }

    /// Each is a name and its text. A score alone has no orchestra.
    pub fn from_parts(orchestra: Option<(&str, &str)>, score: Option<(&str, &str)>) -> Self {
        let mut piece = Self::default();
        [piece.orchestra, piece.score] = [orchestra, score]
            .map(|part| part.map_or(Span::default(), |(name, text)| piece.add(name, text)));
        piece
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    fn add(&mut self, name: &str, text: &str) -> Span {
        self.sources.add(name, text).unwrap_or_else(|message| {
            self.diagnostics.push(Diagnostic::error(Span::default(), message));
            Span::default()
        })
    }

    fn take_score(&mut self, tag: Span, content: Span) {
        self.score = content;
        if self
            .sources
            .text(tag)
            .split_once("bin")
            .is_some_and(|(_, program)| !program.contains("endop"))
        {
            self.diagnostics
                .push(Diagnostic::error(tag, "a piece cannot start a program to make its score"));
        }
    }

    fn take_file(&mut self, tag: Span, content: Span) {
        if let Some((_, name)) = self.sources.text(tag).split_once('=') {
            let name = name.trim_matches(['"', '>', ' ']).to_owned();
            self.includes.saved.insert(name, self.sources.text(content).to_owned());
        }
    }
}
