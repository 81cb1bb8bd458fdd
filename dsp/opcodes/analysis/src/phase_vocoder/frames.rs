//! Reading between the frames of a file of one channel, with spectral extraction and a gate.

use endop_runtime::prelude::*;
use endop_runtime::pvoc_files::PvocFile;

use super::FILE_STEM;
use crate::reading::{HeldFile, between, gated, optional_table};

/// How many steps from frame to frame tell how steady a bin's frequency is.
const STEADINESS_STEPS: usize = 6;

#[derive(Clone, Copy, Default)]
pub struct BinValue {
    pub amp: f64,
    pub hz: f64,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Extraction {
    #[default]
    None,
    Unsteady,
    Steady,
}

/// Some of a file's bins at a time that can move freely.
#[derive(Default)]
pub struct FramePointer {
    file: HeldFile<PvocFile>,
    extraction: Extraction,
    limit_hz: f64,
    gate: TableRef,
    first_bin: usize,
    bin_step: usize,
    /// The bins in a frame and in the next, after extraction, and that frame's index.
    neighbours: Buffer<[BinValue; 2]>,
    index: Option<usize>,
}

impl FramePointer {
    /// Picks every bin.
    pub fn open(&mut self, name: Key, files: Files, cx: &mut Context) -> Outcome {
        let neighbours = std::mem::take(&mut self.neighbours);
        *self = Self { neighbours, ..Self::default() };
        let file = HeldFile::<PvocFile>::open(name, FILE_STEM, files, cx)?;
        require!(file.get()?.channels == 1, "{name} has more than one channel");
        self.pick(cx.pool(), 0..file.get()?.analysis.bins(), 1)?;
        self.file = file;
        Ok(())
    }

    pub fn file(&self) -> Outcome<&PvocFile> {
        self.file.get()
    }

    /// The bins are among the file's.
    pub fn pick(&mut self, pool: &Pool, bins: std::ops::Range<usize>, step: usize) -> Outcome {
        (self.first_bin, self.bin_step) = (bins.start, step);
        self.neighbours.reset(pool, bins.len().div_ceil(step))
    }

    pub fn bins(&self) -> usize {
        self.neighbours.len()
    }

    pub fn shape(
        &mut self,
        [mode, limit_hz, gate]: [f64; 3],
        tables: Tables,
        cx: &mut Context,
    ) -> Outcome {
        self.extraction = match mode as i32 {
            1 => Extraction::Unsteady,
            2 => Extraction::Steady,
            _ => Extraction::None,
        };
        (self.limit_hz, self.gate) = (limit_hz, optional_table(gate, tables, cx)?);
        Ok(())
    }

    fn load_neighbours(&mut self, index: usize) -> Outcome {
        let file = self.file.get()?;
        let last = file.frames() - 1;
        for (side, index) in [index, last.min(index + 1)].into_iter().enumerate() {
            let ahead: [_; STEADINESS_STEPS + 1] =
                std::array::from_fn(|at| file.frame(index + at, 0));
            let steps = STEADINESS_STEPS.min(last - index);
            let numbers = (self.first_bin..ahead[0].len()).step_by(self.bin_step);
            for (pair, number) in self.neighbours.iter_mut().zip(numbers) {
                let bin = ahead[0][number];
                pair[side] = BinValue { amp: bin.amp.into(), hz: bin.hz.into() };
                if self.extraction == Extraction::None {
                    continue;
                }
                // To extraction the last frame is empty, as in Csound.
                let hz =
                    |at: usize| if index + at < last { ahead[at][number].hz.into() } else { 0f64 };
                let change_hz: f64 = (0..steps).map(|at| (hz(at + 1) - hz(at)).abs()).sum();
                let excess = change_hz / steps as f64 / self.limit_hz - 1.0;
                let share = if self.extraction == Extraction::Steady { -excess } else { excess };
                let share = if share > 0.0 { share.min(1.0) } else { 0.0 };
                pair[side] = BinValue { amp: pair[side].amp * share, hz: hz(0) };
            }
        }
        self.index = Some(index);
        Ok(())
    }

    /// In frames. The orchestra's sample rate counts, and not the file's, as in Csound.
    fn position(&self, seconds: f64, cx: &Context) -> Outcome<f64> {
        Ok(seconds * (cx.sample_rate_hz() / self.file.get()?.analysis.hop_samples as f64))
    }

    pub fn is_past_end(&self, seconds: f64, cx: &Context) -> Outcome<bool> {
        Ok(self.position(seconds, cx)? > (self.file.get()?.frames() - 1) as f64)
    }

    /// Sets the values to those of the picked bins, in the orchestra's units.
    pub fn read(&mut self, values: &mut [BinValue], seconds: f64, cx: &Context) -> Outcome {
        let file = self.file.get()?;
        require!(seconds >= 0.0, "the time cannot be negative");
        let position = self.position(seconds, cx)?;
        let (position, peak_amp) = (position.min((file.frames() - 1) as f64), file.peak_amp);
        if self.index != Some(position as usize) {
            self.load_neighbours(position as usize)?;
        }
        let (fraction, gate, scale) = (position.fract(), self.gate.read_if_set()?, cx.zero_dbfs());
        for (value, [earlier, later]) in values.iter_mut().zip(&*self.neighbours) {
            let amp = between(earlier.amp, later.amp, fraction);
            let amp = gate.as_ref().map_or(amp, |gains| gated(amp, peak_amp, gains));
            *value = BinValue { amp: amp * scale, hz: between(earlier.hz, later.hz, fraction) };
        }
        Ok(())
    }
}
