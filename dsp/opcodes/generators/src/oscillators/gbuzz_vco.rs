//! `gbuzz` and `vco`: sums of harmonics in closed form, and the waves that integrating them gives.

use endop_runtime::prelude::*;
use endop_units::memo::Memo;
use endop_units::wavetable::{COARSE_CYCLE, FEWEST_WIDE_SAMPLES, Phase, within_32_bits};

declare! {
    /// `kharmonics` cosines from harmonic `klowest` up, each `kratio` times as strong as the one
    /// before, from the cosine in table `ifn`. A negative `iphase` keeps the last note's.
    opcode Gbuzz => ["ares = gbuzz(xamp, xhz, kharmonics, klowest, kratio, ifn, iphase=0)"];
    /// Integrates band-limited impulses, from the sine in table `ifn`, into `iwave` 1 a sawtooth, 2 a pulse
    /// of width `kwidth`, or 3 a triangle that `kwidth` leans. `imaxdelay` is the longest cycle in seconds,
    /// `ileak` (0 to 1) the integrators' feedback, and `ibandwidth` the highest partial as a part of the
    /// sample rate. `ikeep` keeps the last note's integrators.
    opcode Vco => [
        "ares = vco(xamp, xhz, iwave, kwidth=0.5, ifn=1, imaxdelay=1, ileak=0, ibandwidth=0.5, iphase=0, ikeep=0)",
    ];
}

/// Below this a closed form is 0 / 0, and its limit is used.
const VANISHING: f64 = 0.0002;
const VANISHING_IN_PULSES: f64 = 0.00001;

/// A table read at whole multiples of a point's index.
#[derive(Clone, Copy)]
struct AngleMultiples<'a>(&'a [f64]);

impl<'a> AngleMultiples<'a> {
    fn new(table: &'a Table) -> Self {
        Self(&table.points()[..table.len()])
    }

    #[inline(always)]
    fn index(self, phase: Phase) -> i64 {
        (((phase.0 >> 32) * self.0.len() as u64) >> 32) as i64
    }

    #[inline(always)]
    fn at(self, index: i64, multiple: i64) -> f64 {
        let (point, len) = (index * multiple, self.0.len());
        match len.is_power_of_two() {
            true => self.0[point as usize & (len - 1)],
            false => self.0[point.rem_euclid(len as i64) as usize],
        }
    }
}

arguments!(
    struct GbuzzArgs<'a> {
        out: Out<'a>,
        amp: Signal<'a>,
        hz: Signal<'a>,
        harmonics: f64,
        lowest: f64,
        ratio: f64,
        table: f64,
        phase: f64,
        tables: Tables,
    }
);

arguments!(
    struct VcoArgs<'a> {
        out: Out<'a>,
        amp: Signal<'a>,
        hz: Signal<'a>,
        wave: f64,
        width: f64,
        table: f64,
        max_delay: f64,
        leak: f64,
        bandwidth: f64,
        phase: f64,
        keeps: f64,
        tables: Tables,
    }
);

/// Moorer, "The synthesis of complex audio spectra by means of discrete summation formulas", 1976.
#[derive(Default)]
struct Gbuzz {
    table: TableRef,
    phase: Phase,
    /// Where the closed form vanishes, the output keeps the sign of this sample.
    last: f64,
    /// The ratio to the power of the number of harmonics, and what brings their sum to 1.
    weights: Memo<2, [f64; 2]>,
}

impl Opcode for Gbuzz {
    type Args<'a> = GbuzzArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: GbuzzArgs, cx: &mut Context) -> Outcome {
        (self.table, self.last) = (args.tables.get(args.table, cx)?, 0.0);
        if args.phase >= 0.0 {
            self.phase = Phase::truncated(args.phase);
        }
        Ok(())
    }

    fn perform(&mut self, mut args: GbuzzArgs, cx: &mut Context) -> Outcome {
        let numbers = [args.harmonics, args.lowest, args.ratio];
        if args.out.len() >= FEWEST_WIDE_SAMPLES {
            return run_kernel(self, &mut args.out, [args.amp, args.hz], numbers, cx);
        }
        let signals = |sample| [args.amp.at(sample), args.hz.at(sample)];
        self.play(&mut args.out, signals, numbers, cx.sample_rate_hz())
            .ok_or_else(Fault::uninitialised)
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [amp, hz, harmonics, lowest, ratio] = tracer.inputs(0)?;
        tracer.call_kernel(own, [amp, hz], [harmonics, lowest, ratio])
    }
}

impl Kernel<2, 3> for Gbuzz {
    #[inline(always)]
    fn run(
        &mut self,
        period: KernelPeriod,
        [amp, hz]: [KernelSignal; 2],
        numbers: [f64; 3],
    ) -> Option<()> {
        let rate_hz = period.header.sample_rate_hz;
        self.play(period.sounding(), |sample| [amp.at(sample), hz.at(sample)], numbers, rate_hz)
    }
}

impl Gbuzz {
    /// `signals` gives the amplitude and the frequency at a sample.
    #[inline(always)]
    fn play(
        &mut self,
        out: &mut [f64],
        signals: impl Fn(usize) -> [f64; 2],
        [harmonics, lowest, ratio]: [f64; 3],
        rate_hz: f64,
    ) -> Option<()> {
        let (table, seconds) = (self.table.try_read()?, 1.0 / rate_hz);
        let (cosine, count) = (AngleMultiples::new(&table), (harmonics.abs() as i32).max(1));
        let [last_ratio, scale] = self.weights.get([ratio, count.into()], |_| {
            let last_ratio = ratio.powi(count);
            match (ratio.abs() - 1.0).abs() < 0.001 {
                true => [last_ratio, 1.0 / f64::from(count)],
                false => [last_ratio, (1.0 - ratio.abs()) / (1.0 - last_ratio.abs())],
            }
        });
        let lowest = i64::from(lowest as i32);
        let beyond = lowest + i64::from(count);
        let (mut phase, mut last) = (self.phase, self.last);
        for (sample, out) in out.iter_mut().enumerate() {
            let [amp, hz] = signals(sample);
            let step = Phase::of_truncated_steps(within_32_bits(hz * seconds * COARSE_CYCLE));
            let index = cosine.index(phase.advance(step));
            let denominator = ratio * ratio + 1.0 - 2.0 * ratio * cosine.at(index, 1);
            let numerator = cosine.at(index, lowest)
                - ratio * cosine.at(index, lowest - 1)
                - last_ratio * cosine.at(index, beyond)
                + last_ratio * ratio * cosine.at(index, beyond - 1);
            let value = if denominator.abs() > VANISHING {
                numerator / denominator * scale
            } else {
                std::hint::cold_path();
                if last < 0.0 { -1.0 } else { 1.0 }
            };
            last = value * amp;
            *out = last;
        }
        (self.phase, self.last) = (phase, last);
        Some(())
    }
}

const MAX_DELAY_SECONDS: f64 = 100.0;

/// Stilson and Smith, "Alias-free digital synthesis of classic analog waveforms", 1996.
#[derive(Default)]
struct Vco {
    table: TableRef,
    half_phase: Phase,
    integrals: [f64; 2],
    /// The latest impulses, as a ring.
    history: Buffer<f64>,
    next: usize,
}

/// The value this many samples before slot `newest` of a ring.
#[inline(always)]
fn delayed(history: &[f64], newest: usize, samples: f64) -> f64 {
    let len = history.len();
    let mut position = newest as f64 - samples;
    position += if position < 0.0 { len as f64 } else { 0.0 };
    if !(0.0..len as f64).contains(&position) {
        position = position.rem_euclid(len as f64);
    }
    let index = (position as usize).min(len - 1);
    let after = history[if index + 1 < len { index + 1 } else { 0 }];
    history[index] + (position - index as f64) * (after - history[index])
}

impl Opcode for Vco {
    type Args<'a> = VcoArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: VcoArgs, cx: &mut Context) -> Outcome {
        let wave = args.wave as i32;
        require!((1..=3).contains(&wave), "the waves are 1, 2 and 3, not {}", args.wave);
        require!(
            args.max_delay <= MAX_DELAY_SECONDS,
            "the longest delay is {MAX_DELAY_SECONDS} seconds"
        );
        self.table = args.tables.get(args.table, cx)?;
        if args.phase >= 0.0 {
            self.half_phase = Phase::truncated(args.phase * 0.5);
        }
        if args.keeps == 0.0 {
            self.integrals = [if wave == 1 { -0.5 } else { 0.0 }, 0.0];
        }
        let samples =
            if wave == 1 { 1 } else { ((args.max_delay * cx.sample_rate_hz()) as usize).max(1) };
        if args.keeps == 0.0 || samples != self.history.len() {
            self.next = 0;
            self.history.reset(cx.pool(), samples)?;
        }
        Ok(())
    }

    fn perform(&mut self, mut args: VcoArgs, cx: &mut Context) -> Outcome {
        if args.out.is_empty() {
            return Ok(());
        }
        let table = self.table.read()?;
        let (sine, rate_hz, wave, width) =
            (AngleMultiples::new(&table), cx.sample_rate_hz(), args.wave as i32, args.width);
        let vanishing = if wave == 2 { VANISHING_IN_PULSES } else { VANISHING };
        let usual_leak = if wave == 3 { 0.995 } else { 0.999 };
        let leak = if args.leak > 0.0 && args.leak < 1.0 { args.leak } else { usual_leak };
        let harmonics = i64::from(((rate_hz * args.bandwidth / args.hz.at(0)) as i32).max(1));
        let (scale, steady_delay) =
            (0.5 / harmonics as f64, args.hz.constant().map(|hz| rate_hz * width / hz));
        let triangle_gain_per_hz = 1.0 / (rate_hz * 0.42 * (0.05 + width - width * width));
        let (mut phase, [mut once, mut twice], mut next) =
            (self.half_phase, self.integrals, self.next);
        let (history, half_seconds) = (&mut self.history[..], 0.5 / rate_hz);
        args.out.generate(|sample| {
            // As in Csound, the phase follows an audio-rate frequency one sample late.
            let (hz, late_hz) = (args.hz.at(sample), args.hz.at(sample.saturating_sub(1)));
            let index = sine.index(phase.advance(Phase::truncated(late_hz * half_seconds)));
            let denominator = sine.at(index, 1);
            let impulse = match denominator.abs() > vanishing {
                true => (sine.at(index, 2 * harmonics + 1) / denominator - 1.0) * scale,
                false => 1.0,
            };
            if wave == 1 {
                once = impulse + leak * once;
                return once * 1.5 * args.amp.at(sample);
            }
            history[next] = impulse;
            let delay_samples = steady_delay.unwrap_or_else(|| rate_hz * width / hz);
            once = impulse - delayed(history, next, delay_samples) + leak * once;
            next = if next + 1 < history.len() { next + 1 } else { 0 };
            if wave == 2 {
                return (once + width - 0.5) * 1.9 * args.amp.at(sample);
            }
            twice = once + leak * twice;
            twice * hz * triangle_gain_per_hz * args.amp.at(sample)
        });
        (self.half_phase, self.integrals, self.next) = (phase, [once, twice], next);
        Ok(())
    }
}
