//! Not public API: text that a piece compiles while it plays.

use crate::macros::MacroTable;
use crate::options::Options;
use crate::orchestra::ast::Orchestra;
use crate::orchestra::parse_after;
use crate::piece::Piece;
use crate::source::{Includes, Sources, Span};

/// What a text holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LaterText {
    Orchestra,
    Score,
    Csd,
}

/// Those that an orchestra has ended with.
#[derive(Clone)]
pub struct OrchestraMacros(MacroTable);

/// Does what [`crate::orchestra::parse`] does, and also gives what a [`Continuation`] needs.
pub fn parse_first(
    piece: &mut Piece,
    is_opcode: &dyn Fn(&str) -> bool,
    is_cancelled: &dyn Fn() -> bool,
) -> (Orchestra, OrchestraMacros) {
    let (orchestra, macros) = parse_after(None, piece, is_opcode, is_cancelled);
    (orchestra, OrchestraMacros(macros))
}

/// Reads texts one after another as continuations of a piece, whose orchestra's macros they see.
pub struct Continuation {
    /// Its orchestra, score and diagnostics are those of the latest text.
    pub piece: Piece,
    options: Options,
    macros: OrchestraMacros,
    /// Those of the open text, once it has been parsed.
    open_macros: Option<OrchestraMacros>,
    /// The span offset at which each text starts, and the statement that has compiled it.
    callers: Vec<(u32, Span)>,
}

impl Continuation {
    pub fn of(parsed: &Piece, macros: OrchestraMacros) -> Self {
        let mut piece = Piece::default();
        piece.sources = Sources::clone(&parsed.sources);
        piece.includes = Includes::clone(&parsed.includes);
        Self {
            piece,
            options: parsed.options.clone(),
            macros,
            open_macros: None,
            callers: Vec::new(),
        }
    }

    /// Another that starts from the same piece. This one has read nothing yet.
    pub fn fork(&self) -> Self {
        Self { options: self.options.clone(), ..Self::of(&self.piece, self.macros.clone()) }
    }

    /// Makes `text` the piece's orchestra, its score or both, until [`Self::close`].
    pub fn open(&mut self, kind: LaterText, name: &str, text: &str, caller: Span) {
        let piece = &mut self.piece;
        self.callers.push((piece.sources.end_offset(), caller));
        (piece.orchestra, piece.score) = Default::default();
        piece.diagnostics.clear();
        piece.sources.clear_other_ends();
        piece.orchestra_macros.clear();
        let whole = piece.add(name, text);
        match kind {
            LaterText::Orchestra => piece.orchestra = whole,
            LaterText::Score => piece.score = whole,
            LaterText::Csd => piece.read_sections(whole),
        }
        // The options of a piece that is playing cannot change.
        piece.options.clone_from(&self.options);
    }

    /// That of the open text.
    pub fn parse_orchestra(
        &mut self,
        is_opcode: &dyn Fn(&str) -> bool,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Orchestra {
        let (orchestra, macros) =
            parse_after(Some(&self.macros.0), &mut self.piece, is_opcode, is_cancelled);
        self.open_macros = Some(OrchestraMacros(macros));
        orchestra
    }

    /// The text is forgotten, unless it has defined instruments, opcodes or macros.
    pub fn close(&mut self, has_definitions: bool) {
        let piece = &mut self.piece;
        if let Some(macros) = self.open_macros.take().filter(|_| !piece.has_errors()) {
            self.macros = macros;
            if has_definitions || !piece.orchestra_macros.is_empty() {
                return;
            }
        }
        if let Some((offset, _)) = self.callers.pop() {
            piece.sources.truncate(offset);
        }
    }

    /// A span that the first piece's sources can show: for later text, the statement that has compiled it.
    pub fn place_in_piece(&self, span: Span) -> Span {
        let outermost = self.piece.sources.outermost(span);
        let earlier = self.callers.partition_point(|&(offset, _)| offset <= outermost.start);
        match (self.callers[..earlier].last(), self.piece.sources.locate(outermost)) {
            (Some((_, caller)), Some(place)) => caller.with_compiled_line(place.line),
            _ => span,
        }
    }
}
