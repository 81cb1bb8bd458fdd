//! Where notes and bars fall on the screen, and their drawing.

use egui::{Align2, Color32, Mesh, Painter, Pos2, Rect, Stroke, pos2, vec2};

use super::notes::{Note, Notes, Pitches};
use crate::editor::theme;

const LANE_COLOURS: [Color32; 7] = [
    theme::ACCENT,
    theme::ORANGE,
    theme::BLUE,
    theme::PINK,
    theme::GREEN,
    theme::VIOLET,
    theme::AMBER,
];
const LEAST_MARK_SPACING: f64 = 44.0;
/// Notes of one row that start closer than this are drawn as one.
const MERGING_POINTS: f32 = 2.5;

#[derive(Clone, Copy, PartialEq)]
pub struct Roll {
    pub rect: Rect,
    /// 0 for beats and 1 for seconds: an index into a note's times.
    pub scale: usize,
    pub start: f64,
    pub length: f64,
    pub lanes: usize,
}

/// How time is divided, on the roll's scale.
pub enum Ruler {
    Bars { beat: f64, beats_per_bar: f64 },
    Seconds,
}

pub fn lane_colour(lane: usize) -> Color32 {
    LANE_COLOURS[lane % LANE_COLOURS.len()]
}

impl Roll {
    pub fn x_of(&self, time: f64) -> f32 {
        self.rect.left()
            + self.rect.width() * ((time - self.start) / self.length).clamp(-2.0, 2.0) as f32
    }

    pub fn time_at(&self, x: f32) -> f64 {
        self.start + self.length * f64::from((x - self.rect.left()) / self.rect.width())
    }

    pub fn lane(&self, lane: usize) -> Rect {
        let height = self.rect.height() / self.lanes as f32;
        Rect::from_min_size(
            self.rect.min + vec2(0.0, height * lane as f32),
            vec2(self.rect.width(), height),
        )
    }

    pub fn note(&self, index: usize, note: &Note, pitches: &Pitches) -> Rect {
        let lane = self.lane(note.lane);
        let margin = (0.12 * lane.height()).min(4.0);
        let room = lane.height() - 2.0 * margin;
        let step = pitches.steps.get(note.lane).unwrap_or(&1.0);
        let height = (room * step).clamp(3.5, 14.0).min(room);
        let top = lane.top()
            + margin
            + (room - height) * (1.0 - pitches.heights.get(index).unwrap_or(&0.5));
        let left = self.x_of(note.start[self.scale]);
        let right = (self.x_of(note.end[self.scale]) - 1.0).max(left + 1.5);
        Rect { min: pos2(left, top), max: pos2(right, top + height) }
    }

    fn seen<'a>(&self, notes: &'a Notes) -> impl Iterator<Item = (usize, &'a Note)> {
        let Self { scale, start, length, .. } = *self;
        let is_seen =
            move |note: &Note| note.end[scale] >= start && note.start[scale] <= start + length;
        notes.all.iter().enumerate().filter(move |(_, note)| is_seen(note))
    }

    /// The nearest note within reach; of several under the point, the one that is drawn on top.
    pub fn note_at(&self, notes: &Notes, pitches: &Pitches, point: Pos2) -> Option<usize> {
        let mut nearest = (None, 16.0);
        for (index, note) in self.seen(notes) {
            let distance = self.note(index, note, pitches).distance_sq_to_pos(point);
            if distance <= nearest.1 {
                nearest = (Some(index), distance);
            }
        }
        nearest.0
    }

    /// Its size is bounded by the screen's, however many notes there are.
    pub fn mesh(&self, notes: &Notes, pitches: &Pitches) -> Mesh {
        let mut mesh = Mesh::default();
        // For each row of the screen: the latest box's first vertex, and where its last note starts.
        let mut rows = vec![None::<(usize, f32)>; self.rect.height() as usize / 2 + 1];
        for (index, note) in self.seen(notes) {
            let rect = self.note(index, note, pitches);
            let Some(row) = rows.get_mut((rect.top() - self.rect.top()) as usize / 2) else {
                continue;
            };
            match row {
                Some((first, left)) if rect.left() - *left < MERGING_POINTS => {
                    for corner in [*first + 1, *first + 3] {
                        mesh.vertices[corner].pos.x = mesh.vertices[corner].pos.x.max(rect.right());
                    }
                    *left = rect.left();
                }
                _ => {
                    let first = mesh.vertices.len();
                    *row = Some((first, rect.left()));
                    let lightness = 0.55 + 0.45 * pitches.heights.get(index).unwrap_or(&0.7);
                    let colour = theme::WELL.lerp_to_gamma(lane_colour(note.lane), lightness);
                    mesh.add_colored_rect(rect, colour);
                    // A note fades a little, so that the start of the next one shows.
                    for corner in [first + 1, first + 3] {
                        mesh.vertices[corner].color = colour.lerp_to_gamma(theme::WELL, 0.3);
                    }
                }
            }
        }
        mesh
    }

    /// Draws the lines, and their names in the strip above the roll.
    pub fn paint_ruler(&self, painter: &Painter, ruler: &Ruler) {
        let least = LEAST_MARK_SPACING * self.length / f64::from(self.rect.width());
        let doubled = |step: f64| step * (least / step).max(1.0).log2().ceil().exp2();
        let step = match *ruler {
            Ruler::Bars { beat, beats_per_bar }
                if beat >= least && beats_per_bar.fract() == 0.0 =>
            {
                beat
            }
            Ruler::Bars { beat, beats_per_bar } => doubled(beat * beats_per_bar),
            Ruler::Seconds => doubled(0.25),
        };
        let first = (self.start / step).ceil();
        for mark in 0..=(self.length / step).min(500.0) as usize {
            let time = (first + mark as f64) * step;
            let (name, is_strong) = match *ruler {
                Ruler::Bars { beat, beats_per_bar } => {
                    let beats = time / beat + 1e-6;
                    let (bar, beat) =
                        ((beats / beats_per_bar) as u64 + 1, (beats % beats_per_bar) as u64 + 1);
                    if beat == 1 {
                        (bar.to_string(), true)
                    } else {
                        (format!("{bar}.{beat}"), false)
                    }
                }
                Ruler::Seconds => (format!("{} s", time + 0.0), time.fract() == 0.0),
            };
            let (line, ink) =
                if is_strong { (theme::EDGE, theme::DIM) } else { (theme::PANEL, theme::FAINT) };
            let x = self.x_of(time);
            painter.vline(x, painter.clip_rect().y_range(), Stroke::new(1.0, line));
            painter.text(
                pos2(x + 4.0, self.rect.top() - 2.0),
                Align2::LEFT_BOTTOM,
                name,
                theme::small(),
                ink,
            );
        }
    }
}
