//! The code view.

mod find;
mod keys;
mod painting;
mod popups;

use std::ops::Range;

use egui::{
    EventFilter, FontId, Id, Rect, Response, Role, ScrollArea, Sense, Ui, Vec2, WidgetInfo, vec2,
};

pub use find::Find;
use painting::Grid;
use popups::Completion;

use super::problems::ProblemMarker;
use super::text::highlight::Highlighter;
use super::text::symbols::Symbols;
use super::text::{SectionView, TextBuffer};
use super::theme;

pub const DEFAULT_FONT_POINTS: f32 = 13.0;

#[derive(Clone, Copy, PartialEq)]
enum CaretScroll {
    /// Scroll just far enough to show the caret.
    Nearby,
    /// Centre the caret, if it is out of sight.
    Centred,
}

pub struct CodeView {
    font_points: f32,
    pub find: Find,
    highlighter: Highlighter,
    completion: Option<Completion>,
    /// Signature help follows typing, and stays away when the caret is only moved.
    shows_signature: bool,
    /// The column that moving up and down returns to.
    goal_column: Option<usize>,
    reveal: Option<CaretScroll>,
    takes_focus: bool,
    /// For each view.
    offsets: [Vec2; 4],
    widest_columns: [usize; 4],
}

impl Default for CodeView {
    fn default() -> Self {
        Self {
            font_points: DEFAULT_FONT_POINTS,
            find: Find::default(),
            highlighter: Highlighter::default(),
            completion: None,
            shows_signature: false,
            goal_column: None,
            reveal: None,
            takes_focus: false,
            offsets: Default::default(),
            widest_columns: [0; 4],
        }
    }
}

fn id() -> Id {
    Id::unique("code")
}

impl CodeView {
    pub fn font_points(&self) -> f32 {
        self.font_points
    }

    pub fn set_font_points(&mut self, points: f32) {
        self.font_points = points.clamp(8.0, 32.0);
    }

    /// Brings the caret into sight and takes the keyboard, after a change from outside.
    pub fn focus_caret(&mut self) {
        (self.reveal, self.takes_focus) = (Some(CaretScroll::Centred), true);
        self.dismiss();
    }

    pub fn go_to(&mut self, buffer: &mut TextBuffer, range: Range<usize>) {
        buffer.go_to(range);
        self.focus_caret();
    }

    pub fn rewind(&mut self) {
        (self.offsets, self.widest_columns) = Default::default();
        self.dismiss();
    }

    /// Says whether any help was showing.
    fn dismiss(&mut self) -> bool {
        self.completion.take().is_some() | std::mem::take(&mut self.shows_signature)
    }

    fn note_changes(&mut self, buffer: &mut TextBuffer) {
        if let Some(at) = buffer.changed_from.take() {
            self.highlighter.forget_from(at);
        }
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        buffer: &mut TextBuffer,
        symbols: &Symbols,
        markers: &[ProblemMarker],
    ) {
        if buffer.region(buffer.view()).is_none() {
            return self.offer_section(ui, buffer);
        }
        match self.find.show(ui, buffer) {
            find::FindOutcome::Moved => self.reveal = Some(CaretScroll::Centred),
            find::FindOutcome::Closed => self.takes_focus = true,
            find::FindOutcome::Nothing => {}
        }
        let area = ui.available_rect_before_wrap();
        if ui.rect_contains_pointer(area) {
            self.set_font_points(self.font_points * ui.input(|input| input.zoom_delta()));
        }
        let font = FontId::monospace((self.font_points * 2.0).round() / 2.0);
        if ui.memory(|memory| memory.has_focus(id())) {
            let page_lines = Grid::new(ui, &font, buffer).rows_in(area.height());
            self.read_keys(ui, buffer, symbols, page_lines);
        } else if !ui.input(|input| input.pointer.any_down() || input.pointer.any_released()) {
            self.dismiss();
        }
        self.note_changes(buffer);
        self.find.search(buffer);

        let (view, mut grid) = (buffer.view() as usize, Grid::new(ui, &font, buffer));
        let caret_column = buffer.column_at(buffer.selection().caret);
        self.widest_columns[view] = self.widest_columns[view].max(caret_column);
        if let Some(reveal) = self.reveal.take() {
            let caret = grid.cell_at(buffer, buffer.selection().caret);
            self.offsets[view] = revealing(caret, self.offsets[view], area.size(), &grid, reveal);
        }
        let scroller = ScrollArea::both().id_salt(view).auto_shrink(false).animated(false);
        let scrolled = scroller.scroll_offset(self.offsets[view]).show_viewport(ui, |ui, seen| {
            ui.set_min_size(grid.size(self.widest_columns[view]));
            grid.origin = ui.max_rect().min;
            let seen = seen.translate(grid.origin.to_vec2());
            let response = ui.interact(seen, id(), Sense::click_and_drag());
            response.widget_info(|| WidgetInfo::labeled(Role::MultilineTextInput, true, "Code"));
            self.read_pointer(ui, &response, buffer, &grid);
            let widest = self.paint(ui, seen, buffer, symbols, markers, &grid);
            self.widest_columns[view] = self.widest_columns[view].max(widest);
            response
        });
        self.offsets[view] = scrolled.state.clamped_offset();
        self.show_popups(ui, &scrolled.inner, buffer, symbols, markers, &grid);
        if std::mem::take(&mut self.takes_focus) && !scrolled.inner.has_focus() {
            scrolled.inner.request_focus();
            ui.ctx().request_repaint();
        }
        let all =
            EventFilter { tab: true, horizontal_arrows: true, vertical_arrows: true, escape: true };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(id(), all));
    }

    fn offer_section(&mut self, ui: &mut Ui, buffer: &mut TextBuffer) {
        ui.add_space(ui.available_height() / 3.0);
        ui.vertical_centered(|ui| {
            ui.colored_label(theme::DIM, format!("This piece has no <{}>.", buffer.view().tag()));
            if ui.button("Add the section").clicked() {
                buffer.add_section();
                self.focus_caret();
            }
        });
    }

    fn read_pointer(&mut self, ui: &Ui, response: &Response, buffer: &mut TextBuffer, grid: &Grid) {
        if response.hovered() {
            ui.ctx().set_cursor_icon(egui::CursorIcon::Text);
        }
        let Some(pointer) = response.interact_pointer_pos() else { return };
        let at = grid.place_at(buffer, pointer);
        let (is_press, extends) =
            ui.input(|input| (input.pointer.primary_pressed(), input.modifiers.shift));
        if response.triple_clicked() {
            let line = buffer.line(buffer.line_at(at));
            buffer.select(line.start, line.end + 1);
        } else if response.double_clicked() {
            let word = buffer.word_at(at);
            buffer.select(word.start, word.end);
        } else if is_press && !extends {
            buffer.place_caret(at);
        } else if is_press || response.dragged_by(egui::PointerButton::Primary) {
            buffer.select(buffer.selection().anchor, at);
            if !response.rect.contains(pointer) {
                self.reveal = Some(CaretScroll::Nearby);
                ui.ctx().request_repaint();
            }
        }
        (self.takes_focus, self.goal_column) = (true, None);
        self.dismiss();
    }

    pub fn show_tabs(&mut self, ui: &mut Ui, buffer: &mut TextBuffer, markers: &[ProblemMarker]) {
        for view in SectionView::ALL {
            let has_error = markers.iter().any(|marker| {
                marker.is_error()
                    && marker.bytes.as_ref().is_some_and(|at| buffer.view_at(at.start) == view)
            });
            let alert = has_error.then_some(theme::RED);
            if theme::tab(ui, buffer.view() == view, view.title(), alert).clicked() {
                buffer.show(view);
                self.takes_focus = true;
                self.dismiss();
            }
        }
    }
}

/// The scroll offset at which the caret can be seen.
fn revealing(caret: Rect, offset: Vec2, seen: Vec2, grid: &Grid, reveal: CaretScroll) -> Vec2 {
    let margin = vec2(4.0 * grid.cell.x, grid.cell.y);
    let least = caret.max.to_vec2() + margin - seen;
    let most = caret.min.to_vec2() - margin - vec2(grid.gutter_width, 0.0);
    let mut moved = offset.max(least).min(most);
    if reveal == CaretScroll::Centred && moved.y != offset.y {
        moved.y = caret.center().y - seen.y / 2.0;
    }
    moved.max(Vec2::ZERO)
}
