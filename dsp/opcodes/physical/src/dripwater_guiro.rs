//! `dripwater` and `guiro`: drops whose pitch rises, and a stick drawn over notches, after Cook,
//! "Physically informed sonic modeling" (1997).

use std::f64::consts::{LN_10, TAU};

use endop_runtime::prelude::*;
use endop_units::approximations::cos;
use endop_units::random::Lehmer;

use crate::parts::{Countdown, ModelResonator, TwoZeros, collides, given_or, noise};

declare! {
    /// Drops of water, which start at the `kamp` of init time, with `iextra` (0 to 1) more energy, and die away.
    ///
    /// `icount` sets how often they fall (0 means 10), and `idamp`, below 2, how long they keep coming. They are stopped
    /// `istop` seconds before the note's end. Each starts between 0.5 and 1.5 times `isecondhz` (0 means 600), and rises.
    /// As in Csound, `ifirsthz` and `ithirdhz` do nothing.
    ///
    /// ```csound
    /// instr 1
    ///   aDrops = dripwater(0.03, 0.1, 5, 1.99, 0, 0, 800)
    ///   out aDrops, aDrops
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Dripwater => [
        "ares = dripwater(kamp, istop, icount=0, idamp=0, iextra=0, ifirsthz=0, isecondhz=0, ithirdhz=0)",
    ];
    /// A stick that is scraped over ten notches of a gourd, at the level `kamp`.
    ///
    /// `icount` sets how dense the rasp is (0 means 128), and the gourd rings at `ifirsthz` and `isecondhz` (0 means 2500 and
    /// 4000). It is stopped `istop` seconds before the note's end. As in Csound, `idamp` and `iextra` do nothing.
    ///
    /// ```csound
    /// instr 1
    ///   aScrape = guiro(0.4, 0.01, 0, 0, 0, p4, 1.6 * p4)
    ///   out aScrape, aScrape
    /// endin
    /// schedule 1, 0, 0.4, 2500
    /// schedule 1, 0.4, 0.4, 1800
    /// ```
    opcode Guiro => ["ares = guiro(kamp, istop, icount=0, idamp=0, iextra=0, ifirsthz=0, isecondhz=0)"];
}

/// What the sound of a collision keeps each sample.
const SOUND_KEPT: f64 = 0.95;
const MOST_ENERGY: f64 = 10.0;
const FIRST_BUBBLES_HZ: [f64; 3] = [450.0, 600.0, 750.0];
const BUBBLE_RADIUS: f64 = 0.9985;
const BUBBLE_RISE: f64 = 1.0001;
/// Below this gain a bubble's pitch stands still.
const FAINTEST_RISING_GAIN: f64 = 0.001;

arguments!(
    struct DripwaterArgs<'a> {
        out: Out<'a>,
        amp: f64,
        stop_seconds: f64,
        count: f64,
        damp: f64,
        extra: f64,
        hz: [f64; 3],
        random: Random,
    }
);

#[derive(Clone, Copy, Default)]
struct Bubble {
    /// In radians for each sample.
    angle: f64,
    gain: f64,
    resonator: ModelResonator,
}

impl Bubble {
    #[inline(always)]
    fn tick(&mut self, input: f64) -> f64 {
        self.gain *= BUBBLE_RADIUS;
        if self.gain > FAINTEST_RISING_GAIN {
            self.angle *= BUBBLE_RISE;
            self.resonator.tune_to_cosine(cos(self.angle), BUBBLE_RADIUS);
        }
        self.gain * self.resonator.tick(self.gain * input)
    }
}

#[derive(Default)]
struct Dripwater {
    energy: f64,
    level: f64,
    bubbles: [Bubble; 3],
    zeros: TwoZeros,
    stop: Countdown,
    source: Shared<Lehmer>,
}

impl Opcode for Dripwater {
    type Args<'a> = DripwaterArgs<'a>;
    const COST: Cost<Self> = Cost::PerSample(|_| 20);

    fn init(&mut self, args: DripwaterArgs, cx: &mut Context) -> Outcome {
        *self = Self {
            energy: (args.amp / cx.zero_dbfs() + args.extra).min(MOST_ENERGY),
            bubbles: FIRST_BUBBLES_HZ.map(|hz| Bubble {
                angle: TAU * hz / cx.sample_rate_hz(),
                gain: 0.1 * LN_10,
                resonator: ModelResonator::default(),
            }),
            stop: Countdown::before_end(args.stop_seconds, cx),
            source: args.random.get(cx)?,
            ..Self::default()
        };
        Ok(())
    }

    fn perform(&mut self, mut args: DripwaterArgs, cx: &mut Context) -> Outcome {
        let mut energy = if self.stop.is_due(cx) { 0.0 } else { self.energy };
        let (count, kept) = (given_or(args.count, 10.0).max(1.0), 0.996 + 0.002 * args.damp);
        let middle = TAU * given_or(args.hz[1], FIRST_BUBBLES_HZ[1]) / cx.sample_rate_hz();
        let (mut shared, gain) = (self.source.write()?, -4.0 * cx.zero_dbfs());
        let mut source = *shared;
        for out in args.out.iter_mut() {
            energy *= kept;
            if f64::from(source.step() % 32_768) < count {
                let chosen = (source.step() % 4).min(2);
                let bubble = &mut self.bubbles[chosen as usize];
                bubble.angle = middle * (0.75 + 0.25 * (f64::from(chosen) + noise(&mut source)));
                (bubble.gain, self.level) = (noise(&mut source).abs(), energy);
            }
            self.level *= SOUND_KEPT;
            let input = self.level * noise(&mut source);
            *out = gain
                * self.zeros.tick(self.bubbles.iter_mut().map(|bubble| bubble.tick(input)).sum());
        }
        (*shared, self.energy) = (source, energy);
        Ok(())
    }
}

const NOTCHES: u8 = 10;

arguments!(
    struct GuiroArgs<'a> {
        out: Out<'a>,
        amp: f64,
        stop_seconds: f64,
        count: f64,
        _damp: f64,
        _extra: f64,
        hz: [f64; 2],
        random: Random,
    }
);

#[derive(Default)]
struct Guiro {
    count: f64,
    collision_gain: f64,
    /// The scrape ends as the stick comes to the last of these.
    notches_left: u8,
    /// It jumps to 1 at each notch, and runs down.
    pressure: f64,
    level: f64,
    resonators: [ModelResonator; 2],
    zeros: TwoZeros,
    stop: Countdown,
    source: Shared<Lehmer>,
}

impl Opcode for Guiro {
    type Args<'a> = GuiroArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: GuiroArgs, cx: &mut Context) -> Outcome {
        let count = given_or(args.count, 128.0).max(1.0);
        let hz = [given_or(args.hz[0], 2500.0), given_or(args.hz[1], 4000.0)];
        *self = Self {
            count,
            collision_gain: 0.680_96 * count.ln() / count * cx.zero_dbfs(),
            notches_left: NOTCHES + 1,
            resonators: hz.map(|hz| ModelResonator::new(hz / cx.sample_rate_hz(), 0.97)),
            stop: Countdown::before_end(args.stop_seconds, cx),
            source: args.random.get(cx)?,
            ..Self::default()
        };
        Ok(())
    }

    fn perform(&mut self, mut args: GuiroArgs, cx: &mut Context) -> Outcome {
        if self.stop.is_due(cx) {
            self.notches_left = 0;
        }
        let mut source = self.source.write()?;
        args.out.fill(0.0);
        for out in args.out.iter_mut() {
            if self.notches_left == 0 {
                break;
            }
            self.pressure -= 0.0005 + 0.002 * self.pressure;
            if self.pressure < 0.0 {
                (self.pressure, self.notches_left) = (1.0, self.notches_left - 1);
            }
            if collides(&mut source, self.count) {
                self.level += self.collision_gain * self.pressure * self.pressure;
            }
            let input = self.level * self.pressure * noise(&mut source);
            self.level *= SOUND_KEPT;
            let [low, high] = &mut self.resonators;
            *out = args.amp * self.zeros.tick(low.last() + high.last());
            low.tick(input);
            high.tick(input);
        }
        Ok(())
    }
}
