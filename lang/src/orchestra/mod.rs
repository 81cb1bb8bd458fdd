//! Orchestra text to a syntax tree.

pub mod ast;
mod expressions;
pub mod lexer;
mod parser;
mod statements;

use self::ast::Orchestra;
use self::parser::Parser;
use crate::macros::{MacroTable, Preprocessor, TextKind};
use crate::piece::Piece;
use crate::source::Span;

/// The orchestra after macros, and where each run of it came from.
struct ExpandedOrchestra {
    text: String,
    /// The offset at which each run starts, and its place.
    runs: Vec<(usize, Span)>,
}

impl ExpandedOrchestra {
    fn read(stream: &mut Preprocessor) -> Self {
        let (mut bytes, mut runs) = (Vec::new(), Vec::<(usize, Span)>::new());
        loop {
            let start = bytes.len();
            let Some(span) = stream.take_run(&mut bytes) else { break };
            match runs.last_mut() {
                Some((from, last))
                    if last.origin == span.origin
                        && last.end == span.start
                        && start - *from == (last.end - last.start) as usize
                        && bytes.len() - start == (span.end - span.start) as usize =>
                {
                    last.end = span.end;
                }
                _ => runs.push((start, span)),
            }
        }
        runs.push((bytes.len(), stream.here()));
        Self { text: String::from_utf8_lossy(&bytes).into_owned(), runs }
    }

    fn span(&self, bytes: std::ops::Range<usize>) -> Span {
        let run = self.runs.partition_point(|(start, _)| *start <= bytes.start).saturating_sub(1);
        let (from, span) = self.runs[run];
        let is_verbatim = self
            .runs
            .get(run + 1)
            .is_some_and(|(next, _)| next - from == (span.end - span.start) as usize);
        let at = |offset: usize| (span.start + (offset - from) as u32).min(span.end);
        if is_verbatim { Span { start: at(bytes.start), end: at(bytes.end), ..span } } else { span }
    }
}

/// Parses the piece's orchestra, and adds all its errors to the piece. `is_opcode` knows the
/// built-in opcodes. Deep expressions need a large stack.
pub fn parse(
    piece: &mut Piece,
    is_opcode: &dyn Fn(&str) -> bool,
    is_cancelled: &dyn Fn() -> bool,
) -> Orchestra {
    parse_after(None, piece, is_opcode, is_cancelled).0
}

/// The same with the macros of an earlier text. Also gives those that this one ends with.
pub(crate) fn parse_after(
    inherited: Option<&MacroTable>,
    piece: &mut Piece,
    is_opcode: &dyn Fn(&str) -> bool,
    is_cancelled: &dyn Fn() -> bool,
) -> (Orchestra, MacroTable) {
    let mut stream = Preprocessor::new(piece, TextKind::Orchestra, is_cancelled);
    inherited.into_iter().for_each(|table| stream.set_macro_table(table));
    let expanded = ExpandedOrchestra::read(&mut stream);
    let macros = stream.macro_table();
    if stream.is_abandoned() {
        return (Orchestra::default(), macros);
    }
    (Parser::new(&expanded, is_opcode, &mut piece.diagnostics).orchestra(), macros)
}
