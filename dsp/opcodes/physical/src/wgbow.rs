//! `wgbow`, after Smith, "Efficient simulation of the reed-bore and bow-string mechanisms" (1986),
//! and `wgbowedbar`, after Essl and Cook, "Banded waveguides: towards physical modeling of bowed
//! bar percussion instruments" (1999).

use std::f64::consts::{FRAC_PI_2, PI};

use endop_runtime::prelude::*;

use crate::parts::{
    LinearDelay, LoopedWave, ModelEnvelope, ModelResonator, OnePole, TwoZeros, bow_grip, lowest_hz,
    per_sample, ring_len,
};

declare! {
    /// A bowed string. `kpressure` is the bow's, from 1 to 5, and `kposition` its distance from the bridge as a share of the
    /// string, about 0.13. Table `ivibratofn` sways the string's length by the share `kdepth`. `ilowesthz` is the
    /// lowest pitch: 0 takes the first `khz`, and a negative one carries on from the last note.
    opcode Wgbow => ["ares = wgbow(kamp, khz, kpressure, kposition, kvibratohz, kdepth, ivibratofn=-1, ilowesthz=0)"];
    /// A bowed bar with four modes, up to 1568 Hz. `kposition`, from 0 to 1, is the bow's place, and `kgain` what each mode keeps
    /// in a cycle. `imemory` is the share of the bar's last velocity that the bow still feels. The bow's speed follows `kamp`,
    /// rising slowly to the share `ibow` of it if that is set; with `istroke` it is one dying stroke of length `ibow`
    /// instead. `ilowesthz` is as for `wgbow`.
    opcode Wgbowedbar => ["ares = wgbowedbar(kamp, khz, kposition, kpressure, kgain, imemory=0, istroke=0, ibow=0, ilowesthz=0)"];
}

const BOW_ATTACK_SECONDS: f64 = 0.02;
const BOW_SUSTAIN: f64 = 0.9;

arguments!(
    struct WgbowArgs<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        pressure: f64,
        position: f64,
        vibrato_hz: f64,
        depth: f64,
        vibrato_table: f64,
        lowest_hz: f64,
        tables: Tables,
    }
);

#[derive(Default)]
struct Wgbow {
    neck: LinearDelay,
    bridge: LinearDelay,
    losses: OnePole,
    body: ModelResonator,
    body_zeros: TwoZeros,
    bow: ModelEnvelope,
    vibrato: LoopedWave,
    lowest_hz: f64,
    /// The frequency and the bow's position.
    tuned_for: Option<[f64; 2]>,
}

impl Opcode for Wgbow {
    type Args<'a> = WgbowArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: WgbowArgs, cx: &mut Context) -> Outcome {
        if args.lowest_hz >= 0.0 || !self.neck.is_made() {
            let len = ring_len(args.lowest_hz, args.hz, cx)?;
            *self = Self {
                neck: LinearDelay::new(cx.pool(), len)?,
                bridge: LinearDelay::new(cx.pool(), len / 2)?,
                losses: OnePole::new(0.6 - per_sample(0.1, cx), 0.95),
                body: ModelResonator::new(500.0 / cx.sample_rate_hz(), 0.85),
                bow: ModelEnvelope::timed([BOW_ATTACK_SECONDS, 0.005, BOW_SUSTAIN], cx),
                vibrato: self.vibrato.continued(args.vibrato_table, args.tables, cx)?,
                lowest_hz: lowest_hz(args.lowest_hz, args.hz),
                ..Self::default()
            };
        }
        Ok(())
    }

    fn perform(&mut self, mut args: WgbowArgs, cx: &mut Context) -> Outcome {
        let (speed, gain) = (0.03 + 0.2 * args.amp / cx.zero_dbfs(), 1.8 * args.amp);
        let string_samples = cx.sample_rate_hz() / args.hz.max(self.lowest_hz) - 4.0;
        let neck_samples = string_samples * (1.0 - args.position);
        if self.tuned_for.replace([args.hz, args.position]) != self.tuned_for {
            self.bridge.set_delay(string_samples * args.position);
            self.neck.set_delay(neck_samples);
        }
        let mut vibrato = self.vibrato.play(args.vibrato_hz, cx)?;
        for out in args.out.iter_mut() {
            let (from_bridge, from_nut) = (-self.losses.tick(self.bridge.last), -self.neck.last);
            let slip = speed * self.bow.tick() - (from_bridge + from_nut);
            let push = slip * bow_grip(slip, args.pressure);
            self.neck.tick(from_bridge + push);
            self.bridge.tick(from_nut + push);
            if args.depth > 0.0 {
                self.neck.set_delay(neck_samples + string_samples * args.depth * vibrato.tick());
            }
            *out = gain * self.body.tick(self.body_zeros.tick(0.2 * self.bridge.last));
        }
        Ok(())
    }
}

const MODE_RATIOS: [f64; 4] = [1.0, 2.756, 5.404, 8.933];
const HIGHEST_BAR_HZ: f64 = 1568.0;
/// A mode whose cycle is no longer than this is left out.
const SHORTEST_MODE_SAMPLES: f64 = 4.0;

/// One mode of the bar: a delay and a band-pass filter in a loop.
#[derive(Default)]
struct BarMode {
    delay: LinearDelay,
    zeros: TwoZeros,
    poles: ModelResonator,
    filter_gain: f64,
    /// How much the bow moves it, from where the bow is.
    coupling: f64,
}

arguments!(
    struct WgbowedbarArgs<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        position: f64,
        pressure: f64,
        gain: f64,
        memory: f64,
        is_stroke: f64,
        bow: f64,
        lowest_hz: f64,
    }
);

#[derive(Default)]
struct Wgbowedbar {
    bands: [BarMode; 4],
    bands_in_use: usize,
    longest_samples: f64,
    tuned_hz: Option<f64>,
    bowed_at: Option<f64>,
    velocity: f64,
    bow_level: f64,
    bow_push: f64,
}

impl Wgbowedbar {
    fn tune(&mut self, hz: f64, rate_hz: f64) {
        let cycle_samples = (rate_hz / hz).trunc();
        self.bands_in_use = 0;
        for (band, ratio) in self.bands.iter_mut().zip(MODE_RATIOS) {
            let samples = (cycle_samples / ratio).trunc();
            self.bands_in_use += usize::from(samples > SHORTEST_MODE_SAMPLES);
            band.delay.set_delay(samples.min(self.longest_samples));
            let radius = 1.0 - PI * hz * ratio / rate_hz;
            (band.zeros, band.poles) =
                (TwoZeros::default(), ModelResonator::new(hz * ratio / rate_hz, radius));
            band.filter_gain = (1.0 - radius * radius) / 2.0;
        }
    }

    #[inline(always)]
    fn bow_velocity(&mut self, args: &WgbowedbarArgs, speed: f64, step: f64) -> f64 {
        if args.is_stroke != 0.0 {
            self.bow_level = self.bow_level * 0.9995 + self.bow_push;
            self.bow_push *= 0.995;
            self.bow_level
        } else if args.bow == 0.0 {
            speed * std::mem::replace(&mut self.bow_level, BOW_SUSTAIN)
        } else {
            self.bow_level += (args.bow - self.bow_level).clamp(-step, step);
            speed * self.bow_level
        }
    }
}

impl Opcode for Wgbowedbar {
    type Args<'a> = WgbowedbarArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: WgbowedbarArgs, cx: &mut Context) -> Outcome {
        if args.lowest_hz >= 0.0 || !self.bands[3].delay.is_made() {
            let len = ring_len(args.lowest_hz, args.hz.min(HIGHEST_BAR_HZ), cx)?;
            *self =
                Self { bow_push: 0.02 * args.bow, longest_samples: len as f64, ..Self::default() };
            for band in &mut self.bands {
                band.delay = LinearDelay::new(cx.pool(), len + 1)?;
            }
        }
        Ok(())
    }

    fn perform(&mut self, mut args: WgbowedbarArgs, cx: &mut Context) -> Outcome {
        if self.tuned_hz.replace(args.hz) != self.tuned_hz {
            self.tune(args.hz.min(HIGHEST_BAR_HZ), cx.sample_rate_hz());
        }
        require!(self.bands_in_use > 0, "no mode of the bar can sound at {} Hz", args.hz);
        if self.bowed_at.replace(args.position) != self.bowed_at {
            for (mode, band) in (0..).zip(&mut self.bands) {
                band.coupling = (FRAC_PI_2 * args.position * f64::from(mode + 1)).sin().abs()
                    * 0.9f64.powi(mode);
            }
        }
        let (speed, step) = (
            0.03 + 0.5 * args.amp / cx.zero_dbfs(),
            1.0 / (BOW_ATTACK_SECONDS * cx.sample_rate_hz()),
        );
        let (share, gain) = (1.0 / self.bands_in_use as f64, 20.0 * cx.zero_dbfs());
        for index in 0..args.out.len() {
            let bow_velocity = self.bow_velocity(&args, speed, step);
            let bands = &mut self.bands[..self.bands_in_use];
            self.velocity = bands
                .iter()
                .fold(args.memory * self.velocity, |sum, band| sum + args.gain * band.delay.last);
            let slip = bow_velocity - self.velocity;
            let push = slip * bow_grip(slip, args.pressure) * share;
            let mut sum = 0.0;
            for band in bands {
                let input = push * band.coupling + args.gain * band.delay.last;
                let filtered = band.poles.tick(band.zeros.tick(band.filter_gain * input));
                band.delay.tick(filtered);
                sum += filtered;
            }
            args.out[index] = gain * sum;
        }
        Ok(())
    }
}
