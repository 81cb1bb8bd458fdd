//! The macro processor of orchestras and scores: a stream of bytes with macros, includes,
//! conditionals, comments and continued lines already dealt with.

mod calls;
mod directives;

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use self::directives::DIRECTIVES;
use crate::diagnostics::{Diagnostic, report};
use crate::limits;
use crate::piece::Piece;
use crate::source::Span;

/// A file, macro body or argument that is being read, with the macro arguments in scope.
#[derive(Clone)]
struct MacroInput {
    text: Arc<str>,
    at: usize,
    end: usize,
    place: InputOrigin,
    arguments: Option<Arc<MacroArguments>>,
    /// Macro bodies and arguments escape their delimiters with a backslash.
    has_escapes: bool,
}

#[derive(Clone, Copy)]
enum InputOrigin {
    /// `base` is the span offset of the text's first byte.
    Written { base: u32, origin: u32 },
    /// Text that is in no file takes the span of the call that made it.
    Generated(Span),
}

struct MacroArguments {
    names: Arc<[String]>,
    values: Vec<MacroInput>,
}

#[derive(Clone)]
struct Macro {
    parameters: Arc<[String]>,
    body: MacroInput,
}

/// The macros that are defined at some point of a text.
#[derive(Clone)]
pub struct MacroTable(Arc<FxHashMap<String, Macro>>);

#[derive(Clone, Copy, PartialEq)]
enum Quoting {
    None,
    Quotes,
    Braces,
}

/// A point in the stream to come back to.
#[derive(Clone)]
pub struct Bookmark {
    stack: Vec<MacroInput>,
    open_conditions: Vec<Span>,
}

/// A bookmark that also keeps the macros as they are there.
#[derive(Clone)]
pub struct Snapshot(Bookmark, Arc<FxHashMap<String, Macro>>);

pub struct Preprocessor<'a> {
    pub piece: &'a mut Piece,
    /// The innermost is last.
    stack: Vec<MacroInput>,
    macros: Arc<FxHashMap<String, Macro>>,
    included: FxHashMap<(String, u32), Span>,
    open_conditions: Vec<Span>,
    quoting: Quoting,
    text_kind: TextKind,
    /// How many bytes from here on are known to need no expansion.
    plain_bytes: usize,
    bytes_left: usize,
    limit_bytes: usize,
    is_cancelled: &'a dyn Fn() -> bool,
    end: Span,
}

impl MacroInput {
    fn generated(text: &str, place: Span) -> Self {
        Self {
            text: text.into(),
            at: 0,
            end: text.len(),
            place: InputOrigin::Generated(place),
            arguments: None,
            has_escapes: false,
        }
    }

    fn rest(&self) -> &str {
        self.text.get(self.at..self.end).unwrap_or_default()
    }

    fn span(&self, start: usize, end: usize) -> Span {
        match self.place {
            InputOrigin::Written { base, origin } => {
                Span { start: base + start as u32, end: base + end as u32, origin }
            }
            InputOrigin::Generated(span) => span,
        }
    }

    fn skip_while(&mut self, goes_on: impl Fn(u8) -> bool) -> &str {
        let start = self.at;
        self.at +=
            self.text.as_bytes()[start..self.end].iter().take_while(|&&byte| goes_on(byte)).count();
        self.text.get(start..self.at).unwrap_or_default()
    }

    fn skip_spaces(&mut self) {
        self.skip_while(|byte| byte == b' ' || byte == b'\t');
    }

    fn eat(&mut self, expected: &str) -> bool {
        let is_there = self.rest().starts_with(expected);
        self.at += if is_there { expected.len() } else { 0 };
        is_there
    }

    /// Skips a comment, up to its line's end. Gives whether it was closed, if there was one.
    fn skip_comment(&mut self) -> Option<bool> {
        if self.eat(";") || self.eat("//") {
            self.skip_while(|byte| byte != b'\n');
            return Some(true);
        }
        self.eat("/*").then(|| {
            let length = self.rest().find("*/");
            self.at = length.map_or(self.end, |length| self.at + length + 2);
            length.is_some()
        })
    }
}

pub fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The name that the text starts with, which may be empty, and the rest.
pub fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(|&byte| is_name_byte(byte)).count())
}

#[derive(Clone, Copy, PartialEq)]
pub enum TextKind {
    Orchestra,
    Score,
}

impl<'a> Preprocessor<'a> {
    pub fn new(
        piece: &'a mut Piece,
        text_kind: TextKind,
        is_cancelled: &'a dyn Fn() -> bool,
    ) -> Self {
        let (text, limit_bytes, given) = match text_kind {
            TextKind::Orchestra => (
                piece.orchestra,
                limits::EXPANDED_ORCHESTRA_BYTES,
                piece.options.orchestra_macros.clone(),
            ),
            TextKind::Score => {
                (piece.score, limits::EXPANDED_SCORE_BYTES, piece.options.score_macros.clone())
            }
        };
        let mut stream = Self {
            piece,
            stack: Vec::new(),
            macros: Arc::default(),
            included: FxHashMap::default(),
            open_conditions: Vec::new(),
            quoting: Quoting::None,
            text_kind,
            plain_bytes: 0,
            bytes_left: limit_bytes,
            limit_bytes,
            is_cancelled,
            end: Span { start: text.end, ..text },
        };
        stream.stack.extend(stream.written(text));
        for (name, value) in calls::BUILT_IN {
            stream.define(name, &value.to_string());
        }
        for (name, value) in given {
            stream.define(&name, &value);
        }
        stream
    }

    fn written(&self, span: Span) -> Option<MacroInput> {
        let file = self.piece.sources.file(span)?;
        let (at, end) = ((span.start - file.base) as usize, (span.end - file.base) as usize);
        let place = InputOrigin::Written { base: file.base, origin: span.origin };
        Some(MacroInput {
            text: Arc::clone(&file.text),
            at,
            end,
            place,
            arguments: None,
            has_escapes: false,
        })
    }

    pub fn define(&mut self, name: &str, value: &str) {
        let body = MacroInput::generated(value, Span::default());
        let macros = Arc::make_mut(&mut self.macros);
        match macros.get_mut(name).filter(|known| known.parameters.is_empty()) {
            Some(known) => known.body = body,
            None => {
                drop(macros.insert(name.to_owned(), Macro { parameters: Arc::default(), body }))
            }
        }
    }

    /// In place of all that are defined.
    pub fn set_macro_table(&mut self, table: &MacroTable) {
        self.macros = Arc::clone(&table.0);
    }

    pub fn macro_table(&self) -> MacroTable {
        MacroTable(Arc::clone(&self.macros))
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        report(&mut self.piece.diagnostics, diagnostic);
    }

    /// Ends the stream with an error.
    pub fn abandon(&mut self, span: Span, message: String) {
        self.piece.diagnostics.push(Diagnostic::error(span, message));
        self.stack.clear();
        self.open_conditions.clear();
        (self.plain_bytes, self.bytes_left) = (0, 0);
    }

    pub fn is_abandoned(&self) -> bool {
        self.bytes_left == 0
    }

    pub fn bookmark(&self) -> Bookmark {
        Bookmark { stack: self.stack.clone(), open_conditions: self.open_conditions.clone() }
    }

    pub fn return_to(&mut self, bookmark: &Bookmark) {
        if self.spend(limits::BYTES_PER_CALL) {
            self.stack.clone_from(&bookmark.stack);
            self.open_conditions.clone_from(&bookmark.open_conditions);
            (self.plain_bytes, self.quoting) = (0, Quoting::None);
        }
    }

    pub fn snapshot(&mut self) -> Snapshot {
        // The next definition copies them all.
        self.spend(self.macros.len() * size_of::<(String, Macro)>());
        Snapshot(self.bookmark(), Arc::clone(&self.macros))
    }

    pub fn restore(&mut self, Snapshot(bookmark, macros): &Snapshot) {
        self.spend(macros.len());
        self.macros = Arc::clone(macros);
        self.return_to(bookmark);
    }

    /// Whether what comes next is in a file, unlike the value of a loop's counter.
    pub fn is_in_written_text(&self) -> bool {
        self.stack.last().is_some_and(|top| matches!(top.place, InputOrigin::Written { .. }))
    }

    /// Counts expanded text against the limit, and says whether the stream goes on.
    fn spend(&mut self, bytes: usize) -> bool {
        const BYTES_BETWEEN_POLLS: usize = 1 << 16;
        let left = self.bytes_left.saturating_sub(bytes);
        if left == 0 && !self.is_abandoned() {
            let message =
                format!("the text expands past the limit of {} MB", self.limit_bytes >> 20);
            self.abandon(self.here(), message);
        } else if left / BYTES_BETWEEN_POLLS != self.bytes_left / BYTES_BETWEEN_POLLS
            && (self.is_cancelled)()
        {
            self.abandon(self.here(), "reading was cancelled".to_owned());
        } else {
            self.bytes_left = left;
        }
        !self.is_abandoned()
    }

    fn spend_on_scan(&mut self, scanned_bytes: usize) -> bool {
        self.spend(scanned_bytes / limits::SCANNED_BYTES_PER_BYTE)
    }

    /// The place of the byte that [`Self::peek`] has just given.
    pub fn here(&self) -> Span {
        self.stack.last().map_or(self.end, |top| top.span(top.at, (top.at + 1).min(top.end)))
    }

    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        if self.plain_bytes == 0 {
            self.find_plain_bytes();
        }
        self.stack.last().map(|top| top.text.as_bytes()[top.at])
    }

    /// The byte after the one that [`Self::peek`] has just given, as it is written.
    pub fn peek_second(&self) -> Option<u8> {
        self.stack.last().and_then(|top| top.text.as_bytes()[..top.end].get(top.at + 1).copied())
    }

    /// Skips past the `}` that closes an open brace, expanding nothing. Says whether there is one.
    pub fn skip_braces(&mut self) -> bool {
        let mut depth = 1;
        self.plain_bytes = 0;
        while let Some(top) = self.stack.last_mut().filter(|_| depth > 0) {
            let skipped = top.skip_while(|byte| !b"{};/".contains(&byte)).len();
            if top.eat("{") {
                depth += 1;
            } else if top.eat("}") {
                depth -= 1;
            } else if top.skip_comment().is_none() && !top.eat("/") {
                self.stack.pop();
            }
            self.spend(1 + skipped / limits::SCANNED_BYTES_PER_BYTE);
        }
        depth == 0
    }

    /// Moves past the byte that [`Self::peek`] has just given.
    #[inline]
    pub fn advance(&mut self) {
        self.skip(1);
    }

    #[inline]
    fn skip(&mut self, bytes: usize) {
        if let Some(top) = self.stack.last_mut() {
            top.at += bytes;
            self.plain_bytes -= bytes;
        }
    }

    /// Takes the next run of bytes that are contiguous in the source, with their span.
    pub fn take_run(&mut self, bytes: &mut Vec<u8>) -> Option<Span> {
        self.peek()?;
        let top = self.stack.last()?;
        let run = top.at..top.at + self.plain_bytes;
        bytes.extend_from_slice(&top.text.as_bytes()[run.clone()]);
        let span = top.span(run.start, run.end);
        self.skip(run.len());
        Some(span)
    }

    fn push(&mut self, stretch: MacroInput, call: Span) {
        if self.stack.len() > limits::MACRO_DEPTH {
            let message = format!(
                "macros and includes are nested deeper than the limit of {}",
                limits::MACRO_DEPTH
            );
            self.abandon(call, message);
        } else if self.spend(limits::BYTES_PER_CALL + self.stack.len().saturating_sub(1)) {
            self.stack.push(stretch);
        }
    }

    fn find_plain_bytes(&mut self) {
        while self.plain_bytes == 0 {
            let Some(top) = self.stack.last_mut() else {
                if let Some(span) = self.open_conditions.pop() {
                    self.report(Diagnostic::error(span, "there is no `#end` for this"));
                }
                return;
            };
            let rest = &top.text.as_bytes()[top.at..top.end];
            let is_special = |byte: &u8| {
                matches!(byte, b'$' | b'#' | b';' | b'/' | b'\\' | b'"' | b'{' | b'}' | b'\n')
            };
            let plain_bytes = match rest.iter().position(is_special).unwrap_or(rest.len()) {
                0 if rest.is_empty() => {
                    self.stack.pop();
                    0
                }
                0 => self.read_special(),
                plain_bytes => plain_bytes,
            };
            if plain_bytes > 0 && self.spend(plain_bytes) {
                self.plain_bytes = plain_bytes;
            }
        }
    }

    /// Acts on the special byte that is next, or says how many bytes from it are plain after all.
    fn read_special(&mut self) -> usize {
        let Some(top) = self.stack.last_mut() else { return 0 };
        let start = top.at;
        let (quoting, plain_bytes) = match (self.quoting, &top.text.as_bytes()[start..top.end]) {
            (Quoting::Braces, [b'}', b'}', ..]) => (Quoting::None, 2),
            (Quoting::Braces, _) => return 1,
            (_, [b'$', ..]) => return usize::from(!self.expand()),
            (_, [b'\\', b'#' | b'\'' | b'(' | b')', ..]) if top.has_escapes => {
                top.at += 1;
                return 1;
            }
            (Quoting::Quotes, [b'\\', b'"' | b'\\' | b'\n', ..]) => return 2,
            (Quoting::Quotes, [b'"' | b'\n', ..]) => (Quoting::None, 1),
            (Quoting::Quotes, _) => return 1,
            (_, [b'"', ..]) => (Quoting::Quotes, 1),
            (_, [b'{', b'{', ..]) if self.text_kind == TextKind::Orchestra => (Quoting::Braces, 2),
            (_, [b'#', ..]) => return usize::from(!self.directive()),
            (_, [b'\\', ..]) => {
                top.at += 1;
                top.skip_spaces();
                top.skip_comment();
                top.eat("\n");
                let skipped = top.at - start;
                self.spend(skipped);
                return 0;
            }
            _ => {
                let Some(is_closed) = top.skip_comment() else { return 1 };
                let (span, skipped) = (top.span(start, start + 1), top.at - start);
                if top.text[start..].starts_with("/*") {
                    self.push(MacroInput::generated(" ", span), span);
                }
                if !is_closed {
                    self.report(Diagnostic::warning(span, "this comment is never closed"));
                }
                self.spend_on_scan(skipped);
                return 0;
            }
        };
        self.quoting = quoting;
        plain_bytes
    }
}
