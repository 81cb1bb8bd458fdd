//! A dial, a switch or a menu for each parameter.

use std::f32::consts::PI;

use egui::{
    Button, ComboBox, Id, Key, Label, Rect, RichText, Role, ScrollArea, Sense, Stroke, TextEdit,
    Ui, UiBuilder, Vec2, WidgetInfo, vec2,
};
use nice_plug::prelude::Param;

use crate::editor::host::{DialParameter, HostParameters};
use crate::editor::theme;
use crate::knobs::{Knob, Taper};
use crate::parameters::Parameters;

pub const CELL: Vec2 = vec2(76.0, 84.0);
const TEXT_HEIGHT: f32 = 17.0;
/// The drag that turns a dial from end to end.
const TRAVEL_POINTS: f32 = 200.0;
const SWEEP_RADIANS: f32 = 1.5 * PI;

#[derive(Default)]
pub struct Dials {
    /// The dial whose value is being typed.
    entry: Option<(DialParameter, String)>,
}

struct Dial<'a> {
    parameter: DialParameter,
    label: &'a str,
    default: f32,
    /// Where the lit arc starts.
    zero: f32,
    describe: &'a dyn Fn(f32) -> String,
    parse: &'a dyn Fn(&str) -> Option<f32>,
}

/// Draws a cell's label, and gives the places of its control and of its value.
fn cell(ui: &mut Ui, label: &str) -> (Rect, Rect) {
    let (rect, _) = ui.allocate_exact_size(CELL, Sense::hover());
    let (top, rest) = rect.split_top_bottom_at_y(rect.top() + TEXT_HEIGHT);
    ui.place(top, Label::new(RichText::new(label).size(11.5)).truncate());
    rest.split_top_bottom_at_y(rect.bottom() - TEXT_HEIGHT)
}

fn paint_dial(ui: &Ui, rect: Rect, zero: f32, position: f32, is_touched: bool) {
    let (painter, centre, radius) = (ui.painter(), rect.center() + vec2(0.0, 2.0), 21.0);
    let point = |position: f32, radius: f32| {
        centre + radius * Vec2::angled((position - 0.5) * SWEEP_RADIANS - PI / 2.0)
    };
    let arc = |from: f32, to: f32, colour| {
        let points = (0..=32).map(|step| point(egui::lerp(from..=to, step as f32 / 32.0), radius));
        painter.line(points.collect(), Stroke::new(3.0, colour));
    };
    arc(0.0, 1.0, theme::EDGE);
    if (position - zero).abs() > 0.002 {
        arc(zero, position, theme::ACCENT);
    }
    painter.circle_filled(
        centre,
        radius - 6.0,
        if is_touched { theme::EDGE } else { theme::RAISED },
    );
    let pointer = [point(position, 5.0), point(position, radius - 7.0)];
    painter.line_segment(pointer, Stroke::new(2.0, theme::TEXT));
}

impl Dials {
    pub fn show_gain(&mut self, ui: &mut Ui, parameters: &Parameters, host: &mut HostParameters) {
        let gain = &parameters.gain_db;
        let dial = Dial {
            parameter: DialParameter::Gain,
            label: "Gain",
            default: gain.default_normalized_value(),
            zero: 0.0,
            describe: &|position| gain.normalized_value_to_string(position, true),
            parse: &|text| gain.string_to_normalized_value(text),
        };
        self.show_dial(ui, &dial, parameters, host);
    }

    pub fn show_knobs(&mut self, ui: &mut Ui, parameters: &Parameters, host: &mut HostParameters) {
        let knobs = parameters.knobs();
        if knobs.is_empty() {
            let hint = "Declare a channel to get a knob:\n\nchn_k \"Cutoff\", 1, 3, 800, 50, 9000";
            return theme::placeholder(ui, hint);
        }
        ScrollArea::vertical().id_salt("knobs").auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing = vec2(2.0, 8.0);
            for row in knobs.chunks((ui.available_width() / CELL.x).max(1.0) as usize) {
                ui.horizontal_top(|ui| {
                    row.iter().for_each(|knob| self.show_knob(ui, knob, parameters, host));
                });
            }
        });
    }

    fn show_knob(
        &mut self,
        ui: &mut Ui,
        knob: &Knob,
        parameters: &Parameters,
        host: &mut HostParameters,
    ) {
        let parameter = DialParameter::Slot(knob.slot);
        let position = host.position(parameters, parameter);
        let chosen = match &knob.taper {
            Taper::Switch => show_switch(ui, knob, position),
            Taper::Menu(items) => show_menu(ui, knob, items, position),
            Taper::Skewed { .. } | Taper::Exponential => {
                let dial = Dial {
                    parameter,
                    label: &knob.label,
                    default: knob.position(knob.default),
                    zero: if knob.minimum * knob.maximum < 0.0 { knob.position(0.0) } else { 0.0 },
                    describe: &|position| knob.describe(position),
                    parse: &|text| knob.parse(text),
                };
                return self.show_dial(ui, &dial, parameters, host);
            }
        };
        if let Some(position) = chosen {
            host.set_position(parameter.of(parameters), position);
        }
    }

    fn show_dial(
        &mut self,
        ui: &mut Ui,
        dial: &Dial,
        parameters: &Parameters,
        host: &mut HostParameters,
    ) {
        let ((face, value), id) = (cell(ui, dial.label), Id::unique(dial.parameter));
        let response = ui.interact(face, id, Sense::click_and_drag());
        if response.double_clicked() {
            host.set_position(dial.parameter.of(parameters), dial.default);
        } else if response.dragged_by(egui::PointerButton::Primary) {
            let fineness = if ui.input(|input| input.modifiers.shift) { 10.0 } else { 1.0 };
            let Vec2 { x, y } = response.drag_delta();
            host.drag(parameters, dial.parameter, (x - y) / TRAVEL_POINTS / fineness);
        }
        let position = host.position(parameters, dial.parameter);
        response.widget_info(|| WidgetInfo::slider(true, position.into(), dial.label));
        paint_dial(ui, face, dial.zero, position, response.hovered() || response.dragged());
        response.on_hover_text("Drag, with Shift for fine steps. Double-click to reset.");

        let entry_id = id.with("entry");
        if let Some((_, text)) = self.entry.as_mut().filter(|(own, _)| *own == dial.parameter) {
            let field = TextEdit::singleline(text)
                .id(entry_id)
                .font(theme::small())
                .hint_text((dial.describe)(position));
            let field = ui.place(value, field.align(egui::Align2::CENTER_CENTER).margin(1));
            field.widget_info(|| WidgetInfo::labeled(Role::TextInput, true, dial.label));
            if field.lost_focus() {
                let is_kept = !ui.input(|input| input.key_pressed(Key::Escape));
                let typed = (dial.parse)(text).filter(|typed| is_kept && typed.is_finite());
                typed
                    .into_iter()
                    .for_each(|typed| host.set_position(dial.parameter.of(parameters), typed));
                self.entry = None;
            } else if !field.has_focus() {
                field.request_focus();
            }
        } else {
            let text =
                RichText::new((dial.describe)(position)).font(theme::small()).color(theme::DIM);
            let label = ui.place(value, Label::new(text).truncate().sense(Sense::CLICK));
            if label.on_hover_cursor(egui::CursorIcon::Text).clicked() {
                self.entry = Some((dial.parameter, String::new()));
            }
        }
    }
}

fn show_switch(ui: &mut Ui, knob: &Knob, position: f32) -> Option<f32> {
    let ((face, _), is_on) = (cell(ui, &knob.label), knob.value(position) != 0.0);
    let button = Button::new(if is_on { "On" } else { "Off" }).selected(is_on);
    let response = ui.place(Rect::from_center_size(face.center(), vec2(50.0, 24.0)), button);
    response.widget_info(|| WidgetInfo::selected(Role::CheckBox, true, is_on, &knob.label));
    if response.double_clicked() {
        return Some(knob.position(knob.default));
    }
    response.clicked().then_some(if is_on { 0.0 } else { 1.0 })
}

fn show_menu(ui: &mut Ui, knob: &Knob, items: &[String], position: f32) -> Option<f32> {
    let ((face, _), mut chosen) = (cell(ui, &knob.label), None);
    let rect = Rect::from_center_size(face.center(), vec2(CELL.x - 2.0, 23.0));
    let ui = &mut ui.new_child(UiBuilder::new().max_rect(rect));
    ui.spacing_mut().button_padding.x = 5.0;
    let menu = ComboBox::from_id_salt(knob.slot).width(rect.width()).truncate();
    let menu =
        menu.selected_text(RichText::new(knob.describe(position)).small()).show_ui(ui, |ui| {
            for (index, item) in items.iter().enumerate() {
                let value = index as f64 + 1.0;
                if ui.selectable_label(knob.value(position) == value, item).clicked() {
                    chosen = Some(knob.position(value));
                }
            }
        });
    menu.response.widget_info(|| WidgetInfo::labeled(Role::ComboBox, true, &knob.label));
    chosen.or(menu.response.double_clicked().then(|| knob.position(knob.default)))
}
