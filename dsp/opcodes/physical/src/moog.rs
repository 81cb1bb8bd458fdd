//! `moog`: a sampled attack and a looped wave, through a resonance that sweeps downwards.

use endop_runtime::prelude::*;

use crate::parts::{
    LoopedWave, ModelEnvelope, ModelResonator, OnePole, OneShotWave, TwoZeros, per_sample,
};

declare! {
    /// A synthesiser voice: table `iattackfn` once and `iwavefn` at `khz`, through a resonance that sweeps from 2000 Hz
    /// down to 0. `kq`, up to 0.9, is its sharpness, and `ksweep` its speed, as the share of the way that it goes in
    /// 1/22050 s. Table `ivibratofn` bends the pitch by the share `kdepth`.
    opcode Moog => ["ares = moog(kamp, khz, kq, ksweep, kvibratohz, kdepth, iattackfn, iwavefn, ivibratofn)"];
}

const SWEEP_FROM_HZ: f64 = 2000.0;
/// The step of a sweep whose speed has never been set.
const DEFAULT_SWEEP_STEP: f64 = 0.002;
/// The attack table lasts for a hundred cycles of the note.
const ATTACK_RATIO: f64 = 0.01;

arguments!(
    struct MoogArgs<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        q: f64,
        sweep: f64,
        vibrato_hz: f64,
        depth: f64,
        attack_table: f64,
        wave_table: f64,
        vibrato_table: f64,
        tables: Tables,
    }
);

#[derive(Default)]
struct Moog {
    attack_table: TableRef,
    attack: OneShotWave,
    wave: LoopedWave,
    vibrato: LoopedWave,
    envelope: ModelEnvelope,
    smoothing: OnePole,
    filters: [(TwoZeros, ModelResonator); 2],
    swept_for_q: Option<f64>,
    /// From 0 to 1.
    progress: f64,
    sweep_step: Option<f64>,
    filter_gain: f64,
}

impl Opcode for Moog {
    type Args<'a> = MoogArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: MoogArgs, cx: &mut Context) -> Outcome {
        *self = Self {
            attack_table: args.tables.get(args.attack_table, cx)?,
            wave: LoopedWave::new(args.wave_table, args.tables, cx)?,
            vibrato: LoopedWave::new(args.vibrato_table, args.tables, cx)?,
            envelope: ModelEnvelope::new(per_sample(0.05, cx), per_sample(0.000_03, cx), 0.6),
            smoothing: OnePole::new(0.9, 1.0),
            ..Self::default()
        };
        Ok(())
    }

    fn perform(&mut self, mut args: MoogArgs, cx: &mut Context) -> Outcome {
        if self.swept_for_q.replace(args.q) != self.swept_for_q {
            self.progress = 0.0;
        }
        if args.sweep != 0.0 || self.sweep_step.is_some() {
            self.sweep_step = Some(per_sample(args.sweep, cx));
        }
        let (sweep_step, sample_seconds) =
            (self.sweep_step.unwrap_or(DEFAULT_SWEEP_STEP), 1.0 / cx.sample_rate_hz());
        let (attack_table, cycles) = (self.attack_table.read()?, args.hz * sample_seconds);
        let attack_step_points = ATTACK_RATIO * cycles * attack_table.len() as f64;
        let (mut wave, mut vibrato) =
            (self.wave.play(args.hz, cx)?, self.vibrato.play(args.vibrato_hz, cx)?);
        for out in args.out.iter_mut() {
            if self.progress < 1.0 {
                self.progress = (self.progress + sweep_step).min(1.0);
                let (hz, radius) =
                    (SWEEP_FROM_HZ * (1.0 - self.progress), args.q + 0.05 + 0.049 * self.progress);
                let [(_, first), (_, second)] = &mut self.filters;
                first.tune(hz * sample_seconds, radius);
                second.tune_like(first);
                self.filter_gain = 1.0 - radius;
            }
            let looped = wave.tick_bent(1.0 + args.depth * vibrato.tick());
            let attack = self.attack.tick(&attack_table, attack_step_points);
            let source = args.amp * (looped + if self.attack.is_over { 0.0 } else { 0.5 * attack });
            let shaped = self.smoothing.tick(source) * self.envelope.tick();
            *out = 32.0
                * self.filters.iter_mut().fold(shaped, |signal, (zeros, poles)| {
                    poles.tick(self.filter_gain * zeros.tick(signal))
                });
        }
        Ok(())
    }
}
