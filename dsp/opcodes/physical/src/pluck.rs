//! `pluck`, after Karplus and Strong, "Digital synthesis of plucked-string and drum timbres" (1983).

use endop_runtime::prelude::*;
use endop_units::delay_line::MAX_DELAY_SAMPLES;
use endop_units::random::Short;

declare! {
    /// A decaying cycle, made for `ihz` from table `ifn` or from noise if that is 0, and played at `khz`.
    /// `imethod` is 1 averaging, 2 averaging stretched by `ifirst`, 3 a drum of roughness `ifirst`,
    /// 4 that drum stretched by `isecond`, 5 averaging with those two as weights, or 6 a recursive filter.
    opcode Pluck => ["ares = pluck(kamp, khz, ihz, ifn, imethod, ifirst=0, isecond=0)"];
}

const MIN_POINTS: usize = 64;
/// The phase counts in 256ths of a point.
const PHASE_BITS: u32 = 8;

/// The two sequences that all plucked notes share.
struct PluckRandom {
    noise: Short,
    chance: Short,
}

impl Generator for PluckRandom {}

impl Default for PluckRandom {
    fn default() -> Self {
        Self { noise: Short(1000), chance: Short(1000) }
    }
}

arguments!(
    struct PluckArgs<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        cycle_hz: f64,
        table: f64,
        method: f64,
        first: f64,
        second: f64,
        random: Random,
        tables: Tables,
    }
);

#[derive(Default)]
struct Pluck {
    /// One cycle and the point after it.
    points: Buffer<f64>,
    phase: usize,
    method: u8,
    settings: [f64; 2],
    generators: Shared<PluckRandom>,
}

impl Pluck {
    fn smooth(&mut self) -> Outcome {
        let (chance, [first, second]) = (&mut self.generators.write()?.chance, self.settings);
        // Csound keeps the threshold in 16 bits, in which a probability of 1 is negative.
        let mut happens =
            |probability: f64| (chance.step() & 0x7FFF) < (32_768.0 * probability) as i32 as i16;
        let last = self.points[self.points.len() - 1];
        let mut previous = std::mem::replace(&mut self.points[0], last);
        if self.method == 1 {
            for point in &mut self.points[1..] {
                *point = (*point + std::mem::replace(&mut previous, *point)) * 0.5;
            }
            return Ok(());
        }
        for point in &mut self.points[1..] {
            let mean = (*point + previous) * 0.5;
            let smoothed = match self.method {
                2 if !happens(1.0 / first) => *point,
                4 if !happens(1.0 / second) => *point,
                3 | 4 if happens(first) => -mean,
                5 => first * *point + second * previous,
                _ => mean,
            };
            previous = if self.method == 6 { smoothed } else { *point };
            *point = smoothed;
        }
        Ok(())
    }
}

impl Opcode for Pluck {
    type Args<'a> = PluckArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: PluckArgs, cx: &mut Context) -> Outcome {
        let (method, is_roughness) = (args.method as u8, (0.0..=1.0).contains(&args.first));
        require!((1..=6).contains(&method), "the method is from 1 to 6");
        require!(method != 2 || args.first >= 1.0, "the stretch factor must be at least 1");
        require!(!matches!(method, 3 | 4) || is_roughness, "the roughness must be from 0 to 1");
        require!(method != 4 || args.second >= 1.0, "the stretch factor must be at least 1");
        require!(
            method != 5 || args.first + args.second <= 1.0,
            "the two weights cannot add up to more than 1"
        );
        let len = Some((cx.sample_rate_hz() / args.cycle_hz) as usize)
            .filter(|&len| len < MAX_DELAY_SAMPLES)
            .unwrap_or(0)
            .max(MIN_POINTS);
        self.points.reset(cx.pool(), len + 1)?;
        (self.phase, self.method, self.settings, self.generators) =
            (0, method, [args.first, args.second], args.random.get(cx)?);
        if args.table == 0.0 {
            let noise = &mut self.generators.write()?.noise;
            self.points[..len].fill_with(|| f64::from(noise.step()) / 32_768.0);
        } else if let Err(missing) = args.tables.get(args.table, cx) {
            cx.warn(format_args!("pluck: {}, so the string is silent", missing.message()));
        } else {
            let table = args.tables.get(args.table, cx)?;
            let table = table.read()?;
            // As in Csound the stride is whole, so a table shorter than the cycle gives its first point.
            let stride = table.len() / len;
            self.points[..len]
                .iter_mut()
                .enumerate()
                .for_each(|(index, point)| *point = table.points()[index * stride]);
        }
        self.points[len] = self.points[0];
        Ok(())
    }

    fn perform(&mut self, mut args: PluckArgs, cx: &mut Context) -> Outcome {
        let cycle =
            self.points.len().checked_sub(1).ok_or_else(Fault::uninitialised)? << PHASE_BITS;
        let step = (args.hz * ((cycle + 128) as f64 / cx.sample_rate_hz())) as usize;
        require!(step <= cycle, "the frequency is above the sample rate");
        let (mut outs, mut phase) = (args.out.iter_mut(), self.phase);
        while outs.len() > 0 {
            let points = &self.points[..];
            for out in &mut outs {
                let (index, fraction) = (phase >> PHASE_BITS, f64::from(phase as u8) / 256.0);
                *out = (points[index] + (points[index + 1] - points[index]) * fraction) * args.amp;
                phase += step;
                if phase >= cycle {
                    break;
                }
            }
            if phase >= cycle {
                phase -= cycle;
                self.smooth()?;
            }
        }
        self.phase = phase;
        Ok(())
    }
}
