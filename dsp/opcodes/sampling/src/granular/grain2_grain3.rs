//! `grain2` and `grain3`: clouds of windowed oscillators with seeded random pitches and phases.

use endop_runtime::prelude::*;
use endop_units::entropy::seed_from_entropy;
use endop_units::random::MinimalStandard;
use endop_units::wavetable::{Cycle, Interpolation, Linear, Phase, Truncated};

declare! {
    /// `ioverlaps` grains of table `kwave` at all times, each `kduration` seconds long under table `iwindow`, at a random phase
    /// and up to `khzspread` either side of `khz`. `ipower` shapes that spread as in `rnd31`. `iseed` 0 seeds from the clock.
    /// `imode` adds 1 to carry on from the last note, 2 for sounding grains to follow `khz`, 4 for no interpolation in the wave
    /// and 8 for interpolation in the window.
    opcode Grain2 => [
        "ares = grain2(khz, khzspread, kduration, ioverlaps, kwave, iwindow, ipower=0, iseed=0, imode=0)",
    ];
    /// `kdensity` grains a second, at most `ioverlaps` at once, which start up to `kphasespread` either side of `kphase`.
    /// The rest is as in `grain2`, and `imode` also adds 16 for no grains that began before the note, 32 to start grains on
    /// whole samples and 64 to keep their phases in step with `khz`.
    opcode Grain3 => [
        "ares = grain3(khz, kphase, khzspread, kphasespread, kduration, kdensity, ioverlaps, kwave, iwindow, khzpower, kphasepower, iseed=0, imode=0)",
    ];
}

const MAX_GRAINS: usize = 1 << 16;
/// Phases here count in 2^31ths of a cycle.
const CYCLE: u32 = 1 << 31;

const CARRIES_ON: u32 = 1;
const FOLLOWS_PITCH: u32 = 2;
const PLAIN_WAVE: u32 = 4;
const SMOOTH_WINDOW: u32 = 8;
const NO_EARLY_GRAINS: u32 = 16;
const WHOLE_SAMPLES: u32 = 32;
const IN_STEP: u32 = 64;

fn fixed(cycles: f64) -> u32 {
    (cycles.fract() * f64::from(CYCLE)).round() as i64 as u32 & (CYCLE - 1)
}

#[derive(Clone, Copy, Default)]
struct CloudGrain {
    phase: u32,
    step: u32,
    /// From -1 to 1: its place in the spread of pitches.
    detune: f64,
    window_phase: u32,
    delay_samples: usize,
}

impl CloudGrain {
    /// Moves the wave on, for a grain that began before the note.
    fn age(&mut self, tuning: GrainPitch, samples: f64) {
        self.phase =
            self.phase.wrapping_add(fixed((tuning.centre + tuning.spread * self.detune) * samples));
    }

    /// Adds the grain until its window ends.
    #[inline(always)]
    fn add_to<Wave: Interpolation, Window: Interpolation>(
        &mut self,
        out: &mut [f64],
        [wave, window]: [Cycle; 2],
        window_step: u32,
    ) {
        let wide = |phase: u32| Phase(u64::from(phase) << 33);
        let (mut phase, mut window_phase) = (self.phase, self.window_phase);
        for out in out.iter_mut().skip(std::mem::take(&mut self.delay_samples)) {
            if window_phase >= CYCLE {
                break;
            }
            *out += wave.at::<Wave>(wide(phase)) * window.at::<Window>(wide(window_phase));
            (phase, window_phase) = (phase.wrapping_add(self.step), window_phase + window_step);
        }
        (self.phase, self.window_phase) = (phase, window_phase);
    }
}

/// A period's pitch, in cycles a sample.
#[derive(Clone, Copy)]
struct GrainPitch {
    centre: f64,
    spread: f64,
    power: f64,
}

impl GrainPitch {
    fn step(self, detune: f64) -> u32 {
        fixed(self.centre + self.spread * detune)
    }
}

#[derive(Default)]
struct GrainCloud {
    grains: Buffer<CloudGrain>,
    window: TableRef,
    generator: MinimalStandard,
    mode: u32,
    is_fresh: bool,
}

impl GrainCloud {
    /// Gives whether it started afresh.
    fn start(
        &mut self,
        [window, overlaps, seed, mode]: [f64; 4],
        tables: Tables,
        cx: &mut Context,
    ) -> Outcome<bool> {
        if (mode + 0.5) as u32 & CARRIES_ON != 0 && self.window.is_set() {
            return Ok(false);
        }
        require!(
            overlaps < MAX_GRAINS as f64,
            "there are more overlaps than the limit of {MAX_GRAINS}"
        );
        let seed = if seed >= 0.5 {
            (seed + 0.5) as u32
        } else {
            seed_from_entropy() ^ (cx.note.serial as u32).reverse_bits()
        };
        self.generator = MinimalStandard::warmed_up(seed);
        self.grains.clear();
        (self.window, self.mode, self.is_fresh) =
            (tables.get(window, cx)?, (mode + 0.5) as u32, true);
        Ok(true)
    }

    fn new_grain(&mut self, phase: u32, window_phase: u32, tuning: GrainPitch) -> CloudGrain {
        let detune = self.generator.shaped(tuning.power);
        CloudGrain { phase, step: tuning.step(detune), detune, window_phase, delay_samples: 0 }
    }

    fn retune(&mut self, tuning: GrainPitch) {
        if self.mode & FOLLOWS_PITCH != 0 {
            self.grains.iter_mut().for_each(|grain| grain.step = tuning.step(grain.detune));
        }
    }

    fn add_to(&mut self, out: &mut [f64], wave: &Table, window_step: u32) -> Outcome {
        let window = self.window.read()?;
        let cycles = [Cycle::new(wave.points()), Cycle::new(window.points())];
        for grain in self.grains.iter_mut() {
            match (self.mode & PLAIN_WAVE != 0, self.mode & SMOOTH_WINDOW != 0) {
                (false, false) => grain.add_to::<Linear, Truncated>(out, cycles, window_step),
                (false, true) => grain.add_to::<Linear, Linear>(out, cycles, window_step),
                (true, false) => grain.add_to::<Truncated, Truncated>(out, cycles, window_step),
                (true, true) => grain.add_to::<Truncated, Linear>(out, cycles, window_step),
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Grain2(GrainCloud);

impl Opcode for Grain2 {
    type Args<'a> = (Out<'a>, [f64; 9], Tables);
    const COST: Cost<Self> = Cost::PerSample(|own| own.0.grains.len());

    fn init(
        &mut self,
        (_, [.., overlaps, _, window, _, seed, mode], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if self.0.start([window, overlaps, seed, mode], tables, cx)? {
            let count = ((overlaps + 0.5) as usize).max(1);
            for number in (0..count).rev() {
                self.0.grains.push(
                    cx.pool(),
                    CloudGrain {
                        window_phase: fixed(number as f64 / count as f64),
                        ..CloudGrain::default()
                    },
                )?;
            }
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, [hz, spread_hz, seconds, _, wave, _, power, ..], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (cloud, wave, rate_hz) = (&mut self.0, tables.get(wave, cx)?, cx.sample_rate_hz());
        let tuning = GrainPitch { centre: hz / rate_hz, spread: spread_hz / rate_hz, power };
        let window_step = fixed(1.0 / (seconds * rate_hz));
        let mut is_fresh = std::mem::take(&mut cloud.is_fresh);
        cloud.retune(tuning);
        out.fill(0.0);
        // Runs end where a grain does, so that the grains draw their numbers in the order of time.
        let mut rest = &mut out[..];
        loop {
            let mut furthest = 0;
            for number in 0..cloud.grains.len() {
                let window_phase = cloud.grains[number].window_phase;
                if is_fresh || window_phase >= CYCLE {
                    let phase = cloud.generator.step();
                    let mut grain = cloud.new_grain(phase, window_phase % CYCLE, tuning);
                    if is_fresh {
                        grain.age(tuning, f64::from(window_phase) / f64::from(window_step.max(1)));
                    }
                    cloud.grains[number] = grain;
                }
                furthest = furthest.max(window_phase % CYCLE);
            }
            if rest.is_empty() {
                return Ok(());
            }
            let (run, after) = rest.split_at_mut(
                rest.len().min((CYCLE - furthest).div_ceil(window_step.max(1)) as usize),
            );
            cloud.add_to(run, &*wave.read()?, window_step)?;
            (rest, is_fresh) = (after, false);
        }
    }
}

arguments!(
    struct Grain3Args<'a> {
        out: Out<'a>,
        hz: f64,
        phase: f64,
        spread_hz: f64,
        phase_spread: f64,
        seconds: f64,
        density_hz: f64,
        overlaps: f64,
        wave: f64,
        window: f64,
        hz_power: f64,
        phase_power: f64,
        seed: f64,
        mode: f64,
        tables: Tables,
    }
);

#[derive(Default)]
struct Grain3 {
    cloud: GrainCloud,
    /// A grain starts when this reaches a cycle.
    progress: u32,
    /// Of an oscillator at the centre pitch.
    common_phase: u32,
    last_phase: f64,
}

impl Grain3 {
    /// Adds a grain that is `late_samples` old at the period's sample `index`.
    fn start_grain(
        &mut self,
        args: &Grain3Args,
        tuning: GrainPitch,
        index: usize,
        late_samples: f64,
        window_step: u32,
        cx: &Context,
    ) -> Outcome {
        let cloud = &mut self.cloud;
        let sounds = |grain: &&CloudGrain| {
            u64::from(grain.window_phase)
                + (index - grain.delay_samples) as u64 * u64::from(window_step)
                < u64::from(CYCLE)
        };
        let limit = ((args.overlaps + 0.5) as usize).max(1);
        require!(
            cloud.grains.len() <= limit || cloud.grains.iter().filter(sounds).count() <= limit,
            "more than {limit} grains overlap; raise `ioverlaps`"
        );
        let centre = self.last_phase
            + (args.phase - self.last_phase) * index as f64 / args.out.len().max(1) as f64;
        let mut phase =
            fixed(centre + args.phase_spread * cloud.generator.shaped(args.phase_power));
        if cloud.mode & IN_STEP != 0 {
            phase = phase
                .wrapping_add(self.common_phase)
                .wrapping_add(fixed(args.hz / cx.sample_rate_hz()).wrapping_mul(index as u32));
        }
        let late_samples =
            if cloud.mode & WHOLE_SAMPLES != 0 { late_samples.trunc() } else { late_samples };
        let mut grain =
            cloud.new_grain(phase, (late_samples * f64::from(window_step)).round() as u32, tuning);
        if late_samples >= 1.0 && cloud.mode & IN_STEP == 0 {
            grain.age(tuning, late_samples);
        }
        cloud.grains.push(cx.pool(), CloudGrain { delay_samples: index, ..grain })
    }
}

impl Opcode for Grain3 {
    type Args<'a> = Grain3Args<'a>;
    const COST: Cost<Self> = Cost::PerSample(|own| own.cloud.grains.len());

    fn init(&mut self, args: Grain3Args, cx: &mut Context) -> Outcome {
        if self.cloud.start([args.window, args.overlaps, args.seed, args.mode], args.tables, cx)? {
            (self.progress, self.common_phase) = (CYCLE, 0);
        }
        Ok(())
    }

    fn perform(&mut self, mut args: Grain3Args, cx: &mut Context) -> Outcome {
        let (wave, rate_hz) = (args.tables.get(args.wave, cx)?, cx.sample_rate_hz());
        self.last_phase = if self.cloud.is_fresh { args.phase } else { self.last_phase };
        // A moving phase is a change of pitch, the shorter way round.
        let moved = args.phase - self.last_phase;
        self.last_phase += moved.round();
        let slide = (moved - moved.round()) / args.out.len().max(1) as f64;
        let tuning = GrainPitch {
            centre: args.hz / rate_hz + slide,
            spread: args.spread_hz / rate_hz,
            power: args.hz_power,
        };
        let (window_step, density_step) =
            (fixed(1.0 / (args.seconds * rate_hz)), fixed(args.density_hz / rate_hz));
        require!(
            args.seconds * rate_hz > 1.0 && window_step > 0,
            "the duration must be more than a sample and less than 2^31"
        );
        require!(
            args.density_hz > 0.0 && args.density_hz < rate_hz,
            "the density must be above 0 and below the sample rate"
        );
        let period_samples = rate_hz / args.density_hz;
        if std::mem::take(&mut self.cloud.is_fresh) && self.cloud.mode & NO_EARLY_GRAINS == 0 {
            // A grain that ends with the first sample is left out.
            let count = (args.seconds * args.density_hz * (1.0 - 1e-9)) as u32;
            for number in (1..=count.min(MAX_GRAINS as u32)).rev() {
                self.start_grain(
                    &args,
                    tuning,
                    0,
                    f64::from(number) * period_samples,
                    window_step,
                    cx,
                )?;
            }
        }
        self.cloud.retune(tuning);
        for index in 0..args.out.len() {
            if self.progress >= CYCLE {
                self.progress -= CYCLE;
                self.start_grain(
                    &args,
                    tuning,
                    index,
                    f64::from(self.progress) / f64::from(density_step.max(1)),
                    window_step,
                    cx,
                )?;
            }
            self.progress += density_step;
        }
        self.common_phase = self
            .common_phase
            .wrapping_add(fixed(args.hz / rate_hz).wrapping_mul(args.out.len() as u32));
        self.last_phase = args.phase;
        args.out.fill(0.0);
        self.cloud.add_to(&mut args.out, &*wave.read()?, window_step)?;
        self.cloud.grains.extract(|grain| grain.window_phase >= CYCLE, drop);
        Ok(())
    }
}
