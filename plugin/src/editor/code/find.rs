//! Find and replace, within the view.

use std::ops::Range;

use egui::{Button, Key, TextEdit, Ui};

use crate::editor::text::{SectionView, TextBuffer, is_word_letter};
use crate::editor::theme;

#[derive(Clone, Default, PartialEq)]
struct FindQuery {
    text: String,
    matches_case: bool,
    wants_whole_words: bool,
}

#[derive(Default)]
pub struct Find {
    is_open: bool,
    takes_focus: bool,
    query: FindQuery,
    replacement: String,
    matches: Vec<Range<usize>>,
    /// What `matches` was found for.
    searched: Option<(FindQuery, u64, SectionView)>,
}

pub enum FindOutcome {
    Nothing,
    Moved,
    Closed,
}

impl FindQuery {
    fn matches(&self, buffer: &TextBuffer) -> Vec<Range<usize>> {
        if self.text.is_empty() {
            return Vec::new();
        }
        let window = buffer.window();
        let [text, wanted] = [&buffer.text()[window.clone()], &self.text].map(|text| {
            if self.matches_case { text.to_owned() } else { text.to_ascii_lowercase() }
        });
        let is_whole = |at: usize| {
            !text[..at].ends_with(is_word_letter)
                && !text[at + wanted.len()..].starts_with(is_word_letter)
        };
        text.match_indices(&wanted)
            .filter(|(at, _)| !self.wants_whole_words || is_whole(*at))
            .map(|(at, _)| window.start + at..window.start + at + wanted.len())
            .collect()
    }
}

impl Find {
    pub fn open(&mut self, buffer: &TextBuffer) {
        (self.is_open, self.takes_focus) = (true, true);
        if !buffer.selected().is_empty() && !buffer.selected().contains('\n') {
            buffer.selected().clone_into(&mut self.query.text);
        }
    }

    /// Says whether it was open.
    pub fn close(&mut self) -> bool {
        (self.matches, self.searched) = (Vec::new(), None);
        std::mem::take(&mut self.is_open)
    }

    pub fn matches_in(&self, bytes: Range<usize>) -> impl Iterator<Item = &Range<usize>> {
        let first = self.matches.partition_point(|found| found.end <= bytes.start);
        self.matches[first..].iter().take_while(move |found| found.start < bytes.end)
    }

    pub fn search(&mut self, buffer: &TextBuffer) {
        let wanted = Some((self.query.clone(), buffer.revision, buffer.view()));
        if self.is_open && self.searched != wanted {
            (self.matches, self.searched) = (self.query.matches(buffer), wanted);
        }
    }

    /// Selects the first match from a place on, or the one before it, going round the ends.
    fn step(&mut self, buffer: &mut TextBuffer, from: usize, is_backward: bool) -> FindOutcome {
        self.search(buffer);
        let count = self.matches.len();
        if count > 0 {
            let next = self.matches.partition_point(|found| found.start < from);
            let found = &self.matches[(next + count - usize::from(is_backward)) % count];
            buffer.select(found.start, found.end);
        }
        FindOutcome::Moved
    }

    fn replace_all(&mut self, buffer: &mut TextBuffer) {
        let Some(start) = self.matches.first().map(|first| first.start) else { return };
        let (mut text, mut at) = (String::new(), start);
        for found in &self.matches {
            text.extend([&buffer.text()[at..found.start], &self.replacement]);
            at = found.end;
        }
        buffer.replace(start..at, &text);
    }

    pub fn show(&mut self, ui: &mut Ui, buffer: &mut TextBuffer) -> FindOutcome {
        let mut outcome = FindOutcome::Nothing;
        if self.is_open {
            self.search(buffer);
            theme::panel(8, 6).show(ui, |ui| {
                ui.set_width(ui.available_width());
                ui.horizontal(|ui| self.show_finding(ui, buffer, &mut outcome));
                ui.horizontal(|ui| self.show_replacing(ui, buffer, &mut outcome));
            });
        }
        outcome
    }

    fn field(&mut self, ui: &mut Ui, name: &str) -> egui::Response {
        let text = if name == "Find" { &mut self.query.text } else { &mut self.replacement };
        let field = TextEdit::singleline(text).hint_text(name).font(egui::TextStyle::Monospace);
        let response = ui.add(field.desired_width(170.0).margin(4));
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::TextInput, true, name));
        response
    }

    fn show_finding(&mut self, ui: &mut Ui, buffer: &mut TextBuffer, outcome: &mut FindOutcome) {
        let (field, selected) = (self.field(ui, "Find"), buffer.selection().range());
        let (enters, escapes, shifts) = ui.input(|input| {
            (input.key_pressed(Key::Enter), input.key_pressed(Key::Escape), input.modifiers.shift)
        });
        let enters = enters && field.lost_focus();
        if std::mem::take(&mut self.takes_focus) || enters {
            field.request_focus();
        }
        if field.changed() {
            *outcome = self.step(buffer, selected.start, false);
        }
        if ui.button("Previous").clicked() || (enters && shifts) {
            *outcome = self.step(buffer, selected.start, true);
        }
        if ui.button("Next").clicked() || (enters && !shifts) {
            *outcome = self.step(buffer, selected.end, false);
        }
        if ui.button("Close").clicked() || (escapes && field.lost_focus()) {
            self.close();
            *outcome = FindOutcome::Closed;
        }
        let selected = buffer.selection().range();
        let count = match self.matches.binary_search_by_key(&selected.start, |found| found.start) {
            Ok(index) => format!("{} of {}", index + 1, self.matches.len()),
            Err(_) => format!("{} found", self.matches.len()),
        };
        if !self.query.text.is_empty() {
            ui.colored_label(theme::DIM, count);
        }
    }

    fn show_replacing(&mut self, ui: &mut Ui, buffer: &mut TextBuffer, outcome: &mut FindOutcome) {
        self.field(ui, "Replace with");
        let has_matches = !self.matches.is_empty();
        if ui.add_enabled(has_matches, Button::new("Replace")).clicked() {
            let selected = buffer.selection().range();
            if self.matches.contains(&selected) {
                buffer.replace(selected, &self.replacement);
            }
            *outcome = self.step(buffer, buffer.selection().range().start, false);
        }
        if ui.add_enabled(has_matches, Button::new("Replace all")).clicked() {
            self.replace_all(buffer);
        }
        ui.checkbox(&mut self.query.matches_case, "Case");
        ui.checkbox(&mut self.query.wants_whole_words, "Word");
    }
}
