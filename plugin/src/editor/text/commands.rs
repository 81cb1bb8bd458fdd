//! The edits that know something of Csound's layout.

use std::ops::Range;

use endop_lang::orchestra::lexer::{TokenKind, tokens};
use endop_lang::source::normalise;

use super::{CaretMotion, TextBuffer};

const INDENT: &str = "  ";

/// Whether a line closes a block, and whether it opens one.
fn block_edges(line: &str) -> (bool, bool) {
    let words: Vec<_> = tokens(line)
        .filter(|token| token.kind != TokenKind::Comment)
        .map(|token| &line[token.bytes])
        .collect();
    match words[..] {
        ["else" | "elseif", ..] => (true, true),
        ["endin" | "endop" | "endif" | "fi" | "od" | "enduntil" | "}", ..] => (true, false),
        ["instr" | "opcode" | "{", ..] | [.., "then" | "ithen" | "kthen" | "do"] => (false, true),
        _ => (false, false),
    }
}

impl TextBuffer {
    /// Typed or pasted text, in place of the selection.
    pub fn insert(&mut self, text: &str) {
        let mut text = normalise(text).into_owned();
        text.retain(|letter| !letter.is_control() || "\n\t".contains(letter));
        match text.chars().count() {
            0 => {}
            1 => self.replace_by_typing(self.selection().range(), &text),
            _ => self.replace(self.selection().range(), &text),
        }
    }

    /// Deletes the selection, or else as far as the motion goes.
    pub fn delete(&mut self, motion: CaretMotion) {
        let (selected, to) = (self.selection().range(), self.destination(motion));
        if selected.is_empty() {
            self.replace_by_typing(to.min(selected.start)..to.max(selected.end), "");
        } else {
            self.replace(selected, "");
        }
    }

    /// Indents the new line, and lines up a word such as `endif` with the line that it closes.
    pub fn break_line(&mut self) {
        let selected = self.selection().range();
        let line = self.line_at(selected.start);
        let start = self.line(line).start;
        let before = &self.text()[start..selected.start];
        let code = before.trim_start_matches([' ', '\t']);
        let (closes, opens) = block_edges(code);
        let opener = closes.then(|| self.opener(line)).flatten();
        let indentation =
            opener.map_or(&before[..before.len() - code.len()], |line| self.indentation(line));
        let step = if indentation.contains('\t') { "\t" } else { INDENT };
        let kept = if code.is_empty() { "" } else { indentation };
        let lines = format!("{kept}{code}\n{indentation}{}", if opens { step } else { "" });
        self.replace(start..selected.end, &lines);
    }

    fn opener(&self, closing_line: usize) -> Option<usize> {
        let mut depth = 0;
        (self.line_at(self.window().start)..closing_line).rev().find(|&line| {
            let (closes, opens) = block_edges(&self.text()[self.line(line)]);
            let is_opener = opens && depth == 0;
            depth += i32::from(closes) - i32::from(opens);
            is_opener
        })
    }

    pub fn indent(&mut self) {
        if self.selected().contains('\n') {
            self.rewrite_lines(|line| [if line.is_empty() { "" } else { INDENT }, line].concat());
        } else {
            self.insert(INDENT);
        }
    }

    pub fn outdent(&mut self) {
        self.rewrite_lines(|line| {
            let shorter = [INDENT, "\t", " "].into_iter().find_map(|step| line.strip_prefix(step));
            shorter.unwrap_or(line).to_owned()
        });
    }

    pub fn toggle_comment(&mut self) {
        let margin_of = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let text = &self.text()[self.selected_lines()];
        let filled = || text.split('\n').filter(|line| margin_of(line) < line.len());
        let are_comments = filled().all(|line| line[margin_of(line)..].starts_with(';'));
        let margin = filled().map(margin_of).min().unwrap_or(0);
        self.rewrite_lines(|line| match line.split_at(margin_of(line)) {
            (_, "") => line.to_owned(),
            (indentation, code) if are_comments => {
                [indentation, code.strip_prefix("; ").unwrap_or(&code[1..])].concat()
            }
            _ => format!("{}; {}", &line[..margin], &line[margin..]),
        });
    }

    pub fn duplicate_lines(&mut self) {
        let (lines, selection) = (self.selected_lines(), self.selection());
        let copy = format!("\n{}", &self.text()[lines.clone()]);
        self.replace(lines.end..lines.end, &copy);
        self.select(selection.anchor + copy.len(), selection.caret + copy.len());
    }

    /// A selection that ends at the start of a line does not take that line.
    fn selected_lines(&self) -> Range<usize> {
        let selected = self.selection().range();
        let end = selected.end - usize::from(self.selected().ends_with('\n'));
        self.line(self.line_at(selected.start)).start..self.line(self.line_at(end)).end
    }

    fn rewrite_lines(&mut self, rewrite: impl Fn(&str) -> String) {
        let (lines, selected) = (self.selected_lines(), self.selection().range());
        let old = &self.text()[lines.clone()];
        let new = old.split('\n').map(rewrite).collect::<Vec<_>>().join("\n");
        if new == old {
            return;
        }
        self.replace(lines.clone(), &new);
        if selected.is_empty() {
            self.place_caret(lines.start + new.len().saturating_sub(lines.end - selected.start));
        } else {
            self.select(lines.start, lines.start + new.len());
        }
    }
}
