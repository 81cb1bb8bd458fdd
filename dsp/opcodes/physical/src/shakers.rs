//! `shaker` and `tambourine`: particles that collide at random inside a resonator, after Cook,
//! "Physically informed sonic modeling" (1997).

use endop_runtime::prelude::*;
use endop_units::random::Lehmer;

use crate::parts::{
    Countdown, ModelEnvelope, ModelResonator, TwoZeros, collides, noise, per_sample,
};

declare! {
    /// A maraca that resonates at `khz`, with `kbeans` beans. It is shaken once and then `ktimes` more (read at init, and
    /// without end from 64 up), and keeps `kdamp` of its energy each sample. The shaking stops `istop` seconds before the note's end.
    opcode Shaker => ["ares = shaker(kamp, khz, kbeans, kdamp, ktimes, istop=0)"];
    /// A tambourine with `ijingles` jingles (0 means 32), hit at the `kamp` of init time, with `iextra` (0 to 1) more energy.
    /// `idamp`, up to 0.75, lengthens the sound, and it is stopped `istop` seconds before the note's end. The shell
    /// resonates at `ishellhz` and the jingles around `ifirsthz` and `isecondhz`; 0 means 2300, 5600 and 8100.
    /// As in Csound, so does an `ishellhz` that the instrument's last note had too.
    opcode Tambourine => [
        "ares = tambourine(kamp, istop, ijingles=0, idamp=0, iextra=0, ishellhz=0, ifirsthz=0, isecondhz=0)",
    ];
}

/// What the sound of a collision keeps each sample.
const COLLISION_DECAY: f64 = 0.95;
const ENDLESS_SHAKES: u32 = 64;

arguments!(
    struct ShakerArgs<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        beans: f64,
        damp: f64,
        times: f64,
        stop_seconds: f64,
        random: Random,
    }
);

#[derive(Default)]
struct Shaker {
    arm: ModelEnvelope,
    shakes_left: u32,
    stop: Countdown,
    energy: f64,
    level: f64,
    zeros: TwoZeros,
    gourd: ModelResonator,
    tuned_hz: Option<f64>,
    source: Shared<Lehmer>,
}

/// A louder shake is a faster one.
fn arm_step(amp: f64, cx: &Context) -> f64 {
    per_sample(0.0008 + 0.0004 * amp / cx.zero_dbfs(), cx)
}

impl Opcode for Shaker {
    type Args<'a> = ShakerArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: ShakerArgs, cx: &mut Context) -> Outcome {
        let arm_step = arm_step(args.amp, cx);
        *self = Self {
            arm: ModelEnvelope::new(arm_step, arm_step, 0.0),
            shakes_left: args.times as u32,
            stop: Countdown::before_end(args.stop_seconds, cx),
            source: args.random.get(cx)?,
            ..Self::default()
        };
        Ok(())
    }

    fn perform(&mut self, mut args: ShakerArgs, cx: &mut Context) -> Outcome {
        let amp = args.amp / cx.zero_dbfs();
        let arm_step = arm_step(args.amp, cx);
        self.arm.set_decay(arm_step);
        if self.stop.is_due(cx) {
            self.shakes_left = 0;
        }
        if self.tuned_hz.replace(args.hz) != self.tuned_hz {
            self.gourd.tune(args.hz / cx.sample_rate_hz(), 0.96);
        }
        let beans = (args.beans as u32).max(1);
        let (collision_below, collision_gain) =
            (0x7FFF_FFFE / beans, 0.007 * f64::from(beans) * cx.zero_dbfs());
        let mut source = self.source.write()?;
        for out in args.out.iter_mut() {
            let shake = amp * self.arm.tick();
            if self.arm.is_steady() && self.shakes_left > 0 {
                self.shakes_left -= u32::from(self.shakes_left < ENDLESS_SHAKES);
                self.arm = ModelEnvelope::new(arm_step, arm_step, 0.0);
            }
            self.energy = self.energy.max(shake) * args.damp;
            if source.step() <= collision_below {
                self.level += collision_gain * self.energy;
            }
            *out = self.zeros.tick(self.gourd.tick(self.level * noise(&mut source)));
            self.level *= COLLISION_DECAY;
        }
        Ok(())
    }
}

/// The shell, and the two resonances of the jingles.
const DEFAULT_HZ: [f64; 3] = [2300.0, 5600.0, 8100.0];
const RADII: [f64; 3] = [0.96, 0.99, 0.99];
const GAINS: [f64; 3] = [0.1, 0.8, 1.0];
const DEFAULT_JINGLES: f64 = 32.0;
const MOST_ENERGY: f64 = 10.0;

arguments!(
    struct TambourineArgs<'a> {
        out: Out<'a>,
        amp: f64,
        stop_seconds: f64,
        jingles: f64,
        damp: f64,
        extra: f64,
        hz: [f64; 3],
        random: Random,
    }
);

#[derive(Default)]
struct Tambourine {
    energy: f64,
    level: f64,
    given_shell_hz: f64,
    cycles_per_sample: [f64; 3],
    resonators: [ModelResonator; 3],
    zeros: TwoZeros,
    stop: Countdown,
    source: Shared<Lehmer>,
}

impl Opcode for Tambourine {
    type Args<'a> = TambourineArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: TambourineArgs, cx: &mut Context) -> Outcome {
        let is_usual = |index: usize| {
            args.hz[index] == 0.0 || (index == 0 && args.hz[0] == self.given_shell_hz)
        };
        let hz = [0, 1, 2].map(|index| if is_usual(index) { DEFAULT_HZ } else { args.hz }[index]);
        let cycles_per_sample = hz.map(|hz| hz / cx.sample_rate_hz());
        *self = Self {
            energy: (args.amp / cx.zero_dbfs() + args.extra).min(MOST_ENERGY),
            given_shell_hz: if args.hz[0] == 0.0 { self.given_shell_hz } else { args.hz[0] },
            cycles_per_sample,
            resonators: std::array::from_fn(|index| {
                ModelResonator::new(cycles_per_sample[index], RADII[index])
            }),
            stop: Countdown::before_end(args.stop_seconds, cx),
            source: args.random.get(cx)?,
            ..Self::default()
        };
        Ok(())
    }

    fn perform(&mut self, mut args: TambourineArgs, cx: &mut Context) -> Outcome {
        let mut energy = self.energy;
        if self.stop.is_due(cx) {
            energy = 0.0;
        }
        let jingles = if args.jingles == 0.0 { DEFAULT_JINGLES } else { args.jingles.max(1.0) };
        let (collision_gain, kept) =
            (0.675 * DEFAULT_JINGLES.ln() / jingles * cx.zero_dbfs(), 0.9985 + 0.002 * args.damp);
        let mut source = self.source.write()?;
        for out in args.out.iter_mut() {
            energy *= kept;
            if collides(&mut source, jingles) {
                self.level += collision_gain * energy;
                for index in [1, 2] {
                    let detuned = self.cycles_per_sample[index] * (1.0 + 0.05 * noise(&mut source));
                    self.resonators[index].tune(detuned, RADII[index]);
                }
            }
            let input = self.level * noise(&mut source);
            self.level *= COLLISION_DECAY;
            let mut sum = 0.0;
            for (resonator, gain) in self.resonators.iter_mut().zip(GAINS) {
                sum += gain * resonator.last();
                resonator.tick(input);
            }
            *out = self.zeros.tick(sum);
        }
        self.energy = energy;
        Ok(())
    }
}
