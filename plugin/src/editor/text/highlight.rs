//! What each token is, from the compiler's own lexer. Only the text that is asked for is read.

use std::ops::Range;

use endop_lang::orchestra::lexer::{Token, TokenKind, tokens};

use super::symbols::Symbols;
use super::{SectionView, TextBuffer};

const RESUME_SPACING_BYTES: usize = 2048;
/// How far from the caret a bracket's partner is looked for.
const BRACKET_REACH_BYTES: usize = 4096;

pub const KEYWORDS: [&str; 20] = [
    "instr", "endin", "opcode", "endop", "if", "then", "ithen", "kthen", "elseif", "else", "endif",
    "fi", "while", "until", "do", "od", "enduntil", "goto", "igoto", "kgoto",
];
pub const HEADER_NAMES: [&str; 7] = ["sr", "kr", "ksmps", "nchnls", "nchnls_i", "0dbfs", "A4"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenClass {
    Plain,
    Keyword,
    Opcode,
    InitRate,
    ControlRate,
    AudioRate,
    Spectrum,
    Text,
    Number,
    Macro,
    Comment,
    Sign,
    Wrong,
}

impl TokenClass {
    pub fn of_variable(name: &str) -> Self {
        match name.strip_prefix('g').unwrap_or(name).as_bytes() {
            [b'i', ..] => Self::InitRate,
            [b'p', digits @ ..] if digits.iter().all(u8::is_ascii_digit) => Self::InitRate,
            [b'k', ..] => Self::ControlRate,
            [b'a', ..] => Self::AudioRate,
            [b'f', ..] => Self::Spectrum,
            [b'S', ..] => Self::Text,
            _ => Self::Plain,
        }
    }

    fn of_name(name: &str, symbols: &Symbols) -> Self {
        if KEYWORDS.contains(&name) || HEADER_NAMES.contains(&name) {
            Self::Keyword
        } else if name.len() > 1 && symbols.is_opcode(name) {
            Self::Opcode
        } else {
            Self::of_variable(name)
        }
    }
}

/// In order, without spaces and line ends.
pub type Spans = Vec<(Range<usize>, TokenClass)>;

#[derive(Default)]
pub struct Highlighter {
    /// Starts of lines that lie in no comment or string, in order.
    resume_points: Vec<usize>,
}

impl Highlighter {
    pub fn forget_from(&mut self, at: usize) {
        self.resume_points.truncate(self.resume_points.partition_point(|&point| point < at));
    }

    /// The tokens that touch `wanted`, which must start at the start of a line.
    pub fn spans(&mut self, buffer: &TextBuffer, symbols: &Symbols, wanted: Range<usize>) -> Spans {
        let (mut spans, mut at) = (Spans::new(), wanted.start);
        for (view, region) in buffer.regions() {
            if region.end >= wanted.start && region.start < wanted.end {
                outside_sections(buffer.text(), at..region.start.max(at), &mut spans);
                let text = &buffer.text()[..region.end];
                self.read(text, region.start, &wanted, |token, is_first| {
                    classify(text, token, *view, is_first, symbols, &mut spans);
                });
                at = region.end;
            }
        }
        outside_sections(buffer.text(), at..wanted.end.max(at), &mut spans);
        spans
    }

    fn read(
        &mut self,
        text: &str,
        start: usize,
        wanted: &Range<usize>,
        mut take: impl FnMut(Token, bool),
    ) {
        let mut next = self.resume_points.partition_point(|&point| point <= wanted.start);
        let from = self.resume_points[..next].last().map_or(start, |&point| point.max(start));
        let (mut last_point, mut is_first) = (from, true);
        for Token { kind, bytes } in tokens(&text[from..]) {
            let bytes = from + bytes.start..from + bytes.end;
            if bytes.start >= wanted.end {
                break;
            } else if kind != TokenKind::LineEnd && bytes.end > wanted.start {
                take(Token { kind, bytes }, is_first);
            } else if kind == TokenKind::LineEnd
                && (last_point + RESUME_SPACING_BYTES..=wanted.start).contains(&bytes.end)
            {
                self.resume_points.insert(next, bytes.end);
                (last_point, next) = (bytes.end, next + 1);
            }
            is_first = kind == TokenKind::LineEnd;
        }
    }

    /// The bracket beside the caret, and its partner.
    pub fn brackets(&mut self, buffer: &TextBuffer, symbols: &Symbols) -> Option<[usize; 2]> {
        const PAIRS: &[u8] = b"()[]{}";
        let (bytes, caret) = (buffer.text().as_bytes(), buffer.selection().caret);
        let (own, kind) = [caret, caret.wrapping_sub(1)].into_iter().find_map(|at| {
            Some((at, PAIRS.iter().position(|pair| bytes.get(at) == Some(pair))?))
        })?;
        let line = |at| buffer.line(buffer.line_at(at));
        let reach = line(own.saturating_sub(BRACKET_REACH_BYTES)).start
            ..line(own + BRACKET_REACH_BYTES).end;
        let mut signs = self.spans(buffer, symbols, reach);
        signs.retain(|(_, class)| *class == TokenClass::Sign);
        if kind % 2 == 1 {
            signs.reverse();
        }
        let mut depth = 0;
        let partner =
            signs.iter().map(|(at, _)| at.start).skip_while(|&at| at != own).find(|&at| {
                depth +=
                    i32::from(bytes[at] == PAIRS[kind]) - i32::from(bytes[at] == PAIRS[kind ^ 1]);
                depth == 0
            })?;
        Some([own, partner])
    }
}

fn classify(
    text: &str,
    Token { kind, bytes }: Token,
    view: SectionView,
    is_first: bool,
    symbols: &Symbols,
    spans: &mut Spans,
) {
    let word = &text[bytes.clone()];
    let class = match (kind, view) {
        (TokenKind::Name, SectionView::Score) if is_first => {
            // A statement's letter may touch its first field, as in `i1`.
            spans.push((bytes.start..bytes.start + 1, TokenClass::Keyword));
            spans.push((bytes.start + 1..bytes.end, TokenClass::Number));
            return;
        }
        (TokenKind::Name, SectionView::Score) if ["T", "R", "z"].contains(&word) => {
            TokenClass::Opcode
        }
        (TokenKind::Name, SectionView::Orchestra) => TokenClass::of_name(word, symbols),
        (TokenKind::Name, _) => TokenClass::Plain,
        (TokenKind::Number, _) => TokenClass::Number,
        (TokenKind::String | TokenKind::OpenString, _) => TokenClass::Text,
        (TokenKind::Comment, _) => TokenClass::Comment,
        (TokenKind::MacroCall | TokenKind::Directive, _) => TokenClass::Macro,
        (TokenKind::Unknown, SectionView::Orchestra) if !word.is_ascii() => TokenClass::Wrong,
        _ => TokenClass::Sign,
    };
    spans.push((bytes, class));
}

fn outside_sections(text: &str, range: Range<usize>, spans: &mut Spans) {
    let mut start = range.start;
    for line in text[range].split('\n') {
        let class = match line.trim_start().bytes().next() {
            Some(b'<') => TokenClass::Keyword,
            Some(b';') => TokenClass::Comment,
            _ => TokenClass::Plain,
        };
        spans.extend((!line.is_empty()).then_some((start..start + line.len(), class)));
        start += line.len() + 1;
    }
}
