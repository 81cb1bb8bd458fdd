//! Splits orchestra text into tokens. It also reads text with its macros and comments still in,
//! so that an editor can colour it.

use std::ops::Range;

use crate::macros::{DIRECTIVES, split_name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Name,
    Number,
    String,
    /// A string that its line or the text ends inside.
    OpenString,
    /// An operator or a bracket.
    Symbol,
    LineEnd,
    Comment,
    MacroCall,
    Directive,
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub bytes: Range<usize>,
}

const PAIRS: [&str; 12] = ["<=", ">=", "==", "!=", "&&", "||", "<<", ">>", "+=", "-=", "*=", "/="];

/// Every token, without the spaces between them.
pub fn tokens(text: &str) -> impl Iterator<Item = Token> {
    let mut at = 0;
    std::iter::from_fn(move || {
        at += text[at..]
            .bytes()
            .take_while(|&byte| byte != b'\n' && (byte == b' ' || byte.is_ascii_control()))
            .count();
        let (kind, length) = first_token(&text[at..])?;
        at += length;
        Some(Token { kind, bytes: at - length..at })
    })
}

fn first_token(text: &str) -> Option<(TokenKind, usize)> {
    let bytes = text.as_bytes();
    let name_end = |from: usize| from + split_name(&text[from..]).0.len();
    let closed_by = |closing: &str| text[2..].find(closing).map(|at| at + 4);
    Some(match bytes {
        [] => return None,
        [b'\n', ..] => (TokenKind::LineEnd, 1),
        [b'0', b'd', b'b', b'f', b's', ..] | [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
            (TokenKind::Name, name_end(0))
        }
        [b'0', b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit() => {
            (TokenKind::Number, name_end(0))
        }
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (TokenKind::Number, number_length(bytes)),
        [b'"', ..] => quoted(bytes),
        [b'{', b'{', ..] => closed_by("}}")
            .map_or((TokenKind::OpenString, text.len()), |length| (TokenKind::String, length)),
        [b';', ..] | [b'/', b'/', ..] => {
            (TokenKind::Comment, text.find('\n').unwrap_or(text.len()))
        }
        [b'/', b'*', ..] => (TokenKind::Comment, closed_by("*/").unwrap_or(text.len())),
        [b'$', ..] => (TokenKind::MacroCall, name_end(1)),
        [b'#', ..] if DIRECTIVES.contains(&&text[1..name_end(1)]) => {
            (TokenKind::Directive, name_end(1))
        }
        _ if PAIRS.iter().any(|pair| text.starts_with(pair)) => (TokenKind::Symbol, 2),
        [symbol, ..] if b"+-*/%^&|#~!<>=?:,()[]".contains(symbol) => (TokenKind::Symbol, 1),
        _ if text.starts_with('¬') => (TokenKind::Symbol, 2),
        _ => (TokenKind::Unknown, text.ceil_char_boundary(1)),
    })
}

fn number_length(bytes: &[u8]) -> usize {
    let digits_end =
        |from: usize| from + bytes[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let whole = digits_end(0);
    let mantissa = if bytes.get(whole) == Some(&b'.') { digits_end(whole + 1) } else { whole };
    match bytes[mantissa..] {
        [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => {
            digits_end(mantissa + 2)
        }
        _ => mantissa,
    }
}

fn quoted(bytes: &[u8]) -> (TokenKind, usize) {
    let mut at = 1;
    loop {
        match bytes[at..] {
            [b'"', ..] => return (TokenKind::String, at + 1),
            [] | [b'\n', ..] => return (TokenKind::OpenString, at),
            [b'\\', b'"' | b'\\' | b'\n', ..] => at += 2,
            _ => at += 1,
        }
    }
}
