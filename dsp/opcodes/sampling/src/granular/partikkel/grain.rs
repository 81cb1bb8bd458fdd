//! One grain of `partikkel`, from its start to its end.

use std::ops::Range;

use arrayvec::ArrayVec;
use endop_runtime::prelude::*;

use super::trainlet::Trainlet;
use crate::granular::table_reading::wrapped;

/// A grain is made in runs of at most this many samples, on the stack.
const RUN_SAMPLES: usize = 32;
const FLAT: &[f64] = &[1.0, 1.0];

/// The point at or before a place from 0 to 1, where 1 is the guard point.
#[inline(always)]
fn point_at(points: &[f64], place: f64) -> f64 {
    let len = points.len() as i32 - 1;
    points[((place * f64::from(len)) as i32).min(len).max(0) as usize]
}

/// The tables that all the grains of one opcode read.
pub struct GrainTables<'a> {
    attack: &'a [f64],
    decay: &'a [f64],
    shape: &'a [f64],
    cosine: &'a Table,
}

impl<'a> GrainTables<'a> {
    pub fn new(envelopes: [Option<&'a Table>; 3], cosine: &'a Table) -> Self {
        let [attack, decay, shape] = envelopes.map(|table| table.map_or(FLAT, Table::points));
        Self { attack, decay, shape, cosine }
    }
}

/// Its places count in lengths of the grain.
#[derive(Clone, Copy)]
pub struct GrainEnvelope {
    place: f64,
    step: f64,
    attack_end: f64,
    decay_start: f64,
    shape_amount: f64,
}

impl GrainEnvelope {
    pub fn new((age, samples): (f64, f64), sustain: f64, balance: f64, shape_amount: f64) -> Self {
        let (step, attack_end) = (1.0 / samples, (1.0 - sustain) * balance);
        Self {
            place: age * step,
            step,
            attack_end,
            decay_start: attack_end + sustain,
            shape_amount,
        }
    }

    #[inline(always)]
    fn apply(&mut self, run: &mut [f64], tables: &GrainTables) {
        let Self { mut place, step, attack_end, decay_start, shape_amount } = *self;
        for sample in run {
            let level = if place < attack_end {
                point_at(tables.attack, place / attack_end)
            } else if place < decay_start || decay_start >= 1.0 {
                tables.attack[tables.attack.len() - 1]
            } else {
                point_at(tables.decay, (place - decay_start) / (1.0 - decay_start))
            };
            *sample *= match shape_amount {
                0.0 => level,
                _ => level * (1.0 - shape_amount + shape_amount * point_at(tables.shape, place)),
            };
            place += step;
        }
        self.place = place;
    }
}

/// A pitch ratio that follows `ratio = ratio * factor + offset`, which draws a line or a curve.
#[derive(Clone, Copy)]
pub struct PitchSweep {
    ratio: f64,
    factor: f64,
    offset: f64,
}

impl PitchSweep {
    /// `middle` is how much of the way it has gone in half of the `samples`.
    pub fn new([start, end]: [f64; 2], middle: f64, samples: f64) -> Self {
        let (factor, offset) = match middle {
            _ if start == end => (1.0, 0.0),
            ..0.001 => (1.0, 0.0),
            _ if middle > 0.999 => (0.0, end),
            0.5 => (1.0, (end - start) / samples),
            _ => {
                let exponent = 2.0 * ((1.0 - middle) / middle).ln();
                let growth = (exponent / samples).exp_m1();
                (1.0 + growth, growth * ((end - start) / exponent.exp_m1() - start))
            }
        };
        Self { ratio: start, factor, offset }
    }

    #[inline(always)]
    fn fill(&mut self, ratios: &mut [f64]) {
        if (self.factor, self.offset) == (1.0, 0.0) {
            return ratios.fill(self.ratio);
        }
        for ratio in ratios {
            *ratio = self.ratio;
            self.ratio = self.ratio * self.factor + self.offset;
        }
    }
}

pub struct GrainWave {
    pub table: TableRef,
    pub number: f64,
    /// In points, as is the step.
    pub position: f64,
    pub step: f64,
    pub gain: f64,
}

impl GrainWave {
    /// Most patches give all four waves the same table and pitch, and then one is enough to read.
    pub fn join(self, waves: &mut ArrayVec<Self, 4>) {
        let course = |wave: &Self| (wave.number, wave.position, wave.step);
        match waves.iter_mut().find(|other| course(other) == course(&self)) {
            Some(same) => same.gain += self.gain,
            None => waves.push(self),
        }
    }

    #[inline(always)]
    fn add_to(&mut self, run: &mut [f64], ratios: &[f64]) -> Outcome {
        let table = self.table.read()?;
        let (points, len, mut position) = (table.points(), table.len() as f64, self.position);
        for (sample, ratio) in run.iter_mut().zip(ratios) {
            position = wrapped(position, len);
            let index = position as u32;
            if let Some(&[here, next]) = points.get(index as usize..index as usize + 2) {
                *sample += (here + (next - here) * (position - f64::from(index))) * self.gain;
            }
            position += self.step * ratio;
        }
        self.position = position;
        Ok(())
    }
}

pub struct Particle {
    pub delay_samples: usize,
    pub samples_left: usize,
    pub envelope: GrainEnvelope,
    pub sweep: PitchSweep,
    pub fm_depth: f64,
    pub fm_shape: TableRef,
    pub waves: ArrayVec<GrainWave, 4>,
    pub trainlet: Option<Trainlet>,
    /// Two outputs, each with its gain.
    pub outputs: [(usize, f64); 2],
}

impl Particle {
    /// Plays this period's part. `fm` is `None` while it is silent.
    pub fn add_to(
        &mut self,
        outs: &mut [Out],
        fm: Option<&[f64]>,
        tables: &GrainTables,
    ) -> Outcome {
        let period = outs[0].len();
        let start = self.delay_samples.min(period);
        let end = start + self.samples_left.min(period - start);
        self.delay_samples -= start;
        self.samples_left -= end - start;
        for first in (start..end).step_by(RUN_SAMPLES) {
            self.add_run(outs, first..end.min(first + RUN_SAMPLES), fm, tables)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn add_run(
        &mut self,
        outs: &mut [Out],
        samples: Range<usize>,
        fm: Option<&[f64]>,
        tables: &GrainTables,
    ) -> Outcome {
        let (mut run, mut ratios) = ([0.0; RUN_SAMPLES], [0.0; RUN_SAMPLES]);
        let (run, ratios) = (&mut run[..samples.len()], &mut ratios[..samples.len()]);
        self.sweep.fill(ratios);
        if let Some(fm) = fm {
            let (shape, mut place) = (self.fm_shape.read_if_set()?, self.envelope.place);
            let shape = shape.as_deref().map_or(FLAT, Table::points);
            for (ratio, fm) in ratios.iter_mut().zip(&fm[samples.clone()]) {
                *ratio += *ratio * fm * self.fm_depth * point_at(shape, place);
                place += self.envelope.step;
            }
        }
        self.waves.iter_mut().try_for_each(|wave| wave.add_to(run, ratios))?;
        if let Some(trainlet) = &mut self.trainlet {
            trainlet.add_to(run, tables.cosine);
        }
        self.envelope.apply(run, tables);
        for (output, gain) in self.outputs.into_iter().filter(|&(_, gain)| gain != 0.0) {
            let out = &mut outs[output][samples.clone()];
            out.iter_mut().zip(run.iter()).for_each(|(out, sample)| *out += sample * gain);
        }
        Ok(())
    }
}
