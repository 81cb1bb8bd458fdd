//! `marimba` and `vibes`: struck bars as four resonant modes, after Cook, "Physically informed
//! sonic modeling" (1997).

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::random::Lehmer;

use crate::parts::{Countdown, LoopedWave, ModelResonator, OnePole, OneShotWave, TwoZeros};

declare! {
    /// A wooden bar, struck with table `istrikefn` at the first `kamp` and `khz`. The stick's `ihardness` and the `iposition`
    /// on the bar are from 0 to 1. Table `itremolofn` sways the level by `kdepth`; as in Csound, `ktremolo` counts its points
    /// for each sample, so it is in Hz only for a table as long as the sample rate. The bar is damped `idamp` seconds before
    /// the note's end. `idoubles` and `itriples` are the percentages of notes on which the stick bounces once and twice;
    /// 0 or less gives 20 of each.
    opcode StruckBar<true> => [
        "ares = marimba(kamp, khz, ihardness, iposition, istrikefn, ktremolo, kdepth, itremolofn, idamp, idoubles=-1, itriples=-1)",
    ];
    /// A metal bar, with the arguments of `marimba` and no bounces. As in Csound, it is never damped, whatever `idamp` says.
    opcode StruckBar<false> => [
        "ares = vibes(kamp, khz, ihardness, iposition, istrikefn, ktremolo, kdepth, itremolofn, idamp)",
    ];
}

/// The marimba's fourth mode is a thud, whatever the note.
const THUD_HZ: f64 = 18.5;

arguments!(
    struct StruckBarArgs<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        hardness: f64,
        position: f64,
        strike_table: f64,
        tremolo_points: f64,
        depth: f64,
        tremolo_table: f64,
        damp_seconds: f64,
        doubles_percent: Option<f64>,
        triples_percent: Option<f64>,
        tables: Tables,
        random: Random,
    }
);

#[derive(Default)]
struct StruckBar<const IS_WOOD: bool> {
    strike_table: TableRef,
    strike: OneShotWave,
    strike_step_points: f64,
    bounces: u8,
    is_struck: bool,
    stick: OnePole,
    zeros: TwoZeros,
    modes: [ModelResonator; 4],
    gains: [f64; 4],
    tremolo: LoopedWave,
    damping: Countdown,
}

fn draw_bounces(args: &StruckBarArgs, random: Random, cx: &mut Context) -> Outcome<u8> {
    let given = |percent: Option<f64>| percent.filter(|&percent| percent > 0.0).map(f64::trunc);
    let below_triple = given(args.triples_percent).unwrap_or(20.0);
    let below_double = given(args.doubles_percent).map_or(40.0, |percent| below_triple + percent);
    let drawn = f64::from(random.get::<Lehmer>(cx)?.write()?.step() % 100);
    Ok(if drawn < below_triple { 2 } else { u8::from(drawn < below_double) })
}

impl<const IS_WOOD: bool> StruckBar<IS_WOOD> {
    fn strike(&mut self, args: &StruckBarArgs, cx: &Context) {
        let (amp, angle) = (args.amp / cx.zero_dbfs(), PI * args.position);
        let (ratios, radii, level);
        if IS_WOOD {
            (ratios, radii) = ([1.0, 3.99, 10.65, 0.0], [0.9996, 0.9994, 0.9994, 0.999]);
            self.gains = [
                0.12 * angle.sin(),
                -0.03 * (0.05 + 3.9 * angle).sin(),
                0.11 * (11.0 * angle - 0.05).sin(),
                0.008,
            ];
            (level, self.strike_step_points) =
                (0.1 + 1.8 * args.hardness, 0.25 * 4f64.powf(args.hardness));
        } else {
            (ratios, radii) = ([1.0, 2.01, 3.9, 14.37], [0.99995, 0.99991, 0.99992, 0.9999]);
            self.gains = [
                0.025 * angle.sin(),
                0.015 * (0.1 + 2.01 * angle).sin(),
                0.015 * (3.95 * angle).sin(),
                0.015,
            ];
            (level, self.strike_step_points) =
                (16.0 * (0.2 + 1.6 * args.hardness), 2.0 + 22.66 * args.hardness);
        }
        self.stick = OnePole::new(1.0 - amp, level * args.amp);
        self.modes = std::array::from_fn(|mode| {
            let hz = if IS_WOOD && mode == 3 { THUD_HZ } else { args.hz * ratios[mode] };
            let cycles = hz / cx.sample_rate_hz();
            // A mode that is too high sounds some octaves down.
            ModelResonator::new(cycles / (2.0 * cycles).log2().ceil().max(0.0).exp2(), radii[mode])
        });
    }
}

impl<const IS_WOOD: bool> Opcode for StruckBar<IS_WOOD> {
    type Args<'a> = StruckBarArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: StruckBarArgs, cx: &mut Context) -> Outcome {
        *self = Self {
            strike_table: args.tables.get(args.strike_table, cx)?,
            tremolo: self.tremolo.continued(args.tremolo_table, args.tables, cx)?,
            damping: Countdown::before_end(args.damp_seconds, cx),
            ..Self::default()
        };
        if IS_WOOD {
            self.bounces = draw_bounces(&args, args.random, cx)?;
            Countdown::ring_on(args.damp_seconds, cx);
        }
        Ok(())
    }

    fn perform(&mut self, mut args: StruckBarArgs, cx: &mut Context) -> Outcome {
        if !std::mem::replace(&mut self.is_struck, true) {
            self.strike(&args, cx);
        }
        if IS_WOOD && self.damping.is_due(cx) {
            let factor = 1.0 - 0.03 * args.amp / cx.zero_dbfs();
            self.modes.iter_mut().for_each(|mode| mode.damp(factor));
        }
        let (table, mut tremolo) =
            (self.strike_table.read()?, self.tremolo.play_points(args.tremolo_points)?);
        let mut modes = self.modes;
        for out in args.out.iter_mut() {
            if self.strike.is_over && self.bounces > 0 {
                (self.strike, self.bounces) = (OneShotWave::default(), self.bounces - 1);
            }
            let knock = self.stick.tick(self.strike.tick(&table, self.strike_step_points));

            let sum: f64 =
                modes.iter_mut().zip(self.gains).map(|(mode, gain)| mode.tick(knock * gain)).sum();
            let sum = self.zeros.tick(sum);
            *out = if IS_WOOD { 0.9 * sum + 0.1 * knock } else { sum }
                * (1.0 + args.depth * tremolo.tick());
        }
        self.modes = modes;
        Ok(())
    }
}
