//! `wgpluck`, `wgpluck2` and `repluck`: strings as two travelling waves, after Smith, "Physical
//! modeling using digital waveguides" (1992).

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_units::delay_line::MAX_DELAY_SAMPLES;

declare! {
    /// A string tuned near `ihz`, plucked at `ipluck` and heard at `kpickup`, both from 0 to 1 along it. A `kreflection` nearer 1
    /// than 0 is duller and shorter. A value out of range counts as 0.5. `repluck` adds `aexcitation` at the bridge,
    /// and is not plucked if `ipluck` is 0.
    opcode Wgpluck2 => [
        "ares = wgpluck2(ipluck, kamp, ihz, kpickup, kreflection)",
        "ares = repluck(ipluck, kamp, ihz, kpickup, kreflection, aexcitation)",
    ];
    /// A string at `ihz`, plucked at `ipluck` and heard at `kpickup`, both from 0 to 1 along it, with `aexcitation` added at the bridge.
    /// `idamping` sets how fast its fundamental dies away and `ihighdamping` how fast its highest partials do.
    opcode Wgpluck => ["ares = wgpluck(ihz, iamp, kpickup, ipluck, idamping, ihighdamping, aexcitation)"];
}

/// Both waves in one ring: out from the bridge, and then back with the sign that the nut gives it.
#[derive(Default)]
struct StringLoop {
    /// A power of two of them.
    samples: Buffer<f64>,
    head: usize,
}

impl StringLoop {
    fn reset(&mut self, pool: &Pool, len: usize) -> Outcome {
        self.head = 0;
        self.samples.reset(pool, (len + 2).next_power_of_two())
    }

    /// What left the bridge this many steps ago.
    #[inline(always)]
    fn at(&mut self, age: usize) -> &mut f64 {
        let index = self.head.wrapping_sub(age) & (self.samples.len() - 1);
        &mut self.samples[index]
    }

    #[inline(always)]
    fn push(&mut self, sample: f64) {
        self.head = self.head.wrapping_add(1);
        *self.at(0) = sample;
    }
}

fn period_samples(hz: f64, shortest: f64, cx: &Context) -> Outcome<f64> {
    let samples = cx.sample_rate_hz() / hz;
    require!(hz > 0.0 && samples < MAX_DELAY_SAMPLES as f64, "the frequency is too low");
    require!(samples >= shortest, "the frequency is too high for the sample rate");
    Ok(samples)
}

arguments!(
    struct Wgpluck2Args<'a> {
        out: Out<'a>,
        pluck: f64,
        amp: f64,
        hz: f64,
        pickup: f64,
        reflection: f64,
        excitation: Option<&'a [f64]>,
    }
);

/// A short string takes several steps a sample, so that its loop has this many points.
const MIN_LOOP_POINTS: usize = 512;

#[derive(Default)]
struct Wgpluck2 {
    waves: StringLoop,
    points: usize,
    steps_per_sample: usize,
    bridge: f64,
}

impl Opcode for Wgpluck2 {
    type Args<'a> = Wgpluck2Args<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: Wgpluck2Args, cx: &mut Context) -> Outcome {
        let period = period_samples(args.hz, 1.0, cx)? as usize;
        let steps_per_sample = MIN_LOOP_POINTS.div_ceil(period);
        let points = period * steps_per_sample / 2;
        self.points = 0;
        self.waves.reset(cx.pool(), 2 * points)?;
        (self.points, self.steps_per_sample, self.bridge) = (points, steps_per_sample, 0.0);
        if args.pluck == 0.0 && args.excitation.is_some() {
            return Ok(());
        }
        let pluck = if args.pluck > 0.0 && args.pluck < 1.0 { args.pluck } else { 0.5 };
        let peak = ((points as f64 * pluck) as usize).clamp(1, points - 2);
        for place in 0..points - 1 {
            let height = if place < peak {
                place as f64 / peak as f64
            } else {
                (points - 1 - place) as f64 / (points - 1 - peak) as f64
            };
            *self.waves.at(place) = 0.5 * height;
            *self.waves.at(2 * points - 2 - place) = -0.5 * height;
        }
        Ok(())
    }

    fn perform(&mut self, mut args: Wgpluck2Args, _: &mut Context) -> Outcome {
        if self.points == 0 {
            return Err(Fault::uninitialised());
        }
        let (waves, steps, end) = (&mut self.waves, self.steps_per_sample, 2 * self.points - 2);
        let reflection =
            if args.reflection > 0.0 && args.reflection < 1.0 { args.reflection } else { 0.5 };
        let pickup = if (0.0..=1.0).contains(&args.pickup) { args.pickup } else { 0.5 };
        let pickup_256ths = (pickup * 256.0 * self.points as f64) as usize;
        let (place, fraction) =
            (pickup_256ths / 256 % self.points, (pickup_256ths % 256) as f64 / 256.0);
        let (share, mut bridge) = ((1.0 - reflection) / steps as f64, self.bridge);
        for (index, out) in args.out.iter_mut().enumerate() {
            let [here, next] = [place, (place + 1) % self.points]
                .map(|place| *waves.at(place) - *waves.at(end - place));
            *out = (here + (next - here) * fraction) * args.amp;
            if let Some(excitation) = args.excitation.filter(|_| args.amp != 0.0) {
                let push = 0.5 * excitation[index] / args.amp;
                *waves.at(1) += push;
                *waves.at(end - 1) -= push;
            }
            let (ring, mut head) = (&mut waves.samples[..], waves.head);
            let mask = ring.len() - 1;
            for _ in 0..steps {
                bridge = bridge * (1.0 - share) + ring[head.wrapping_sub(end - 1) & mask] * share;
                head = head.wrapping_add(1);
                ring[head & mask] = bridge;
            }
            waves.head = head;
        }
        self.bridge = bridge;
        Ok(())
    }
}

arguments!(
    struct WgpluckArgs<'a> {
        out: Out<'a>,
        hz: f64,
        amp: f64,
        pickup: f64,
        pluck: f64,
        damping: f64,
        high_damping: f64,
        excitation: &'a [f64],
    }
);

#[derive(Default)]
struct Wgpluck {
    waves: StringLoop,
    points: usize,
    /// The middle and outer taps of the bridge's filter.
    taps: [f64; 2],
    /// Of the all-pass that supplies the rest of the period.
    tuning: f64,
    state: [f64; 3],
}

impl Opcode for Wgpluck {
    type Args<'a> = WgpluckArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: WgpluckArgs, cx: &mut Context) -> Outcome {
        let period = period_samples(args.hz, 5.25, cx)?;
        // An all-pass rings when its delay is small, so it then takes over a sample of the loop.
        let (whole, rest) = if period.fract() < 0.25 {
            (period as usize - 2, 1.25)
        } else {
            (period as usize - 1, period.fract())
        };
        let points = whole / 2;
        self.points = 0;
        self.waves.reset(cx.pool(), 2 * points)?;
        let [low, high] =
            [args.damping, args.high_damping].map(|damping| 10f64.powf(-0.05 * damping / period));
        let outer = (low - high) / (2.0 * (1.0 + (TAU / period).cos()));
        self.taps = if outer < 0.0 { [low, 0.0] } else { [high + 2.0 * outer, outer] };
        (self.points, self.tuning, self.state) = (points, (1.0 - rest) / (1.0 + rest), [0.0; 3]);
        let peak = ((points as f64 * args.pluck) as usize).clamp(1, points - 1);
        for place in 1..points {
            let height = if place < peak {
                place as f64 / peak as f64
            } else {
                (points - place) as f64 / (points - peak) as f64
            };
            if place + 1 < points {
                *self.waves.at(place + 1) = 0.5 * args.amp * height;
            }
            *self.waves.at(2 * points - 1 - place) = -0.5 * args.amp * height;
        }
        Ok(())
    }

    fn perform(&mut self, mut args: WgpluckArgs, _: &mut Context) -> Outcome {
        if self.points == 0 {
            return Err(Fault::uninitialised());
        }
        let (waves, end, [middle, outer]) = (&mut self.waves, 2 * self.points - 1, self.taps);
        let place = ((self.points as f64 * args.pickup) as usize).clamp(1, self.points - 1);
        let [mut newer, mut older, mut held] = self.state;
        for (out, excitation) in args.out.iter_mut().zip(args.excitation) {
            *out = *waves.at(place) - *waves.at(end - place);
            *waves.at(0) += excitation;
            let arriving = *waves.at(end - 1);
            let damped = (arriving + older) * outer + newer * middle;
            let tuned = held + damped * self.tuning;
            (newer, older, held) = (arriving, newer, damped - tuned * self.tuning);
            waves.push(tuned);
        }
        self.state = [newer, older, held];
        Ok(())
    }
}
