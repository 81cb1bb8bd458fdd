//! The loops and the pitch that a WAV or AIFF file gives for a sampler.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::Path;

use crate::values::{Loop, LoopMode, MIDDLE_C_HZ};

const MAX_CHUNKS: usize = 1000;
const MAX_CHUNK_BYTES: u64 = 1 << 20;

#[derive(Clone, Copy)]
pub struct Markers {
    pub base_hz: f64,
    /// The sustain loop and the release loop.
    pub loops: [Loop; 2],
}

impl Default for Markers {
    fn default() -> Self {
        Self { base_hz: MIDDLE_C_HZ, loops: [Loop::default(); 2] }
    }
}

/// The chunks that hold markers, each empty if the file lacks it.
#[derive(Default)]
struct Chunks {
    sampler: Vec<u8>,
    instrument: Vec<u8>,
    places: Vec<u8>,
}

impl Chunks {
    /// Keeps what it has read when the file ends.
    fn read(&mut self, path: &Path) -> io::Result<()> {
        let (mut file, mut head) = (BufReader::new(File::open(path)?), [0; 12]);
        file.read_exact(&mut head)?;
        let number = match &head[..4] {
            b"RIFF" => u32::from_le_bytes,
            b"FORM" => u32::from_be_bytes,
            _ => return Ok(()),
        };
        for _ in 0..MAX_CHUNKS {
            let mut words = [[0; 4]; 2];
            file.read_exact(words.as_flattened_mut())?;
            let len = u64::from(number(words[1]));
            let kept = match &words[0] {
                b"smpl" => Some(&mut self.sampler),
                b"INST" => Some(&mut self.instrument),
                b"MARK" => Some(&mut self.places),
                _ => None,
            };
            let mut left = len.next_multiple_of(2);
            if let Some(body) = kept {
                body.clear();
                left -= file.by_ref().take(len.min(MAX_CHUNK_BYTES)).read_to_end(body)? as u64;
            }
            file.seek_relative(left as i64)?;
        }
        Ok(())
    }

    fn in_wav(&self) -> Option<Markers> {
        let word =
            |index: usize| self.sampler.as_chunks().0.get(index).copied().map(u32::from_le_bytes);
        let (key, cents, count) =
            (word(3)?, (f64::from(word(4)?) / 2f64.powi(32) * 100.0).round(), word(7)?);
        let numbered = |index: usize| {
            let first = (index < count as usize).then_some(9 + 6 * index)?;
            let mode =
                if word(first + 1)? == 1 { LoopMode::BackAndForth } else { LoopMode::Forwards };
            checked(mode, word(first + 2)?, word(first + 3)?.saturating_add(1))
        };
        Some(Markers {
            base_hz: pitch_hz(key as u8, cents),
            loops: [0, 1].map(|index| numbered(index).unwrap_or_default()),
        })
    }

    fn place(&self, id: u16) -> Option<u32> {
        let mut rest = self.places.get(2..)?;
        loop {
            let &[high, low, a, b, c, d, name_bytes] = rest.first_chunk()?;
            if u16::from_be_bytes([high, low]) == id {
                return Some(u32::from_be_bytes([a, b, c, d]));
            }
            rest = rest.get((7 + usize::from(name_bytes)).next_multiple_of(2)..)?;
        }
    }

    fn in_aiff(&self) -> Option<Markers> {
        let word = |index: usize| {
            self.instrument.as_chunks().0.get(index).copied().map(u16::from_be_bytes)
        };
        let &[key, cents] = self.instrument.first_chunk()?;
        let starting_at = |first: usize| {
            // As in Csound, a loop that is marked to go back and forth goes forwards.
            let mode = (word(first)? != 0).then_some(LoopMode::Forwards)?;
            checked(mode, self.place(word(first + 1)?)?, self.place(word(first + 2)?)?)
        };
        Some(Markers {
            base_hz: pitch_hz(key, f64::from(cents as i8)),
            loops: [4, 7].map(|first| starting_at(first).unwrap_or_default()),
        })
    }
}

fn checked(mode: LoopMode, start: u32, end: u32) -> Option<Loop> {
    (start < end).then_some(Loop { mode, start: start.into(), end: end.into() })
}

fn pitch_hz(key: u8, cents: f64) -> f64 {
    MIDDLE_C_HZ * ((f64::from(key) + cents / 100.0 - 60.0) / 12.0).exp2()
}

impl Markers {
    pub fn read(path: &Path) -> Self {
        let mut chunks = Chunks::default();
        let _ends_with_the_file = chunks.read(path);
        chunks.in_wav().or_else(|| chunks.in_aiff()).unwrap_or_default()
    }
}
