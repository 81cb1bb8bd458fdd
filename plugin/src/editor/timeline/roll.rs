//! Where notes and bars fall on the screen, and their drawing.

use egui::{Align2, Color32, Mesh, Painter, Pos2, Rect, Stroke, pos2, vec2};

use super::notes::{Pitches, RollNote, RollNotes};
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
const ROW_POINTS: f32 = 2.0;

/// Notes of one row that are drawn as one.
#[derive(Clone, Copy)]
struct MergedNotes {
    first: usize,
    last_start: f64,
    end: f64,
}

impl MergedNotes {
    const NONE: Self = Self { first: 0, last_start: f64::NEG_INFINITY, end: f64::NEG_INFINITY };
}

#[derive(Clone, Copy, PartialEq)]
pub struct PianoRoll {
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

impl PianoRoll {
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

    pub fn note(&self, index: usize, note: &RollNote, pitches: &Pitches) -> Rect {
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

    fn seen<'a>(&self, notes: &'a RollNotes) -> impl Iterator<Item = (usize, &'a RollNote)> {
        let Self { scale, start, length, .. } = *self;
        let is_seen =
            move |note: &RollNote| note.end[scale] >= start && note.start[scale] <= start + length;
        notes.all.iter().enumerate().filter(move |(_, note)| is_seen(note))
    }

    /// The nearest note within reach; of several under the point, the latest.
    pub fn note_at(&self, notes: &RollNotes, pitches: &Pitches, point: Pos2) -> Option<usize> {
        let mut nearest = (None, 16.0);
        for (index, note) in self.seen(notes) {
            let distance = self.note(index, note, pitches).distance_sq_to_pos(point);
            if distance <= nearest.1 {
                nearest = (Some(index), distance);
            }
        }
        nearest.0
    }

    /// Joins the notes that the screen cannot tell apart, so there are few runs however many notes.
    fn runs(&self, notes: &[RollNote], heights: &[f32]) -> Vec<MergedNotes> {
        let rows = (self.lane(0).height() / ROW_POINTS) as usize + 1;
        let least_gap = self.length * f64::from(MERGING_POINTS / self.rect.width());
        let (scale, end) = (self.scale, self.start + self.length);
        let (mut runs, mut open) =
            (Vec::new(), vec![MergedNotes::NONE; rows * self.lanes].into_boxed_slice());
        for (index, note) in notes.iter().enumerate() {
            let (start, note_end) = (note.start[scale], note.end[scale]);
            if note_end < self.start || start > end {
                continue;
            }
            let height = if index < heights.len() { heights[index] } else { 0.0 };
            let run = &mut open[note.lane * rows + (height * (rows - 1) as f32) as usize];
            if start - run.last_start >= least_gap {
                runs.push(std::mem::replace(
                    run,
                    MergedNotes { first: index, ..MergedNotes::NONE },
                ));
            }
            run.last_start = start;
            if note_end > run.end {
                run.end = note_end;
            }
        }
        runs.extend(open);
        runs.retain(|run| run.last_start > f64::NEG_INFINITY);

        runs
    }

    pub fn mesh(&self, notes: &RollNotes, pitches: &Pitches) -> Mesh {
        let mut mesh = Mesh::default();
        for MergedNotes { first, end, .. } in self.runs(&notes.all, &pitches.heights) {
            let note = &notes.all[first];
            let rect = self.note(first, note, pitches);
            let lightness = 0.62 + 0.38 * pitches.heights.get(first).unwrap_or(&0.7);
            let colour = theme::WELL.lerp_to_gamma(lane_colour(note.lane), lightness);
            let corners = mesh.vertices.len();
            mesh.add_colored_rect(rect.with_max_x(rect.right().max(self.x_of(end) - 1.0)), colour);
            // A note fades a little, so that the start of the next one shows.
            for corner in [corners + 1, corners + 3] {
                mesh.vertices[corner].color = colour.lerp_to_gamma(theme::WELL, 0.3);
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
