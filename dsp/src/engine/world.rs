//! The state that all the notes of a performance share.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use endop_lang::score::Field;

use super::channels::Channels;
use super::console::Console;
use super::files::Files;
use super::folders::Folders;
use super::midi::Midi;
use super::requests::Request;
use super::schedule::Schedule;
use super::tables::Tables;
use crate::fault::Outcome;
use crate::gens::Workshop;
use crate::header::Header;
use crate::memory::{Buffer, Pool, SharedByType};
use crate::opcode::Key;
use crate::runtime::{Program, Runner};

/// What one pass over one note may spend in loops and calls. A step takes about a nanosecond.
pub const OFFLINE_BUDGET_STEPS: i64 = 1_000_000_000;

/// What the orchestra can learn about an instrument.
#[derive(Clone, Copy, Default)]
pub struct Census {
    pub sounding: usize,
    pub releasing: usize,
    pub started: usize,
    pub is_muted: bool,
    /// How many may sound at once, unless it is 0.
    pub limit: usize,
    /// It has had a held note, to which a new one might be tied.
    pub may_hold: bool,
}

/// One control period of several channels.
#[derive(Default)]
pub struct Bus {
    samples: Buffer<f64>,
    ksmps: usize,
}

impl Bus {
    pub fn new(pool: &Pool, channels: usize, ksmps: usize) -> Outcome<Self> {
        let mut samples = Buffer::new();
        samples.reset(pool, channels * ksmps)?;
        Ok(Self { samples, ksmps })
    }

    #[inline]
    pub fn slice(&mut self, channel: usize, samples: Range<usize>) -> Option<&mut [f64]> {
        let first = channel.checked_mul(self.ksmps).filter(|&first| first < self.samples.len())?;
        self.samples.get_mut(first + samples.start..first + samples.end)
    }

    /// The same samples of each channel.
    #[inline(always)]
    pub fn parts(&self, samples: Range<usize>) -> impl Iterator<Item = &[f64]> {
        let mut rest = &self.samples[..];
        std::iter::from_fn(move || rest.split_off(..self.ksmps)?.get(samples.clone()))
    }

    pub fn channels(&mut self) -> impl Iterator<Item = &mut [f64]> {
        self.samples.chunks_mut(self.ksmps)
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        match &mut self.samples[..] {
            [only] => *only = 0.0,
            [left, right] => (*left, *right) = (0.0, 0.0),
            samples => samples.fill(0.0),
        }
    }
}

pub struct World {
    pub header: Header,
    pub program: Arc<Program>,
    pub runner: Rc<Runner>,
    /// How many instruments are running inside another.
    pub nesting: usize,
    pub pool: Pool,
    pub is_live: bool,
    pub is_sample_accurate: bool,
    /// The start of the current control period, since the performance began.
    pub now_samples: u64,
    /// The same for the current section, from which a note's p2 counts.
    pub section_samples: u64,
    pub init_budget_steps: i64,
    pub perform_budget_steps: i64,
    pub output: Bus,
    pub input: Bus,
    pub tables: Tables,
    pub files: Files,
    pub channels: Channels,
    pub midi: Midi,
    pub schedule: Schedule,
    pub requests: Buffer<Request>,
    /// In the order of the program's instruments.
    pub census: Buffer<Census>,
    pub console: Console,
    pub shared: SharedByType,
}

impl World {
    pub fn new(
        program: &Arc<Program>,
        is_live: bool,
        is_sample_accurate: bool,
        piece: u64,
        folders: Folders,
    ) -> Outcome<Self> {
        let (header, pool) = (*program.header, Pool::default());
        let mut census = Buffer::new();
        census.reset(&pool, program.instruments.len())?;
        Ok(Self {
            header,
            program: Arc::clone(program),
            runner: Rc::new(Runner::new(Arc::clone(program), &pool)?),
            nesting: 0,
            is_live,
            is_sample_accurate,
            now_samples: 0,
            section_samples: 0,
            init_budget_steps: OFFLINE_BUDGET_STEPS,
            perform_budget_steps: OFFLINE_BUDGET_STEPS,
            output: Bus::new(&pool, header.output_channels, header.ksmps)?,
            input: Bus::new(&pool, header.input_channels, header.ksmps)?,
            tables: Tables::default(),
            files: Files::new(&pool, folders),
            channels: Channels::new(&pool)?,
            midi: Midi::new(program),
            schedule: Schedule::new(header.ksmps),
            requests: Buffer::new(),
            census,
            console: Console::new(&pool, is_live, piece),
            shared: SharedByType::default(),
            pool,
        })
    }

    /// Carries out an `f` statement, and gives the table's number and length.
    pub fn make_table<'a>(
        &mut self,
        fields: impl Iterator<Item = Field<&'a str>>,
    ) -> Outcome<(i32, usize)> {
        let Header { sample_rate_hz, zero_dbfs, .. } = self.header;
        self.tables.make(
            &mut Workshop {
                pool: &self.pool,
                shared: &mut self.shared,
                files: &mut self.files,
                sample_rate_hz,
                zero_dbfs,
            },
            fields,
        )
    }

    pub fn find_instrument(&self, p1: Key) -> Option<(usize, f64)> {
        self.program.find_instrument(p1)
    }

    /// The sample at which something happens at this time: as in Csound, the start of the nearest
    /// control period unless timing is sample-accurate.
    pub fn sample_at(&self, seconds: f64) -> u64 {
        let samples = seconds * self.header.sample_rate_hz;
        if self.is_sample_accurate {
            return whole_samples(samples) as u64;
        }
        let periods = (seconds * self.header.control_rate_hz() + 0.5) as u64;
        periods.saturating_mul(self.header.ksmps as u64)
    }

    pub fn seconds_at(&self, samples: u64) -> f64 {
        samples as f64 / self.header.sample_rate_hz
    }
}

/// Rounding errors in a time that falls on a sample are smaller than this part of one.
pub const SAMPLE_TOLERANCE: f64 = 1e-3;

/// The sample inside which a time falls.
pub fn whole_samples(samples: f64) -> f64 {
    (samples + SAMPLE_TOLERANCE).floor()
}
