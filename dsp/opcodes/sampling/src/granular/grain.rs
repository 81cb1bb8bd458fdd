//! `grain`: grains with random levels, pitches and positions.

use endop_runtime::prelude::*;
use endop_units::random::Lehmer;
use endop_units::wavetable::{Cycle, Phase, Truncated};

use super::table_reading::{draw, wrapped};

declare! {
    /// `xdensity` grains a second of table `iwave`, each `kduration` seconds long, up to `imaxduration`, under table `iwindow`.
    /// A grain adds up to `kampspread` to `xamp` and up to `khzspread` to `xhz`, which counts cycles of the whole table.
    /// It starts at a random place in the table, or at the start if `ifromstart` is not 0.
    opcode Grain => [
        "ares = grain(xamp, xhz, xdensity, kampspread, khzspread, kduration, iwave, iwindow, imaxduration, ifromstart=0)",
    ];
}

const MAX_GRAINS: usize = 1 << 16;

arguments!(
    struct GrainArgs<'a> {
        out: Out<'a>,
        amp: Signal<'a>,
        hz: Signal<'a>,
        density_hz: Signal<'a>,
        amp_spread: f64,
        hz_spread: f64,
        seconds: f64,
        wave: f64,
        window: f64,
        max_seconds: f64,
        from_start: f64,
        tables: Tables,
        random: Random,
    }
);

#[derive(Clone, Copy)]
struct ScatteredGrain {
    delay_samples: usize,
    left_samples: usize,
    amp: f64,
    reading: GrainReading,
}

/// Where a grain is in its wave and in its window, each with its step. Csound rounds the two kinds apart.
#[derive(Clone, Copy)]
enum GrainReading {
    /// For a wave whose length is a power of two.
    Phases([(Phase, Phase); 2]),
    Points([(f64, f64); 2]),
}

impl GrainReading {
    #[inline(always)]
    fn add_to(&mut self, out: &mut [f64], amp: f64, [wave, window]: [&Table; 2]) {
        match *self {
            Self::Phases([(mut phase, step), (mut window_phase, window_step)]) => {
                let (wave, window) = (Cycle::new(wave.points()), Cycle::new(window.points()));
                for out in out {
                    *out += amp
                        * wave.at::<Truncated>(phase.advance(step))
                        * window.at::<Truncated>(window_phase.advance(window_step));
                }
                *self = Self::Phases([(phase, step), (window_phase, window_step)]);
            }
            Self::Points([mut in_wave, mut in_window]) => {
                let next = |table: &Table, (position, step): &mut (f64, f64)| {
                    let point = table.points()[(*position as u32 as usize).min(table.len())];
                    *position = wrapped(*position + *step, table.len() as i32 as f64);
                    point
                };
                for out in out {
                    *out += amp * next(wave, &mut in_wave) * next(window, &mut in_window);
                }
                *self = Self::Points([in_wave, in_window]);
            }
        }
    }
}

#[derive(Default)]
struct Grain {
    grains: Buffer<ScatteredGrain>,
    wave: TableRef,
    window: TableRef,
    generator: Shared<Lehmer>,
    /// A grain starts when this reaches 1.
    progress: f64,
}

impl Opcode for Grain {
    type Args<'a> = GrainArgs<'a>;
    const COST: Cost<Self> = Cost::PerSample(|own| own.grains.len());

    fn init(&mut self, args: GrainArgs, cx: &mut Context) -> Outcome {
        (self.wave, self.window, self.generator) = (
            args.tables.get(args.wave, cx)?,
            args.tables.get(args.window, cx)?,
            args.random.get(cx)?,
        );
        self.grains.clear();
        self.progress = 1.0;
        Ok(())
    }

    fn perform(&mut self, mut args: GrainArgs, cx: &mut Context) -> Outcome {
        let (rate_hz, mut generator) = (cx.sample_rate_hz(), self.generator.write()?);
        let (sample_seconds, samples) =
            (1.0 / rate_hz, args.seconds.min(args.max_seconds) * rate_hz);
        let (wave, window) = (self.wave.read()?, self.window.read()?);

        for index in 0..args.out.len() {
            if self.progress >= 1.0 {
                self.progress = 0.0;
                require!(
                    self.grains.len() < MAX_GRAINS,
                    "more grains overlap than the limit of {MAX_GRAINS}"
                );
                let [amp, place, pitch] = std::array::from_fn(|_| draw(&mut generator));
                let (cycles, step_cycles) = (
                    if args.from_start == 0.0 { place } else { 0.0 },
                    (args.hz.at(index) + pitch * args.hz_spread) * sample_seconds,
                );
                let (len, window_len) = (wave.len() as f64, window.len() as f64);
                let reading = match wave.len().is_power_of_two() {
                    true => GrainReading::Phases([
                        (Phase::truncated(cycles), Phase::truncated(step_cycles)),
                        (Phase(0), Phase::truncated(1.0 / samples)),
                    ]),
                    false => GrainReading::Points([
                        ((cycles * len).trunc(), step_cycles * len),
                        (0.0, window_len / samples),
                    ]),
                };
                let grain = ScatteredGrain {
                    delay_samples: index,
                    left_samples: samples as usize,
                    amp: args.amp.at(index) + amp * args.amp_spread,
                    reading,
                };
                self.grains.push(cx.pool(), grain)?;
            }
            // Csound reads an audio-rate density a sample ahead, so the last of a period counts for nothing.
            let density_hz = match args.density_hz.samples() {
                Some(densities) => densities.get(index + 1).copied().unwrap_or(0.0),
                _ => args.density_hz.at(index),
            };
            self.progress += density_hz * sample_seconds;
        }

        args.out.fill(0.0);
        for grain in self.grains.iter_mut() {
            let out = &mut args.out[std::mem::take(&mut grain.delay_samples)..];
            let count = out.len().min(grain.left_samples);
            grain.reading.add_to(&mut out[..count], grain.amp, [&wave, &window]);
            grain.left_samples -= count;
        }
        self.grains.extract(|grain| grain.left_samples == 0, drop);
        Ok(())
    }
}
