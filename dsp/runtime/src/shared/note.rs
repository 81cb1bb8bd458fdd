//! What the engine and the opcodes know about one note.

use std::ops::Range;

use endop_units::memory::Buffer;

use super::{MidiNote, SharedState};

/// Who started a note, which decides what the transport and a new program do to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    /// The score, or a note from it. Stopping the transport releases it.
    #[default]
    Score,
    /// It starts with its patch and outlives whatever the transport does.
    Standing,
    /// MIDI, or a note that is not from the score.
    Free,
}

/// When a note's own length is over. Its extra time comes after that.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum End {
    #[default]
    Held,
    /// On the scale of `SharedState::now_samples`.
    At(u64),
    /// When the score has moved this far, whatever the tempo does until then.
    AfterTravel(f64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Waiting {
    AtStart,
    InReinit,
}

/// A gain that moves in a straight line and stays between 0 and 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fade {
    pub gain: f64,
    pub step: f64,
}

impl Fade {
    pub const NONE: Self = Self { gain: 1.0, step: 0.0 };

    pub fn gain_at(self, sample: usize) -> f64 {
        (self.gain + self.step * sample as f64).clamp(0.0, 1.0)
    }

    /// Adds a scaled signal to a sum, through the fade.
    #[inline(never)]
    pub fn add(self, sum: &mut [f64], signal: &[f64], scale: f64) {
        for (index, (sum, sample)) in sum.iter_mut().zip(signal).enumerate() {
            *sum += sample * scale * self.gain_at(index);
        }
    }

    pub fn after(self, samples: usize) -> Self {
        Self { gain: self.gain_at(samples), ..self }
    }

    /// From wherever an earlier fade has got to.
    pub fn out_from(earlier: Option<Self>, samples: f64) -> Self {
        Self { gain: earlier.map_or(1.0, |fade| fade.gain), step: -1.0 / samples }
    }

    pub fn is_over(self) -> bool {
        self.gain == 0.0 && self.step < 0.0
    }
}

/// Something to be done when a note is over.
#[derive(Clone, Copy)]
pub(crate) struct Cleanup {
    pub run: fn(&mut SharedState, u64),
    pub argument: u64,
}

/// Only handles can add one, since a cleanup has access to all the shared state.
#[derive(Default)]
pub struct Cleanups(pub(crate) Buffer<Cleanup>);

/// A note that is meant to last this long can be a standing note: see [`Origin::Standing`].
pub const STANDING_SECONDS: f64 = 3600.0;

#[derive(Default)]
pub struct Note {
    /// The samples of the current control period in which the note sounds.
    pub sounding: Range<usize>,
    /// Differs between any two notes of a performance.
    pub serial: u64,
    /// With its fraction, which its init pass may have changed.
    pub p1: f64,
    pub origin: Origin,
    pub midi: Option<MidiNote>,
    /// On the scale of `SharedState::now_samples`.
    pub start_samples: u64,
    pub end: End,
    /// Its p3 before the init pass could change that.
    pub given_seconds: f64,
    /// It took over the frame of a held note.
    pub is_tied: bool,
    /// It has ended and is sounding its extra time.
    pub is_releasing: bool,
    /// It sounds no more, not even its extra time.
    pub is_over: bool,
    /// How long it sounds on after its end: a whole number of the asking opcode's control periods.
    pub extra_samples: u64,
    /// When its end was last set: at its start, a tie or its release.
    pub timed_at_samples: u64,
    /// What the output opcodes apply to it, at the start of the current period.
    pub fade: Option<Fade>,
    /// Its init pass needs a file or memory that is on its way, so it is silent for now.
    pub waiting: Option<Waiting>,
    pub cleanups: Cleanups,
    /// What `nstance` knows it by, unless it is 0.
    pub handle: u64,
    /// What `return` has last been given.
    pub returned: f64,
    /// For `writescratch`. It goes with the frame to the instrument's next note.
    pub scratch: [f64; 4],
}

impl Note {
    /// Whether it is to be performed in the current period.
    #[inline]
    pub fn sounds(&self) -> bool {
        !self.is_over && self.waiting.is_none() && !self.sounding.is_empty()
    }

    /// Whether nothing is due to happen to it before this sample. Only the engine knows when an end
    /// that follows the score comes.
    #[inline(always)]
    pub fn lasts_until(&self, samples: u64) -> bool {
        !self.is_over
            && match self.end {
                End::Held | End::AfterTravel(_) => true,
                End::At(end) => end >= samples,
            }
    }

    /// The last to have been added runs first.
    pub fn run_cleanups(&mut self, shared: &mut SharedState) {
        while let Some(Cleanup { run, argument }) = self.cleanups.0.pop() {
            run(shared, argument);
        }
    }

    /// Makes the extra time at least this long.
    pub fn extend_release(&mut self, samples: u64) {
        self.extra_samples = self.extra_samples.max(samples);
    }

    /// Ends the note's own length at this sample, unless it has ended.
    pub fn release_at(&mut self, samples: u64) {
        if !self.is_releasing && !matches!(self.end, End::At(earlier) if earlier < samples) {
            self.end = End::At(samples);
        }
    }

    /// Goes into the extra time at the start of a period, or is over if there is none.
    pub fn release_now(&mut self, now_samples: u64) {
        self.is_over |= self.is_releasing || self.extra_samples == 0;
        self.is_releasing = true;
        if !self.is_over {
            self.timed_at_samples = now_samples;
        }
        self.end = End::At(now_samples.saturating_add(self.extra_samples));
    }
}
