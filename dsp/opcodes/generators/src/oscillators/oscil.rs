//! `oscil`, `poscil`, `foscil`, `buzz` and their interpolating forms: table-lookup oscillators.

use std::marker::PhantomData;

use endop_runtime::prelude::*;
use endop_units::approximations::round;
use endop_units::wavetable::{
    COARSE_CYCLE, Cubic, Cycle, FEWEST_WIDE_SAMPLES, Interpolation, Linear, Phase, Points,
    Truncated, within_32_bits,
};

declare! {
    /// Reads table `ifn` (-1 is a sine) or an array `xhz` times a second, without interpolating.
    /// `iphase` is from 0 to 1; a negative one keeps the last note's.
    opcode Oscil<Truncated, false> => [
        "ares = oscil(xamp, xhz, ifn=-1, iphase=0)", "kres = oscil(kamp, khz, ifn=-1, iphase=0)",
        "ares = oscil(xamp, xhz, icycle[], iphase=0)", "kres = oscil(kamp, khz, icycle[], iphase=0)",
    ];
    /// Like `oscil`, with linear interpolation.
    ///
    /// It plays one cycle of a wave, held in table `ifn`, `xhz` times a second, and multiplies it by
    /// `xamp`. A negative `xhz` plays the cycle backwards. Without a table it is a sine.
    ///
    /// `iphase` is where in the cycle the note starts, from 0 to 1. A negative one goes on from where
    /// the last note stopped. Reading between the table's points makes a small table sound smooth.
    ///
    /// ```csound
    /// giReed ftgen 0, 0, 1024, 10, 1, 0, 0.3, 0, 0.2
    /// instr 1
    ///   kVibrato = oscili(3, 5)
    ///   aTone = oscili(0.2, 220 + kVibrato, giReed)
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Oscil<Linear, false> => [
        "ares = oscili(xamp, xhz, ifn=-1, iphase=0)", "kres = oscili(kamp, khz, ifn=-1, iphase=0)",
        "ares = oscili(xamp, xhz, icycle[], iphase=0)", "kres = oscili(kamp, khz, icycle[], iphase=0)",
    ];
    /// Like `oscil`, with cubic interpolation.
    opcode Oscil<Cubic, false> => [
        "ares = oscil3(xamp, xhz, ifn=-1, iphase=0)", "kres = oscil3(kamp, khz, ifn=-1, iphase=0)",
        "ares = oscil3(xamp, xhz, icycle[], iphase=0)", "kres = oscil3(kamp, khz, icycle[], iphase=0)",
    ];
    /// Like `oscili`, with an exact frequency.
    opcode Oscil<Linear, true> => ["ares = poscil(xamp, xhz, ifn=-1, iphase=0)", "kres = poscil(kamp, khz, ifn=-1, iphase=0)"];
    /// Like `poscil`, with cubic interpolation.
    opcode Oscil<Cubic, true> => ["ares = poscil3(xamp, xhz, ifn=-1, iphase=0)", "kres = poscil3(kamp, khz, ifn=-1, iphase=0)"];
    /// Frequency modulation: a carrier at `khz * xcarrier`, moved by a modulator at
    /// `khz * xmodulator` with the index `kindex`. Both read table `ifn` with linear interpolation.
    opcode Foscil<Linear> => ["ares = foscili(xamp, khz, xcarrier, xmodulator, kindex, ifn=-1, iphase=0)"];
    /// Like `foscili`, without interpolating.
    opcode Foscil<Truncated> => ["ares = foscil(xamp, khz, xcarrier, xmodulator, kindex, ifn=-1, iphase=0)"];
    /// `kharmonics` cosines of equal strength, from the sine in table `ifn`.
    opcode Buzz => ["ares = buzz(xamp, xhz, kharmonics, ifn, iphase=0)"];
}

arguments!(
    struct OscilArgs<'a> {
        out: Out<'a>,
        amp: Signal<'a>,
        hz: Signal<'a>,
        source: Any<'a>,
        phase: f64,
        tables: Tables,
    }
);

arguments!(
    struct FoscilArgs<'a> {
        out: Out<'a>,
        amp: Signal<'a>,
        hz: f64,
        carrier: Signal<'a>,
        modulator: Signal<'a>,
        index: f64,
        table: f64,
        phase: f64,
        tables: Tables,
    }
);

arguments!(
    struct BuzzArgs<'a> {
        out: Out<'a>,
        amp: Signal<'a>,
        hz: Signal<'a>,
        harmonics: f64,
        table: f64,
        phase: f64,
        tables: Tables,
    }
);

#[derive(Default)]
struct Oscil<I, const IS_EXACT: bool> {
    table: TableRef,
    phase: Phase,
    /// The step of the phase at 1 Hz.
    per_hz: f64,
    interpolation: PhantomData<I>,
}

impl<I: Interpolation, const IS_EXACT: bool> Opcode for Oscil<I, IS_EXACT> {
    type Args<'a> = OscilArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: OscilArgs, cx: &mut Context) -> Outcome {
        self.per_hz = if IS_EXACT { 1.0 } else { COARSE_CYCLE } / cx.output_rate_hz();
        self.table = match args.source {
            Any::Number(number) => args.tables.get(number, cx)?,
            Any::Numbers(cycle) => {
                let mut table = Table::zeroed(cx.pool(), cycle.len())?;
                table
                    .points_mut()
                    .iter_mut()
                    .zip(cycle.iter().cycle())
                    .for_each(|(point, value)| *point = *value);
                Shared::new(cx.pool(), table)?.into()
            }
            _ => return Err(fault!("a table's number cannot be a string")),
        };
        if args.phase >= 0.0 {
            self.phase = if IS_EXACT {
                Phase::of_cycles(args.phase)
            } else {
                Phase::of_truncated_steps(args.phase * COARSE_CYCLE)
            };
        }
        Ok(())
    }

    #[inline(always)]
    fn perform(
        &mut self,
        OscilArgs { mut out, amp, hz, .. }: OscilArgs,
        cx: &mut Context,
    ) -> Outcome {
        if Self::runs_in_vectors(out.len(), hz.is_audio()) {
            return run_kernel(self, &mut out, [amp, hz], [], cx);
        }
        let (table, is_audio) = (self.table.read()?, out.is_audio());
        let (cycle, mut phase) = (Cycle::new(table.points()), self.phase);
        out.generate(|index| {
            Self::tick(
                cycle,
                &mut phase,
                Self::step(hz.at(index) * self.per_hz, is_audio),
                amp.at(index),
            )
        });
        self.phase = phase;
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [amp, hz] = tracer.inputs(0)?;
        if Self::runs_in_vectors(tracer.samples(), hz.is_audio()) {
            return tracer.call_kernel(own, [amp, hz], []);
        }
        let (points, per_hz) =
            (own.at(member!(Self, table)).points(), own.at(member!(Self, per_hz)).get());
        tracer.each_sample(|| {
            let (phase, step) =
                (own.at(member!(Self, phase)), Self::step(hz.get() * per_hz, tracer.gives_audio()));
            tracer.set_output(0, phase.update(|phase| Self::tick(points, phase, step, amp.get())));
        });
        Some(())
    }
}

impl<I: Interpolation, const IS_EXACT: bool> Kernel<2, 0> for Oscil<I, IS_EXACT> {
    #[inline(always)]
    fn run(
        &mut self,
        period: KernelPeriod,
        [amp, hz]: [KernelSignal; 2],
        []: [f64; 0],
    ) -> Option<()> {
        let KernelPeriod { out, samples, fusing, .. } = period;
        let (table, per_hz, gain) = (self.table.try_read()?, self.per_hz, steady_gain(amp));
        match hz {
            KernelSignal::Audio(_) if IS_EXACT => return None,
            KernelSignal::Audio(hz) => {
                combine_by_fours(
                    out,
                    hz,
                    #[inline(always)]
                    |_, hz| Pack::from_bits(Self::step(hz * per_hz, true).0),
                );
                self.phase = table.cycle()?.sweep::<I>(out, samples, self.phase, gain, fusing);
            }
            KernelSignal::Steady(hz) => {
                let (steps, step) = (hz * per_hz, Self::step(hz * per_hz, true));
                let first = self.phase.advance(step.times(samples));
                // From the frequency, not from `step`, so that the loop need not wait for a
                // conversion from fixed point.
                let cycles = if IS_EXACT { steps } else { round(steps) / COARSE_CYCLE };
                match table.curve_for::<I>(samples) {
                    Some(curve) => curve.fill(out, [first.cycles(), cycles], gain, fusing),
                    None => table.cycle()?.play::<I>(
                        out,
                        [first, step],
                        fusing,
                        #[inline(always)]
                        |_, read| read * gain,
                    ),
                }
            }
        }
        apply_audio_gain(out, amp);
        Some(())
    }
}

#[inline(always)]
fn steady_gain(amp: KernelSignal) -> f64 {
    if let KernelSignal::Steady(gain) = amp { gain } else { 1.0 }
}

#[inline(always)]
fn apply_audio_gain(out: &mut [Four], amp: KernelSignal) {
    if let KernelSignal::Audio(gains) = amp {
        combine_by_fours(
            out,
            gains,
            #[inline(always)]
            |own, gains| own * gains,
        );
    }
}

impl<I: Interpolation, const IS_EXACT: bool> Oscil<I, IS_EXACT> {
    /// Vectors have no instruction for an exact step.
    fn runs_in_vectors(samples: usize, is_swept: bool) -> bool {
        samples >= FEWEST_WIDE_SAMPLES && !(IS_EXACT && is_swept)
    }

    #[inline(always)]
    fn step<V: Lanes>(steps: V, is_audio: bool) -> Phase<V::Int> {
        match IS_EXACT {
            true => Phase::of_cycles(steps),
            false if is_audio => Phase::of_rounded_steps(steps),
            false => Phase::of_truncated_steps(within_32_bits(steps)),
        }
    }

    #[inline(always)]
    fn tick<V: Lanes>(
        points: impl Points<V>,
        phase: &mut Phase<V::Int>,
        step: Phase<V::Int>,
        amp: V,
    ) -> V {
        points.at_phase::<I>(phase.advance(step)) * amp
    }
}

#[derive(Default)]
struct Foscil<I> {
    table: TableRef,
    /// Of the carrier and the modulator.
    phases: [Phase; 2],
    /// The step of a phase at 1 Hz.
    per_hz: f64,
    interpolation: PhantomData<I>,
}

impl<I: Interpolation> Foscil<I> {
    #[inline(always)]
    fn tick<V: Lanes>(
        points: impl Points<V>,
        [carrier, modulator]: &mut [Phase<V::Int>; 2],
        [amp, hz, index]: [V; 3],
        [carrier_ratio, modulator_ratio]: [V; 2],
        per_hz: f64,
    ) -> V {
        let read = |phase: &mut Phase<V::Int>, hz: V| {
            points.at_phase::<I>(
                phase.advance(Phase::of_truncated_steps(within_32_bits(hz * per_hz))),
            )
        };
        let modulator_hz = hz * modulator_ratio;
        let deviation_hz = read(modulator, modulator_hz) * (index * modulator_hz);
        read(carrier, hz * carrier_ratio + deviation_hz) * amp
    }
}

impl<I: Interpolation> Opcode for Foscil<I> {
    type Args<'a> = FoscilArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: FoscilArgs, cx: &mut Context) -> Outcome {
        (self.table, self.per_hz) =
            (args.tables.get(args.table, cx)?, COARSE_CYCLE / cx.sample_rate_hz());
        if args.phase >= 0.0 {
            self.phases = [Phase::of_truncated_steps(args.phase * COARSE_CYCLE); 2];
        }
        Ok(())
    }

    fn perform(&mut self, mut args: FoscilArgs, cx: &mut Context) -> Outcome {
        if let (Some(carrier), Some(modulator)) =
            (args.carrier.constant(), args.modulator.constant())
            && args.out.len() >= FEWEST_WIDE_SAMPLES
        {
            return run_kernel(
                self,
                &mut args.out,
                [args.amp],
                [args.hz, carrier, modulator, args.index],
                cx,
            );
        }
        let table = self.table.read()?;
        let (cycle, per_hz) = (Cycle::new(table.points()), self.per_hz);
        let mut phases = self.phases;
        args.out.generate(|index| {
            let ratios = [args.carrier.at(index), args.modulator.at(index)];
            Self::tick(
                cycle,
                &mut phases,
                [args.amp.at(index), args.hz, args.index],
                ratios,
                per_hz,
            )
        });
        self.phases = phases;
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [amp, hz, carrier, modulator, index] = tracer.inputs(0)?;
        if tracer.samples() >= FEWEST_WIDE_SAMPLES && !carrier.is_audio() && !modulator.is_audio() {
            return tracer.call_kernel(own, [amp], [hz, carrier, modulator, index]);
        }
        let (points, per_hz) =
            (own.at(member!(Self, table)).points(), COARSE_CYCLE / tracer.header().sample_rate_hz);
        tracer.each_sample(|| {
            let (controls, ratios) =
                ([amp, hz, index].map(TracedInput::get), [carrier.get(), modulator.get()]);
            tracer.set_output(
                0,
                own.at(member!(Self, phases))
                    .update(|phases| Self::tick(points, phases, controls, ratios, per_hz)),
            );
        });
        Some(())
    }
}

impl<I: Interpolation> Kernel<1, 4> for Foscil<I> {
    #[inline(always)]
    fn run(
        &mut self,
        period: KernelPeriod,
        [amp]: [KernelSignal; 1],
        numbers: [f64; 4],
    ) -> Option<()> {
        let (
            KernelPeriod { out, samples, fusing, .. },
            [hz, carrier_ratio, modulator_ratio, index],
        ) = (period, numbers);
        let (table, per_hz) = (self.table.try_read()?, self.per_hz);
        let (cycle, [carrier, modulator]) = (table.cycle()?, &mut self.phases);
        let modulator_hz = hz * modulator_ratio;
        let step = Phase::of_truncated_steps(within_32_bits(modulator_hz * per_hz));
        cycle.play::<I>(
            out,
            [modulator.advance(step.times(samples)), step],
            fusing,
            #[inline(always)]
            |_, read| {
                let steps = (read * (index * modulator_hz) + hz * carrier_ratio) * per_hz;
                Pack::from_bits(Phase::of_truncated_steps_in_vectors(within_32_bits(steps)).0)
            },
        );
        *carrier = cycle.sweep::<I>(out, samples, *carrier, steady_gain(amp), fusing);
        apply_audio_gain(out, amp);
        Some(())
    }
}

/// The closed form of a sum of cosines, `(sin((2n + 1) θ/2) / sin(θ/2) - 1) / 2n`.
#[derive(Default)]
struct Buzz {
    table: TableRef,
    half_phase: Phase,
}

impl Buzz {
    /// Their number, and half of its inverse.
    #[inline(always)]
    fn harmonics<V: Lanes>(given: V) -> (V::Int, V) {
        let count = given.abs().to_int().at_most(u64::from(u32::MAX));
        let count = V::Int::select(count.equal(0u64), 1u64, count);
        (count, V::splat(0.5) / V::from_int(count))
    }

    /// `wrap` takes an index round the table. As in Csound, a peak has the period's first amplitude.
    #[inline(always)]
    fn tick<V: Lanes>(
        sine: impl Points<V>,
        wrap: impl Fn(V::Int) -> V::Int,
        half_phase: &mut Phase<V::Int>,
        steps: V,
        (harmonics, scale): (V::Int, V),
        [amp, peak_amp]: [V; 2],
    ) -> V {
        let phase = half_phase.advance(Phase::of_truncated_steps(within_32_bits(steps))).0;
        let index = phase.shift_right(32).wrapping_mul(sine.count()).shift_right(32);
        let multiple = index.wrapping_mul(harmonics.shift_left(1).wrapping_add(1u64));
        let (numerator, denominator) = (sine.pair(wrap(multiple))[0], sine.pair(index)[0]);
        V::select(
            V::splat(0.0002).less(denominator.abs()),
            (numerator / denominator - 1.0) * amp * scale,
            peak_amp,
        )
    }
}

impl Opcode for Buzz {
    type Args<'a> = BuzzArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: BuzzArgs, cx: &mut Context) -> Outcome {
        self.table = args.tables.get(args.table, cx)?;
        if args.phase >= 0.0 {
            self.half_phase = Phase::of_truncated_steps(args.phase * 0.5 * COARSE_CYCLE);
        }
        Ok(())
    }

    fn perform(&mut self, mut args: BuzzArgs, cx: &mut Context) -> Outcome {
        let table = self.table.read()?;
        let (sine, per_hz) = (Cycle::new(table.points()), 0.5 * COARSE_CYCLE / cx.sample_rate_hz());
        let (harmonics, mut phase) = (Self::harmonics(args.harmonics), self.half_phase);
        let (len, is_masked) = (sine.count(), sine.count().is_power_of_two());
        let wrap = |index: u64| if is_masked { index & (len - 1) } else { index % len };
        args.out.generate(|index| {
            Self::tick(
                sine,
                wrap,
                &mut phase,
                args.hz.at(index) * per_hz,
                harmonics,
                [args.amp.at(index), args.amp.at(0)],
            )
        });
        self.half_phase = phase;
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [amp, hz, harmonics] = tracer.inputs::<3>(0).filter(|[amp, ..]| !amp.varies())?;
        let (sine, per_hz) = (
            own.at(member!(Self, table)).points(),
            0.5 * COARSE_CYCLE / tracer.header().sample_rate_hz,
        );
        let (harmonics, mask) = (Self::harmonics(harmonics.get()), sine.count().wrapping_sub(1));
        tracer.require(sine.count().and(mask).equal(0));
        tracer.each_sample(|| {
            let tick = |phase: &mut _| {
                Self::tick(
                    sine,
                    |index| index.and(mask),
                    phase,
                    hz.get() * per_hz,
                    harmonics,
                    [amp.get(); 2],
                )
            };
            tracer.set_output(0, own.at(member!(Self, half_phase)).update(tick));
        });
        Some(())
    }
}
