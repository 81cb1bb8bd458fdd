//! Source text and places in it.

mod decoding;
mod includes;

use std::ops::Range;
use std::sync::Arc;

pub use decoding::{decode, normalise};
pub use includes::Includes;
use rustc_hash::FxHashMap;

use crate::limits;

/// Past this many, a span is shown with the chain of an enclosing call.
const MAX_ORIGINS: usize = 1 << 20;
/// Marks an origin that is a line's number instead.
const COMPILED_LINE: u32 = 1 << 31;

/// A range of source text, with the macro calls and includes that led to it.
///
/// Only the [`Sources`] that issued a span can read it. The default span is no place at all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    /// Offsets count through all files laid end to end. They start at 1, so that 0 is no place.
    pub(crate) start: u32,
    pub(crate) end: u32,
    /// One more than the index of its origin, or 0 for text that the piece holds itself.
    pub(crate) origin: u32,
}

impl Span {
    /// Stands for a line of the text that the statement at this span has compiled. Such text is in
    /// no [`Sources`] that a host has.
    pub(crate) fn with_compiled_line(self, line: usize) -> Self {
        Self { origin: COMPILED_LINE | line as u32, ..self }
    }

    /// The line of compiled text that it stands for, if any. Not public API.
    #[doc(hidden)]
    pub fn compiled_line(self) -> Option<u32> {
        (self.origin & COMPILED_LINE != 0).then_some(self.origin & !COMPILED_LINE)
    }

    /// From the start of this span to the end of `other`, if both have the same origin.
    pub(crate) fn to(self, other: Self) -> Self {
        if self.origin == other.origin && other.end >= self.start {
            Self { end: other.end, ..self }
        } else {
            self
        }
    }
}

/// The macro call or `#include` that brought some text in.
#[derive(Clone)]
pub(crate) struct SpanOrigin {
    pub site: Span,
    pub is_include: bool,
    /// Where the texts ended when it was made.
    made_at_offset: u32,
}

/// A second place for the diagnostics at `span` whose message holds `words`. Not public API.
#[doc(hidden)]
#[derive(Clone)]
pub struct OtherEnd {
    pub span: Span,
    pub words: &'static str,
    pub other: Span,
    pub title: &'static str,
}

#[derive(Clone)]
pub(crate) struct SourceFile {
    pub name: String,
    pub text: Arc<str>,
    /// The span offset of its first byte.
    pub base: u32,
    line_starts: std::sync::OnceLock<Vec<u32>>,
}

/// A span as a file, a line and a column. Lines and columns count from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location<'a> {
    pub file: &'a str,
    /// Whether that is the piece's own file, and not an included one.
    pub is_in_piece: bool,
    pub line: usize,
    pub column: usize,
    /// In the file's text, with line ends as `\n`.
    pub bytes: Range<usize>,
    /// The whole line in which it starts, and where that line starts.
    pub line_text: &'a str,
    pub line_start: usize,
}

/// Every text that went into a piece.
#[derive(Clone, Default)]
pub struct Sources {
    files: Vec<SourceFile>,
    origins: Vec<SpanOrigin>,
    origin_numbers: FxHashMap<Span, u32>,
    other_ends: Vec<OtherEnd>,
}

impl Sources {
    /// Gives the span of the whole text, unless that passes the limit on source size.
    pub(crate) fn add(&mut self, name: &str, text: &str) -> Result<Span, String> {
        let base = self.end_offset() as usize;
        if base + text.len() > limits::SOURCE_BYTES {
            return Err(format!(
                "`{name}` takes the piece past the limit of {} MB of text",
                limits::SOURCE_BYTES >> 20
            ));
        }
        let text: Arc<str> = normalise(text).into();
        let span = Span { start: base as u32, end: (base + text.len()) as u32, origin: 0 };
        self.files.push(SourceFile {
            name: name.to_owned(),
            text,
            base: span.start,
            line_starts: Default::default(),
        });
        Ok(span)
    }

    /// The span offset at which the next text will start.
    pub(crate) fn end_offset(&self) -> u32 {
        self.files.last().map_or(1, |last| last.base + last.text.len() as u32 + 1)
    }

    pub(crate) fn clear_other_ends(&mut self) {
        self.other_ends.clear();
    }

    /// Forgets the texts from this offset on.
    pub(crate) fn truncate(&mut self, offset: u32) {
        self.files.truncate(self.files.partition_point(|file| file.base < offset));
        while let Some(origin) = self.origins.pop_if(|origin| origin.made_at_offset > offset) {
            self.origin_numbers.remove(&origin.site);
        }
    }

    #[doc(hidden)]
    pub fn add_other_ends(&mut self, ends: impl IntoIterator<Item = OtherEnd>) {
        self.other_ends.extend(ends);
    }

    pub(crate) fn other_end(&self, span: Span, message: &str) -> Option<&OtherEnd> {
        self.other_ends.iter().find(|end| end.span == span && message.contains(end.words))
    }

    pub(crate) fn file(&self, span: Span) -> Option<&SourceFile> {
        self.files[..self.files.partition_point(|file| file.base <= span.start)].last()
    }

    /// The text that the span covers.
    pub fn text(&self, span: Span) -> &str {
        self.file(span).map_or("", |file| &file.text[file.bytes(span)])
    }

    /// The origin for text that `site` brings in. Replaying a call adds nothing.
    pub(crate) fn origin(&mut self, site: Span, is_include: bool) -> u32 {
        if let Some(&known) = self.origin_numbers.get(&site) {
            return known;
        }
        if self.origins.len() == MAX_ORIGINS {
            return site.origin;
        }
        self.origins.push(SpanOrigin { site, is_include, made_at_offset: self.end_offset() });
        self.origin_numbers.insert(site, self.origins.len() as u32);
        self.origins.len() as u32
    }

    /// The calls and includes behind a span, innermost first.
    pub(crate) fn chain(&self, span: Span) -> impl Iterator<Item = &SpanOrigin> {
        let origin_of = |span: Span| self.origins.get((span.origin as usize).checked_sub(1)?);
        std::iter::successors(origin_of(span), move |origin| origin_of(origin.site))
    }

    /// The place in the piece's own text that led to the span.
    pub fn outermost(&self, span: Span) -> Span {
        self.chain(span).last().map_or(span, |origin| origin.site)
    }

    pub fn locate(&self, span: Span) -> Option<Location<'_>> {
        let file = self.file(span)?;
        let bytes = file.bytes(span);
        let line_starts = file.line_starts.get_or_init(|| {
            std::iter::once(0)
                .chain(file.text.match_indices('\n').map(|(at, _)| at as u32 + 1))
                .collect()
        });
        let line = line_starts.partition_point(|&start| start as usize <= bytes.start);
        let line_start = line_starts[line - 1] as usize;
        let line_end = line_starts.get(line).map_or(file.text.len(), |&next| next as usize - 1);
        Some(Location {
            file: &file.name,
            is_in_piece: file.base == 1,
            line,
            column: file.text[line_start..bytes.start].chars().count() + 1,
            bytes,
            line_text: &file.text[line_start..line_end],
            line_start,
        })
    }
}

impl SourceFile {
    fn bytes(&self, span: Span) -> Range<usize> {
        let start = self.text.floor_char_boundary((span.start - self.base) as usize);
        start..self.text.ceil_char_boundary((span.end - self.base) as usize).max(start)
    }
}
