//! Columns, and the places that the caret can go.

use std::ops::Range;

use super::{TextBuffer, is_word_letter};

/// The tab width that existing orchestras are aligned for.
const TAB_COLUMNS: usize = 8;
/// How far a line is looked for after the text above it has changed.
const MAX_DRIFT_LINES: usize = 2000;

#[derive(Clone, Copy)]
pub enum CaretMotion {
    Left,
    Right,
    WordLeft,
    WordRight,
    LineStart,
    LineEnd,
    Start,
    End,
    /// Down by so many lines, to this column.
    Lines(isize, usize),
}

/// The column after a letter.
pub fn advance(column: usize, letter: char) -> usize {
    if letter == '\t' { (column / TAB_COLUMNS + 1) * TAB_COLUMNS } else { column + 1 }
}

/// The bytes of any spaces and then one word, or one run of signs.
fn word_bytes(letters: impl Iterator<Item = char>) -> usize {
    let (mut letters, mut bytes) = (letters.peekable(), 0);
    while letters.next_if(|letter| [' ', '\t'].contains(letter)).is_some() {
        bytes += 1;
    }
    let Some(first) = letters.next() else { return bytes };
    let is_alike = |letter: &char| {
        first != '\n' && !letter.is_whitespace() && is_word_letter(*letter) == is_word_letter(first)
    };
    bytes + first.len_utf8() + letters.take_while(is_alike).map(char::len_utf8).sum::<usize>()
}

impl TextBuffer {
    pub fn column_at(&self, at: usize) -> usize {
        self.text()[self.line(self.line_at(at)).start.min(at)..at].chars().fold(0, advance)
    }

    /// The place in a line that is nearest to a column.
    pub fn place_at(&self, line: usize, wanted_column: f32) -> usize {
        let (line, mut column) = (self.line(line), 0);
        let is_reached = |(_, letter): &(usize, char)| {
            let before = column;
            column = advance(column, *letter);
            wanted_column < (before + column) as f32 / 2.0
        };
        let found = self.text()[line.clone()].char_indices().find(is_reached);
        found.map_or(line.end, |(at, _)| line.start + at)
    }

    pub fn indentation(&self, line: usize) -> &str {
        let text = &self.text()[self.line(line)];
        &text[..text.len() - text.trim_start_matches([' ', '\t']).len()]
    }

    pub fn word_at(&self, at: usize) -> Range<usize> {
        let line = self.line(self.line_at(at));
        let at = at.clamp(line.start, line.end);
        line.start + self.text()[line.start..at].trim_end_matches(is_word_letter).len()
            ..line.end - self.text()[at..line.end].trim_start_matches(is_word_letter).len()
    }

    pub fn destination(&self, motion: CaretMotion) -> usize {
        let (caret, window) = (self.selection().caret, self.window());
        let (before, after) = (&self.text()[window.start..caret], &self.text()[caret..window.end]);
        let line = self.line_at(caret);
        match motion {
            CaretMotion::Left => caret - before.chars().next_back().map_or(0, char::len_utf8),
            CaretMotion::Right => caret + after.chars().next().map_or(0, char::len_utf8),
            CaretMotion::WordLeft => caret - word_bytes(before.chars().rev()),
            CaretMotion::WordRight => caret + word_bytes(after.chars()),
            CaretMotion::LineStart => {
                let first_letter = self.line(line).start + self.indentation(line).len();
                if caret == first_letter { self.line(line).start } else { first_letter }
            }
            CaretMotion::LineEnd => self.line(line).end,
            CaretMotion::Start => window.start,
            CaretMotion::End => window.end,
            CaretMotion::Lines(down, column) => line
                .checked_add_signed(down)
                .map_or(window.start, |line| self.place_at(line, column as f32)),
        }
    }

    /// The line nearest to `line` that reads `text`. It carries a place over from an earlier text.
    pub fn find_line(&self, line: usize, text: &str) -> Option<usize> {
        (0..MAX_DRIFT_LINES)
            .flat_map(|distance| [Some(line + distance), line.checked_sub(distance)])
            .flatten()
            .find(|&line| line < self.line_count() && self.text()[self.whole_line(line)] == *text)
    }
}
