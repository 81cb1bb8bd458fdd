//! Everything that the audio thread shares with the others. None of it locks or allocates.

use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize};
use std::sync::{Arc, OnceLock};
use std::thread::Thread;

use arrayvec::ArrayString;
use atomic_float::{AtomicF32, AtomicF64};
use crossbeam::queue::ArrayQueue;
use endop_dsp::{Engine, MessageKind, Patch, PlotKind, Retired, ScoreUpdate};
use endop_lang::source::Span;

use crate::knobs::Knob;
use crate::parameters::Parameters;

/// The samples of output that an editor can look at.
pub const SCOPE_SAMPLES: usize = 8192;
/// The points with which an editor draws a function table.
pub const PLOT_POINTS: usize = 256;

/// What ties a patch to the parameters.
#[derive(Clone, Default)]
pub struct Controls {
    pub knobs: Arc<[Knob]>,
    /// The slots whose channels the patch's header has read, with their positions at that time.
    pub read_by_header: Arc<[(usize, f32)]>,
}

impl Controls {
    /// Whether the header would do the same now.
    pub fn is_header_current(&self, parameters: &Parameters) -> bool {
        self.read_by_header
            .iter()
            .all(|&(slot, position)| parameters.slots[slot].value() == position)
    }
}

pub enum Change {
    Patch(Patch, Controls),
    Score(ScoreUpdate),
}

pub struct EngineUpdate {
    pub change: Change,
    /// Rises with each build that succeeds.
    pub version: u64,
    /// It comes from a project, a preset or a file, and not from an edit.
    pub is_new_piece: bool,
}

/// What the audio thread has finished with, for the worker to free.
pub enum Garbage {
    Retired(Retired),
    Controls(Controls),
    Unused(EngineUpdate),
}

/// A message of the engine, or a part of a long one.
pub struct QueuedMessage {
    pub kind: MessageKind,
    pub span: Span,
    pub piece: u64,
    pub text: ArrayString<256>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum PlotSubject {
    /// What a `display` or a `dispfft` shows.
    Signal {
        instrument: u32,
        name: ArrayString<32>,
        is_spectrum: bool,
    },
    Table {
        number: i32,
        len: usize,
    },
}

pub struct PlotData {
    pub subject: PlotSubject,
    pub points: [f32; PLOT_POINTS],
}

/// What an open editor shows. The audio thread writes it only while `is_watched`.
pub struct Taps {
    pub is_watched: AtomicBool,
    /// The highest level of each channel since the editor last took it.
    pub peaks: [AtomicF32; 2],
    /// A ring of the two channels' mean, and the count of samples written to it.
    pub scope: Box<[AtomicF32]>,
    pub scope_samples: AtomicUsize,
    pub voices: AtomicUsize,
    /// The part of the time that processing takes.
    pub load: AtomicF32,
    /// See [`endop_dsp::Engine::score_position`]; NaN while the score is not playing.
    pub playhead: AtomicF64,
    pub tempo_bpm: AtomicF64,
    pub beats_per_bar: AtomicF64,
    pub is_host_playing: AtomicBool,
    /// The editor sets it to get `plots` filled once.
    pub wants_plots: AtomicBool,
    pub plots: ArrayQueue<PlotData>,
}

pub struct Link {
    /// The worker empties it before it adds a patch, so it cannot fill.
    pub updates: ArrayQueue<EngineUpdate>,
    /// A copy of the latest patch that has not played, so that a reset can start afresh at once. A newer
    /// one takes its place.
    pub spare: ArrayQueue<EngineUpdate>,
    /// Whether the plugin is active, and so could be reset.
    pub keeps_spare: AtomicBool,
    /// The audio side is silent or stands still for want of a spare.
    pub awaits_spare: AtomicBool,
    pub is_building: AtomicBool,
    /// Whether the transport is playing or anything is sounding.
    pub is_busy: AtomicBool,
    /// While it is full, retired patches wait in the engine and no update is taken.
    pub garbage: ArrayQueue<Garbage>,
    /// What does not fit is dropped and counted.
    pub messages: ArrayQueue<QueuedMessage>,
    pub dropped_messages: AtomicU32,
    /// From the on-screen keyboard, which forgets a key that does not fit.
    pub keys: ArrayQueue<[u8; 3]>,
    pub stops_notes: AtomicBool,
    /// The plugin's own transport, for when the host's is stopped or missing.
    pub is_previewing: AtomicBool,
    /// Used where the host gives none.
    pub own_tempo_bpm: AtomicF64,
    pub sample_rate_hz: AtomicF64,
    pub taps: Taps,
    pub worker: OnceLock<Thread>,
}

impl Default for Link {
    fn default() -> Self {
        let taps = Taps {
            is_watched: false.into(),
            peaks: Default::default(),
            scope: (0..SCOPE_SAMPLES).map(|_| AtomicF32::default()).collect(),
            scope_samples: 0.into(),
            voices: 0.into(),
            load: 0.0.into(),
            playhead: f64::NAN.into(),
            tempo_bpm: 120.0.into(),
            beats_per_bar: 4.0.into(),
            is_host_playing: false.into(),
            wants_plots: false.into(),
            plots: ArrayQueue::new(64),
        };
        Self {
            updates: ArrayQueue::new(2),
            spare: ArrayQueue::new(1),
            keeps_spare: false.into(),
            awaits_spare: false.into(),
            is_building: false.into(),
            is_busy: false.into(),
            garbage: ArrayQueue::new(64),
            messages: ArrayQueue::new(512),
            dropped_messages: 0.into(),
            keys: ArrayQueue::new(256),
            stops_notes: false.into(),
            is_previewing: false.into(),
            own_tempo_bpm: 120.0.into(),
            sample_rate_hz: 48_000.0.into(),
            taps,
            worker: OnceLock::new(),
        }
    }
}

impl Taps {
    /// Answers `wants_plots`, with as many plots as there is room for.
    pub fn send_plots(&self, engine: &mut Engine) {
        let send = |subject, values: &[f64], is_spectrum| {
            let edge = |point: usize| point * values.len() / PLOT_POINTS;
            // A spectrum's peaks are narrow, and must not fall between two points.
            let point = |point: usize| {
                let width = if is_spectrum { edge(point + 1) - edge(point) } else { 1 };
                values[edge(point)..].iter().take(width.max(1)).copied().fold(f64::NAN, f64::max)
                    as f32
            };
            if !self.plots.is_full() {
                let _ = self.plots.push(PlotData { subject, points: std::array::from_fn(point) });
            }
        };
        engine.visit_plots(|plot| {
            let name = ArrayString::from(&plot.name[..plot.name.floor_char_boundary(32)])
                .unwrap_or_default();
            let is_spectrum = matches!(plot.kind, PlotKind::Spectrum { .. });
            send(
                PlotSubject::Signal { instrument: plot.instrument, name, is_spectrum },
                plot.points,
                is_spectrum,
            );
        });
        engine.visit_tables(|number, table| {
            send(PlotSubject::Table { number, len: table.len() }, table, false)
        });
    }
}

impl Link {
    pub fn wake_worker(&self) {
        self.worker.get().iter().for_each(|worker| worker.unpark());
    }
}
