//! `cabasa`, `crunch`, `sekere`, `sandpaper` and `stix`: particles that collide at random and ring one
//! resonance, after Cook, "Physically informed sonic modeling" (1997).

use endop_runtime::prelude::*;
use endop_units::random::Lehmer;

use crate::parts::{Countdown, ModelResonator, TwoZeros, collides, noise};

declare! {
    /// A cabasa: steel beads that are twisted round a ribbed cylinder, once, as hard as `iamp`.
    ///
    /// There are `icount` beads (0 means 512). `idamp` sets how long the motion lasts, and at 1 it never dies; 0 means -0.5.
    /// `iextra` is energy that is added for every sample, so that the sound goes on. The energy is taken away
    /// `istop` seconds before the note's end. As in Csound, the level rises with `0dbfs` as well as with `iamp`.
    ///
    /// ```csound
    /// instr 1
    ///   aShake = cabasa(p4, 0.01)
    ///   out aShake, aShake
    /// endin
    /// schedule 1, 0, 0.25, 0.6
    /// schedule 1, 0.25, 0.25, 0.3
    /// schedule 1, 0.5, 0.25, 0.4
    /// ```
    opcode Rattle<0> => ["ares = cabasa(iamp, istop, icount=0, idamp=0, iextra=0)"];
    /// A step on gravel or snow, with the arguments of `cabasa`. 0 means 7 grains, and an `idamp` of 0.03.
    ///
    /// ```csound
    /// instr 1
    ///   aStep = crunch(0.15, 0.05, 12, 0.7)
    ///   out aStep, aStep
    /// endin
    /// schedule 1, 0, 0.5
    /// schedule 1, 0.6, 0.5
    /// ```
    opcode Rattle<1> => ["ares = crunch(iamp, istop, icount=0, idamp=0, iextra=0)"];
    /// A gourd in a net of beads, with the arguments of `cabasa`. 0 means 64 beads, and an `idamp` of 0.5.
    /// As in Csound, only one value of each control period is heard, so the sound is as meant only with a ksmps of 1.
    ///
    /// ```csound
    /// instr 1
    ///   setksmps 1
    ///   aShake = sekere(0.4, 0.01)
    ///   out aShake, aShake
    /// endin
    /// schedule 1, 0, 0.4
    /// schedule 1, 0.4, 0.4
    /// ```
    opcode Rattle<2> => ["ares = sekere(iamp, istop, icount=0, idamp=0, iextra=0)"];
    /// A stroke of sandpaper, with the arguments and the ksmps of `sekere`. As in Csound, an `icount` of 0 is silent,
    /// and one of 128 is far quieter than any other.
    ///
    /// ```csound
    /// instr 1
    ///   setksmps 1
    ///   aStroke = sandpaper(0.01, 0.01, 100, 0.8)
    ///   out aStroke, aStroke
    /// endin
    /// schedule 1, 0, 0.6
    /// ```
    opcode Rattle<3> => ["ares = sandpaper(iamp, istop, icount=0, idamp=0, iextra=0)"];
    /// Sticks that snap, with the arguments and the ksmps of `sekere`. As in Csound, an `icount` of 0 is silent, and
    /// one of 30 means 2.
    ///
    /// ```csound
    /// instr 1
    ///   setksmps 1
    ///   aSnap = stix(0.1, 0.01, 4, 0.8)
    ///   out aSnap, aSnap
    /// endin
    /// schedule 1, 0, 0.6
    /// ```
    opcode Rattle<4> => ["ares = stix(iamp, istop, icount=0, idamp=0, iextra=0)"];
}

const MOST_ENERGY: f64 = 10.0;

struct RattleModel {
    /// The count that leaves the model as it is, and the count that it then has.
    usual_count: f64,
    count: f64,
    /// The strength of a collision at that count, over `ln(count) / count`.
    gain: f64,
    /// What the shake's energy and a collision's sound keep in each sample.
    energy_kept: f64,
    sound_kept: f64,
    hz: f64,
    radius: f64,
    /// Whether the amplitude counts as a share of full scale, whatever `0dbfs` is.
    ignores_full_scale: bool,
    /// Whether the resonance is heard once in each period.
    is_sampled: bool,
}

const CABASA: RattleModel = RattleModel {
    usual_count: 512.0,
    count: 512.0,
    gain: 4.0,
    energy_kept: 0.997,
    sound_kept: 0.96,
    hz: 3000.0,
    radius: 0.7,
    ignores_full_scale: true,
    is_sampled: false,
};

const CRUNCH: RattleModel = RattleModel {
    usual_count: 7.0,
    count: 7.0,
    gain: 2.0,
    energy_kept: 0.998_06,
    sound_kept: 0.95,
    hz: 800.0,
    radius: 0.95,
    ignores_full_scale: false,
    is_sampled: false,
};

const SEKERE: RattleModel = RattleModel {
    usual_count: 64.0,
    count: 64.0,
    gain: 2.0,
    energy_kept: 0.999,
    sound_kept: 0.96,
    hz: 5500.0,
    radius: 0.6,
    ignores_full_scale: true,
    is_sampled: true,
};

const SANDPAPER: RattleModel = RattleModel {
    usual_count: 128.0,
    count: 128.0,
    gain: 0.05,
    sound_kept: 0.999,
    hz: 4500.0,
    ignores_full_scale: false,
    ..SEKERE
};

const STIX: RattleModel = RattleModel {
    usual_count: 30.0,
    count: 2.0,
    gain: 3.0,
    energy_kept: 0.998,
    ignores_full_scale: false,
    ..SEKERE
};

arguments!(
    struct RattleArgs<'a> {
        out: Out<'a>,
        amp: f64,
        stop_seconds: f64,
        count: f64,
        damp: f64,
        extra: f64,
        random: Random,
    }
);

#[derive(Default)]
struct Rattle<const MODEL: usize> {
    count: f64,
    collision_gain: f64,
    energy: f64,
    level: f64,
    resonator: ModelResonator,
    zeros: TwoZeros,
    stop: Countdown,
    source: Shared<Lehmer>,
}

impl<const MODEL: usize> Rattle<MODEL> {
    const MODEL: RattleModel = match MODEL {
        0 => CABASA,
        1 => CRUNCH,
        2 => SEKERE,
        3 => SANDPAPER,
        _ => STIX,
    };

    /// The number of particles, and the strength of one collision.
    fn particles(given: f64) -> (f64, f64) {
        let model = Self::MODEL;
        let usual_gain = model.gain * model.count.ln() / model.count;
        let takes_zero = model.is_sampled && !model.ignores_full_scale;
        if given == model.usual_count || (given == 0.0 && !takes_zero) {
            (model.count, usual_gain)
        } else if model.is_sampled {
            (given, if given >= 1.0 { 6.0 * given.log2() / given } else { usual_gain })
        } else {
            let count = (given + 0.5).floor().max(1.0);
            (count, 2.0 * count.log2() / count)
        }
    }
}

impl<const MODEL: usize> Opcode for Rattle<MODEL> {
    type Args<'a> = RattleArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: RattleArgs, cx: &mut Context) -> Outcome {
        let (model, (count, gain)) = (Self::MODEL, Self::particles(args.count));
        let energy = if model.ignores_full_scale { args.amp } else { args.amp / cx.zero_dbfs() };
        *self = Self {
            count,
            collision_gain: gain * cx.zero_dbfs(),
            energy: energy.min(MOST_ENERGY),
            resonator: ModelResonator::new(model.hz / cx.sample_rate_hz(), model.radius),
            stop: Countdown::before_end(args.stop_seconds, cx),
            source: args.random.get(cx)?,
            ..Self::default()
        };
        Ok(())
    }

    fn perform(&mut self, mut args: RattleArgs, cx: &mut Context) -> Outcome {
        let model = Self::MODEL;
        let mut energy = (self.energy + cx.ksmps() as f64 * args.extra).min(MOST_ENERGY);
        if self.stop.is_due(cx) {
            energy = 0.0;
        }
        let kept = if args.damp == 0.0 { model.energy_kept } else { 0.998 + 0.002 * args.damp };
        let (mut shared, mut resonator, mut level) =
            (self.source.write()?, self.resonator, self.level);
        let (mut source, heard) = (*shared, resonator.before_last());
        for out in args.out.iter_mut() {
            energy *= kept;
            if collides(&mut source, self.count) {
                level += self.collision_gain * energy;
            }
            resonator.tick(level * noise(&mut source));
            level *= model.sound_kept;
            *out = match model.is_sampled {
                true => self.zeros.tick(heard),
                false => resonator.last() - resonator.before_last(),
            };
        }
        (*shared, self.energy, self.resonator, self.level) = (source, energy, resonator, level);
        Ok(())
    }
}
