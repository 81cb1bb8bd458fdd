//! A piece: the sections of a `.csd` file, or an orchestra and a score.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use crate::diagnostics::{Diagnostic, report};
use crate::embedded;
use crate::options::Options;
pub use crate::sections::{Section, sections};
use crate::source::{Includes, Sources, Span, decode};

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
    embedded_files: BTreeMap<String, Arc<[u8]>>,
}

impl Piece {
    pub fn from_csd(name: &str, text: &str) -> Self {
        let mut piece = Self::default();
        let whole = piece.add(name, text);
        piece.read_sections(whole);
        piece
    }

    /// `whole` is the text of a `.csd` file.
    pub(crate) fn read_sections(&mut self, whole: Span) {
        let part = |bytes: Range<usize>| Span {
            start: whole.start + bytes.start as u32,
            end: whole.start + bytes.end as u32,
            origin: 0,
        };
        for section in sections(self.sources.text(whole)) {
            let (tag, content) = (part(section.tag), part(section.content));
            if !section.is_closed {
                self.diagnostics.push(Diagnostic::error(
                    tag,
                    format!("there is no `</{}>` for this", section.name),
                ));
            }
            match section.name {
                "CsInstruments" => self.orchestra = content,
                "CsScore" => self.take_score(tag, content),
                "Cabbage" => self.cabbage = content,
                "CsOptions" => {
                    let slips = self.options.read_text(self.sources.text(content));
                    for message in slips {
                        report(&mut self.diagnostics, Diagnostic::warning(tag, message));
                    }
                }
                "CsFile" | "CsFileB" | "CsSampleB" => self.take_file(section.name, tag, content),
                "CsMidifileB" => {
                    let warning = Diagnostic::warning(tag, "as in Csound, this section is skipped");
                    let help =
                        "embed the file with `<CsFileB filename=NAME>`, and play it with `-F NAME`";
                    self.diagnostics.push(warning.with_help(help));
                }
                _ => {}
            }
        }
        if self.orchestra == Span::default() && !self.has_errors() {
            self.diagnostics
                .push(Diagnostic::error(part(0..0), "there is no `<CsInstruments>` section"));
        }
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

    /// The files that a `.csd` text carries, by name. Not public API.
    #[doc(hidden)]
    pub fn embedded_files(&self) -> &BTreeMap<String, Arc<[u8]>> {
        &self.embedded_files
    }

    pub(crate) fn add(&mut self, name: &str, text: &str) -> Span {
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

    fn take_file(&mut self, section: &str, tag: Span, content: Span) {
        let Some(name) = embedded::file_name(section, self.sources.text(tag)) else {
            let message = format!("this file is left out: `<{section}` needs `filename=NAME`");
            return report(&mut self.diagnostics, Diagnostic::warning(tag, message));
        };
        let text = self.sources.text(content);
        let bytes = match section {
            "CsFile" => Ok(embedded::plain_bytes(text)),
            _ => embedded::decode_base64(text),
        };
        match bytes {
            Ok(bytes) => {
                // Only text can be included.
                if !bytes.contains(&0) {
                    self.includes.saved.insert(name.clone(), decode(&bytes));
                }
                self.embedded_files.insert(name, bytes.into());
            }
            Err((offset, message)) => {
                let start = content.start + offset as u32;
                let place = Span { start, end: (start + 1).min(content.end), ..content };
                report(&mut self.diagnostics, Diagnostic::error(place, message));
            }
        }
    }
}
