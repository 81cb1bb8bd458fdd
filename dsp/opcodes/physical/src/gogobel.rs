//! `gogobel`: a struck bell as four resonant modes, after Cook, "Physically informed sonic modeling" (1997).

use std::f64::consts::PI;

use endop_runtime::prelude::*;

use crate::parts::{LoopedWave, ModelResonator, OnePole, OneShotWave, TwoZeros};

declare! {
    /// An agogo bell, struck with table `istrikefn`. As in Csound, `kamp` and `khz` are read only at init time.
    ///
    /// The stick's `ihardness` and the `iposition` on the bell are from 0 to 1. Table `itremolofn` sways the level by `kdepth`;
    /// as in Csound, `ktremolo` counts its points for each sample, so it is in Hz only for a table as long as the sample rate.
    ///
    /// ```csound
    /// giStrike ftgen 0, 0, 256, 7, 0, 16, 1, 32, -0.6, 48, 0.2, 160, 0
    /// instr 1
    ///   aBell = gogobel(0.3, p4, 0.6, 0.55, giStrike, 0, 0, -1)
    ///   out aBell, aBell
    /// endin
    /// schedule 1, 0, 0.3, 880
    /// schedule 1, 0.3, 0.3, 660
    /// schedule 1, 0.6, 0.5, 880
    /// ```
    opcode Gogobel => ["ares = gogobel(kamp, khz, ihardness, iposition, istrikefn, ktremolo, kdepth, itremolofn)"];
}

/// One mode is a clank, whatever the note.
const CLANK_HZ: f64 = 3725.0;
const RADIUS: f64 = 0.999;

arguments!(
    struct GogobelArgs<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        hardness: f64,
        position: f64,
        strike_table: f64,
        tremolo_points: f64,
        depth: f64,
        tremolo_table: f64,
        tables: Tables,
    }
);

#[derive(Default)]
struct Gogobel {
    strike_table: TableRef,
    strike: OneShotWave,
    stick: OnePole,
    modes: [ModelResonator; 4],
    gains: [f64; 4],
    zeros: TwoZeros,
    tremolo: LoopedWave,
}

impl Opcode for Gogobel {
    type Args<'a> = GogobelArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: GogobelArgs, cx: &mut Context) -> Outcome {
        let angle = PI * args.position;
        *self = Self {
            strike_table: args.tables.get(args.strike_table, cx)?,
            stick: OnePole::new(1.0 - args.amp / cx.zero_dbfs(), args.amp),
            modes: [args.hz, CLANK_HZ, 4.08 * args.hz, 6.669 * args.hz]
                .map(|hz| ModelResonator::new(hz / cx.sample_rate_hz(), RADIUS)),
            gains: [
                0.12 * (0.7 * angle).sin(),
                0.03,
                0.105 * (0.1 + 5.0 * angle).sin(),
                0.06 * (0.2 + 7.0 * angle).sin(),
            ],
            tremolo: self.tremolo.continued(args.tremolo_table, args.tables, cx)?,
            ..Self::default()
        };
        Ok(())
    }

    fn perform(&mut self, mut args: GogobelArgs, _: &mut Context) -> Outcome {
        let mut modes = self.modes;
        let (table, mut tremolo) =
            (self.strike_table.read()?, self.tremolo.play_points(args.tremolo_points)?);
        let strike_step_points = 3.0 + 8.0 * args.hardness;
        for out in args.out.iter_mut() {
            let knock = self.stick.tick(self.strike.tick(&table, strike_step_points));
            let sum: f64 =
                modes.iter_mut().zip(self.gains).map(|(mode, gain)| mode.tick(knock * gain)).sum();
            *out = (self.zeros.tick(sum) + 0.5 * knock) * (1.0 + args.depth * tremolo.tick());
        }
        self.modes = modes;
        Ok(())
    }
}
