//! `wgclar`, `wgflute` and `wgbrass`: a bore, and a reed, jet or lip that feeds it, after Cook, "A
//! meta-wind-instrument physical model" (1992).

use endop_runtime::prelude::*;
use endop_units::random::Lehmer;

use crate::parts::{
    AllpassDelay, Average, Countdown, DcBlocker, LinearDelay, LoopedWave, ModelEnvelope,
    ModelResonator, OnePole, lowest_hz, noise, per_sample, ring_len,
};

declare! {
    /// A clarinet. `knoise` is the breath's share of noise. As in Csound, `kstiffness` is ignored, and the note starts
    /// at once whatever `iattack` is. The breath stops over `irelease` seconds, from `iattack` before the note's end.
    /// Table `ivibratofn` sways the pressure by `kdepth`. `ilowesthz` is the lowest pitch: 0 takes the first `khz`,
    /// and a negative one carries on from the last note. Csound's reed is always -0.3, and its breath never swells.
    opcode Wgclar => [
        "ares = wgclar(kamp, khz, kstiffness, iattack, irelease, knoise, kvibratohz, kdepth, ivibratofn=-1, ilowesthz=0)",
    ];
    /// A flute. `kjet` is the jet's length as a share of the bore's, about 0.3. `ijetreflection` and `iendreflection` are the
    /// shares of the returning wave that bend the jet and that go back down the bore. The breath stops over the note's last
    /// `irelease` seconds. The other arguments are those of `wgclar`.
    opcode Wgflute => [
        "ares = wgflute(kamp, khz, kjet, iattack, irelease, knoise, kvibratohz, kdepth, ivibratofn=-1, ilowesthz=0, ijetreflection=0.5, iendreflection=0.5)",
    ];
    /// A brass instrument. `ktension` tunes the lips, from two octaves below `khz` at 0 to two above at 1.
    /// The other arguments are those of `wgclar`.
    opcode Wgbrass => ["ares = wgbrass(kamp, khz, ktension, iattack, kvibratohz, kdepth, ivibratofn=-1, ilowesthz=0)"];
}

/// Csound's clarinet has this one, whatever it is given.
const REED_STIFFNESS: f64 = -0.3;

const RING_ON_SECONDS: f64 = 0.1;

/// The player's pressure, from 0 to 1.
#[derive(Clone, Copy, Default)]
struct Breath {
    envelope: ModelEnvelope,
    stop: Countdown,
}

impl Breath {
    fn stop_if_due(&mut self, step: f64, cx: &Context) {
        if self.stop.is_due(cx) {
            self.envelope.release(step);
        }
    }

    #[inline(always)]
    fn tick(&mut self) -> f64 {
        self.envelope.tick()
    }
}

arguments!(
    struct WgclarArgs<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        _stiffness: f64,
        attack_seconds: f64,
        release_seconds: f64,
        noise: f64,
        vibrato_hz: f64,
        depth: f64,
        vibrato_table: f64,
        lowest_hz: f64,
        tables: Tables,
        random: Random,
    }
);

#[derive(Default)]
struct Wgclar {
    bore: LinearDelay,
    bell: Average,
    /// Set by the first amplitude.
    pressure: Option<f64>,
    breath: Breath,
    vibrato: LoopedWave,
    source: Shared<Lehmer>,
}

impl Opcode for Wgclar {
    type Args<'a> = WgclarArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: WgclarArgs, cx: &mut Context) -> Outcome {
        if args.lowest_hz >= 0.0 || !self.bore.is_made() {
            let bore = LinearDelay::new(cx.pool(), ring_len(args.lowest_hz, args.hz, cx)?)?;
            *self = Self {
                bore,
                vibrato: LoopedWave::new(args.vibrato_table, args.tables, cx)?,
                source: args.random.get(cx)?,
                ..Self::default()
            };
        }
        self.breath = Breath {
            envelope: ModelEnvelope::full(),
            stop: Countdown::before_end(args.attack_seconds, cx),
        };
        Countdown::ring_on(RING_ON_SECONDS, cx);
        Ok(())
    }

    fn perform(&mut self, mut args: WgclarArgs, cx: &mut Context) -> Outcome {
        let amp = args.amp / cx.zero_dbfs();
        let (pressure, gain) =
            (*self.pressure.get_or_insert(0.55 + 0.3 * amp), (amp + 0.001) * cx.zero_dbfs());
        self.breath.stop_if_due(1.0 / (args.release_seconds * cx.sample_rate_hz()), cx);
        self.bore.set_delay(0.5 * cx.sample_rate_hz() / args.hz - 1.5);
        let (mut vibrato, mut source) =
            (self.vibrato.play(args.vibrato_hz, cx)?, self.source.write()?);
        for out in args.out.iter_mut() {
            let mouth = pressure
                * self.breath.tick()
                * (1.0 + args.noise * noise(&mut source))
                * (1.0 + args.depth * vibrato.tick());
            let difference = -0.95 * self.bell.tick(self.bore.last) - mouth;
            let reflection = (0.7 + REED_STIFFNESS * difference).min(1.0);
            *out = gain * self.bore.tick(mouth + difference * reflection);
        }
        Ok(())
    }
}

arguments!(
    struct WgfluteArgs<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        jet: f64,
        _attack_seconds: f64,
        release_seconds: f64,
        noise: f64,
        vibrato_hz: f64,
        depth: f64,
        vibrato_table: f64,
        lowest_hz: f64,
        jet_reflection: f64,
        end_reflection: f64,
        tables: Tables,
        random: Random,
    }
);

#[derive(Default)]
struct Wgflute {
    bore: LinearDelay,
    jet: LinearDelay,
    losses: OnePole,
    dc_blocker: DcBlocker,
    breath: Breath,
    /// As in Csound, a note is overblown for as long as its amplitude has been exactly full scale.
    is_overblown: bool,
    /// It plays no lower.
    lowest_hz: f64,
    has_warned: bool,
    vibrato: LoopedWave,
    source: Shared<Lehmer>,
}

impl Wgflute {
    const SUSTAIN: f64 = 0.8;
}

impl Opcode for Wgflute {
    type Args<'a> = WgfluteArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: WgfluteArgs, cx: &mut Context) -> Outcome {
        if args.lowest_hz >= 0.0 || !self.bore.is_made() {
            let len = ring_len(args.lowest_hz, args.hz, cx)?;
            let envelope = ModelEnvelope::new(
                per_sample(0.02, cx),
                1.0 / (0.01 * cx.sample_rate_hz()),
                Self::SUSTAIN,
            );
            *self = Self {
                bore: LinearDelay::new(cx.pool(), len)?,
                jet: LinearDelay::new(cx.pool(), len / 2)?,
                losses: OnePole::new(0.7 - per_sample(0.1, cx), -1.0),
                dc_blocker: DcBlocker::default(),
                breath: Breath { envelope, stop: Countdown::default() },
                is_overblown: true,
                lowest_hz: lowest_hz(args.lowest_hz, args.hz),
                has_warned: false,
                vibrato: self.vibrato.continued(args.vibrato_table, args.tables, cx)?,
                source: args.random.get(cx)?,
            };
        } else {
            self.breath.envelope.resume(per_sample(0.02, cx), Self::SUSTAIN);
        }
        let rate_hz = cx.control_rate_hz();
        self.breath.stop = Countdown::of_note(
            cx.note.given_seconds * rate_hz - args.release_seconds * rate_hz,
            cx,
        );
        Ok(())
    }

    fn perform(&mut self, mut args: WgfluteArgs, cx: &mut Context) -> Outcome {
        let amp = args.amp / cx.zero_dbfs();
        self.is_overblown &= amp == 1.0;
        let pressure = if self.is_overblown { 2.3 } else { 1.1 + 0.2 * amp } / Self::SUSTAIN;
        let gain = 0.42 * (amp + 0.001) * cx.zero_dbfs();
        self.breath.stop_if_due(Self::SUSTAIN / (args.release_seconds * cx.sample_rate_hz()), cx);
        if args.hz < self.lowest_hz && !std::mem::replace(&mut self.has_warned, true) {
            cx.warn(format_args!(
                "wgflute: {} Hz is below its lowest, so it plays {} Hz",
                args.hz, self.lowest_hz
            ));
        }
        // The bore is tuned a fifth below the note.
        let bore_samples = 1.5 * cx.sample_rate_hz() / args.hz.max(self.lowest_hz) - 2.0;
        self.bore.set_delay(bore_samples);
        self.jet.set_delay(bore_samples * args.jet);
        let (mut vibrato, mut source) =
            (self.vibrato.play(args.vibrato_hz, cx)?, self.source.write()?);
        for out in args.out.iter_mut() {
            let mouth = pressure
                * self.breath.tick()
                * (1.0 + args.noise * noise(&mut source) + args.depth * vibrato.tick());
            let returning = self.dc_blocker.tick(self.losses.tick(self.bore.last));
            let jet = self.jet.tick(mouth - args.jet_reflection * returning);
            let flow = (jet * (jet * jet - 1.0)).clamp(-1.0, 1.0);
            *out = gain * self.bore.tick(flow + args.end_reflection * returning);
        }
        Ok(())
    }
}

arguments!(
    struct WgbrassArgs<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        tension: f64,
        attack_seconds: f64,
        vibrato_hz: f64,
        depth: f64,
        vibrato_table: f64,
        lowest_hz: f64,
        tables: Tables,
    }
);

#[derive(Default)]
struct Wgbrass {
    bore: AllpassDelay,
    lips: ModelResonator,
    /// The frequency and the tension.
    tuned_for: Option<[f64; 2]>,
    dc_blocker: DcBlocker,
    breath: Breath,
    vibrato: LoopedWave,
}

impl Opcode for Wgbrass {
    type Args<'a> = WgbrassArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: WgbrassArgs, cx: &mut Context) -> Outcome {
        let attack_step = per_sample(0.001 * args.amp / cx.zero_dbfs(), cx);
        if args.lowest_hz >= 0.0 || !self.bore.is_made() {
            *self = Self {
                bore: AllpassDelay::new(cx.pool(), ring_len(args.lowest_hz, args.hz, cx)?)?,
                breath: Breath {
                    envelope: ModelEnvelope::new(attack_step, 0.0, 1.0),
                    stop: Countdown::default(),
                },
                vibrato: self.vibrato.continued(args.vibrato_table, args.tables, cx)?,
                ..Self::default()
            };
        } else {
            self.breath.envelope.resume(attack_step, 1.0);
        }
        self.breath.stop = Countdown::before_end(args.attack_seconds, cx);
        Countdown::ring_on(RING_ON_SECONDS, cx);
        Ok(())
    }

    fn perform(&mut self, mut args: WgbrassArgs, cx: &mut Context) -> Outcome {
        let (amp, gain) = (args.amp / cx.zero_dbfs(), 3.5 * cx.zero_dbfs());
        self.breath.stop_if_due(per_sample(0.005 * amp, cx), cx);
        if self.tuned_for.replace([args.hz, args.tension]) != self.tuned_for {
            self.bore.set_delay(2.0 * cx.sample_rate_hz() / args.hz + 2.0);
            self.lips
                .tune(args.hz * 4f64.powf(2.0 * args.tension - 1.0) / cx.sample_rate_hz(), 0.997);
        }
        let mut vibrato = self.vibrato.play(args.vibrato_hz, cx)?;
        for out in args.out.iter_mut() {
            let mouth = 0.3 * (amp * self.breath.tick() + args.depth * vibrato.tick());
            let returning = 0.85 * self.bore.last;
            let opening = self.lips.tick(0.03 * (mouth - returning)).powi(2).min(1.0);
            *out = gain
                * self
                    .bore
                    .tick(self.dc_blocker.tick(opening * mouth + (1.0 - opening) * returning));
        }
        Ok(())
    }
}
