//! A score laid out so that a transport can enter it anywhere.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use endop_lang::score::{EventKind, Field, Moment, Score};
use endop_runtime::shared::STANDING_SECONDS;
use rustc_hash::FxHashMap;

use super::Clock;

/// Finding the notes that span a position skips this many events at a time.
const STRIDE: usize = 64;

/// Differs for every patch and score update.
pub(crate) fn next_id() -> u64 {
    static LAST: AtomicU64 = AtomicU64::new(0);
    LAST.fetch_add(1, Ordering::Relaxed) + 1
}

/// An event's time from the start of the score.
#[derive(Clone, Copy)]
pub(crate) struct TimedEvent {
    pub start: Moment,
    /// For a held note, where another ends it or ties to it.
    pub end: Moment,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// It happens whenever the playhead crosses it.
    Cued,
    /// A note that starts with the patch.
    Standing,
    /// A table at time 0, made with the patch.
    Preloaded,
}

/// The statements that make one table or mute one instrument, of which the latest is in force.
pub(crate) struct StatementHistory {
    pub events: Vec<usize>,
    pub in_force: Option<usize>,
}

pub(crate) struct Timeline {
    pub id: u64,
    pub is_an_update: bool,
    pub score: Arc<Score>,
    /// One for each event.
    pub entries: Vec<TimedEvent>,
    /// The latest end in each stride of entries.
    reaches: Vec<Moment>,
    pub standing: Vec<usize>,
    pub histories: Vec<StatementHistory>,
    /// The history of each event that is in one.
    pub history_of: FxHashMap<usize, usize>,
    /// A hash of what is done when a patch is loaded.
    pub setup_hash: u64,
}

/// A new score for a patch that is playing.
pub struct ScoreUpdate(pub(crate) Box<Timeline>);

impl ScoreUpdate {
    pub(crate) fn new(score: Score) -> Self {
        Self(Box::new(Timeline { is_an_update: true, ..Timeline::new(Arc::new(score), next_id()) }))
    }

    pub fn id(&self) -> u64 {
        self.0.id
    }

    /// False for a retired score that a patch was built with, which has that patch's id.
    pub fn is_an_update(&self) -> bool {
        self.0.is_an_update
    }

    /// Equal to [`crate::Patch::setup_hash`] if the patch's first tables and standing notes are
    /// still right. Otherwise the whole patch must be built again.
    pub fn setup_hash(&self) -> u64 {
        self.0.setup_hash
    }
}

impl Clock {
    /// A time on this clock's scale: beats or seconds.
    pub(crate) fn read(self, moment: Moment) -> f64 {
        if self == Self::HostTempo { moment.beats.0 } else { moment.seconds.0 }
    }
}

/// A p1 without its sign.
fn subject(p1: Option<Field<&str>>) -> (u64, &str) {
    match p1 {
        Some(Field::Text(name)) => (0, name.trim_start_matches('-')),
        Some(Field::Number(number)) => (number.abs().to_bits(), ""),
        None => (0, ""),
    }
}

impl Timeline {
    pub fn new(score: Arc<Score>, id: u64) -> Self {
        let mut entries = Vec::<TimedEvent>::with_capacity(score.events.len());
        let (mut held, mut histories) =
            (FxHashMap::<_, usize>::default(), BTreeMap::<_, Vec<usize>>::new());
        for section in &score.sections {
            for event in &score.events[section.events.clone()] {
                let (start, subject) =
                    (section.start + event.start, subject(score.fields(event).next()));
                let mut role = Role::Cued;
                match event.kind {
                    EventKind::Note | EventKind::NoteOff => {
                        if let Some(ended) = held.remove(&subject) {
                            entries[ended].end = start;
                        }
                        if event.length.beats.0 < 0.0 {
                            held.insert(subject, entries.len());
                        } else if start.beats.0 == 0.0 && event.length.seconds.0 >= STANDING_SECONDS
                        {
                            role = Role::Standing;
                        }
                    }
                    EventKind::Table | EventKind::Mute => {
                        histories.entry((event.kind, subject)).or_default().push(entries.len());
                        role = if start.beats.0 == 0.0 { Role::Preloaded } else { Role::Cued };
                    }
                    EventKind::Skip => {}
                }
                entries.push(TimedEvent { start, end: start + event.length, role });
            }
        }
        for index in held.into_values() {
            let entry = &mut entries[index];
            (entry.end.beats.0, entry.end.seconds.0) = (f64::INFINITY, f64::INFINITY);
            if entry.start.beats.0 == 0.0 {
                entry.role = Role::Standing;
            }
        }
        let is_preloaded = |event: &usize| entries[*event].role == Role::Preloaded;
        let histories = histories.into_values().filter(|events| !events.iter().all(is_preloaded));
        let histories: Vec<_> = histories
            .map(|events| StatementHistory {
                in_force: events.iter().copied().rfind(is_preloaded),
                events,
            })
            .collect();
        let history_of = histories
            .iter()
            .enumerate()
            .flat_map(|(index, history)| history.events.iter().map(move |&event| (event, index)));
        let latest = |stride: &[TimedEvent]| {
            stride.iter().map(|entry| entry.end).fold(Moment::default(), |one, other| {
                if other.beats > one.beats { other } else { one }
            })
        };
        let mut setup = DefaultHasher::new();
        for (event, _) in
            score.events.iter().zip(&entries).filter(|(_, entry)| entry.role != Role::Cued)
        {
            score.statement(event).to_string().hash(&mut setup);
        }
        Self {
            id,
            is_an_update: false,
            reaches: entries.chunks(STRIDE).map(latest).collect(),
            standing: (0..entries.len())
                .filter(|&index| entries[index].role == Role::Standing)
                .collect(),
            history_of: history_of.collect(),
            histories,
            setup_hash: setup.finish(),
            entries,
            score,
        }
    }

    /// The first event that starts after `position`.
    pub fn first_after(&self, position: f64, clock: Clock) -> usize {
        self.entries.partition_point(|entry| clock.read(entry.start) <= position)
    }

    /// The notes before event `first` that end after `position`.
    pub fn spanning(
        &self,
        first: usize,
        position: f64,
        clock: Clock,
    ) -> impl Iterator<Item = usize> {
        let strides = (0..first.div_ceil(STRIDE))
            .filter(move |&stride| clock.read(self.reaches[stride]) > position);
        strides.flat_map(move |stride| stride * STRIDE..first.min((stride + 1) * STRIDE)).filter(
            move |&index| {
                let entry = &self.entries[index];
                entry.role == Role::Cued
                    && clock.read(entry.end) > position
                    && self.score.events[index].kind == EventKind::Note
            },
        )
    }
}
