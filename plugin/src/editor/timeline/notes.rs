//! A score's notes, in one lane for each instrument.

use std::collections::{BTreeMap, HashMap};

use endop_lang::score::{EventKind, Field, Moment, Score};

/// Longer notes stand for "always", and do not stretch the timeline.
const ENDLESS_SECONDS: f64 = 3600.0;

pub struct RollNote {
    /// Its place in [`Score::events`].
    pub event: usize,
    pub lane: usize,
    /// From the start of the score, in beats and in seconds.
    pub start: [f64; 2],
    pub end: [f64; 2],
}

#[derive(Default)]
pub struct RollNotes {
    pub all: Vec<RollNote>,
    pub lanes: Vec<String>,
    /// The latest end of any note that is not endless.
    pub end: [f64; 2],
    pub most_fields: usize,
}

/// The heights of the notes within their lanes.
#[derive(Default)]
pub struct Pitches {
    /// From 0 to 1 for each note.
    pub heights: Vec<f32>,
    /// For each lane, the part of its height that a semitone takes.
    pub steps: Vec<f32>,
}

fn both(moment: Moment) -> [f64; 2] {
    [moment.beats.0, moment.seconds.0]
}

impl RollNotes {
    pub fn of(score: &Score) -> Self {
        let (mut notes, mut held) = (Self::default(), HashMap::<_, usize>::new());
        let mut lanes = BTreeMap::<_, Vec<usize>>::new();
        for section in &score.sections {
            for index in section.events.clone() {
                let event = &score.events[index];
                let (number, name) = match score.fields(event).next() {
                    _ if !matches!(event.kind, EventKind::Note | EventKind::NoteOff) => continue,
                    Some(Field::Number(number)) => (number.abs(), ""),
                    Some(Field::Text(name)) => (0.0, name.trim_start_matches('-')),
                    None => continue,
                };
                let start = section.start + event.start;
                if let Some(ended) = held.remove(&(number.to_bits(), name)) {
                    notes.all[ended].end = both(start);
                }
                notes.reach(both(start));
                if event.kind == EventKind::NoteOff {
                    continue;
                }
                let mut end = [f64::INFINITY; 2];
                if event.length.beats.0 < 0.0 {
                    held.insert((number.to_bits(), name), notes.all.len());
                } else {
                    end = both(start + event.length);
                }
                if end[1] - start.seconds.0 < ENDLESS_SECONDS {
                    notes.reach(end);
                }
                notes.most_fields = notes.most_fields.max(score.fields(event).len());
                lanes.entry((name, number as u64)).or_default().push(notes.all.len());
                notes.all.push(RollNote { event: index, lane: 0, start: both(start), end });
            }
        }
        for ((name, number), members) in lanes {
            members.into_iter().for_each(|note| notes.all[note].lane = notes.lanes.len());
            notes.lanes.push(if name.is_empty() {
                format!("instr {number}")
            } else {
                name.to_owned()
            });
        }
        notes
    }

    fn reach(&mut self, time: [f64; 2]) {
        self.end = [0, 1].map(|scale| self.end[scale].max(time[scale]));
    }

    /// Each lane's values are read as octave.pitch-class, as hertz or as semitones, whichever fits.
    pub fn pitches(&self, score: &Score, field: usize) -> Pitches {
        let value = |note: &RollNote| match score.fields(&score.events[note.event]).nth(field - 1) {
            Some(Field::Number(value)) if value.is_finite() => Some(value),
            _ => None,
        };
        let values = || self.all.iter().filter_map(|note| Some((note.lane, value(note)?)));
        let mut fits = vec![(true, true, false); self.lanes.len()];
        for (lane, value) in values() {
            let (are_classes, are_positive, has_high) = &mut fits[lane];
            *are_classes &= (3.0..14.0).contains(&value) && value.fract() < 0.25;
            *are_positive &= value > 0.0;
            *has_high |= value > 127.0;
        }
        let semitones = |lane: usize, value: f64| match fits[lane] {
            (true, ..) => 12.0 * value.trunc() + 100.0 * value.fract(),
            (_, true, true) => 12.0 * value.log2(),
            _ => value,
        };
        let mut ranges = vec![(f64::MAX, f64::MIN); self.lanes.len()];
        for (lane, value) in values() {
            let pitch = semitones(lane, value);
            ranges[lane] = (ranges[lane].0.min(pitch), ranges[lane].1.max(pitch));
        }
        let height = |note: &RollNote| {
            let (low, high) = ranges[note.lane];
            let pitch = value(note).filter(|_| high > low).map(|value| semitones(note.lane, value));
            pitch.map_or(0.5, |pitch| ((pitch - low) / (high - low)).clamp(0.0, 1.0) as f32)
        };
        Pitches {
            heights: self.all.iter().map(height).collect(),
            steps: ranges
                .iter()
                .map(|(low, high)| 1.0 / ((high - low).max(0.0) as f32 + 1.0))
                .collect(),
        }
    }
}
