//! Views of the output: meters, scope, spectrum and function tables.

mod plots;
mod spectrum;

use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use egui::{
    Align2, Painter, Rect, RichText, Role, Sense, Stroke, Ui, Vec2, WidgetInfo, pos2, remap_clamp,
    vec2,
};
pub use plots::PlotsView;
use spectrum::{SpectrumView, WINDOW_SAMPLES};

use super::theme;
use crate::link::{Link, SCOPE_SAMPLES};

/// -72 dBFS. Quieter output counts as silence, and causes no redrawing.
pub const AUDIBLE: f32 = 0.000_25;
const METER_FLOOR_DB: f32 = -60.0;
const FALL_DB_PER_SECOND: f32 = 45.0;
const SHOWN_SAMPLES: usize = 1024;

#[derive(Default)]
pub struct Monitor {
    levels: [f32; 2],
    has_clipped: [bool; 2],
    /// The latest output, oldest first.
    samples: Vec<f32>,
    spectrum: SpectrumView,
    listened_at_seconds: f64,
}

/// A dark box with a name in its corner.
fn screen(ui: &mut Ui, size: Vec2, name: &str) -> (Rect, Painter) {
    let (rect, response) = ui.allocate_exact_size(size, Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, name));
    let painter = ui.painter_at(rect);
    painter.rect_filled(rect, 5, theme::WELL);
    painter.text(rect.min + vec2(6.0, 4.0), Align2::LEFT_TOP, name, theme::small(), theme::FAINT);
    (rect, painter)
}

impl Monitor {
    pub fn listen(&mut self, ui: &Ui, link: &Link) {
        let (taps, now) = (&link.taps, ui.input(|input| input.time));
        let seconds = (now - std::mem::replace(&mut self.listened_at_seconds, now)).abs();
        let fall_db = FALL_DB_PER_SECOND * seconds as f32;
        for (channel, peak) in taps.peaks.iter().enumerate() {
            let peak = peak.swap(0.0, Relaxed);
            self.levels[channel] = peak.max(self.levels[channel] * 10f32.powf(-fall_db / 20.0));
            self.has_clipped[channel] |= peak > 1.0;
        }
        self.samples.clear();
        if self.levels.iter().any(|level| *level > AUDIBLE) {
            let first = taps.scope_samples.load(Relaxed).wrapping_sub(WINDOW_SAMPLES);
            let sample =
                |index| taps.scope[first.wrapping_add(index) % SCOPE_SAMPLES].load(Relaxed);
            self.samples.extend((0..WINDOW_SAMPLES).map(sample));
            ui.ctx().request_repaint_after(Duration::from_millis(50));
        }
        self.spectrum.measure(&self.samples, link.sample_rate_hz.load(Relaxed) as f32, fall_db);
    }

    pub fn show_meters(&mut self, ui: &mut Ui, link: &Link) {
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), 36.0), Sense::CLICK);
        let name = if self.has_clipped.contains(&true) { "Meters, clipped" } else { "Meters" };
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name));
        if response.on_hover_text("Peaks in dBFS. Click to put out the clip lights.").clicked() {
            self.has_clipped = [false; 2];
        }
        let painter = ui.painter();
        let x_of =
            |db: f32| remap_clamp(db, METER_FLOOR_DB..=0.0, rect.left()..=rect.right() - 13.0);
        for channel in 0..2 {
            let top = rect.top() + 11.0 * channel as f32;
            let bar = |left, right, colour| {
                painter.rect_filled(
                    Rect::from_x_y_ranges(left..=right, top..=top + 8.0),
                    1,
                    colour,
                );
            };
            bar(rect.left(), x_of(0.0), theme::WELL);
            let db = 20.0 * self.levels[channel].log10();
            for (from_db, colour) in [(METER_FLOOR_DB, theme::ACCENT), (-6.0, theme::AMBER)] {
                if db > from_db {
                    bar(x_of(from_db), x_of(db), colour);
                }
            }
            bar(
                rect.right() - 10.0,
                rect.right(),
                if self.has_clipped[channel] { theme::RED } else { theme::RAISED },
            );
        }
        for db in [-48.0, -36.0, -24.0, -12.0, 0.0] {
            let font = egui::FontId::proportional(9.5);
            painter.text(
                pos2(x_of(db), rect.top() + 22.0),
                Align2::CENTER_TOP,
                db,
                font,
                theme::FAINT,
            );
        }
        let (voices, load) = (link.taps.voices.load(Relaxed), link.taps.load.load(Relaxed));
        let figures = format!("Voices {voices}     CPU {:.0}%", 100.0 * load);
        ui.label(RichText::new(figures).small().color(if load > 0.8 {
            theme::RED
        } else {
            theme::DIM
        }));
    }

    pub fn show_scope(&self, ui: &mut Ui, size: Vec2) {
        let (rect, painter) = screen(ui, size, "Scope");
        let rect = rect.with_min_y(rect.top() + 16.0);
        painter.hline(rect.x_range(), rect.center().y, Stroke::new(1.0, theme::RAISED));
        let Some(latest) = self.samples.len().checked_sub(SHOWN_SAMPLES) else { return };
        // Starting where the wave rises through zero holds a steady note still.
        let rises = |at: &usize| self.samples[at - 1] < 0.0 && self.samples[*at] >= 0.0;
        let shown = &self.samples[(1..=latest).rfind(rises).unwrap_or(latest)..][..SHOWN_SAMPLES];
        let scale = 0.45 * rect.height() / self.levels[0].max(self.levels[1]).max(0.1);
        let point = |(index, sample): (usize, &f32)| {
            let x = rect.left() + rect.width() * index as f32 / SHOWN_SAMPLES as f32;
            pos2(x, rect.center().y - scale * sample)
        };
        painter
            .line(shown.iter().enumerate().map(point).collect(), Stroke::new(1.2, theme::ACCENT));
    }

    pub fn show_spectrum(&self, ui: &mut Ui, size: Vec2) {
        let (rect, painter) = screen(ui, size, "Spectrum");
        self.spectrum.paint(&painter, rect);
    }
}
