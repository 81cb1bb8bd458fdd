//! ATS files: frames of partials, and of the noise that is left in each critical band.

use endop_runtime::files::{Folders, Load};
use endop_runtime::prelude::*;

use crate::reading::{HeldFile, between, doubles, parse_file};

const MAGIC: f64 = 123.0;
pub const NOISE_BANDS: usize = 25;

/// It has at least one frame.
pub struct AtsFile {
    /// In the order in which `ATSinfo` numbers them.
    pub header: [f64; 9],
    pub partials: usize,
    pub has_noise: bool,
    frames: usize,
    /// A partial has an amplitude, a frequency and perhaps a phase.
    partial_len: usize,
    frame_len: usize,
    values: Vec<f64>,
}

impl AtsFile {
    pub fn open(name: Key, files: Files, cx: &mut Context) -> Outcome<HeldFile<Self>> {
        HeldFile::open(name, "ats", files, cx)
    }

    pub fn window_samples(&self) -> f64 {
        self.header[2]
    }

    pub fn peak_amp(&self) -> f64 {
        self.header[5]
    }

    /// A time before the start or after the end stands for that.
    pub fn at(&self, seconds: f64) -> AtsMoment<'_> {
        let (last, duration) = (self.frames - 1, self.header[7]);
        let position = (seconds * (self.frames as f64 / duration)).max(0.0).min(last as f64);
        let index = position as usize;
        // Each frame starts with its time.
        let frame =
            |index: usize| &self.values[index.min(last) * self.frame_len..][1..self.frame_len];
        AtsMoment {
            frames: [frame(index), frame(index + 1)],
            fraction: position.fract(),
            partial_len: self.partial_len,
            is_last: index == last,
        }
    }

    fn parse(bytes: &[u8]) -> Result<Self, &'static str> {
        let mut values = doubles(bytes);
        if values.first() != Some(&MAGIC) {
            values
                .iter_mut()
                .for_each(|value| *value = f64::from_bits(value.to_bits().swap_bytes()));
        }
        let Some(&[MAGIC, ref header @ ..]) = values.first_chunk::<10>() else {
            return Err("it is of another kind; `atsa` makes one");
        };
        let (header, [.., partials, frames, _, _, duration, kind]) = (*header, *header);
        let is_count = |count| (0.0..1e9).contains(&count);
        if !(is_count(partials) && is_count(frames) && duration > 0.0 && (1.0..5.0).contains(&kind))
        {
            return Err("its header is damaged");
        }
        let (partials, has_noise) = (partials as usize, kind >= 3.0);
        let partial_len = if (kind as u8).is_multiple_of(2) { 3 } else { 2 };
        let frame_len = 1 + partials * partial_len + if has_noise { NOISE_BANDS } else { 0 };
        values.drain(..=header.len());
        let frames = frames as usize;
        if frames == 0 || frames > values.len() / frame_len {
            return Err("it is cut short");
        }
        Ok(Self { header, partials, has_noise, frames, partial_len, frame_len, values })
    }
}

impl Load for AtsFile {
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        parse_file(name, "an ATS file", folders, Self::parse)
    }
}

#[derive(Clone, Copy, Default)]
pub struct AtsPartial {
    pub amp: f64,
    pub hz: f64,
}

/// A time between two frames.
pub struct AtsMoment<'a> {
    frames: [&'a [f64]; 2],
    fraction: f64,
    partial_len: usize,
    pub is_last: bool,
}

impl AtsMoment<'_> {
    #[inline]
    fn value(&self, index: usize) -> f64 {
        between(self.frames[0][index], self.frames[1][index], self.fraction)
    }

    #[inline]
    pub fn partial(&self, index: usize) -> AtsPartial {
        let start = index * self.partial_len;
        AtsPartial { amp: self.value(start), hz: self.value(start + 1) }
    }

    /// Only in a file that has noise.
    #[inline]
    pub fn noise_energy(&self, band: usize) -> f64 {
        self.value(self.frames[0].len() - NOISE_BANDS + band)
    }
}

/// A file, and evenly spaced partials or bands of it.
#[derive(Default)]
pub struct AtsSelection {
    pub file: HeldFile<AtsFile>,
    pub count: usize,
    first: usize,
    step: usize,
}

impl AtsSelection {
    pub fn partials(file: HeldFile<AtsFile>, choice: [f64; 3]) -> Outcome<Self> {
        let total = file.get()?.partials;
        Self::among(total, "partials", file, choice)
    }

    pub fn bands(file: HeldFile<AtsFile>, choice: [f64; 3]) -> Outcome<Self> {
        require!(file.get()?.has_noise, "the file holds no noise");
        Self::among(NOISE_BANDS, "bands", file, choice)
    }

    fn among(
        total: usize,
        things: &str,
        file: HeldFile<AtsFile>,
        choice: [f64; 3],
    ) -> Outcome<Self> {
        let [count, first, step] = choice.map(|number| number as u32 as usize);
        require!(
            choice.iter().all(|&number| number >= 0.0) && first + count * step.max(1) <= total,
            "the file has {total} {things}, which must be at least the first plus their number times the step"
        );
        Ok(Self { file, count, first, step })
    }

    /// As many in a row from the first, whatever the step.
    pub fn unstepped(&self) -> std::ops::Range<usize> {
        self.first..self.first + self.count
    }

    /// One in every step of those from [`Self::unstepped`], each times the step, which can take it past the file's.
    pub fn twice_stepped(&self) -> impl Iterator<Item = usize> + use<> {
        let step = self.step.max(1);
        self.unstepped().step_by(step).map(move |index| index.saturating_mul(step))
    }

    pub fn indices(&self) -> impl Iterator<Item = usize> + use<> {
        let (first, step) = (self.first, self.step);
        (0..self.count).map(move |number| first + number * step)
    }
}
