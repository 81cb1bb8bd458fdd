//! `rand`, `randh`, `randi` and `random`: white, held and interpolated noise, and values in a range.

use endop_runtime::prelude::*;
use endop_units::entropy::seed_from_entropy;
use endop_units::random::{Congruential, MinimalStandard, Short};
use endop_units::wavetable::COARSE_CYCLE;

declare! {
    /// White noise between `-xamp` and `xamp`, around `ioffset`. A seed from 0 to 1 always gives the same
    /// sequence; above 1 it comes from the clock, and below 0 the last note's goes on. `ilong`
    /// picks a 31-bit generator over the 16-bit one.
    opcode Rand => ["ares = rand(xamp, iseed=0.5, ilong=0, ioffset=0)", "kres = rand(xamp, iseed=0.5, ilong=0, ioffset=0)"];
    /// The values of `rand`, each held until the next, `xhz` times a second.
    opcode SlowRand<false> => ["ares = randh(xamp, xhz, iseed=0.5, ilong=0, ioffset=0)", "kres = randh(xamp, xhz, iseed=0.5, ilong=0, ioffset=0)"];
    /// Straight lines between the values of `rand`, `xhz` times a second.
    opcode SlowRand<true> => ["ares = randi(xamp, xhz, iseed=0.5, ilong=0, ioffset=0)", "kres = randi(xamp, xhz, iseed=0.5, ilong=0, ioffset=0)"];
    /// Evenly spread values between two bounds, from a sequence that the whole orchestra shares.
    opcode RandomInRange => ["ires = random(ilow, ihigh)", "kres = random(klow, khigh)", "ares = random(klow, khigh)"];
}

arguments!(
    pub(super) struct RandSeeding {
        seed: f64,
        is_long: f64,
        pub(super) offset: f64,
    }
);

#[derive(Clone, Copy, Default)]
pub(super) struct RandSource {
    short: u64,
    long: MinimalStandard,
    is_long: bool,
}

/// From -1 to 1.
#[inline(always)]
fn short_value<V: Lanes>(state: V::Int) -> V {
    V::from_int(state) * (1.0 / 32_768.0)
}

#[inline(always)]
fn next_short<V: Lanes>(state: &mut V::Int) -> V {
    *state = Short::after(*state);
    short_value(*state)
}

impl RandSource {
    /// `None` if the seed says to keep the current state.
    fn seeded(seeding: &RandSeeding) -> Option<Self> {
        let seed = if seeding.seed > 1.0 {
            f64::from(seed_from_entropy() % 0x7FFF_FFFE + 1) / 2_147_483_648.0
        } else {
            seeding.seed
        };
        (seed >= 0.0).then(|| match seeding.is_long != 0.0 {
            false => Self { short: (seed * 32_768.0) as i32 as i16 as u64, ..Self::default() },
            true => {
                let mut generator = MinimalStandard((seed * 2_147_483_648.0) as u32);
                generator.step();
                generator.step();
                Self { short: 0, long: generator, is_long: true }
            }
        })
    }

    /// A seeded source, and the first values that a curve passes through. With the 31-bit generator these
    /// start at 0, and the others are half a range away from their usual place.
    pub(super) fn with_first_values<const COUNT: usize>(
        seeding: &RandSeeding,
    ) -> Option<(Self, [f64; COUNT])> {
        let mut source = Self::seeded(seeding)?;
        let first = if seeding.seed <= 1.0 { seeding.seed } else { source.value() };
        let mut values =
            std::array::from_fn(|index| if index == 0 { first } else { source.next() });
        if source.is_long {
            values = values.map(|value| value - value.signum());
            values[0] = 0.0;
        }
        Some((source, values))
    }

    /// From -1 to 1.
    #[inline(always)]
    fn value(self) -> f64 {
        match self.is_long {
            false => short_value(self.short),
            true => {
                f64::from((self.long.0 << 1).wrapping_sub(0x7FFF_FFFF) as i32) / 2_147_483_648.0
            }
        }
    }

    #[inline(always)]
    pub(super) fn next(&mut self) -> f64 {
        if !self.is_long {
            return next_short(&mut self.short);
        }
        self.long.step();
        self.value()
    }
}

#[derive(Default)]
struct Rand(RandSource);

impl Opcode for Rand {
    type Args<'a> = (Out<'a>, Signal<'a>, RandSeeding);

    fn init(&mut self, (.., seeding): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0 = RandSource::seeded(&seeding).unwrap_or(self.0);
        Ok(())
    }

    fn perform(&mut self, (mut out, amp, seeding): Self::Args<'_>, _: &mut Context) -> Outcome {
        let mut source = self.0;
        out.generate(|index| seeding.offset + source.next() * amp.at(index));
        self.0 = source;
        Ok(())
    }

    /// Only for the 16-bit generator, which is the usual one.
    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [amp, _, is_long, offset] = tracer.inputs(0)?;
        is_long.constant().filter(|&is_long| is_long == 0.0)?;
        tracer.require(!own.at(member!(Self, 0)).at(member!(RandSource, is_long)).get());
        tracer.each_sample(|| {
            let value: TracedFloat =
                own.at(member!(Self, 0)).at(member!(RandSource, short)).update(next_short);
            tracer.set_output(0, offset.get() + value * amp.get());
        });
        Some(())
    }
}

#[derive(Clone, Copy, Default)]
struct SlowRand<const INTERPOLATES: bool> {
    source: RandSource,
    /// In 2^28ths of the time between two values.
    phase: i64,
    from: f64,
    to: f64,
}

#[inline(always)]
pub(super) fn interpolate<V: Lanes>(from: V, to: V, phase: V::Int) -> V {
    from + (to - from) * (V::from_int(phase) * (1.0 / COARSE_CYCLE))
}

/// The phase's step at this rate. Leaves a period in which the segment would end to `perform`.
pub(super) fn step_within_segment<'t>(
    tracer: &'t Tracer<'t>,
    phase: Object<'t, i64>,
    hz: TracedInput<'t>,
) -> TracedInt<'t> {
    let (step, first) =
        ((hz.get() * (COARSE_CYCLE / tracer.output_rate_hz())).to_int(), phase.get());
    let last = first.wrapping_add(step.wrapping_mul(tracer.samples() as u64));
    tracer.require(step.or(last).or(first).below(COARSE_CYCLE as u64));
    step
}

impl<const INTERPOLATES: bool> Opcode for SlowRand<INTERPOLATES> {
    type Args<'a> = (Out<'a>, Signal<'a>, Signal<'a>, RandSeeding);

    fn init(&mut self, (.., seeding): Self::Args<'_>, _: &mut Context) -> Outcome {
        if INTERPOLATES {
            if let Some((source, [from, to])) = RandSource::with_first_values(&seeding) {
                *self = Self { source, phase: 0, from, to };
            }
        } else if let Some(source) = RandSource::seeded(&seeding) {
            let is_seed = seeding.is_long == 0.0 && seeding.seed <= 1.0;
            let from = if is_seed { seeding.seed } else { source.value() };
            *self = Self { source, phase: 0, from, to: from };
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, amp, hz, seeding): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (mut own, per_hz) = (*self, COARSE_CYCLE / cx.output_rate_hz());
        out.generate(|index| {
            let value = interpolate(own.from, own.to, own.phase as u64);
            own.phase = own.phase.saturating_add((hz.at(index) * per_hz) as i64);
            if own.phase >= COARSE_CYCLE as i64 {
                own.phase %= COARSE_CYCLE as i64;
                let next = own.source.next();
                (own.from, own.to) = (if INTERPOLATES { own.to } else { next }, next);
            }
            seeding.offset + value * amp.at(index)
        });
        *self = own;
        Ok(())
    }

    /// A period in which no new value is drawn.
    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [amp, hz, _, _, offset] = tracer.inputs(0)?;
        if hz.varies() {
            return None;
        }
        let step = step_within_segment(tracer, own.at(member!(Self, phase)), hz);
        tracer.each_sample(|| {
            let phase = own
                .at(member!(Self, phase))
                .update(|phase| std::mem::replace(phase, phase.wrapping_add(step)));
            let value = interpolate(
                own.at(member!(Self, from)).get(),
                own.at(member!(Self, to)).get(),
                phase,
            );
            tracer.set_output(0, offset.get() + value * amp.get());
        });
        Some(())
    }
}

/// From a value between 0 and 1.
#[inline(always)]
pub(super) fn within<V: Lanes>(unit: V, low: V, high: V) -> V {
    unit * (high - low) + low
}

#[derive(Default)]
struct RandomInRange;

impl Opcode for RandomInRange {
    type Args<'a> = (Out<'a>, f64, f64, Random);

    fn perform(
        &mut self,
        (mut out, low, high, random): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let shared = random.get::<Congruential>(cx)?;
        let mut generator = shared.write()?;
        out.generate(|_| within(generator.unit(), low, high));
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        let ([low, high], state) =
            (tracer.inputs(0).filter(|_| tracer.is_short())?, Random::traced(tracer));
        tracer.each_sample(|| {
            tracer
                .set_output(0, within(state.update(Congruential::next_unit), low.get(), high.get()))
        });
        Some(())
    }
}
