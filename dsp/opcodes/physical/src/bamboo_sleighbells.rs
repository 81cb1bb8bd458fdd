//! `bamboo` and `sleighbells`: collisions that ring several resonances and detune them, after Cook,
//! "Physically informed sonic modeling" (1997).

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_units::approximations::cos;
use endop_units::random::Lehmer;

use crate::parts::{Countdown, ModelResonator, TwoZeros, collides, given_or, noise};

declare! {
    /// Bamboo wind chimes, stirred once at the `kamp` of init time, with `iextra` (0 to 1) more energy.
    ///
    /// There are `icount` tubes (0 means 1.25). `idamp`, up to 0.05, lengthens the sound, and it is stopped `istop` seconds
    /// before the note's end. The tubes ring around `ifirsthz`, `isecondhz` and `ithirdhz`; 0 means 2800, 2240 and 3360.
    ///
    /// ```csound
    /// instr 1
    ///   aChimes = bamboo(0.3, 0.01, 2, 0.03, 0, 900, 1300, 1750)
    ///   out aChimes, aChimes
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Chimes<3> => [
        "ares = bamboo(kamp, istop, icount=0, idamp=0, iextra=0, ifirsthz=0, isecondhz=0, ithirdhz=0)",
    ];
    /// Sleigh bells, with the arguments of `bamboo`. 0 means 32 bells, at 2500, 5300 and 6500 Hz, and `idamp` goes up to 0.3.
    ///
    /// ```csound
    /// instr 1
    ///   aBells = sleighbells(0.4, 0.01, 0, 0.15)
    ///   out aBells, aBells
    /// endin
    /// schedule 1, 0, 0.3
    /// schedule 1, 0.3, 0.3
    /// schedule 1, 0.6, 1
    /// ```
    opcode Chimes<5> => [
        "ares = sleighbells(kamp, istop, icount=0, idamp=0, iextra=0, ifirsthz=0, isecondhz=0, ithirdhz=0)",
    ];
}

const MOST_ENERGY: f64 = 10.0;

struct ChimesModel {
    count: f64,
    /// The strength of a collision, over `ln(count) / count`.
    gain: f64,
    /// What the shake's energy and a collision's sound keep in each sample.
    energy_kept: f64,
    sound_kept: f64,
    /// Each resonance's frequency and level.
    modes: &'static [(f64, f64)],
    radius: f64,
    detuning: f64,
    has_zeros: bool,
}

const BAMBOO: ChimesModel = ChimesModel {
    count: 1.25,
    gain: 0.204,
    energy_kept: 0.9999,
    sound_kept: 0.95,
    modes: &[(2800.0, 1.0), (2240.0, 1.0), (3360.0, 1.0)],
    radius: 0.995,
    detuning: 0.2,
    has_zeros: false,
};

const SLEIGHBELLS: ChimesModel = ChimesModel {
    count: 32.0,
    gain: -0.2,
    energy_kept: 0.9994,
    sound_kept: 0.97,
    modes: &[(2500.0, 1.0), (5300.0, 1.0), (6500.0, 1.0), (8300.0, 0.5), (9800.0, 0.3)],
    radius: 0.99,
    detuning: 0.03,
    has_zeros: true,
};

arguments!(
    struct ChimesArgs<'a> {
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

#[derive(Default)]
struct Chimes<const MODES: usize> {
    energy: f64,
    level: f64,
    collision_gain: f64,
    /// In radians for each sample.
    angles: [f64; 5],
    resonators: [ModelResonator; 5],
    zeros: TwoZeros,
    stop: Countdown,
    source: Shared<Lehmer>,
}

impl<const MODES: usize> Chimes<MODES> {
    const MODEL: ChimesModel = if MODES == BAMBOO.modes.len() { BAMBOO } else { SLEIGHBELLS };
}

impl<const MODES: usize> Opcode for Chimes<MODES> {
    type Args<'a> = ChimesArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: ChimesArgs, cx: &mut Context) -> Outcome {
        let model = Self::MODEL;
        *self = Self {
            energy: (args.amp / cx.zero_dbfs() + args.extra).min(MOST_ENERGY),
            collision_gain: model.gain * model.count.ln() / model.count * cx.zero_dbfs(),
            // As in Csound, the last note's end is heard for two more samples.
            zeros: self.zeros,
            stop: Countdown::before_end(args.stop_seconds, cx),
            source: args.random.get(cx)?,
            ..Self::default()
        };
        for (index, &(usual_hz, _)) in model.modes.iter().enumerate() {
            let cycles = args.hz.get(index).map_or(usual_hz, |&hz| given_or(hz, usual_hz))
                / cx.sample_rate_hz();
            (self.angles[index], self.resonators[index]) =
                (TAU * cycles, ModelResonator::new(cycles, model.radius));
        }
        Ok(())
    }

    fn perform(&mut self, mut args: ChimesArgs, cx: &mut Context) -> Outcome {
        let model = Self::MODEL;
        let mut energy = if self.stop.is_due(cx) { 0.0 } else { self.energy };
        let (count, kept) =
            (given_or(args.count, model.count).max(1.0), model.energy_kept + 0.002 * args.damp);
        let (mut shared, mut resonators, mut level) =
            (self.source.write()?, self.resonators, self.level);
        let mut source = *shared;
        for out in args.out.iter_mut() {
            energy *= kept;
            if collides(&mut source, count) {
                level += self.collision_gain * energy;
                for (resonator, angle) in resonators[..MODES].iter_mut().zip(self.angles) {
                    let detuned = angle * (1.0 + model.detuning * noise(&mut source));
                    resonator.tune_to_cosine(cos(detuned), model.radius);
                }
            }
            let (input, mut sum) = (level * noise(&mut source), 0.0);
            level *= model.sound_kept;
            for (resonator, (_, gain)) in resonators[..MODES].iter_mut().zip(model.modes) {
                sum += gain * resonator.last();
                resonator.tick(input);
            }
            *out = if model.has_zeros { self.zeros.tick(sum) } else { sum };
        }
        (*shared, self.energy, self.resonators, self.level) = (source, energy, resonators, level);
        Ok(())
    }
}
