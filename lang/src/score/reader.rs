//! Reads statements, and rereads the text for loops and repeats.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::fields::{StoredField, WrittenField};
use super::random::ScoreRandom;
use super::section::OpenSection;
use super::tempo::TempoMap;
use super::{Score, Section, Surroundings};
use crate::diagnostics::Diagnostic;
use crate::limits;
use crate::macros::{Bookmark, Preprocessor, Snapshot, is_name_byte};
use crate::source::Span;

pub(super) type Reading<T> = Result<T, Diagnostic>;

/// A `{` loop or an `r` repeat that is under way.
struct Repetition {
    body: Bookmark,
    counter: String,
    /// The counter's values for this pass and those to come.
    passes: Range<u64>,
    /// Whether its count is a plain number, and so the same each time that it is reached.
    is_fixed: bool,
    /// Whether its body begins on the line of its count.
    starts_in_line: bool,
    span: Span,
}

pub(super) struct ScoreReader<'a> {
    pub stream: Preprocessor<'a>,
    pub surroundings: &'a mut dyn Surroundings,
    pub score: Score,
    pub section: OpenSection,
    pub random: ScoreRandom,
    /// Whether p-fields carry, which the `C` statement switches.
    pub carries: bool,
    pub text_numbers: FxHashMap<String, u32>,
    /// The p-fields of the current statement, and where they end.
    pub written: Vec<WrittenField>,
    pub last_field: Span,
    pub word: Vec<u8>,
    loops: Vec<Repetition>,
    repeat: Option<Repetition>,
    marks: FxHashMap<String, Snapshot>,
    /// Where to go on after each section that `n` is playing again, and the repeat that it is in.
    returns: Vec<(Snapshot, Option<Repetition>)>,
    /// The events of `F` statements, which come before all others.
    early_tables: Vec<super::Event>,
}

impl<'a> ScoreReader<'a> {
    pub fn new(stream: Preprocessor<'a>, surroundings: &'a mut dyn Surroundings) -> Self {
        Self {
            stream,
            surroundings,
            score: Score::default(),
            section: OpenSection::new(0),
            random: ScoreRandom::default(),
            carries: true,
            text_numbers: FxHashMap::default(),
            written: Vec::new(),
            last_field: Span::default(),
            word: Vec::new(),
            loops: Vec::new(),
            repeat: None,
            marks: FxHashMap::default(),
            returns: Vec::new(),
            early_tables: Vec::new(),
        }
    }

    pub fn read(mut self) -> Score {
        loop {
            let goes_on = match self.peek_in_line() {
                Some(letter) => self.statement(letter).unwrap_or_else(|error| {
                    self.stream.report(error);
                    self.skip_line();
                    true
                }),
                None => self.end_section(),
            };
            if !goes_on || self.stream.is_abandoned() {
                return self.finish();
            }
        }
    }

    fn finish(mut self) -> Score {
        let count = self.early_tables.len();
        if self.stream.is_abandoned() {
            return Score::default();
        }
        if count > 0 && self.score.sections.is_empty() {
            self.score.sections.push(Section::default());
        }
        self.score.events.splice(..0, self.early_tables);
        for section in &mut self.score.sections {
            section.events = section.events.start + count..section.events.end + count;
        }
        if let Some(first) = self.score.sections.first_mut() {
            first.events.start = 0;
        }
        self.score
    }

    /// Says whether the score goes on.
    fn statement(&mut self, letter: u8) -> Reading<bool> {
        let start = self.stream.here();
        let ends_repeat = letter == b'r' && self.repeat.is_some();
        if self.section.is_skipped && !ends_repeat && !b"se{}\n".contains(&letter) {
            self.skip_line();
            return Ok(true);
        }
        if !b"\nifFqdatbBvwyCsexrmnc{}".contains(&letter) || self.starts_word(letter) {
            self.skip_stray_text();
            return Ok(true);
        }
        if ends_repeat && self.end_section() {
            return Ok(true);
        }
        self.stream.advance();
        self.score.has_end |= letter == b'e';
        match letter {
            b'\n' => {}
            b'c' => self.skip_line(),
            b's' | b'e' if self.stream.peek().is_some_and(|next| next.is_ascii_digit()) => {
                let warning = Diagnostic::warning(
                    start,
                    "as in Csound, a time that touches its letter is ignored",
                );
                self.stream.report(warning.with_help("put a space before it"));
                self.skip_line();
                return Ok(self.end_section() || letter == b's');
            }
            b'x' => self.section.is_skipped = true,
            b'{' => self.open_loop(start)?,
            b'}' => self.close_loop(start)?,
            b'r' => {
                let repeat = self.start_repetition(start, 1)?;
                self.section.is_skipped = repeat.passes.is_empty();
                self.repeat = Some(repeat);
            }
            b'm' => self.mark(start),
            b'n' => self.play_again(start)?,
            _ => {
                self.last_field = start;
                self.read_fields(!b"se".contains(&letter));
                return self.statement_with_fields(
                    letter,
                    start.to(Span { end: self.last_field.start, ..self.last_field }),
                );
            }
        }
        Ok(true)
    }

    /// Whether the letter only begins a word, as in a stray remark. Csound reads `end` as `e`.
    fn starts_word(&mut self, letter: u8) -> bool {
        letter.is_ascii_alphabetic()
            && !b"ecsmn".contains(&letter)
            && self.stream.peek_second().is_some_and(|next| next.is_ascii_alphabetic())
    }

    fn statement_with_fields(&mut self, letter: u8, span: Span) -> Reading<bool> {
        let number = |field: &WrittenField| {
            if let WrittenField::Value(field) = field { field.number() } else { None }
        };
        let first = self.written.first().and_then(number);
        let required = || {
            first.ok_or_else(|| {
                Diagnostic::error(span, format!("`{}` takes a number", letter as char))
            })
        };
        let done = match letter {
            b'b' => required().map(|beats| self.section.base_beats = beats),
            b'B' => required().map(|beats| self.section.base_beats += beats),
            b'v' => required().map(|warp| self.section.warp = warp),
            b'C' => required().map(|carries| self.carries = carries != 0.0),
            b'y' => {
                self.random.seed(first.map(f64::trunc));
                Ok(())
            }
            b't' => {
                self.score.tempo_statement.get_or_insert(span);
                let points: Vec<_> = self.written.iter().map_while(number).collect();
                let ignored =
                    |message| Diagnostic::warning(span, format!("{message}; this one is ignored"));
                TempoMap::new(&points).map(|tempo| self.section.tempo = tempo).map_err(ignored)
            }
            b's' | b'e' => {
                self.section.least_beats = self.section.least_beats.max(first.unwrap_or(0.0));
                return Ok(self.end_section() || letter == b's');
            }
            b'w' => {
                self.section.has_times_in_pairs = true;
                Ok(())
            }
            b'F' => self.early_table(span),
            _ => {
                // Of each pair, the seconds count.
                for beats in (1..=2).filter(|_| self.section.has_times_in_pairs) {
                    if beats + 1 < self.written.len() {
                        self.written.remove(beats);
                    }
                }
                self.add_event(letter, span);
                Ok(())
            }
        };
        // The stream is at the next statement already, so no text is skipped.
        done.unwrap_or_else(|diagnostic| self.stream.report(diagnostic));
        Ok(true)
    }

    fn early_table(&mut self, span: Span) -> Reading<()> {
        let count = self.score.events.len();
        self.add_event(b'f', span);
        let Some(mut event) = self.score.events.drain(count..).next() else { return Ok(()) };
        event.start = Default::default();
        if let Some(p2) = event.fields.clone().nth(1) {
            self.score.fields[p2 as usize] = StoredField::Number(0.0);
        }
        let fields: Vec<_> = self.score.fields(&event).collect();
        self.surroundings
            .make_table(&fields)
            .map_err(|message| Diagnostic::error(span, message))?;
        self.early_tables.push(event);
        Ok(())
    }

    /// Closes the section, and says whether the stream has moved to read some text again.
    fn end_section(&mut self) -> bool {
        if self.stream.peek().is_none() {
            for open in std::mem::take(&mut self.loops) {
                self.stream.report(Diagnostic::error(open.span, "there is no `}` for this loop"));
            }
        }
        self.close_section();
        self.repeat = self.repeat.take().and_then(|repeat| self.next_pass(repeat));
        self.repeat.is_some() || self.return_from_mark()
    }

    /// Says whether `n` was playing a section.
    fn return_from_mark(&mut self) -> bool {
        let Some((after, repeat)) = self.returns.pop() else { return false };
        self.stream.restore(&after);
        self.repeat = repeat;
        true
    }

    fn name(&mut self) -> String {
        self.peek_in_line();
        self.take_while(|_, byte| is_name_byte(byte)).to_owned()
    }

    /// Reads a count and a counter's name.
    fn start_repetition(&mut self, span: Span, first_pass: u64) -> Reading<Repetition> {
        let count = match self.peek_in_line() {
            Some(b'[') => self.bracketed(b']', 0)?,
            Some(b'0'..=b'9') => self.number()?,
            _ => return Err(self.unexpected("the number of passes")),
        };
        if count > limits::LOOP_PASSES as f64 {
            return Err(Diagnostic::error(
                span,
                format!("this has more than the limit of {} passes", limits::LOOP_PASSES),
            ));
        }
        let counter = self.name();
        let passes = first_pass..first_pass + count as u64;
        if !passes.is_empty() {
            self.stream.define(&counter, &first_pass.to_string());
        }
        let body = self.stream.bookmark();
        let starts_in_line = self.peek_in_line().is_some_and(|byte| byte.is_ascii_alphabetic());
        Ok(Repetition { body, counter, passes, is_fixed: false, starts_in_line, span })
    }

    /// The manual writes a whole repeated section on one line, so there a letter starts a statement.
    pub(super) fn is_in_one_line_repeat(&self) -> bool {
        self.repeat.as_ref().is_some_and(|repeat| repeat.starts_in_line)
    }

    fn next_pass(&mut self, mut repetition: Repetition) -> Option<Repetition> {
        repetition.passes.start += 1;
        (!repetition.passes.is_empty()).then(|| {
            self.stream.define(&repetition.counter, &repetition.passes.start.to_string());
            self.stream.return_to(&repetition.body);
            repetition
        })
    }

    /// The passes that are sure to come of a loop inside the open ones.
    fn passes_with(&self, inner: &Repetition) -> u64 {
        let mut passes = inner.passes.end;
        for outer in self.loops.iter().rev() {
            passes = passes.saturating_mul(outer.passes.end - outer.passes.start);
            if !outer.is_fixed {
                break;
            }
        }
        passes
    }

    pub(super) fn open_loop(&mut self, span: Span) -> Reading<()> {
        if self.loops.len() == limits::NESTING {
            self.stream.abandon(
                span,
                format!("loops are nested deeper than the limit of {}", limits::NESTING),
            );
            return Ok(());
        }
        let is_fixed = self.peek_in_line().is_some_and(|byte| byte.is_ascii_digit())
            && self.stream.is_in_written_text();
        match self.start_repetition(span, 0) {
            Ok(repetition) if is_fixed && self.passes_with(&repetition) > limits::NESTED_PASSES => {
                let message = format!(
                    "these loops together have more than the limit of {} passes",
                    limits::NESTED_PASSES
                );
                self.stream.abandon(span, message);
            }
            Ok(repetition) if !repetition.passes.is_empty() => {
                self.loops.push(Repetition { is_fixed, ..repetition })
            }
            not_started => {
                let is_closed = self.stream.skip_braces();
                if let Err(error) = not_started {
                    self.stream.report(error);
                } else if !is_closed {
                    return Err(Diagnostic::error(span, "there is no `}` for this loop"));
                }
            }
        }
        Ok(())
    }

    pub(super) fn close_loop(&mut self, span: Span) -> Reading<()> {
        let repetition = self
            .loops
            .pop()
            .ok_or_else(|| Diagnostic::error(span, "there is no loop for this `}` to close"))?;
        let going_on = self.next_pass(repetition);
        self.loops.extend(going_on);
        Ok(())
    }

    fn mark(&mut self, span: Span) {
        let name = self.name();
        self.marks.insert(name, self.stream.snapshot());
        if self.marks.len() > limits::SCORE_MARKS {
            let message = format!("the score is past the limit of {} marks", limits::SCORE_MARKS);
            self.stream.abandon(span, message);
        }
    }

    fn play_again(&mut self, span: Span) -> Reading<()> {
        let name = self.name();
        let Some(mark) = self.marks.get(&name).cloned() else {
            let warning = Diagnostic::warning(span, format!("no `m` has marked `{name}`"));
            return Err(warning.with_suggestion(&name, self.marks.keys().map(String::as_str)));
        };
        // Inside the section that it names, `n` is where that section ends.
        if !self.return_from_mark() {
            self.returns.push((self.stream.snapshot(), self.repeat.take()));
            self.stream.restore(&mark);
        }
        self.close_section();
        Ok(())
    }
}
