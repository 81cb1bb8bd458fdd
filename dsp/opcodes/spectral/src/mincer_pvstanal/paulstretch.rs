//! `paulstretch`: overlapping windows with random phases.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use endop_runtime::prelude::*;
use endop_units::fft::{self, Complex, RealFft};
use endop_units::random::GnuRandom;

const SHORTEST_WINDOW_SAMPLES: usize = 16;
/// Transforms are planned before the orchestra's rate is known, so the likely ones are all tried.
const COMMON_RATES_HZ: [f64; 2] = [44_100.0, 48_000.0];

#[derive(Default)]
pub struct Paulstretch {
    table: TableRef,
    generator: Shared<GnuRandom>,
    transform: RealFft,
    window: Buffer<f64>,
    /// What evens out the level within a hop.
    ripple: Buffer<f64>,
    /// The hop that is playing, and the second half of its window.
    hop: Buffer<f64>,
    tail: Buffer<f64>,
    played: usize,
    place_frames: f64,
}

impl Paulstretch {
    fn next_hop(&mut self) -> Outcome {
        let (table, mut generator) = (self.table.read()?, self.generator.write()?);
        let points =
            table.points().get(self.place_frames as usize..table.len()).unwrap_or_default();
        let transform = &mut self.transform;
        transform.samples.fill(0.0);
        for ((sample, point), level) in transform.samples.iter_mut().zip(points).zip(&*self.window)
        {
            *sample = point * level;
        }
        transform.forward();
        let scale = 1.0 / self.window.len() as f64;
        for bin in transform.bins.iter_mut() {
            *bin = Complex::from_polar(bin.norm_sqr().sqrt() * scale, TAU * generator.unit());
        }
        transform.inverse();
        let half = self.hop.len();
        for index in 0..half {
            let [head, tail] =
                [index, half + index].map(|at| transform.samples[at] * self.window[at]);
            self.hop[index] = (head + self.tail[index]) * self.ripple[index];
            self.tail[index] = tail;
        }
        Ok(())
    }
}

impl Opcode for Paulstretch {
    type Args<'a> = (Out<'a>, [f64; 3], Tables, Random);
    const COST: Cost<Self> = Cost::PerSample(|_| 100);

    fn prepare(constants: &[Option<f64>]) {
        for rate_hz in COMMON_RATES_HZ {
            fft::prepare(constants[1].map(|seconds| (seconds * rate_hz) as usize));
        }
    }

    fn init(
        &mut self,
        (_, [_, seconds, table], tables, random): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        (self.table, self.generator) = (tables.get(table, cx)?, random.get(cx)?);
        let len = ((seconds * cx.sample_rate_hz()) as usize).max(SHORTEST_WINDOW_SAMPLES);
        let (pool, half) = (cx.pool(), len / 2);
        self.hop.clear();
        self.transform.reset(pool, len)?;
        self.window.reset(pool, len)?;
        for (index, level) in self.window.iter_mut().enumerate() {
            *level = 0.5 - 0.5 * (TAU * index as f64 / (len - 1) as f64).cos();
        }
        self.ripple.reset(pool, half)?;
        let middle = (1.0 + FRAC_1_SQRT_2) / 2.0;
        for (index, level) in self.ripple.iter_mut().enumerate() {
            *level = middle - (1.0 - middle) * (TAU * index as f64 / half as f64).cos();
        }
        (self.played, self.place_frames) = (half, 0.0);
        self.tail.reset(pool, half)?;
        self.hop.reset(pool, half)
    }

    fn perform(
        &mut self,
        (mut out, [stretch, ..], ..): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        if self.hop.is_empty() {
            return Err(Fault::uninitialised());
        }
        for sample in out.iter_mut() {
            if self.played == self.hop.len() {
                self.next_hop()?;
                self.place_frames += self.window.len() as f64 * 0.5 / stretch;
                self.played = 0;
            }
            *sample = self.hop[self.played];
            self.played += 1;
        }
        Ok(())
    }
}
