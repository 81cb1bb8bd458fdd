//! Completes a section: its tempo, its order and its length.

use rustc_hash::FxHashMap;

use super::carry::{InstrumentKey, LatestNote};
use super::fields::StoredField;
use super::reader::ScoreReader;
use super::tempo::TempoMap;
use super::{Event, EventKind, Section};
use crate::limits;

/// The section that is being read.
pub(super) struct OpenSection {
    pub first_event: usize,
    pub tempo: TempoMap,
    /// Set by the `b` and `v` statements.
    pub base_beats: f64,
    pub warp: f64,
    pub least_beats: f64,
    pub latest: FxHashMap<InstrumentKey, LatestNote>,
    /// The note that the latest one could carry from.
    pub carried_from: Option<LatestNote>,
    pub latest_p1: Option<StoredField>,
    pub latest_p2: f64,
    /// An `x` statement skips the rest of the section.
    pub is_skipped: bool,
    /// After `w`, as in a score that Csound has sorted: p2 and p3 come in beats and then in seconds.
    pub has_times_in_pairs: bool,
}

impl OpenSection {
    pub fn new(first_event: usize) -> Self {
        let (tempo, latest) = Default::default();
        Self {
            first_event,
            tempo,
            base_beats: 0.0,
            warp: 1.0,
            least_beats: 0.0,
            latest,
            carried_from: None,
            latest_p1: None,
            latest_p2: 0.0,
            is_skipped: false,
            has_times_in_pairs: false,
        }
    }

    pub fn placed(&self, beats: f64) -> f64 {
        self.base_beats + self.warp * beats
    }
}

impl ScoreReader<'_> {
    pub(super) fn close_section(&mut self) {
        let events = self.section.first_event..self.score.events.len();
        let OpenSection { mut tempo, least_beats, .. } =
            std::mem::replace(&mut self.section, OpenSection::new(events.end));
        if events.is_empty() && least_beats <= 0.0 {
            return;
        }
        if self.score.sections.len() == limits::SCORE_SECTIONS {
            let message =
                format!("the score is past the limit of {} sections", limits::SCORE_SECTIONS);
            return self.stream.abandon(self.last_field, message);
        }
        if let Some(fixed) =
            self.stream.piece.options.tempo_bpm.and_then(|bpm| TempoMap::new(&[0.0, bpm]).ok())
        {
            tempo = fixed;
        }
        let mut end_beats = least_beats;
        for event in &mut self.score.events[events.clone()] {
            (event.start, event.length) = (
                tempo.moment(event.start.beats.0),
                tempo.length(event.start.beats.0, event.length.beats.0),
            );
            end_beats = end_beats.max(event.start.beats.0 + event.length.beats.0.max(0.0));
        }
        self.sort(events.clone());
        self.resolve_symbols(events.clone());
        for event in &self.score.events[events.clone()] {
            let has_length = matches!(event.kind, EventKind::Note | EventKind::Skip);
            let fields = &mut self.score.fields[event.field_indices()];
            for (field, time) in fields
                .iter_mut()
                .skip(1)
                .zip([event.start, event.length])
                .take(1 + usize::from(has_length))
            {
                *field = StoredField::Number(time.seconds.0);
            }
        }
        let (length, least_length) = (tempo.moment(end_beats), tempo.moment(least_beats));
        self.score.sections.push(Section {
            start: self.score.length(),
            length,
            least_length,
            events,
            tempo,
        });
    }

    /// By time and kind; notes of one time then by instrument and length.
    fn sort(&mut self, events: std::ops::Range<usize>) {
        let (fields, texts, surroundings) =
            (&self.score.fields, &self.score.texts, &*self.surroundings);
        let instrument = |event: &Event| match fields[event.fields.start as usize] {
            _ if event.kind != EventKind::Note => 0,
            StoredField::Text(name) => {
                surroundings.instrument_number(&texts[name as usize]).unwrap_or(u32::MAX)
            }
            p1 => p1.number().unwrap_or(0.0) as u32,
        };
        self.score.events[events].sort_by(|one, other| {
            (one.start.beats.0.total_cmp(&other.start.beats.0).then(one.kind.cmp(&other.kind)))
                .then_with(|| instrument(one).cmp(&instrument(other)))
                .then(one.length.beats.0.total_cmp(&other.length.beats.0))
        });
    }
}
