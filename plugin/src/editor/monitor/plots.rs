//! Plots of the function tables that the playing patch has now, and of what it displays.

use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use egui::{Align2, ScrollArea, Stroke, Ui, pos2, remap, vec2};

use crate::editor::theme;
use crate::link::{PLOT_POINTS, PlotData, PlotSubject, Taps};

const REFRESH: Duration = Duration::from_millis(200);

#[derive(Default)]
pub struct PlotsView {
    plots: Vec<PlotData>,
    asked_at_seconds: Option<f64>,
}

impl PlotsView {
    fn refresh(&mut self, ui: &Ui, taps: &Taps) {
        let now = ui.input(|input| input.time);
        let is_due = self
            .asked_at_seconds
            .is_none_or(|then| (now - then).abs() > REFRESH.as_secs_f64() / 2.0);
        if is_due && !taps.wants_plots.load(Relaxed) {
            self.plots = std::iter::from_fn(|| taps.plots.pop()).collect();
            self.plots.sort_by_key(|plot| plot.subject);
            self.plots.dedup_by_key(|plot| plot.subject);
            taps.wants_plots.store(true, Relaxed);
            self.asked_at_seconds = Some(now);
        }
        ui.ctx().request_repaint_after(REFRESH);
    }

    pub fn show(&mut self, ui: &mut Ui, taps: &Taps) {
        self.refresh(ui, taps);
        if self.plots.is_empty() {
            return theme::placeholder(
                ui,
                "Function tables appear here, and what display and dispfft draw.",
            );
        }
        let size = vec2(ui.available_width(), ui.available_height().min(220.0));
        let columns = (size.x / 240.0).max(1.0) as usize;
        ScrollArea::vertical().id_salt("plots").auto_shrink(false).show(ui, |ui| {
            for row in self.plots.chunks(columns) {
                let size = vec2((size.x + 6.0) / columns as f32 - 6.1, size.y);
                ui.horizontal(|ui| row.iter().for_each(|plot| show_plot(ui, plot, size)));
            }
        });
    }
}

fn show_plot(ui: &mut Ui, plot: &PlotData, size: egui::Vec2) {
    let title = match plot.subject {
        PlotSubject::Table { number, len } => format!("Table {number}, {len} points"),
        PlotSubject::Signal { instrument, name, is_spectrum } => {
            format!("{name}{}, instr {instrument}", if is_spectrum { " spectrum" } else { "" })
        }
    };
    let (rect, painter) = super::screen(ui, size, &title);
    let values =
        plot.points.map(|value| if value.is_finite() { value.clamp(-1e30, 1e30) } else { 0.0 });
    let (low, high) =
        (values.into_iter().fold(f32::MAX, f32::min), values.into_iter().fold(f32::MIN, f32::max));
    let brief = |value: f32| format!("{value:.2e}").parse::<f32>().unwrap_or(value);
    let range = format!("{:?} to {:?}", brief(low), brief(high));
    painter.text(
        rect.right_top() + vec2(-6.0, 4.0),
        Align2::RIGHT_TOP,
        range,
        theme::small(),
        theme::FAINT,
    );
    let inner = rect.shrink(8.0).with_min_y(rect.top() + 24.0);
    let y_of = |value| remap(value, low.min(0.0)..=high.max(1e-30), inner.bottom()..=inner.top());
    painter.hline(inner.x_range(), y_of(0.0), Stroke::new(1.0, theme::RAISED));
    let point = |(index, value): (usize, f32)| {
        pos2(inner.left() + inner.width() * index as f32 / (PLOT_POINTS - 1) as f32, y_of(value))
    };
    painter
        .line(values.into_iter().enumerate().map(point).collect(), Stroke::new(1.3, theme::AMBER));
}
