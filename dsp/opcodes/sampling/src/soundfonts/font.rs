//! A SoundFont as Csound understands it: presets of instruments, and instruments of samples.

use std::fs::File;
use std::io;
use std::ops::RangeInclusive;

use endop_runtime::files::{Folders, Load};

use super::records::generator::*;
use super::records::{FontChunks, ZoneRecords, damaged, double_word, name, word};

const PRESET_HEADER_BYTES: usize = 38;
const INSTRUMENT_HEADER_BYTES: usize = 22;
const SAMPLE_HEADER_BYTES: usize = 46;
const COARSE_FRAMES: f64 = 32_768.0;
const MIDDLE_C_KEY: u8 = 60;

/// What the zones of presets and of instruments both set. Those of the two levels add up.
pub struct ZoneSettings {
    keys: RangeInclusive<i32>,
    velocities: RangeInclusive<i32>,
    pub semitones: f64,
    pub attenuation_centibels: f64,
    /// From -0.5 at the left to 0.5 at the right.
    pub pan: f64,
}

impl ZoneSettings {
    fn new(get: impl Fn(u16) -> Option<i16>) -> Self {
        let range = |generator| {
            let [low, high] = get(generator).map_or([0, 127], i16::to_le_bytes);
            i32::from(low)..=i32::from(high)
        };
        let number = |generator| f64::from(get(generator).unwrap_or(0));
        let signed_byte = |generator| f64::from(get(generator).unwrap_or(0) as i8);
        Self {
            keys: range(KEYS),
            velocities: range(VELOCITIES),
            semitones: signed_byte(SEMITONES) + signed_byte(CENTS) / 100.0,
            attenuation_centibels: number(ATTENUATION),
            pan: number(PAN) / 1000.0,
        }
    }

    pub fn holds(&self, key: i32, velocity: i32) -> bool {
        self.keys.contains(&key) && self.velocities.contains(&velocity)
    }
}

/// A sample, and how an instrument plays it. Its places count from the first sample of the font.
pub struct SampleZone {
    pub settings: ZoneSettings,
    /// The sample's start and end, before the zone has moved them.
    pub whole: [f64; 2],
    pub played: [f64; 2],
    pub looped: Option<[f64; 2]>,
    pub sample_rate_hz: f64,
    pub root_key: f64,
    pub semitones_per_key: f64,
    pub attack_seconds: f64,
    pub decay_seconds: f64,
    pub sustain: f64,
}

impl SampleZone {
    pub fn earliest_place(&self) -> f64 {
        self.looped.map_or(self.played[0], |[start, _]| start.min(self.played[0]))
    }

    fn new(own: ZoneRecords, global: ZoneRecords, header: &[u8]) -> Self {
        // As in Csound, the global zone lends only these, and only the low byte of each.
        let get = |generator| match generator {
            PAN | ATTENUATION | SEMITONES | CENTS | CENTS_PER_KEY | ROOT_KEY | LOOP_MODE => {
                own.get(generator).or(global.get(generator).map(|amount| amount & 0xFF))
            }
            _ => own.get(generator),
        };
        let place = |at| f64::from(double_word(header, at));
        let moved = |at, fine, coarse| {
            let [fine, coarse] = [fine, coarse].map(|own| f64::from(get(own).unwrap_or(0)));
            place(at) + fine + coarse * COARSE_FRAMES
        };
        let looped =
            [moved(28, LOOP_START, COARSE_LOOP_START), moved(32, LOOP_END, COARSE_LOOP_END)];
        let loops = get(LOOP_MODE).is_some_and(|mode| mode & 1 != 0) && looped[0] < looped[1];
        let keys = get(ROOT_KEY).map(|key| key as u8).into_iter().chain([header[40]]);
        let seconds =
            |generator| get(generator).map_or(0.0, |time| (f64::from(time) / 1200.0).exp2());
        Self {
            settings: ZoneSettings::new(get),
            whole: [place(20), place(24)],
            played: [moved(20, START, COARSE_START), moved(24, END, COARSE_END)],
            looped: loops.then_some(looped),
            sample_rate_hz: place(36),
            root_key: keys.into_iter().find(|&key| key < 128).unwrap_or(MIDDLE_C_KEY).into(),
            semitones_per_key: f64::from(get(CENTS_PER_KEY).unwrap_or(100)) / 100.0,
            attack_seconds: seconds(ATTACK),
            decay_seconds: seconds(DECAY),
            // Csound takes these centibels for decibels, and has no sustain unless one is given.
            sustain: get(SUSTAIN).map_or(0.0, |drop| 10f64.powf(-f64::from(drop.max(0)) / 20.0)),
        }
    }
}

pub struct FontInstrument {
    pub name: String,
    pub zones: Vec<SampleZone>,
}

pub struct FontPreset {
    pub name: String,
    pub program: u16,
    pub bank: u16,
    /// Each with the index of its instrument.
    pub layers: Vec<(ZoneSettings, usize)>,
}

#[derive(Default)]
pub struct SoundFont {
    pub name: String,
    pub samples: Vec<i16>,
    pub instruments: Vec<FontInstrument>,
    /// By bank, and then by program.
    pub presets: Vec<FontPreset>,
}

/// Makes something of each zone that has a `target`. One that has none is global to those after it,
/// but as in Csound that of a preset reaches only the next.
fn with_globals<T>(
    zones: &[ZoneRecords],
    target: u16,
    make: impl Fn(ZoneRecords, ZoneRecords, usize) -> io::Result<T>,
) -> io::Result<Vec<T>> {
    let (mut global, mut made) = (ZoneRecords::default(), Vec::new());
    for &zone in zones {
        match zone.get(target) {
            Some(index) => {
                made.push(make(zone, global, usize::from(index as u16))?);
                global = if target == INSTRUMENT { ZoneRecords::default() } else { global };
            }
            None => global = zone,
        }
    }
    Ok(made)
}

impl SoundFont {
    /// The options that load a font with nothing in it, whatever the file is.
    pub const EMPTY: [u32; 4] = [1, 0, 0, 0];

    fn new(file_name: &str, chunks: FontChunks) -> io::Result<Self> {
        let sample_headers = chunks.sample_headers.as_chunks::<SAMPLE_HEADER_BYTES>().0;
        let mut instruments = Vec::new();
        for (header, zones) in chunks.instruments.split::<INSTRUMENT_HEADER_BYTES>(20)? {
            let zones = with_globals(&zones, SAMPLE, |own, global, index| {
                let header =
                    sample_headers.get(index).ok_or_else(|| damaged("a sample is missing"));
                Ok(SampleZone::new(own, global, header?))
            })?;
            instruments.push(FontInstrument { name: name(header), zones });
        }
        let mut presets = Vec::new();
        for (header, zones) in chunks.presets.split::<PRESET_HEADER_BYTES>(24)? {
            let layers = with_globals(&zones, INSTRUMENT, |own, global, index| {
                instruments.get(index).ok_or_else(|| damaged("an instrument is missing"))?;
                let get = |generator| own.get(generator).or(global.get(generator));
                Ok((ZoneSettings::new(get), index))
            })?;
            let (program, bank) = (word(header, 20), word(header, 22));
            presets.push(FontPreset { name: name(header), program, bank, layers });
        }
        presets.sort_by_key(|preset| (preset.bank, preset.program));
        Ok(Self { name: file_name.to_owned(), samples: chunks.samples, instruments, presets })
    }

    /// Anything outside the font is silence.
    #[inline(always)]
    pub fn points<const COUNT: usize>(&self, first: i64) -> [f64; COUNT] {
        match self.samples.get(first as usize..).and_then(<[i16]>::first_chunk) {
            Some(points) => points.map(f64::from),
            None => std::array::from_fn(|offset| {
                let index = (first as usize).wrapping_add(offset);
                self.samples.get(index).map_or(0.0, |&point| point.into())
            }),
        }
    }
}

impl Load for SoundFont {
    fn load(name: &str, options: [u32; 4], folders: &Folders) -> Result<Self, String> {
        if options == Self::EMPTY {
            return Ok(Self { name: name.to_owned(), ..Self::default() });
        }
        let chunks = File::open(folders.find(name)?).and_then(FontChunks::read);
        (chunks.and_then(|chunks| Self::new(name, chunks)))
            .map_err(|error| format!("cannot read \"{name}\" as a SoundFont: {error}"))
    }
}
