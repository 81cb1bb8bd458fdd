//! The state that all the notes of a performance share.

use std::rc::Rc;
use std::sync::Arc;
use std::time::Instant;

use endop_units::fault::Outcome;
use endop_units::lanes::Lanes;
use endop_units::memory::{Buffer, Pool, Shared, SharedByType};
use endop_units::random::Congruential;

use super::{
    AudioBus, ChannelStore, EngineRequest, EventQueue, InstrumentList, MessageLog, MidiState,
    NoteCounts, NumberedStrings, TableStore,
};
use crate::files::{FileCache, Folders};
use crate::header::Header;
use crate::ir::ScalarKernel;
use crate::sound_files::destination::RenderFormat;
use crate::storage::Globals;
use crate::values::Key;
use crate::values::PFields;

/// What one pass over one note may spend in loops and calls. A step takes about a nanosecond.
pub const OFFLINE_BUDGET_STEPS: i64 = 1_000_000_000;

/// How a program is to be performed.
pub struct RunSettings {
    pub is_live: bool,
    pub is_sample_accurate: bool,
    pub render_format: RenderFormat,
    /// The id that its messages carry.
    pub piece: u64,
    pub folders: Folders,
    /// Finds a pure function of one number by its name, as `maparray` must.
    pub find_function: fn(&str) -> Option<ScalarKernel>,
}

/// An opcode reaches these fields only through the handles among its arguments.
pub struct SharedState {
    pub header: Header,
    pub instruments: Arc<InstrumentList>,
    pub(crate) globals: Rc<Globals>,
    pub(crate) find_function: fn(&str) -> Option<ScalarKernel>,
    pub pool: Pool,
    pub is_live: bool,
    pub render_format: RenderFormat,
    pub is_sample_accurate: bool,
    /// The start of the current control period, since the performance began.
    pub now_samples: u64,
    /// A copy of a note's p-fields, while it runs the init pass of `subinstr`.
    pub(crate) calling_fields: Option<PFields>,
    /// The same for the current section, from which a note's p2 counts.
    pub section_samples: u64,
    pub init_budget_steps: i64,
    pub perform_budget_steps: i64,
    pub output: AudioBus,
    pub input: AudioBus,
    /// Room for a kernel's output and signals, where they are not padded already.
    pub(crate) kernel_scratch: Buffer<f64>,
    pub tables: TableStore,
    pub files: FileCache,
    /// An `f` statement has been put off until the period that starts at this sample.
    pub tables_due_samples: Option<u64>,
    pub has_waiting_notes: bool,
    /// Some text has been handed over to be compiled, and has not run yet.
    pub is_compiling: bool,
    /// Whether the caller may stand still for a worker, as in a render or a bounce.
    pub can_block: bool,
    /// When `rewindscore` last set the clocks back to 0.
    pub rewound_at_samples: u64,
    /// When the performance was set up, by the system's clock.
    pub(crate) made_at: Instant,
    /// The score's tempo, if `-t` has put it in the orchestra's hands.
    pub tempo_bpm: Option<f64>,
    pub channels: ChannelStore,
    pub midi: MidiState,
    pub schedule: EventQueue,
    pub requests: Buffer<EngineRequest>,
    /// In the order of the program's instruments.
    pub note_counts: Buffer<NoteCounts>,
    pub console: MessageLog,
    pub strings: NumberedStrings,
    /// What a family of opcodes keeps for itself.
    pub by_type: SharedByType,
    /// The generator that most opcodes draw from. `by_type` has it too.
    pub(crate) common_generator: Shared<Congruential>,
}

impl SharedState {
    pub(crate) fn new(
        (header, instruments): (Header, &Arc<InstrumentList>),
        (pool, globals): (Pool, Rc<Globals>),
        RunSettings { is_live, is_sample_accurate, render_format, piece, folders, find_function }: RunSettings,
    ) -> Outcome<Self> {
        let mut note_counts = Buffer::new();
        note_counts.reset(&pool, instruments.0.len())?;
        let mut by_type = SharedByType::default();
        // An output and two signals, in whole vectors.
        let mut kernel_scratch = Buffer::new();
        kernel_scratch.reset(&pool, 3 * header.ksmps.next_multiple_of(4))?;
        Ok(Self {
            kernel_scratch,
            header,
            instruments: Arc::clone(instruments),
            globals,
            find_function,
            is_live,
            is_sample_accurate,
            render_format,
            now_samples: 0,
            calling_fields: None,
            section_samples: 0,
            init_budget_steps: OFFLINE_BUDGET_STEPS,
            perform_budget_steps: OFFLINE_BUDGET_STEPS,
            output: AudioBus::new(&pool, header.output_channels, header.ksmps)?,
            input: AudioBus::new(&pool, header.input_channels, header.ksmps)?,
            tables: TableStore::default(),
            files: FileCache::new(&pool, folders),
            tables_due_samples: None,
            has_waiting_notes: false,
            is_compiling: false,
            can_block: true,
            rewound_at_samples: 0,
            made_at: Instant::now(),
            tempo_bpm: None,
            channels: ChannelStore::new(&pool)?,
            midi: MidiState::new(instruments),
            schedule: EventQueue::new(header.ksmps),
            requests: Buffer::new(),
            note_counts,
            console: MessageLog::new(&pool, is_live, piece),
            strings: NumberedStrings::default(),
            common_generator: by_type.get(&pool)?,
            by_type,
            pool,
        })
    }

    /// Whether a table that is missing might be there soon.
    pub fn awaits_tables(&self) -> bool {
        self.files.is_busy()
            || self.pool.is_growing()
            || self.tables_due_samples.is_some_and(|due| due > self.now_samples)
    }

    pub fn find_instrument(&self, p1: Key) -> Option<(usize, f64)> {
        self.instruments.find(p1).filter(|&(index, _)| !self.note_counts[index].is_removed)
    }

    /// Of an instrument and its aliases.
    pub fn counts_of(&self, index: usize) -> NoteCounts {
        let aliases = self.instruments.aliases(index).map(|alias| self.note_counts[alias]);
        aliases.reduce(NoteCounts::with).unwrap_or_default()
    }

    /// Changes a setting of an instrument and its aliases.
    pub fn change_counts(&mut self, index: usize, change: impl Fn(&mut NoteCounts)) {
        self.instruments.aliases(index).for_each(|alias| change(&mut self.note_counts[alias]));
    }

    /// The sample at which something happens at this time: as in Csound, the start of the nearest
    /// control period unless timing is sample-accurate.
    pub fn sample_at(&self, seconds: f64) -> u64 {
        let samples = seconds * self.header.sample_rate_hz;
        if self.is_sample_accurate {
            return whole_samples(samples).max(0) as u64;
        }
        let periods = (seconds * self.header.control_rate_hz() + 0.5) as u64;
        periods.saturating_mul(self.header.ksmps as u64)
    }

    /// Like [`Self::sample_at`]. Csound counts from the present sample, which decides on half a period.
    pub fn start_of_score_event(&self, seconds: f64) -> u64 {
        if self.is_sample_accurate {
            return self.sample_at(seconds);
        }
        let samples_to_go = seconds * self.header.sample_rate_hz - self.now_samples as f64;
        let periods = (samples_to_go / self.header.ksmps as f64 + 0.5).floor() as i64;
        self.now_samples.saturating_add_signed(periods.saturating_mul(self.header.ksmps as i64))
    }

    /// The same for an event that the orchestra makes, where half a period goes to the even one.
    pub fn start_of_scheduled_event(&self, seconds: f64) -> u64 {
        if self.is_sample_accurate {
            return self.sample_at(seconds);
        }
        let periods = (seconds * self.header.control_rate_hz()).round_ties_even() as u64;
        periods.saturating_mul(self.header.ksmps as u64)
    }

    #[inline]
    pub fn seconds_at(&self, samples: u64) -> f64 {
        samples as f64 / self.header.sample_rate_hz
    }
}

/// Rounding errors in a time that falls on a sample are smaller than this part of one.
pub const SAMPLE_TOLERANCE: f64 = 1e-3;

/// The sample inside which a time falls.
#[inline]
pub fn whole_samples(samples: f64) -> i64 {
    (samples + SAMPLE_TOLERANCE).floor_to_int() as i64
}
