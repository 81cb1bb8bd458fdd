//! Draws the lines that can be seen.

use std::ops::Range;

use egui::{
    Align2, Color32, FontId, Painter, Pos2, Rect, Stroke, StrokeKind, Ui, Vec2, pos2, vec2,
};

use super::CodeView;
use crate::editor::problems::ProblemMarker;
use crate::editor::text::highlight::TokenClass;
use crate::editor::text::symbols::Symbols;
use crate::editor::text::{TextBuffer, advance};
use crate::editor::theme;

const TOP_MARGIN: f32 = 6.0;
const SPARE_ROWS: usize = 3;

pub fn colour(class: TokenClass) -> Color32 {
    match class {
        TokenClass::Plain => theme::TEXT,
        TokenClass::Keyword => theme::VIOLET,
        TokenClass::Opcode => theme::ACCENT,
        TokenClass::InitRate => theme::BLUE,
        TokenClass::ControlRate => theme::GREEN,
        TokenClass::AudioRate => theme::ORANGE,
        TokenClass::Spectrum | TokenClass::Macro => theme::PINK,
        TokenClass::Text => theme::AMBER,
        TokenClass::Number => theme::SAND,
        TokenClass::Comment => theme::FAINT.lerp_to_gamma(theme::DIM, 0.35),
        TokenClass::Sign => theme::DIM,
        TokenClass::Wrong => theme::RED,
    }
}

/// The monospaced grid of character cells.
pub struct Grid {
    pub origin: Pos2,
    pub cell: Vec2,
    pub gutter_width: f32,
    font: FontId,
    lines: Range<usize>,
}

impl Grid {
    pub fn new(ui: &Ui, font: &FontId, buffer: &TextBuffer) -> Self {
        let width = ui.ctx().fonts_mut(|fonts| fonts.glyph_width(font, '0'));
        let lines = buffer.lines_in(buffer.window());
        Self {
            origin: Pos2::ZERO,
            cell: vec2(width, (font.size * 1.46).round()),
            gutter_width: (lines.end.ilog10().max(2) + 5) as f32 * width,
            font: font.clone(),
            lines,
        }
    }

    pub fn rows_in(&self, height: f32) -> usize {
        (height / self.cell.y) as usize
    }

    pub fn size(&self, columns: usize) -> Vec2 {
        let cells = vec2(columns as f32 + 5.0, (self.lines.len() + SPARE_ROWS) as f32);
        cells * self.cell + vec2(self.gutter_width, TOP_MARGIN)
    }

    fn cells(&self, line: usize, columns: Range<usize>) -> Rect {
        let corner = vec2(columns.start as f32, line.saturating_sub(self.lines.start) as f32);
        let corner = self.origin + vec2(self.gutter_width, TOP_MARGIN) + corner * self.cell;
        Rect::from_min_size(corner, vec2(columns.len() as f32, 1.0) * self.cell)
    }

    pub fn cell_at(&self, buffer: &TextBuffer, at: usize) -> Rect {
        let column = buffer.column_at(at);
        self.cells(buffer.line_at(at), column..column + 1)
    }

    fn line_at(&self, y: f32) -> usize {
        let row = self.rows_in(y - self.origin.y - TOP_MARGIN);
        self.lines.start + row.min(self.lines.len() - 1)
    }

    pub fn place_at(&self, buffer: &TextBuffer, point: Pos2) -> usize {
        let column = (point.x - self.origin.x - self.gutter_width) / self.cell.x;
        buffer.place_at(self.line_at(point.y), column)
    }

    /// A box for each of `lines` that the range touches, at least one cell wide.
    fn boxes(&self, buffer: &TextBuffer, range: Range<usize>, lines: &Range<usize>) -> Vec<Rect> {
        let touched = buffer.lines_in(range.clone());
        let boxed = |line| {
            let bytes = buffer.line(line);
            let [start, end] = [range.start, range.end]
                .map(|at| buffer.column_at(at.clamp(bytes.start, bytes.end)));
            let has_line_end = range.end > bytes.end || range.is_empty();
            self.cells(line, start..end + usize::from(has_line_end))
        };
        (touched.start.max(lines.start)..touched.end.min(lines.end)).map(boxed).collect()
    }

    /// Gives the column after the text. Operators are drawn one by one, so that the font makes no ligatures.
    fn write(
        &self,
        painter: &Painter,
        line: usize,
        start: usize,
        text: &str,
        class: TokenClass,
    ) -> usize {
        let (mut column, mut rest) = (start, text);
        while let Some(first) = rest.chars().next() {
            let plain = rest
                .bytes()
                .take(32)
                .take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b' ');
            let (run, after) = rest.split_at(plain.count().max(first.len_utf8()));
            let end = run.chars().fold(column, advance);
            let cells = self.cells(line, column..end);
            if !run.trim().is_empty() && cells.intersects(painter.clip_rect()) {
                let font = self.font.clone();
                painter.text(cells.left_center(), Align2::LEFT_CENTER, run, font, colour(class));
            }
            (column, rest) = (end, after);
        }
        column
    }
}

fn underline(painter: &Painter, cells: Rect, colour: Color32) {
    let seen = cells.intersect(painter.clip_rect());
    let point = |step: usize| {
        pos2(seen.left() + 2.0 * step as f32, cells.bottom() - 0.5 - 2.0 * (step % 2) as f32)
    };
    painter
        .line((0..=(seen.width() / 2.0) as usize).map(point).collect(), Stroke::new(1.1, colour));
}

impl CodeView {
    /// Gives the columns of the widest line.
    pub(super) fn paint(
        &mut self,
        ui: &Ui,
        seen: Rect,
        buffer: &TextBuffer,
        symbols: &Symbols,
        markers: &[ProblemMarker],
        grid: &Grid,
    ) -> usize {
        let lines = grid.line_at(seen.top())..grid.line_at(seen.bottom()) + 1;
        let bytes = buffer.line(lines.start).start..buffer.line(lines.end - 1).end;
        let selection = buffer.selection();
        let caret = grid.cell_at(buffer, selection.caret);
        let has_focus = ui.memory(|memory| memory.has_focus(super::id()));
        let margin = ui.painter_at(seen);
        let painter = ui.painter_at(seen.with_min_x(seen.left() + grid.gutter_width - 3.0));

        margin.rect_filled(Rect::from_x_y_ranges(seen.x_range(), caret.y_range()), 0, theme::PANEL);
        let fill = |range, colour| {
            for cells in grid.boxes(buffer, range, &lines) {
                painter.rect_filled(cells, 2, colour);
            }
        };
        for found in self.find.matches_in(bytes.clone()) {
            fill(found.clone(), theme::AMBER.gamma_multiply(0.2));
        }
        if !selection.range().is_empty() {
            fill(selection.range(), theme::SELECTION);
        }
        for at in self.highlighter.brackets(buffer, symbols).into_iter().flatten() {
            let stroke = Stroke::new(1.0, theme::FAINT);
            painter.rect(grid.cell_at(buffer, at), 2, theme::RAISED, stroke, StrokeKind::Inside);
        }

        let (spans, mut widest) = (self.highlighter.spans(buffer, symbols, bytes), 0);
        for line in lines.clone() {
            let bytes = buffer.line(line);
            let (mut at, mut column) = (bytes.start, 0);
            let first = spans.partition_point(|(span, _)| span.end <= bytes.start);
            for (span, class) in
                spans[first..].iter().take_while(|(span, _)| span.start < bytes.end)
            {
                let (start, end) = (span.start.max(at), span.end.min(bytes.end));
                column = buffer.text()[at..start].chars().fold(column, advance);
                column = grid.write(&painter, line, column, &buffer.text()[start..end], *class);
                at = end;
            }
            widest = widest.max(column);
            let is_current = line == buffer.line_at(selection.caret);
            let x = seen.left() + grid.gutter_width - 2.0 * grid.cell.x;
            let place = pos2(x, grid.cells(line, 0..0).center().y);
            let colour = if is_current { theme::TEXT } else { theme::FAINT.gamma_multiply(0.8) };
            margin.text(place, Align2::RIGHT_CENTER, line + 1, grid.font.clone(), colour);
        }

        // The most severe come first in the list, and are drawn last.
        for marker in markers.iter().rev() {
            let colour = theme::of_severity(marker.problem.severity);
            for cells in marker.bytes.iter().flat_map(|at| grid.boxes(buffer, at.clone(), &lines)) {
                underline(&painter, cells, colour);
                margin.circle_filled(pos2(seen.left() + 8.0, cells.center().y), 3.0, colour);
            }
        }
        if has_focus {
            painter.vline(caret.left(), caret.y_range(), Stroke::new(2.0, theme::ACCENT));
        }
        widest
    }
}
