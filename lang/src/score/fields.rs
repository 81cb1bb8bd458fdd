//! Reads the p-fields of a statement.

use super::reader::{Reading, ScoreReader};
use super::{FOREVER, Field};
use crate::diagnostics::{Diagnostic, typographic_help};
use crate::limits;
use crate::literals::unescape;

/// A p-field, or a symbol for one that is worked out when its section is complete.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum StoredField {
    Number(f64),
    Text(u32),
    Ramp(Ramp),
    /// `np` and `pp`, with the number of a p-field.
    Next(u32),
    Previous(u32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Ramp {
    Linear,
    Exponential,
    Random,
}

/// A p-field as written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum WrittenField {
    Value(StoredField),
    /// `.`
    Carried,
    /// `+`
    AfterPrevious,
    /// `^+` and `^-`
    FromPrevious(f64),
    /// `!`
    CarryStops,
}

impl StoredField {
    pub fn number(self) -> Option<f64> {
        if let Self::Number(value) = self { Some(value) } else { None }
    }

    pub fn resolved(self, texts: &[String]) -> Field<&str> {
        match self {
            Self::Text(index) => Field::Text(&texts[index as usize]),
            _ => Field::Number(self.number().unwrap_or(0.0)),
        }
    }
}

impl ScoreReader<'_> {
    pub(super) fn peek_in_line(&mut self) -> Option<u8> {
        while self.stream.peek().is_some_and(|byte| byte != b'\n' && byte <= b' ') {
            self.stream.advance();
        }
        self.stream.peek()
    }

    pub(super) fn eat(&mut self, expected: u8) -> bool {
        let is_there = self.stream.peek() == Some(expected);
        if is_there {
            self.stream.advance();
        }
        is_there
    }

    /// `~`, or the small tilde that the manual prints for it.
    pub(super) fn eat_tilde(&mut self) -> bool {
        self.eat(b'~')
            || (self.next_letter() == Some('˜') && "˜".bytes().all(|byte| self.eat(byte)))
    }

    fn next_letter(&mut self) -> Option<char> {
        let byte = self.stream.peek()?;
        if byte.is_ascii() {
            Some(byte.into())
        } else {
            self.stream.piece.sources.text(self.stream.here()).chars().next()
        }
    }

    pub(super) fn unexpected(&mut self, expected: &str) -> Diagnostic {
        let letter = self.next_letter().filter(|&letter| letter != '\n');
        let message = match letter {
            Some(letter) => format!("expected {expected}, not `{letter}`"),
            None => format!("expected {expected} before the end of the line"),
        };
        Diagnostic::error(self.stream.here(), message)
            .with_any_help(letter.and_then(typographic_help))
    }

    pub(super) fn skip_line(&mut self) {
        while self.stream.peek().is_some_and(|byte| byte != b'\n') {
            self.stream.advance();
        }
    }

    /// Skips the rest of a line that makes no sense. Csound goes on without it, so only a character
    /// that stands for another, and would silently change a value, is an error.
    pub(super) fn skip_stray_text(&mut self) {
        let letter = self.next_letter().unwrap_or(' ');
        let diagnostic = match typographic_help(letter) {
            Some(_) => self.unexpected("a p-field"),
            None => Diagnostic::warning(
                self.stream.here(),
                "this is not score text; the rest of the line is ignored",
            ),
        };
        let help = (letter == ',')
            .then_some("p-fields have spaces between them, and decimal points instead of commas");
        self.stream.report(diagnostic.with_any_help(help));
        self.skip_line();
    }

    pub(super) fn take_while(&mut self, goes_on: impl Fn(&[u8], u8) -> bool) -> &str {
        self.word.clear();
        while let Some(byte) = self.stream.peek().filter(|&byte| goes_on(&self.word, byte)) {
            self.word.push(byte);
            self.stream.advance();
        }
        std::str::from_utf8(&self.word).unwrap_or_default()
    }

    pub(super) fn number(&mut self) -> Reading<f64> {
        let start = self.stream.here();
        parse_number(self.take_while(is_in_number), start)
    }

    /// Reads p-fields into `self.written`, up to the next statement. They may go on in later lines.
    pub(super) fn read_fields(&mut self) {
        self.written.clear();
        let mut follows_line_end = false;
        while let Some(byte) = self.peek_in_line() {
            let starts_line = std::mem::replace(&mut follows_line_end, byte == b'\n');
            match self.field(byte, starts_line) {
                Ok(Some(_)) if self.written.len() == limits::SCORE_FIELDS => {
                    let message = format!(
                        "this has more than the limit of {} p-fields",
                        limits::SCORE_FIELDS
                    );
                    self.stream.abandon(self.stream.here(), message);
                }
                Ok(Some(field)) => {
                    self.written.push(field);
                    self.last_field = self.stream.here();
                }
                Ok(None) if byte.is_ascii_alphabetic() || byte == b'{' || byte == b'}' => return,
                Ok(None) if byte == b'\n' => self.stream.advance(),
                Ok(None) => self.skip_stray_text(),
                Err(error) => {
                    self.stream.report(error);
                    self.skip_line();
                    self.written.push(WrittenField::Value(StoredField::Number(1.0)));
                }
            }
        }
    }

    fn field(&mut self, byte: u8, starts_line: bool) -> Reading<Option<WrittenField>> {
        let value = |stored| Ok(Some(WrittenField::Value(stored)));
        let ramp = match byte {
            b'0'..=b'9' | b'.' | b'+' | b'-' => {
                let start = self.stream.here();
                self.take_while(|word, byte| {
                    is_in_number(word, byte) || (word.is_empty() && b"+-".contains(&byte))
                });
                return match (
                    std::str::from_utf8(&self.word).unwrap_or_default(),
                    self.stream.peek(),
                ) {
                    (".", _) => Ok(Some(WrittenField::Carried)),
                    ("+", _) => Ok(Some(WrittenField::AfterPrevious)),
                    ("-", Some(b'[')) => value(StoredField::Number(-self.bracketed(b']', 0)?)),
                    ("-", Some(b'"')) => value(self.string("-")?),
                    (digits, _) => value(StoredField::Number(parse_number(digits, start)?)),
                };
            }
            b'[' => return value(StoredField::Number(self.bracketed(b']', 0)?)),
            b'"' => return value(self.string("")?),
            b'^' => {
                self.stream.advance();
                let sign = if !self.eat(b'+') && self.eat(b'-') { -1.0 } else { 1.0 };
                let step = if self.peek_in_line() == Some(b'[') {
                    self.bracketed(b']', 0)
                } else {
                    self.number()
                };
                return Ok(Some(WrittenField::FromPrevious(sign * step?)));
            }
            b'!' => return Ok(self.eat(byte).then_some(WrittenField::CarryStops)),
            b'z' if !starts_line => {
                return Ok(self
                    .eat(byte)
                    .then_some(WrittenField::Value(StoredField::Number(FOREVER))));
            }
            b'n' | b'p' if !starts_line => {
                let before = self.stream.bookmark();
                if !(self.eat(byte)
                    && self.eat(b'p')
                    && self.stream.peek().is_some_and(|digit| digit.is_ascii_digit()))
                {
                    self.stream.return_to(&before);
                    return Ok(None);
                }
                let number = self.number()? as u32;
                return value(if byte == b'n' {
                    StoredField::Next(number)
                } else {
                    StoredField::Previous(number)
                });
            }
            b'<' | b'>' => Ramp::Linear,
            b'(' | b')' => Ramp::Exponential,
            _ if self.eat_tilde() => return value(StoredField::Ramp(Ramp::Random)),
            _ => return Ok(None),
        };
        self.stream.advance();
        value(StoredField::Ramp(ramp))
    }

    fn string(&mut self, prefix: &str) -> Reading<StoredField> {
        let start = self.stream.here();
        self.stream.advance();
        let is_escaped =
            |word: &[u8]| word.iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1;
        let text = prefix.to_owned()
            + &unescape(
                self.take_while(|word, byte| byte != b'\n' && (byte != b'"' || is_escaped(word))),
            );
        if !self.eat(b'"') {
            return Err(Diagnostic::error(start, "this string is never closed"));
        }
        let texts = &mut self.score.texts;
        Ok(StoredField::Text(*self.text_numbers.entry(text).or_insert_with_key(|text| {
            texts.push(text.clone());
            texts.len() as u32 - 1
        })))
    }
}

fn is_in_number(word: &[u8], byte: u8) -> bool {
    match byte {
        b'0'..=b'9' | b'.' => true,
        b'e' | b'E' => word.last().is_some_and(|last| last.is_ascii_digit() || *last == b'.'),
        b'+' | b'-' => matches!(word.last(), Some(b'e' | b'E')),
        _ => false,
    }
}

/// As in Csound, a slip such as `1.5.` is read as far as it is a number.
fn parse_number(digits: &str, span: crate::source::Span) -> Reading<f64> {
    let before_second_point =
        || digits.match_indices('.').nth(1).map_or(digits, |(at, _)| &digits[..at]);
    let value = digits
        .parse()
        .or_else(|_| before_second_point().trim_end_matches(['e', 'E', '+', '-']).parse());
    value
        .ok()
        .filter(|value: &f64| value.is_finite())
        .ok_or_else(|| Diagnostic::error(span, format!("`{digits}` is not a number")))
}
