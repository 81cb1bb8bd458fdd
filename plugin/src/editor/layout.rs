//! Where each view stands in the window.

use std::sync::Arc;

use egui::{Align, Button, CentralPanel, Frame, Label, Layout, Panel, RichText, Sense, Ui, Vec2};
use endop_lang::diagnostics::Severity;

use super::commands::COMPILE;
use super::state::{BuildStatus, EditorState};
use super::{console, play, problems, theme, timeline};

/// The view under the code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dock {
    Timeline,
    Events,
    Plots,
    Problems,
    Console,
}

/// Under this height, the window shrinks the views around the code.
const ROOMY_HEIGHT: f32 = 680.0;

impl EditorState {
    pub fn lay_out(&mut self, ui: &mut Ui) {
        let (session, size) = (Arc::clone(&self.session), ui.available_size());
        let is_roomy = size.y >= ROOMY_HEIGHT;
        Panel::top("menus").frame(theme::panel(12, 7)).show(ui, |ui| {
            ui.horizontal(|ui| self.show_top(ui));
        });
        Panel::bottom("playing").frame(theme::panel(12, 8)).show(ui, |ui| {
            ui.horizontal(|ui| play::show_transport(ui, &session, &self.host));
            let height = if is_roomy { 56.0 } else { 36.0 };
            self.keyboard.show(ui, &session.link, self.host.is_standalone(), height);
        });
        let side = Panel::right("sound").resizable(false).exact_size(if size.x < 1000.0 {
            250.0
        } else {
            328.0
        });
        side.frame(Frame::new().fill(theme::PANEL)).show(ui, |ui| {
            let height = if is_roomy { 300.0 } else { 190.0 };
            let output = Panel::bottom("output").resizable(false).exact_size(height);
            output.frame(theme::panel(12, 10)).show(ui, |ui| self.show_output(ui, is_roomy));
            CentralPanel::default().frame(theme::panel(8, 10)).show(ui, |ui| {
                ui.horizontal_top(|ui| {
                    ui.add_space(4.0);
                    theme::heading(ui, "Controls");
                });
                self.dials.show_knobs(ui, &session.parameters, &mut self.host);
            });
        });
        let dock = Panel::bottom(("dock", is_roomy)).resizable(true).default_size(if is_roomy {
            210.0
        } else {
            150.0
        });
        let dock = dock.size_range(100.0..=(ui.available_height() - 120.0).max(100.0));
        dock.frame(theme::panel(8, 5)).show(ui, |ui| self.show_dock(ui));
        Panel::top("views").frame(theme::panel(8, 5)).show(ui, |ui| {
            ui.horizontal(|ui| self.show_views(ui));
        });
        CentralPanel::default().frame(Frame::new().fill(theme::WELL)).show(ui, |ui| {
            self.code.show(ui, &mut self.buffer, &self.analysis.symbols, &self.markers);
        });
        self.show_dialog(ui);
    }

    fn show_top(&mut self, ui: &mut Ui) {
        ui.label(RichText::new("endop").monospace().size(17.0).color(theme::ACCENT));
        ui.add_space(6.0);
        ui.spacing_mut().item_spacing.x = 2.0;
        self.show_menus(ui);
        ui.spacing_mut().item_spacing.x = 8.0;
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let is_due = matches!(
                self.status,
                BuildStatus::Edited | BuildStatus::Failed | BuildStatus::Silent
            );
            let (fill, ink) =
                if is_due { (theme::ACCENT, theme::WELL) } else { (theme::RAISED, theme::TEXT) };
            let button = ui.add(Button::new(RichText::new(COMPILE.name).color(ink)).fill(fill));
            if button.on_hover_text(COMPILE.shortcut_text(ui)).clicked() {
                self.compile();
                self.code.focus_caret();
            }
            let (colour, text) = match self.status {
                BuildStatus::Building => (theme::DIM, "Compiling…"),
                BuildStatus::Current => (theme::GREEN, "You hear this text"),
                BuildStatus::Edited => (theme::AMBER, "Edited: you hear the last good build"),
                BuildStatus::Failed => (theme::RED, "Failed: you hear the last good build"),
                BuildStatus::Silent => (theme::RED, "Silent: nothing has compiled"),
                BuildStatus::Unreadable => (theme::RED, "Silent: the saved patch cannot be read"),
            };
            ui.colored_label(colour, text);
            let (light, _) = ui.allocate_exact_size(Vec2::splat(8.0), Sense::hover());
            ui.painter().circle_filled(light.center(), 4.0, colour);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| self.show_title(ui));
        });
    }

    fn show_title(&self, ui: &mut Ui) {
        let origin = &self.buffer.origin;
        // In a host, the project holds a text that has no file.
        let is_unsaved = (origin.path.is_some() || self.host.is_standalone()) && self.is_unsaved();
        let notes = [(is_unsaved, " (not saved)"), (self.files.is_watching(), " (watched)")];
        let notes: String = notes.iter().filter(|(is, _)| *is).map(|(_, note)| *note).collect();
        ui.add_space(12.0);
        ui.add(
            Label::new(RichText::new(origin.title.clone() + &notes).color(theme::DIM)).truncate(),
        );
    }

    fn show_views(&mut self, ui: &mut Ui) {
        self.code.show_tabs(ui, &mut self.buffer, &self.markers);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let caret = self.buffer.selection().caret;
            let (line, column) = (self.buffer.line_at(caret) + 1, self.buffer.column_at(caret) + 1);
            ui.add_space(4.0);
            ui.label(
                RichText::new(format!("Line {line}, column {column}")).small().color(theme::FAINT),
            );
        });
    }

    fn show_output(&mut self, ui: &mut Ui, is_roomy: bool) {
        let link = &self.session.link;
        self.monitor.listen(ui, link);
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                ui.set_width(ui.available_width() - play::CELL.x - 6.0);
                theme::heading(ui, "Output");
                self.monitor.show_meters(ui, link);
            });
            self.dials.show_gain(ui, &self.session.parameters, &mut self.host);
        });
        let room = ui.available_size();
        let size = if is_roomy {
            Vec2::new(room.x, room.y / 2.0 - 3.0)
        } else {
            Vec2::new(room.x / 2.0 - 3.0, room.y)
        };
        let layout =
            if is_roomy { Layout::top_down(Align::Min) } else { Layout::left_to_right(Align::Min) };
        ui.with_layout(layout, |ui| {
            self.monitor.show_scope(ui, size);
            self.monitor.show_spectrum(ui, size);
        });
    }

    fn show_dock_tabs(&mut self, ui: &mut Ui) {
        let gravest = self.markers.first().map(|marker| marker.problem.severity);
        let alert = gravest.filter(|severity| *severity > Severity::Hint).map(theme::of_severity);
        let problems = match self.markers.len() {
            0 => "Problems".to_owned(),
            count => format!("Problems ({count})"),
        };
        ui.spacing_mut().item_spacing.x = 2.0;
        for (dock, name, alert) in [
            (Dock::Timeline, "Timeline", None),
            (Dock::Events, "Events", None),
            (Dock::Plots, "Plots", None),
            (Dock::Problems, problems.as_str(), alert),
            (Dock::Console, "Console", None),
        ] {
            if theme::tab(ui, self.dock == dock, name, alert).clicked() {
                self.dock = dock;
            }
        }
        ui.spacing_mut().item_spacing.x = 6.0;
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| match self.dock {
            Dock::Timeline => self.timeline.show_buttons(ui, &self.analysis),
            Dock::Console => console::show_buttons(ui, &mut self.session.state().console),
            _ => {}
        });
    }

    fn show_dock(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| self.show_dock_tabs(ui));
        // No view may change the panel's height by what it holds.
        let (rect, _) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
        let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(rect));
        let (buffer, analysis) = (&self.buffer, &self.analysis);
        let in_text = |span| {
            problems::find(buffer, &crate::session::SourceQuote::of(&analysis.sources, span)?)
        };
        let place = match self.dock {
            Dock::Timeline => self.timeline.show(ui, analysis, &self.session).and_then(in_text),
            Dock::Events => timeline::show_events(ui, analysis).and_then(in_text),
            Dock::Problems => problems::show(ui, buffer, &self.markers),
            Dock::Console => console::show(ui, &self.session.state().console)
                .map(|line| buffer.whole_line(line - 1)),
            Dock::Plots => return self.plots.show(ui, &self.session.link.taps),
        };
        if let Some(place) = place {
            self.code.go_to(&mut self.buffer, place);
        }
    }
}
