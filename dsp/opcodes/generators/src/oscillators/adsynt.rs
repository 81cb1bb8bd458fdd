//! `adsynt` and `adsynt2`: a bank of partials whose frequencies and levels are kept in tables.

use endop_runtime::prelude::*;
use endop_units::wavetable::{COARSE_CYCLE, Cycle, Phase, Truncated};

use super::ephasor_phasorbnk::{FirstPhases, bank_size};

declare! {
    /// Adds up `icount` partials of the wave in table `iwave`, which it reads without interpolation.
    ///
    /// Table `iratios` holds each partial's multiple of `khz`, and table `ilevels` its share of `kamp`. Both may be
    /// rewritten while the note sounds. All start at `iphase` cycles; above 1 each starts at random, and below 0
    /// where the last note left it.
    ///
    /// ```csound
    /// giRatios ftgen 0, 0, 4, -2, 1, 2.76, 5.4, 8.93
    /// giLevels ftgen 0, 0, 4, -2, 1, 0.6, 0.3, 0.2
    /// instr 1
    ///   aBell = adsynt(expon:k(0.15, p3, 0.001), 330, -1, giRatios, giLevels, 4)
    ///   out aBell, aBell
    /// endin
    /// schedule 1, 0, 3
    /// ```
    opcode Adsynt<false> => ["ares = adsynt(kamp, khz, iwave, iratios, ilevels, icount, iphase=0)"];
    /// Like `adsynt`, but each partial's level glides across the period, so that quick changes do not click.
    ///
    /// ```csound
    /// giRatios ftgen 0, 0, 4, -2, 1, 2, 3, 4
    /// giLevels ftgen 0, 0, 4, -2, 1, 0, 0, 0
    /// instr 1
    ///   tablew randomh:k(0, 1, 12, 3), int(phasor:k(4) * 3) + 1, giLevels
    ///   aOrgan = adsynt2(0.1, 220, -1, giRatios, giLevels, 4)
    ///   out aOrgan, aOrgan
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Adsynt<true> => ["ares = adsynt2(kamp, khz, iwave, iratios, ilevels, icount, iphase=0)"];
}

arguments!(
    struct AdsyntArgs<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        wave: f64,
        ratios: f64,
        levels: f64,
        count: f64,
        phase: f64,
        tables: Tables,
        random: Random,
    }
);

#[derive(Clone, Copy, Default)]
struct AdsyntPartial {
    phase: Phase,
    gain: f64,
}

#[derive(Default)]
struct Adsynt<const GLIDES: bool> {
    wave: TableRef,
    ratios: TableRef,
    levels: TableRef,
    partials: Buffer<AdsyntPartial>,
}

impl<const GLIDES: bool> Adsynt<GLIDES> {
    /// Several partials share each pass over the output.
    #[inline(always)]
    fn add<const COUNT: usize>(
        out: &mut [f64],
        cycle: Cycle,
        per_sample: f64,
        partials: &mut [AdsyntPartial; COUNT],
        step_and_gain: impl Fn(usize) -> (Phase, f64),
    ) {
        let targets: [_; COUNT] = std::array::from_fn(step_and_gain);
        let mut running = *partials;
        let slopes: [f64; COUNT] =
            std::array::from_fn(|index| (targets[index].1 - running[index].gain) * per_sample);
        for out in out {
            let mut sum = *out;
            for ((partial, (step, gain)), slope) in running.iter_mut().zip(targets).zip(slopes) {
                let gain = if GLIDES { partial.gain } else { gain };
                sum += gain * cycle.at::<Truncated>(partial.phase.advance(step));
                partial.gain += slope;
            }
            *out = sum;
        }
        *partials =
            std::array::from_fn(|index| AdsyntPartial { gain: targets[index].1, ..running[index] });
    }
}

impl<const GLIDES: bool> Opcode for Adsynt<GLIDES> {
    type Args<'a> = AdsyntArgs<'a>;
    const COST: Cost<Self> = Cost::PerSample(|own| 2 * own.partials.len());

    fn init(&mut self, args: AdsyntArgs, cx: &mut Context) -> Outcome {
        let count = bank_size(args.count, 1)?;
        let [wave, ratios, levels] =
            [args.wave, args.ratios, args.levels].map(|number| args.tables.get(number, cx));
        (self.wave, self.ratios, self.levels) = (wave?, ratios?, levels?);
        let shortest = self.ratios.read()?.len().min(self.levels.read()?.len());
        require!(count <= shortest, "{count} partials need tables of at least as many points");
        self.partials.resize(cx.pool(), count)?;
        if let Some(mut first) = FirstPhases::new(args.phase, args.random, cx)? {
            for partial in self.partials.iter_mut() {
                *partial = AdsyntPartial { phase: Phase::truncated(first.draw()?), gain: 0.0 };
            }
        }
        Ok(())
    }

    fn perform(&mut self, mut args: AdsyntArgs, cx: &mut Context) -> Outcome {
        let (wave, ratios, levels) = (self.wave.read()?, self.ratios.read()?, self.levels.read()?);
        let (cycle, steps_per_hz) = (Cycle::new(wave.points()), COARSE_CYCLE / cx.sample_rate_hz());
        let (ratios, levels) = (ratios.points(), levels.points());
        let count = self.partials.len().min(ratios.len()).min(levels.len());
        let target = |index: usize| {
            let step = Phase::of_truncated_steps(ratios[index] * args.hz * steps_per_hz);
            (step, levels[index] * args.amp)
        };
        let per_sample = 1.0 / cx.ksmps() as f64;
        args.out.fill(0.0);
        let (fours, rest) = self.partials[..count].as_chunks_mut::<4>();
        for (group, four) in fours.iter_mut().enumerate() {
            Self::add(&mut args.out, cycle, per_sample, four, |index| target(4 * group + index));
        }
        for (index, partial) in (4 * fours.len()..).zip(rest) {
            Self::add(&mut args.out, cycle, per_sample, std::array::from_mut(partial), |_| {
                target(index)
            });
        }
        Ok(())
    }
}
