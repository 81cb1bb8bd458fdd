//! Reads the p-fields of a statement.

use super::reader::{Reading, ScoreReader};
use super::{FOREVER, Field};
use crate::diagnostics::{Diagnostic, typographic_help};
use crate::limits;
use crate::literals::{leading_number, unescape};
use crate::source::Span;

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

    /// Skips the rest of a line that makes no sense, as Csound does.
    pub(super) fn skip_stray_text(&mut self) {
        let letter = self.next_letter().unwrap_or(' ');
        let help = match letter {
            ',' => Some("p-fields have spaces between them, and decimal points instead of commas"),
            'i' | 'f' | 'e' | 's' => Some("each statement starts a line of its own"),
            _ => typographic_help(letter),
        };
        let message = "this is not score text; the rest of the line is ignored";
        self.stream.report(Diagnostic::warning(self.stream.here(), message).with_any_help(help));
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

    /// Reads p-fields into `self.written`, up to the next statement. They may go on in later lines, and
    /// with `crosses_loops` in and after a loop.
    pub(super) fn read_fields(&mut self, crosses_loops: bool) {
        self.written.clear();
        let mut may_start_statement = false;
        while let Some(byte) = self.peek_in_line() {
            let starts_line = std::mem::replace(&mut may_start_statement, b"\n{}".contains(&byte));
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
                Ok(None) => match byte {
                    b'\n' => self.stream.advance(),
                    b'c' if starts_line => self.skip_line(),
                    b'{' | b'}' if crosses_loops => self.cross_brace(byte),
                    b'{' | b'}' => return,
                    _ if starts_line || self.is_in_one_line_repeat() => return,
                    _ => return self.skip_stray_text(),
                },
                Err(error) => {
                    self.stream.report(error);
                    self.skip_line();
                    self.written.push(WrittenField::Value(StoredField::Number(1.0)));
                }
            }
        }
    }

    fn cross_brace(&mut self, brace: u8) {
        let span = self.stream.here();
        self.stream.advance();
        if let Err(error) = if brace == b'{' { self.open_loop(span) } else { self.close_loop(span) }
        {
            self.stream.report(error);
            self.skip_line();
        }
    }

    /// Takes all that Csound takes for one number, which can be more than a number.
    fn take_numeral(&mut self) -> &str {
        self.take_while(|word, byte| is_in_number(word, byte) || b"+-".contains(&byte))
    }

    /// As in Csound, the numeral counts as far as it is a number, and as 0 if it is none.
    fn numeral_value(&mut self, span: Span) -> Reading<f64> {
        let numeral = std::str::from_utf8(&self.word).unwrap_or_default();
        if let Some(value) = numeral.parse().ok().filter(|value: &f64| value.is_finite()) {
            return Ok(value);
        }
        let value = leading_number(numeral.strip_prefix('+').unwrap_or(numeral)).unwrap_or(0.0);
        if !value.is_finite() {
            return Err(Diagnostic::error(span, format!("`{numeral}` is not a number")));
        }
        if !numeral.starts_with("+-") {
            self.stream
                .report(Diagnostic::warning(span, format!("`{numeral}` is taken as {value}")));
        }
        Ok(value)
    }

    fn field(&mut self, byte: u8, starts_line: bool) -> Reading<Option<WrittenField>> {
        let value = |stored| Ok(Some(WrittenField::Value(stored)));
        let ramp = match byte {
            b'0'..=b'9' | b'.' | b'+' | b'-' => {
                let start = self.stream.here();
                self.take_numeral();
                return match (&self.word[..], self.stream.peek()) {
                    (b".", _) => Ok(Some(WrittenField::Carried)),
                    (b"+", _) => Ok(Some(WrittenField::AfterPrevious)),
                    (b"-", Some(b'[')) => value(StoredField::Number(-self.bracketed(b']', 0)?)),
                    (b"-", Some(b'"')) => value(self.string("-")?),
                    _ => value(StoredField::Number(self.numeral_value(start)?)),
                };
            }
            b'[' => return value(StoredField::Number(self.bracketed(b']', 0)?)),
            b'"' => return value(self.string("")?),
            b'^' => {
                let start = self.stream.here();
                self.stream.advance();
                self.take_numeral();
                let step = match (&self.word[..], self.stream.peek()) {
                    (b"" | b"+", Some(b'[')) => self.bracketed(b']', 0)?,
                    (b"-", Some(b'[')) => -self.bracketed(b']', 0)?,
                    _ => self.numeral_value(start)?,
                };
                return Ok(Some(WrittenField::FromPrevious(step)));
            }
            b'!' => return Ok(self.eat(byte).then_some(WrittenField::CarryStops)),
            b'z' if !starts_line => {
                return Ok(self
                    .eat(byte)
                    .then_some(WrittenField::Value(StoredField::Number(FOREVER))));
            }
            b'n' | b'p' => {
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
            + &unescape(self.take_while(|word, byte| !b"\n\"".contains(&byte) || is_escaped(word)));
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
fn parse_number(digits: &str, span: Span) -> Reading<f64> {
    let value = digits.parse().ok().or_else(|| leading_number(digits));
    value
        .filter(|value| value.is_finite())
        .ok_or_else(|| Diagnostic::error(span, format!("`{digits}` is not a number")))
}
