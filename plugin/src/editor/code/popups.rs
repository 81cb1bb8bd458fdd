//! Completion, signature help and the reference on hover.

use std::ops::Range;

use egui::text::LayoutJob;
use egui::{
    Align2, Area, Button, FontId, Frame, Id, Key, Modifiers, Order, Pos2, Rect, Response, RichText,
    TextFormat, Ui, vec2,
};

use super::CodeView;
use super::painting::{Grid, colour};
use crate::editor::problems::ProblemMarker;
use crate::editor::text::TextBuffer;
use crate::editor::text::assist::{self, Candidate, OpenCall};
use crate::editor::text::highlight::TokenClass;
use crate::editor::text::symbols::{HelpEntry, Symbols};
use crate::editor::theme;

const LISTED_ROWS: usize = 8;
const MAX_FORMS: usize = 6;

pub struct Completion {
    typed: Range<usize>,
    candidates: Vec<Candidate>,
    chosen: usize,
    /// Enter ends the line, unless the list was asked for or moved in.
    takes_enter: bool,
}

fn popup(ui: &Ui, name: &str, pivot: Align2, at: Pos2, contents: impl FnOnce(&mut Ui)) {
    let area = Area::new(Id::unique(name)).order(Order::Foreground).pivot(pivot).fixed_pos(at);
    area.fade_in(false).show(ui.ctx(), |ui| Frame::popup(ui.style()).show(ui, contents));
}

fn show_form(ui: &mut Ui, form: &str, call: Option<&OpenCall>) {
    let marked = call.and_then(|call| assist::argument_in(form, call)).unwrap_or(0..0);
    let (mut job, plain) =
        (LayoutJob::default(), if call.is_some() { theme::DIM } else { theme::TEXT });
    for (part, colour) in
        [(0..marked.start, plain), (marked.clone(), theme::ACCENT), (marked.end..form.len(), plain)]
    {
        job.append(&form[part], 0.0, TextFormat::simple(FontId::monospace(12.0), colour));
    }
    ui.label(job);
}

fn show_help(ui: &mut Ui, entries: &[HelpEntry]) {
    ui.spacing_mut().item_spacing.y = 3.0;
    for entry in entries.iter().take(MAX_FORMS) {
        entry.forms.iter().take(MAX_FORMS).for_each(|form| show_form(ui, form, None));
        if !entry.description.is_empty() {
            ui.colored_label(theme::DIM, entry.description.replace('`', ""));
        }
    }
}

fn describe_variable(class: TokenClass) -> Option<&'static str> {
    Some(match class {
        TokenClass::InitRate => "i-rate: set when the note starts",
        TokenClass::ControlRate => "k-rate: one value in each control period",
        TokenClass::AudioRate => "a-rate: one value for each sample",
        TokenClass::Spectrum => "a stream of spectra",
        _ => return None,
    })
}

impl CodeView {
    fn class_at(
        &mut self,
        buffer: &TextBuffer,
        symbols: &Symbols,
        at: usize,
    ) -> Option<TokenClass> {
        let spans = self.highlighter.spans(buffer, symbols, buffer.line(buffer.line_at(at)));
        spans.into_iter().find(|(span, _)| span.contains(&at)).map(|(_, class)| class)
    }

    pub(super) fn complete(&mut self, buffer: &mut TextBuffer, symbols: &Symbols, is_asked: bool) {
        self.note_changes(buffer);
        self.completion = None;
        let caret = buffer.selection().caret;
        let typed = assist::name_at(buffer, caret).start..caret;
        let prefix = &buffer.text()[typed.clone()];
        let is_prose = match self.class_at(buffer, symbols, typed.start) {
            Some(TokenClass::Text) => !prefix.starts_with(['S', 'g', '$']),
            class => matches!(class, Some(TokenClass::Comment | TokenClass::Number)),
        };
        let is_due = prefix.starts_with('$')
            || (prefix.len() > 1
                && buffer.view_at(caret) == crate::editor::text::SectionView::Orchestra);
        if is_asked || (is_due && !is_prose) {
            let candidates = assist::candidates(buffer, symbols, typed.clone());
            if candidates.iter().any(|candidate| candidate.name != prefix) {
                self.completion =
                    Some(Completion { typed, candidates, chosen: 0, takes_enter: is_asked });
            }
        }
    }

    /// Says whether the list of completions has used the key.
    pub(super) fn steer_completion(
        &mut self,
        key: Key,
        modifiers: Modifiers,
        buffer: &mut TextBuffer,
    ) -> bool {
        let Some(list) = self.completion.as_mut().filter(|_| modifiers.is_none()) else {
            return false;
        };
        let count = list.candidates.len();
        match key {
            Key::ArrowDown => (list.chosen, list.takes_enter) = ((list.chosen + 1) % count, true),
            Key::ArrowUp => {
                (list.chosen, list.takes_enter) = ((list.chosen + count - 1) % count, true)
            }
            Key::Tab => self.accept(buffer),
            Key::Enter if list.takes_enter => self.accept(buffer),
            _ => return false,
        }
        true
    }

    fn accept(&mut self, buffer: &mut TextBuffer) {
        if let Some(list) = self.completion.take() {
            buffer.replace(list.typed, &list.candidates[list.chosen].name);
        }
    }

    pub(super) fn show_popups(
        &mut self,
        ui: &Ui,
        code: &Response,
        buffer: &mut TextBuffer,
        symbols: &Symbols,
        markers: &[ProblemMarker],
        grid: &Grid,
    ) {
        let caret = buffer.selection().caret;
        let caret_cell = grid.cell_at(buffer, caret);
        self.completion.take_if(|list| list.typed.end != caret);
        if !code.rect.intersects(caret_cell) {
            self.dismiss();
        }
        if self.completion.is_some() {
            self.show_completion(ui, buffer, symbols, grid);
        } else if self.shows_signature {
            show_signature(ui, buffer, symbols, caret_cell);
        } else if let Some(pointer) = code.hover_pos() {
            let at = grid.place_at(buffer, pointer - vec2(grid.cell.x / 2.0, 0.0));
            if grid.cell_at(buffer, at).expand(1.0).contains(pointer) {
                self.show_hover(code, buffer, symbols, markers, at);
            }
        }
    }

    fn show_completion(
        &mut self,
        ui: &Ui,
        buffer: &mut TextBuffer,
        symbols: &Symbols,
        grid: &Grid,
    ) {
        let Some(list) = &mut self.completion else { return };
        let start = grid.cell_at(buffer, list.typed.start).translate(vec2(-14.0, 0.0));
        let (pivot, at) = if start.bottom() + 210.0 < ui.ctx().content_rect().bottom() {
            (Align2::LEFT_TOP, start.left_bottom())
        } else {
            (Align2::LEFT_BOTTOM, start.left_top())
        };
        let help = symbols.help(&list.candidates[list.chosen].name, buffer.view_at(list.typed.end));
        let mut is_clicked = false;
        popup(ui, "completion", pivot, at, |ui| {
            ui.horizontal_top(|ui| {
                ui.vertical(|ui| {
                    ui.spacing_mut().item_spacing.y = 0.0;
                    let first = (list.chosen + 1).saturating_sub(LISTED_ROWS);
                    let rows = list.candidates.iter().enumerate().skip(first).take(LISTED_ROWS);
                    for (index, Candidate { name, class }) in rows {
                        let text = RichText::new(name).monospace().color(colour(*class));
                        let row = Button::selectable(index == list.chosen, text).right_text("");
                        let row =
                            row.min_size(vec2(150.0, 0.0)).wrap_mode(egui::TextWrapMode::Extend);
                        if ui.add(row).clicked() {
                            (list.chosen, is_clicked) = (index, true);
                        }
                    }
                });
                if !help.is_empty() {
                    ui.vertical(|ui| {
                        ui.set_width(340.0);
                        show_help(ui, &help[..1]);
                    });
                }
            });
        });
        if is_clicked {
            self.accept(buffer);
            self.takes_focus = true;
        }
    }

    fn show_hover(
        &mut self,
        code: &Response,
        buffer: &TextBuffer,
        symbols: &Symbols,
        markers: &[ProblemMarker],
        at: usize,
    ) {
        let is_here = |marker: &&ProblemMarker| {
            marker.bytes.as_ref().is_some_and(|bytes| bytes.start == at || bytes.contains(&at))
        };
        let (class, name) = (self.class_at(buffer, symbols, at), assist::name_at(buffer, at));
        let help = match class {
            Some(TokenClass::Opcode | TokenClass::Macro) => {
                symbols.help(&buffer.text()[name], buffer.view_at(at))
            }
            _ => Vec::new(),
        };
        let (marker, rate) = (markers.iter().find(is_here), class.and_then(describe_variable));
        if marker.is_some() || rate.is_some() || !help.is_empty() {
            code.clone().on_hover_ui_at_pointer(|ui| {
                ui.set_max_width(480.0);
                if let Some(ProblemMarker { problem, .. }) = marker {
                    ui.colored_label(theme::of_severity(problem.severity), &problem.message);
                } else if let Some(rate) = rate {
                    ui.colored_label(theme::DIM, rate);
                }
                show_help(ui, &help);
            });
        }
    }
}

fn show_signature(ui: &Ui, buffer: &TextBuffer, symbols: &Symbols, caret_cell: Rect) {
    let caret = buffer.selection().caret;
    let line = &buffer.text()[buffer.line(buffer.line_at(caret)).start..caret];
    let Some(call) = assist::open_call(line, symbols) else { return };
    let help = symbols.help(call.name, buffer.view_at(caret));
    if !help.is_empty() {
        popup(
            ui,
            "signature",
            Align2::LEFT_BOTTOM,
            caret_cell.left_top() - vec2(80.0, 2.0),
            |ui| {
                ui.set_max_width(560.0);
                ui.spacing_mut().item_spacing.y = 2.0;
                for form in help.iter().flat_map(|entry| &entry.forms).take(MAX_FORMS) {
                    show_form(ui, form, Some(&call));
                }
            },
        );
    }
}
