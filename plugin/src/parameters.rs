//! The host's parameters. Their ids never change.

use std::sync::{Arc, PoisonError, RwLock};

use nice_plug::prelude::*;

use crate::knobs::{Knob, SLOTS};

#[derive(Clone, Copy, Debug, Enum, PartialEq)]
pub enum ClockChoice {
    #[id = "host"]
    #[name = "Host tempo"]
    HostTempo,
    #[id = "score"]
    #[name = "Score tempo"]
    ScoreTempo,
    #[id = "free"]
    Free,
}

pub const SILENT_DB: f32 = -60.0;
const FIXED_PARAMETERS: usize = 5;

pub struct Parameters {
    pub gain_db: FloatParam,
    pub clock: EnumParam<ClockChoice>,
    /// 0 is off.
    pub loop_beats: IntParam,
    /// Acts when it is switched on.
    pub stop_notes: BoolParam,
    /// The editor flips it, since in some hosts only a parameter's change marks the project as changed.
    pub edited: BoolParam,
    pub slots: Vec<FloatParam>,
    /// What the slots stand for. The audio thread has its own copy.
    knobs: Arc<RwLock<Arc<[Knob]>>>,
}

fn slot(index: usize, knobs: &Arc<RwLock<Arc<[Knob]>>>) -> FloatParam {
    let knobs = Arc::clone(knobs);
    let knob = move || {
        knobs
            .read()
            .unwrap_or_else(PoisonError::into_inner)
            .iter()
            .find(|knob| knob.slot == index)
            .cloned()
    };
    let own = knob.clone();
    let describe = move |position| {
        own().map_or_else(
            || format!("{position:.3}"),
            |knob| format!("{}: {}", knob.label, knob.describe(position)),
        )
    };
    FloatParam::new(format!("Slot {}", index + 1), 0.0, FloatRange::Linear { min: 0.0, max: 1.0 })
        .with_value_to_string(Arc::new(describe))
        .with_string_to_value(Arc::new(move |text| {
            knob().map_or_else(|| text.trim().parse().ok(), |knob| knob.parse(text))
        }))
}

impl Default for Parameters {
    fn default() -> Self {
        let knobs = Arc::default();
        Self {
            gain_db: FloatParam::new("Gain", 0.0, FloatRange::Linear { min: SILENT_DB, max: 12.0 })
                .with_unit(" dB")
                .with_value_to_string(formatters::v2s_f32_rounded(1)),
            clock: EnumParam::new("Clock", ClockChoice::HostTempo),
            loop_beats: IntParam::new("Loop", 0, IntRange::Linear { min: 0, max: 256 })
                .with_value_to_string(Arc::new(|beats| {
                    if beats == 0 { "off".to_owned() } else { format!("{beats} beats") }
                }))
                .with_string_to_value(Arc::new(|text| {
                    if text == "off" {
                        Some(0)
                    } else {
                        text.trim_end_matches("beats").trim().parse().ok()
                    }
                })),
            stop_notes: BoolParam::new("Stop all notes", false),
            edited: BoolParam::new("Edited", false).hide(),
            slots: (0..SLOTS).map(|index| slot(index, &knobs)).collect(),
            knobs,
        }
    }
}

impl Parameters {
    pub fn list(&self) -> Vec<(String, ParamPtr, String)> {
        let fixed: [_; FIXED_PARAMETERS] = [
            ("gain", self.gain_db.as_ptr()),
            ("clock", self.clock.as_ptr()),
            ("loop", self.loop_beats.as_ptr()),
            ("stop", self.stop_notes.as_ptr()),
            ("edited", self.edited.as_ptr()),
        ];
        let slots = self
            .slots
            .iter()
            .enumerate()
            .map(|(index, slot)| (format!("slot{}", index + 1), slot.as_ptr()));
        fixed
            .map(|(id, parameter)| (id.to_owned(), parameter))
            .into_iter()
            .chain(slots)
            .map(|(id, parameter)| (id, parameter, String::new()))
            .collect()
    }

    pub fn slot_positions(&self) -> Vec<f32> {
        self.slots.iter().map(FloatParam::value).collect()
    }

    /// The knob in the parameter at this index of [`Self::list`].
    pub fn knob_at(&self, index: usize) -> Option<Knob> {
        self.knobs().iter().find(|knob| FIXED_PARAMETERS + knob.slot == index).cloned()
    }

    pub fn knobs(&self) -> Arc<[Knob]> {
        Arc::clone(&self.knobs.read().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn bind(&self, knobs: Arc<[Knob]>) {
        *self.knobs.write().unwrap_or_else(PoisonError::into_inner) = knobs;
    }

    /// Sets a parameter with no gesture, so that no host records it.
    pub fn set_quietly(parameter: &impl Param, position: f32) {
        // SAFETY: the parameter is borrowed, so it is alive, and it keeps its value in atomics.
        unsafe { parameter.as_ptr()._internal_set_normalized_value(position) };
    }
}
