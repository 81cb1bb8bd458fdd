//! The files of `ftsave`, in Csound's text and binary layouts. None of this is for the audio thread.

use std::fmt::Write;

use crate::files::{Folders, Load};
use crate::values::{Loop, LoopMode, Recording};

const MAX_FILE_BYTES: u64 = 1 << 30;
const BINARY_HEADER_BYTES: usize = 16_088;
/// Csound counts a sound's speed in these parts of a point.
const SPEED_STEPS: f64 = 1024.0;
const END_OF_HEADER: &str = "---------END OF HEADER--------------";
const END_OF_TABLE: &str = "---------END OF TABLE---------------";

/// The header's fields: the name in a text file, and the place and size in a binary one. Those of eight
/// bytes are floats.
const FIELDS: [(&str, usize, usize); 23] = [
    ("flen", 0, 4),
    ("lenmask", 4, 4),
    ("lobits", 8, 4),
    ("lomask", 12, 4),
    ("lodiv", 16, 8),
    ("cvtbas", 24, 8),
    ("cpscvt", 32, 8),
    ("loopmode1", 40, 2),
    ("loopmode2", 42, 2),
    ("begin1", 44, 4),
    ("end1", 48, 4),
    ("begin2", 52, 4),
    ("end2", 56, 4),
    ("soundend", 60, 4),
    ("flenfrms", 64, 4),
    ("nchnls", 68, 4),
    ("fno", 72, 4),
    ("gen01args.gen01", 16_040, 8),
    ("gen01args.ifilno", 16_048, 8),
    ("gen01args.iskptim", 16_056, 8),
    ("gen01args.iformat", 16_064, 8),
    ("gen01args.channel", 16_072, 8),
    ("gen01args.sample_rate", 16_080, 8),
];

type HeaderValues = [f64; FIELDS.len()];

pub struct SavedTable<Points> {
    /// With the guard point.
    pub points: Points,
    pub recording: Recording,
}

impl SavedTable<&[f64]> {
    fn header(&self, number: i32, rate_hz: f64) -> HeaderValues {
        let (len, recording) = (self.points.len() - 1, &self.recording);
        let Recording { sample_rate_hz, channels, frames, base_hz, loops } = *recording;
        let (mask, bits) = match len.is_power_of_two() {
            true => ((len - 1) as f64, 28.0 - f64::from(len.ilog2())),
            false => (-1.0, 0.0),
        };
        let speed = sample_rate_hz.map_or(0.0, |own_hz| SPEED_STEPS * own_hz / rate_hz);
        let [first_mode, second_mode] = loops.map(|own| match own.mode {
            LoopMode::None => 0.0,
            LoopMode::Forwards => 1.0,
            LoopMode::BackAndForth => 2.0,
        });
        let sizes = [len as f64, mask, bits, bits.exp2() - 1.0, (-bits).exp2()];
        let pitch = [speed, speed / base_hz, first_mode, second_mode];
        let places = [loops[0].start, loops[0].end, loops[1].start, loops[1].end, frames as f64];
        let shape = [(len / channels.max(1)) as f64, channels as f64, number.into()];
        let source = [0.0, 0.0, 0.0, 0.0, 0.0, sample_rate_hz.unwrap_or(rate_hz)];
        let values = [&sizes[..], &pitch, &places, &shape, &source].concat();
        std::array::from_fn(|field| values[field])
    }

    pub fn encode(&self, number: i32, is_text: bool, rate_hz: f64) -> Vec<u8> {
        let fields = FIELDS.into_iter().zip(self.header(number, rate_hz));
        if is_text {
            let len = self.points.len() - 1;
            let mut text = format!("======= TABLE {number} size: {len} values ======\n");
            for ((name, _, bytes), value) in fields {
                let _ = writeln!(text, "{name}: {value:.*}", if bytes == 8 { 6 } else { 0 });
            }
            let _ = writeln!(text, "{END_OF_HEADER}");
            text.extend(self.points.iter().map(|point| format!("{point:.6}\n")));
            return (text + END_OF_TABLE + "\n").into_bytes();
        }
        let mut file = vec![0; BINARY_HEADER_BYTES];
        for ((_, place, bytes), value) in fields {
            let all = if bytes == 8 { value.to_le_bytes() } else { (value as i64).to_le_bytes() };
            file[place..][..bytes].copy_from_slice(&all[..bytes]);
        }
        file.extend(self.points.iter().flat_map(|point| point.to_le_bytes()));
        file
    }
}

impl SavedTable<Vec<f64>> {
    fn new(header: HeaderValues, points: Vec<f64>) -> Option<Self> {
        let [len, _, _, _, _, speed, speed_per_hz, first_mode, second_mode, rest @ ..] = header;
        let [first_start, first_end, second_start, second_end, frames, _, channels, .., rate_hz] =
            rest;
        if len < 1.0 || points.len() as f64 != len + 1.0 || !(1.0..=len).contains(&channels) {
            return None;
        }
        let frames = frames.min(len / channels).max(0.0);
        let looped = |mode: f64, start: f64, end: f64| match mode {
            _ if !(0.0 <= start && start < end && end <= frames) => Loop::default(),
            1.0 => Loop { mode: LoopMode::Forwards, start, end },
            2.0 => Loop { mode: LoopMode::BackAndForth, start, end },
            _ => Loop::default(),
        };
        let sound = Recording {
            sample_rate_hz: Some(rate_hz),
            channels: channels as usize,
            frames: frames as usize,
            base_hz: speed / speed_per_hz,
            loops: [
                looped(first_mode, first_start, first_end),
                looped(second_mode, second_start, second_end),
            ],
        };
        Some(Self { points, recording: if speed > 0.0 { sound } else { Recording::default() } })
    }

    fn from_text(text: &str) -> Option<Self> {
        let (header, points) = text.split_once(END_OF_HEADER)?;
        let value = |name: &str| {
            let rest = header.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(':'));
            rest.and_then(|value| value.trim().parse().ok()).unwrap_or(0.0)
        };
        let points = points.split_whitespace().map(|point| point.parse().ok());
        Self::new(FIELDS.map(|(name, ..)| value(name)), points.collect::<Option<_>>()?)
    }

    fn take_from_bytes(bytes: &mut &[u8]) -> Option<Self> {
        let header = bytes.split_off(..BINARY_HEADER_BYTES)?;
        let header = FIELDS.map(|(_, place, size)| {
            let mut all = [0; 8];
            all[..size].copy_from_slice(&header[place..][..size]);
            if size == 8 { f64::from_le_bytes(all) } else { u64::from_le_bytes(all) as f64 }
        });
        let points = bytes.split_off(..(header[0] as usize).checked_add(1)?.checked_mul(8)?)?;
        Self::new(header, points.as_chunks().0.iter().copied().map(f64::from_le_bytes).collect())
    }
}

pub struct SavedTables(pub Vec<SavedTable<Vec<f64>>>);

impl SavedTables {
    /// Nothing if it is damaged.
    pub fn decode(mut bytes: &[u8], is_text: bool) -> Option<Self> {
        let tables: Option<_> = if is_text {
            let text = String::from_utf8_lossy(bytes);
            let parts = text.split(END_OF_TABLE).filter(|part| !part.trim().is_empty());
            parts.map(SavedTable::from_text).collect()
        } else {
            let next = || (!bytes.is_empty()).then(|| SavedTable::take_from_bytes(&mut bytes));
            std::iter::from_fn(next).collect()
        };
        tables.map(Self)
    }
}

impl Load for SavedTables {
    /// The first option is 1 for text.
    fn load(name: &str, [is_text, ..]: [u32; 4], folders: &Folders) -> Result<Self, String> {
        let bytes = folders.read(name, MAX_FILE_BYTES)?;
        let kind = if is_text == 0 { "binary" } else { "text" };
        Self::decode(&bytes, is_text != 0)
            .ok_or_else(|| format!("\"{name}\" is not a whole {kind} file of `ftsave`"))
    }
}
