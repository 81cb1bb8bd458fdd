//! Playing sampled sound from tables, and from what has just been recorded.

mod bbcut;
mod flooper;
mod ftsamplebank;
mod loscil;
mod loscilx;
mod lphasor_lposcil;
mod lposcila;
mod mp3in;
pub mod read_heads;
mod sndloop;
mod waveset;

use endop_runtime::opcode::Family;
use endop_runtime::prelude::*;

pub const FAMILY: Family = &[
    flooper::OPCODES,
    lphasor_lposcil::OPCODES,
    loscil::OPCODES,
    loscilx::OPCODES,
    lposcila::OPCODES,
    sndloop::OPCODES,
    bbcut::OPCODES,
    waveset::OPCODES,
    mp3in::OPCODES,
    ftsamplebank::OPCODES,
];

/// A table as frames of interleaved channels.
#[derive(Clone, Copy)]
struct Frames<'a> {
    points: &'a [f64],
    channels: usize,
    len: usize,
}

impl<'a> Frames<'a> {
    /// A table that is not from a file counts as having the channels that are asked of it.
    fn new(table: &'a Table, outputs: usize) -> Outcome<Self> {
        let channels = table.recording.sample_rate_hz.map_or(outputs, |_| table.recording.channels);
        require!(
            channels == outputs,
            "the table has {channels} channels, so this needs as many outputs"
        );
        Ok(Self::interleaved(table, channels))
    }

    /// Whatever channels its file had.
    fn interleaved(table: &'a Table, channels: usize) -> Self {
        Self { points: table.points(), channels, len: table.len() / channels }
    }

    fn len(self) -> usize {
        self.len
    }

    /// Anything past the end is the frame that ends with the guard point.
    #[inline(always)]
    fn point(self, frame: usize, channel: usize) -> f64 {
        self.points[(frame.min(self.len) * self.channels + channel).min(self.points.len() - 1)]
    }

    #[inline(always)]
    fn linear(self, position: f64, channel: usize) -> f64 {
        let frame = position as u32;
        let here = self.point(frame as usize, channel);
        here + (self.point(frame as usize + 1, channel) - here) * (position - f64::from(frame))
    }
}

/// The rate at which a table's sound was recorded.
fn recorded_rate_hz(table: &Table, cx: &Context) -> f64 {
    table.recording.sample_rate_hz.unwrap_or(cx.sample_rate_hz())
}

arguments!(
    struct MonoOrStereo<'a> {
        left: Out<'a>,
        right: Option<Out<'a>>,
    }
);

impl MonoOrStereo<'_> {
    fn channels(&self) -> usize {
        1 + usize::from(self.right.is_some())
    }

    /// Sets one sample of each channel from the channel's index.
    #[inline(always)]
    fn set(&mut self, sample: usize, value: impl Fn(usize) -> f64) {
        self.left[sample] = value(0);
        if let Some(right) = &mut self.right {
            right[sample] = value(1);
        }
    }
}
