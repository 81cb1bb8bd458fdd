//! `lfo`, `vibrato` and `vibr`: slow oscillators for modulation.

use endop_runtime::prelude::*;
use endop_units::random::Congruential;
use endop_units::wavetable::{COARSE_CYCLE, Cycle, Interpolation, Linear, Points};

declare! {
    /// A low-frequency oscillator. `ishape` is 0 sine, 1 triangle, 2 square, 3 square from 0 to 1,
    /// 4 a ramp up from 0 to 1, or 5 a ramp down.
    opcode Lfo => ["kres = lfo(kamp, khz, ishape=0)", "ares = lfo(kamp, khz, ishape=0)"];
    /// A vibrato from table `ifn` whose depth and speed wander by up to `kampoctaves` and `khzoctaves`.
    /// Each heads for a new random value at a rate between its two limits. A negative `iphase` keeps
    /// the last note's.
    opcode Vibrato => [
        "kres = vibrato(kamp, khz, kampoctaves, khzoctaves, kampminhz, kampmaxhz, khzminhz, khzmaxhz, ifn, iphase=0)",
    ];
    /// `vibrato` with a fixed amount and rate of wandering.
    opcode Vibr => ["kres = vibr(kamp, khz, ifn)"];
}

const LFO_CYCLE: u64 = 1 << 24;
const LFO_SINE_BITS: u32 = 12;

#[derive(Default)]
struct Lfo {
    sine: TableRef,
    phase: u64,
}

impl Lfo {
    #[inline(always)]
    fn step<V: Lanes>(hz: V, rate_hz: f64) -> V::Int {
        (hz * LFO_CYCLE as f64 / rate_hz).to_int()
    }

    /// `phase` counts parts of [`LFO_CYCLE`].
    #[inline(always)]
    fn tick<V: Lanes>(
        shape: i32,
        sine: impl Points<V>,
        phase: &mut V::Int,
        step: V::Int,
        amp: V,
    ) -> V {
        let now = std::mem::replace(phase, phase.wrapping_add(step)).and(LFO_CYCLE - 1);
        let cycles =
            |phase: V::Int| V::from_int(phase.and(LFO_CYCLE - 1)) * (1.0 / LFO_CYCLE as f64);
        match shape {
            0 => {
                // As in Csound, it reads a sine of 4,096 points: every so many of the built-in table's.
                let stride = sine.count().shift_right(LFO_SINE_BITS);
                let index = now.shift_right(LFO_CYCLE.ilog2() - LFO_SINE_BITS).wrapping_mul(stride);
                let (here, next) = (
                    sine.pair(index)[0],
                    sine.pair(index.wrapping_add(stride).wrapping_sub(1u64))[1],
                );
                amp * (here + (next - here) * cycles(now.shift_left(LFO_SINE_BITS)))
            }
            1 => {
                amp * (V::splat(1.0) - (cycles(now.wrapping_add(LFO_CYCLE / 4)) * 4.0 - 2.0).abs())
            }
            2 => V::select(now.below(LFO_CYCLE / 2), amp, -amp),
            3 => V::select(now.below(LFO_CYCLE / 2), amp, 0.0),
            4 => amp * cycles(now),
            _ => amp * (V::splat(1.0) - cycles(now)),
        }
    }
}

impl Opcode for Lfo {
    type Args<'a> = (Out<'a>, f64, f64, f64, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., shape, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!((0..=5).contains(&(shape as i32)), "the shapes are 0 to 5, not {shape}");
        *self = Self { sine: tables.get(-1.0, cx)?, phase: 0 };
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, amp, hz, shape, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (table, step) = (self.sine.read()?, Self::step(hz, cx.output_rate_hz()));
        let (sine, mut phase) = (Cycle::new(table.points()), self.phase);
        out.generate(|_| Self::tick(shape as i32, sine, &mut phase, step, amp));
        self.phase = phase;
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        if !tracer.is_short() {
            return None;
        }
        let [amp, hz, shape] = tracer.inputs(0)?;
        let (shape, sine) = (shape.constant()? as i32, own.at(member!(Self, sine)).points());
        let step = Self::step(hz.get(), tracer.output_rate_hz());
        tracer.each_sample(|| {
            tracer.set_output(
                0,
                own.at(member!(Self, phase))
                    .update(|phase| Self::tick(shape, sine, phase, step, amp.get())),
            )
        });
        Some(())
    }
}

arguments!(
    #[derive(Clone, Copy)]
    struct DriftRates {
        min_hz: f64,
        max_hz: f64,
    }
);

arguments!(
    #[derive(Clone, Copy)]
    struct Wandering {
        amp_octaves: f64,
        hz_octaves: f64,
        amp_rates: DriftRates,
        hz_rates: DriftRates,
    }
);

/// Straight lines between random values from -1 to 1.
#[derive(Default)]
struct Drift {
    from: f64,
    to: f64,
    progress: f64,
    rate_hz: f64,
}

impl Drift {
    fn pick_rate(&mut self, rates: DriftRates, random: &mut Congruential) {
        self.rate_hz = random.unit() * (rates.max_hz - rates.min_hz) + rates.min_hz;
    }

    /// Gives the value before the step.
    fn advance(&mut self, seconds: f64, rates: DriftRates, random: &mut Congruential) -> f64 {
        let value = self.from + (self.to - self.from) * self.progress;
        // In whole steps, so that a line ends in the same period as in Csound.
        self.progress += (self.rate_hz * seconds * COARSE_CYCLE) as i64 as f64 / COARSE_CYCLE;
        if self.progress >= 1.0 {
            self.pick_rate(rates, random);
            (self.from, self.to, self.progress) =
                (self.to, random.bipolar(), self.progress.fract());
        }
        value
    }
}

#[derive(Default)]
struct Vibrato {
    table: TableRef,
    random: Shared<Congruential>,
    position: f64,
    amp: Drift,
    hz: Drift,
}

impl Vibrato {
    fn start(
        &mut self,
        wandering: Wandering,
        table: f64,
        phase: f64,
        tables: Tables,
        random: Random,
        cx: &mut Context,
    ) -> Outcome {
        (self.table, self.random) = (tables.get(table, cx)?, random.get(cx)?);
        if phase >= 0.0 {
            self.position = (phase.fract() * self.table.read()?.len() as f64).trunc();
        }
        // Csound draws each first rate from the other's limits.
        let mut random = self.random.write()?;
        self.amp.pick_rate(wandering.hz_rates, &mut random);
        self.hz.pick_rate(wandering.amp_rates, &mut random);
        Ok(())
    }

    fn next(&mut self, amp: f64, hz: f64, wandering: Wandering, cx: &Context) -> Outcome<f64> {
        let (table, mut random) = (self.table.read()?, self.random.write()?);
        let (seconds, len) = (1.0 / cx.control_rate_hz(), table.len() as f64);
        let amp_octaves =
            self.amp.advance(seconds, wandering.amp_rates, &mut random) * wandering.amp_octaves;
        let hz_octaves =
            self.hz.advance(seconds, wandering.hz_rates, &mut random) * wandering.hz_octaves;
        let index = self.position as usize;
        let value = Linear::read(Cycle::new(table.points()), index, self.position - index as f64);
        self.position += hz * hz_octaves.exp2() * (len * seconds);
        if !(0.0..len).contains(&self.position) {
            self.position = self.position.rem_euclid(len);
        }
        Ok(value * amp * amp_octaves.exp2())
    }
}

impl Opcode for Vibrato {
    type Args<'a> = (Out<'a>, f64, f64, Wandering, f64, f64, Tables, Random);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(
        &mut self,
        (.., wandering, table, phase, tables, random): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.start(wandering, table, phase, tables, random, cx)
    }

    fn perform(
        &mut self,
        (mut out, amp, hz, wandering, ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.next(amp, hz, wandering, cx).map(|value| out.set(value))
    }
}

const PRESET: Wandering = Wandering {
    amp_octaves: 1.59055,
    hz_octaves: 0.629921,
    amp_rates: DriftRates { min_hz: 1.0, max_hz: 3.0 },
    hz_rates: DriftRates { min_hz: 1.19377, max_hz: 2.281 },
};

#[derive(Default)]
struct Vibr(Vibrato);

impl Opcode for Vibr {
    type Args<'a> = (Out<'a>, f64, f64, f64, Tables, Random);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., table, tables, random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(PRESET, table, 0.0, tables, random, cx)
    }

    fn perform(&mut self, (mut out, amp, hz, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.next(amp, hz, PRESET, cx).map(|value| out.set(value))
    }
}
