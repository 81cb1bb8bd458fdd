//! The orchestra's printing, warnings and errors, until someone collects them.

use std::fmt;

use endop_lang::source::Span;
use endop_units::memory::{Buffer, Pool};

use crate::error::RunError;
use crate::values::Text;

/// What may wait between two collections. More is dropped, with a warning.
const LIVE_BYTES: usize = 16 << 10;
const OFFLINE_BYTES: usize = 15 << 20;
/// Room past that for errors, which matter more than printing.
const ERROR_BYTES: usize = 4 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MessageKind {
    /// A piece of the orchestra's printing, which need not be a whole line.
    Print,
    Warning,
    /// It has ended a note, or the whole patch.
    Error,
}

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Message<'a> {
    pub kind: MessageKind,
    pub text: &'a str,
    pub span: Span,
    /// The id of the patch or the score update whose text the span is in.
    pub piece: u64,
}

pub struct MessageLog {
    text: Text,
    /// Each message, with the end of its text.
    messages: Buffer<(MessageKind, Span, u64, usize)>,
    limit_bytes: usize,
    has_dropped: bool,
    /// The piece that the code comes from.
    pub piece: u64,
    pool: Pool,
}

impl MessageLog {
    pub fn new(pool: &Pool, is_live: bool, piece: u64) -> Self {
        let limit_bytes = if is_live { LIVE_BYTES } else { OFFLINE_BYTES };
        let mut console = Self {
            text: Text::default(),
            messages: Buffer::new(),
            limit_bytes,
            has_dropped: false,
            piece,
            pool: pool.clone(),
        };
        // So that there is room to say that the pool is empty.
        let _ = (
            console.text.reserve(pool, LIVE_BYTES + ERROR_BYTES),
            console.messages.reserve(pool, 256),
        );
        console
    }

    pub fn add(&mut self, kind: MessageKind, (span, piece): (Span, u64), text: fmt::Arguments) {
        let limit_bytes =
            self.limit_bytes + if kind == MessageKind::Error { ERROR_BYTES } else { 0 };
        if self.text.len() > limit_bytes {
            self.has_dropped = true;
            return;
        }
        self.has_dropped |= self.text.push_fmt(&self.pool, text).is_err();
        if let Some(line) = span.compiled_line() {
            let place = format_args!(", at line {line} of the text that is compiled here");
            self.has_dropped |= self.text.push_fmt(&self.pool, place).is_err();
        }
        match self.messages.last_mut() {
            Some((MessageKind::Print, .., end)) if kind == MessageKind::Print => {
                *end = self.text.len()
            }
            _ => {
                self.has_dropped |=
                    self.messages.push(&self.pool, (kind, span, piece, self.text.len())).is_err()
            }
        }
    }

    pub fn print(&mut self, text: fmt::Arguments) {
        self.add(MessageKind::Print, (Span::default(), self.piece), text);
    }

    pub fn warn(&mut self, span: Span, message: fmt::Arguments) {
        self.add(MessageKind::Warning, (span, self.piece), message);
    }

    pub fn report(&mut self, error: &RunError, instrument: u32, pass: &str) {
        let (opcode, colon) = error.opcode.map_or(("", ""), |name| (name, ": "));
        let message =
            format_args!("{opcode}{colon}{} (instr {instrument}, {pass})", error.fault.message());
        self.add(MessageKind::Error, (error.span, self.piece), message);
    }

    /// How much text is waiting.
    pub(crate) fn bytes(&self) -> usize {
        self.text.len()
    }

    pub fn drain(&mut self, receive: &mut dyn FnMut(Message)) {
        let mut start = 0;
        for &(kind, span, piece, end) in self.messages.iter() {
            receive(Message { kind, text: &self.text[start..end], span, piece });
            start = end;
        }
        if std::mem::take(&mut self.has_dropped) {
            let text = "messages came faster than the limit, and some were dropped";
            receive(Message {
                kind: MessageKind::Warning,
                text,
                span: Span::default(),
                piece: self.piece,
            });
        }
        self.text.clear();
        self.messages.clear();
    }
}
