//! Which samples a key plays, how loud and how fast.

use std::sync::Arc;

use endop_runtime::prelude::*;
use endop_runtime::values::MIDDLE_C_HZ;

use super::font::{SampleZone, SoundFont, ZoneSettings};

/// Csound's allowance for samples that add up.
const HEADROOM: f64 = 0.3;
const MAX_SAMPLES_PER_KEY: usize = 256;

/// A preset or an instrument of a font, by its index.
#[derive(Clone, Copy)]
pub enum FontPart {
    Preset(usize),
    Instrument(usize),
}

pub struct KeyPress {
    pub key: f64,
    pub velocity: f64,
    /// Whether the pitch will be given in Hz, and not as a ratio to the key's.
    pub is_in_hz: bool,
}

/// One of the samples that a key plays.
pub struct ChosenSample<'a> {
    pub zone: &'a SampleZone,
    /// For each sample of the output, at a pitch of 1.
    pub step_frames: f64,
    pub gain: f64,
    /// What the gain is multiplied by at the left and the right.
    pub sides: [f64; 2],
}

impl KeyPress {
    fn play<'a>(
        &self,
        zone: &'a SampleZone,
        layer: Option<&ZoneSettings>,
        rate_hz: f64,
    ) -> ChosenSample<'a> {
        let sum = |own: fn(&ZoneSettings) -> f64| own(&zone.settings) + layer.map_or(0.0, own);
        let (keys, unit) = match self.is_in_hz {
            true => (60.0 - zone.root_key, MIDDLE_C_HZ),
            false => ((self.key.trunc() - zone.root_key) * zone.semitones_per_key, 1.0),
        };
        let ratio = ((keys + sum(|own| own.semitones)) / 12.0).exp2() / unit;
        let right = (0.5 + sum(|own| own.pan)).clamp(0.0, 1.0);
        ChosenSample {
            zone,
            step_frames: ratio * zone.sample_rate_hz / rate_hz,
            gain: HEADROOM * (-sum(|own| own.attenuation_centibels) / 60.0).exp2(),
            // As in Csound, presets are panned with equal power and instruments in a straight line.
            sides: [1.0 - right, right]
                .map(|side| if layer.is_some() { side.sqrt() } else { side }),
        }
    }

    /// Fills `voices` with what `make` makes of each sample.
    pub fn choose<T>(
        &self,
        (font, part): &(Arc<SoundFont>, FontPart),
        voices: &mut Buffer<T>,
        cx: &Context,
        make: impl Fn(ChosenSample) -> T,
    ) -> Outcome {
        let holds = |settings: &ZoneSettings| settings.holds(self.key as i32, self.velocity as i32);
        voices.clear();
        let mut add = |instrument: usize, layer| {
            for zone in font.instruments[instrument].zones.iter().filter(|own| holds(&own.settings))
            {
                require!(
                    voices.len() < MAX_SAMPLES_PER_KEY,
                    "the key plays more than the limit of {MAX_SAMPLES_PER_KEY} samples"
                );
                voices.push(cx.pool(), make(self.play(zone, layer, cx.sample_rate_hz())))?;
            }
            Ok(())
        };
        match *part {
            FontPart::Instrument(index) => add(index, None),
            FontPart::Preset(index) => (font.presets[index].layers.iter())
                .filter(|(layer, _)| holds(layer))
                .take(MAX_SAMPLES_PER_KEY)
                .try_for_each(|(layer, instrument)| add(*instrument, Some(layer))),
        }
    }
}
