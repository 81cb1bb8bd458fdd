//! The expanded score, as a timeline and as text.

mod notes;
mod roll;

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use egui::{
    Align2, ComboBox, Label, Mesh, Rect, Response, RichText, Role, ScrollArea, Sense, Shape,
    Stroke, StrokeKind, TextStyle, Ui, UiBuilder, WidgetInfo, vec2,
};
use endop_lang::score::Field;
use endop_lang::source::Span;
use notes::Pitches;
pub use notes::RollNotes;
use roll::{PianoRoll, Ruler, lane_colour};

use super::analysis::PieceAnalysis;
use super::theme;
use crate::parameters::ClockChoice;
use crate::session::Session;

const NAMES_WIDTH: f32 = 72.0;
const STRIP_HEIGHT: f32 = 18.0;
const MAX_LISTED_FIELDS: usize = 32;

#[derive(Default)]
pub struct TimelineView {
    /// The start and length of what is seen. None shows the whole score.
    zoom: Option<(f64, f64)>,
    /// The user's choice of a p-field for pitch, which may be to have none.
    pitch_field: Option<Option<usize>>,
    selected: Option<usize>,
    pitches: Option<Pitches>,
    drawn: Option<(PianoRoll, Arc<Mesh>)>,
    last_playhead: f64,
}

impl TimelineView {
    pub fn forget_notes(&mut self) {
        (self.selected, self.pitches, self.drawn) = (None, None, None);
    }

    fn pitch_field(&self, analysis: &PieceAnalysis) -> Option<usize> {
        self.pitch_field.unwrap_or(analysis.pitch_field)
    }

    pub fn show_buttons(&mut self, ui: &mut Ui, analysis: &PieceAnalysis) {
        let fit = ui.add_enabled(self.zoom.is_some(), egui::Button::new("Fit"));
        if fit.on_disabled_hover_text("The wheel zooms, and dragging scrolls").clicked() {
            self.zoom = None;
        }
        let name = |field: Option<usize>| {
            field.map_or("No pitch".to_owned(), |field| format!("Pitch: p{field}"))
        };
        let current = self.pitch_field(analysis);
        let menu = ComboBox::from_id_salt("pitch")
            .width(88.0)
            .selected_text(name(current))
            .show_ui(ui, |ui| {
                let fields = (4..=analysis.notes.most_fields.min(MAX_LISTED_FIELDS)).map(Some);
                for field in [None].into_iter().chain(fields) {
                    if ui.selectable_label(field == current, name(field)).clicked() {
                        (self.pitch_field, self.pitches, self.drawn) = (Some(field), None, None);
                    }
                }
            });
        menu.response.widget_info(|| WidgetInfo::labeled(Role::ComboBox, true, "Pitch"));
    }

    /// Gives the place of the text that a click asks for.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        analysis: &PieceAnalysis,
        session: &Session,
    ) -> Option<Span> {
        let (notes, taps) = (&analysis.notes, &session.link.taps);
        if notes.all.is_empty() {
            theme::placeholder(ui, "The score has no notes.");
            return None;
        }
        let whole = ui.available_rect_before_wrap();
        let (upper, footer) = whole.split_top_bottom_at_y(whole.bottom() - STRIP_HEIGHT);
        let (names, screen) = upper.split_left_right_at_x(upper.left() + NAMES_WIDTH);
        let response =
            ui.interact(screen, ui.make_persistent_id("roll"), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Notes"));

        let clock = session.parameters.clock.value();
        let beats_per_bar = taps.beats_per_bar.load(Relaxed);
        let (scale, ruler) = match clock {
            ClockChoice::HostTempo => (0, Ruler::Bars { beat: 1.0, beats_per_bar }),
            ClockChoice::ScoreTempo => {
                (1, Ruler::Bars { beat: 60.0 / taps.tempo_bpm.load(Relaxed), beats_per_bar })
            }
            ClockChoice::Free => (1, Ruler::Seconds),
        };
        let (rect, length) =
            (screen.with_min_y(screen.top() + STRIP_HEIGHT), notes.end[scale].clamp(1.0, 1e15));
        let mut roll = PianoRoll { rect, scale, start: 0.0, length, lanes: notes.lanes.len() };
        let playhead = taps.playhead.load(Relaxed);
        self.navigate(ui, &response, &mut roll, playhead);

        let field = self.pitch_field(analysis);
        let measure =
            || field.map(|field| notes.pitches(&analysis.score, field)).unwrap_or_default();
        let pitches = self.pitches.get_or_insert_with(measure);
        self.drawn.take_if(|(drawn, _)| *drawn != roll);
        let (_, mesh) = self.drawn.get_or_insert_with(|| (roll, roll.mesh(notes, pitches).into()));

        let painter = ui.painter_at(screen);
        painter.rect_filled(screen, 5, theme::WELL);
        roll.paint_ruler(&painter, &ruler);
        paint_lanes(ui, &roll, notes, names);
        let loop_beats = session.parameters.loop_beats.value();
        painter.add(Shape::Mesh(Arc::clone(mesh)));
        if loop_beats > 0 {
            let end = analysis.score.moment(endop_lang::score::Beats(loop_beats.into()));
            let x = roll.x_of([end.beats.0, end.seconds.0][scale]);
            painter.rect_filled(screen.with_min_x(x), 0, theme::PANEL.gamma_multiply(0.7));
            painter.vline(x, screen.y_range(), Stroke::new(1.0, theme::AMBER));
        }
        if playhead.is_finite() {
            painter.vline(roll.x_of(playhead), screen.y_range(), Stroke::new(1.5, theme::TEXT));
        }
        let mut wanted = None;
        if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.clicked()) {
            self.selected = roll.note_at(notes, pitches, pointer);
            let span = self.selected.map(|note| analysis.score.events[notes.all[note].event].span);
            wanted = span.map(|span| analysis.sources.outermost(span));
        }
        if let Some(index) = self.selected {
            let outline = roll.note(index, &notes.all[index], pitches).expand(1.0);
            painter.rect_stroke(
                outline,
                2,
                Stroke::new(1.5, egui::Color32::WHITE),
                StrokeKind::Outside,
            );
        }
        let footer = UiBuilder::new().max_rect(footer.translate(vec2(0.0, 2.0)));
        let ui = &mut ui.new_child(footer.layout(egui::Layout::right_to_left(egui::Align::Center)));
        wanted.or(show_footer(ui, analysis, self.selected))
    }

    /// Narrows a piano roll of the whole score to the visible range.
    fn navigate(&mut self, ui: &Ui, response: &Response, roll: &mut PianoRoll, playhead: f64) {
        let whole = roll.length;
        (roll.start, roll.length) = self.zoom.unwrap_or((0.0, whole));
        let per_point = roll.length / f64::from(roll.rect.width());
        roll.start -= per_point * f64::from(response.drag_delta().x);
        if let Some(pointer) = response.hover_pos() {
            let (wheel, pinch) =
                ui.input(|input| (input.smooth_scroll_delta(), input.zoom_delta()));
            let (pivot, factor) = (roll.time_at(pointer.x), pinch * (wheel.y / 200.0).exp());
            let length = (roll.length / f64::from(factor)).clamp(0.05, whole);
            roll.start += (pivot - roll.start) * (1.0 - length / roll.length)
                - per_point * f64::from(wheel.x);
            roll.length = length;
        }
        // The view follows only a playhead that was in sight, so it never undoes the user's scrolling.
        let seen = roll.start..roll.start + roll.length;
        let was_seen = seen.contains(&std::mem::replace(&mut self.last_playhead, playhead));
        if was_seen && playhead.is_finite() && !seen.contains(&playhead) && !response.dragged() {
            roll.start = playhead - 0.02 * roll.length;
        }
        roll.start = roll.start.min(whole - roll.length).max(0.0);
        self.zoom = (roll.length < whole).then_some((roll.start, roll.length));
    }
}

fn paint_lanes(ui: &Ui, roll: &PianoRoll, notes: &RollNotes, names: Rect) {
    // Where lanes are too thin for a name each, only some are named.
    let stride = (12.0 / roll.lane(0).height()).ceil().max(1.0) as usize;
    for (lane, name) in notes.lanes.iter().enumerate().step_by(stride) {
        let rect = roll.lane(lane);
        ui.painter().hline(rect.x_range(), rect.top(), Stroke::new(1.0, theme::RAISED));
        let at = egui::pos2(names.left() + 6.0, rect.center().y);
        let painter = ui.painter_at(names.with_max_x(names.right() - 4.0));
        painter.text(at, Align2::LEFT_CENTER, name, theme::small(), lane_colour(lane));
    }
}

/// Shows the selected note's p-fields. Gives the place of its statement if that is asked for.
fn show_footer(ui: &mut Ui, analysis: &PieceAnalysis, selected: Option<usize>) -> Option<Span> {
    let PieceAnalysis { score, notes, sources, .. } = analysis;
    let mut wanted = None;
    let mut text = match notes.all.len() {
        1 => "1 note. Click it to find its line.".to_owned(),
        count => format!("{count} notes. Click one to find its line."),
    };
    if let Some(event) = selected.map(|note| &score.events[notes.all[note].event]) {
        let field = |(index, field): (usize, Field<&str>)| match (index, field) {
            (1, _) => format!("p2 {}", brief(event.start.beats.0)),
            (2, _) => format!("p3 {}", brief(event.length.beats.0)),
            (_, Field::Number(value)) => format!("p{} {}", index + 1, brief(value)),
            (_, Field::Text(text)) => format!("p{} {text:?}", index + 1),
        };
        text = score.fields(event).enumerate().map(field).collect::<Vec<_>>().join("   ");
        match sources.locate(event.span).filter(|_| sources.outermost(event.span) != event.span) {
            Some(place) if place.is_in_piece => {
                let link =
                    ui.link(RichText::new(format!("In the macro at line {}", place.line)).small());
                wanted = link.clicked().then_some(event.span);
            }
            Some(place) => drop(ui.small(format!("In {}, line {}", place.file, place.line))),
            None => {}
        }
    }
    ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
        ui.add_space(NAMES_WIDTH);
        let colour = if selected.is_some() { theme::TEXT } else { theme::FAINT };
        ui.add(Label::new(RichText::new(text).small().color(colour)).truncate());
    });
    wanted
}

/// To seven significant digits.
fn brief(value: f64) -> f64 {
    format!("{value:.6e}").parse().unwrap_or(value)
}

/// Lists the events as statements. Gives the place of the one that was clicked.
pub fn show_events(ui: &mut Ui, analysis: &PieceAnalysis) -> Option<Span> {
    let (score, mut clicked) = (&analysis.score, None);
    if score.events.is_empty() {
        theme::placeholder(ui, "The score has no events.");
        return None;
    }
    ui.horizontal(|ui| {
        let caption = "Sorted, with times in seconds from the start of each section.";
        ui.label(RichText::new(caption).small().color(theme::FAINT));
        if ui.link(RichText::new("Copy all").small()).clicked() {
            ui.ctx().copy_text(score.to_string());
        }
    });
    let height = ui.text_style_height(&TextStyle::Monospace);
    ui.spacing_mut().item_spacing.y = 2.0;
    let area = ScrollArea::both().id_salt("events").auto_shrink(false);
    area.show_rows(ui, height, score.events.len(), |ui, rows| {
        for (index, event) in rows.clone().zip(&score.events[rows]) {
            let section = score.sections.partition_point(|section| section.events.end <= index);
            let text = match score.sections.len() {
                1 => score.statement(event).to_string(),
                _ => format!("section {:<3} {}", section + 1, score.statement(event)),
            };
            if ui
                .add(Label::new(RichText::new(text).monospace()).extend().sense(Sense::CLICK))
                .clicked()
            {
                clicked = Some(analysis.sources.outermost(event.span));
            }
        }
    });
    clicked
}
