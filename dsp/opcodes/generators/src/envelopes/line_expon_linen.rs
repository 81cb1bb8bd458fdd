//! `line`, `expon` and `linen`: single segments that run on past their end, and a fade in and out.

use endop_runtime::prelude::*;

use super::linseg_expseg::{Curved, SegmentShape, Straight};

declare! {
    /// A straight line that passes from `istart` to `iend` in `iseconds` and keeps going.
    opcode Line => ["kres = line(istart, iseconds, iend)", "ares = line(istart, iseconds, iend)"];
    /// An exponential curve that passes from `istart` to `iend` in `iseconds` and keeps going.
    /// The two must be of one sign, and not zero.
    opcode Expon => ["kres = expon(istart, iseconds, iend)", "ares = expon(istart, iseconds, iend)"];
    /// Fades a signal in over `irise` seconds, and out over the last `idecay` of `iseconds`.
    /// After that it keeps falling, below zero.
    opcode Linen => ["kres = linen(ksig, irise, iseconds, idecay)", "ares = linen(xsig, irise, iseconds, idecay)"];
}

arguments!(
    struct RampArgs<'a> {
        out: Out<'a>,
        start: f64,
        seconds: f64,
        end: f64,
    }
);

arguments!(
    struct LinenArgs<'a> {
        out: Out<'a>,
        input: Signal<'a>,
        rise_seconds: f64,
        seconds: f64,
        decay_seconds: f64,
    }
);

#[derive(Default)]
struct Line {
    value: f64,
    step: f64,
}

impl Opcode for Line {
    type Args<'a> = RampArgs<'a>;

    fn init(&mut self, args: RampArgs, cx: &mut Context) -> Outcome {
        if args.seconds > 0.0 {
            *self = Self {
                value: args.start,
                step: (args.end - args.start) / args.seconds * (1.0 / cx.output_rate_hz()),
            };
        }
        Ok(())
    }

    fn perform(&mut self, mut args: RampArgs, _: &mut Context) -> Outcome {
        self.play(&mut args.out);
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        if tracer.samples() > 1 {
            return tracer.call_kernel(own, [], []);
        }
        let step = own.at(member!(Self, step)).get();
        tracer.set_output(
            0,
            own.at(member!(Self, value)).update(|value| Straight::tick(value, step)),
        );
        Some(())
    }
}

impl Line {
    #[inline(always)]
    fn play(&mut self, out: &mut [f64]) {
        let Self { mut value, step } = *self;
        // Two samples at a time, which also rounds as Csound does.
        let (pairs, rest) = out.as_chunks_mut();
        for pair in pairs {
            (*pair, value) = ([value, value + step], value + 2.0 * step);
        }
        rest.fill(value);
        self.value = out.last().map_or(value, |&last| Straight::advance(last, step));
    }
}

impl Kernel<0, 0> for Line {
    #[inline(always)]
    fn run(&mut self, period: KernelPeriod, []: [KernelSignal; 0], []: [f64; 0]) -> Option<()> {
        self.play(period.sounding());
        Some(())
    }
}

#[derive(Default)]
struct Expon {
    value: f64,
    ratio: f64,
}

impl Opcode for Expon {
    type Args<'a> = RampArgs<'a>;

    fn init(&mut self, args: RampArgs, cx: &mut Context) -> Outcome {
        if args.seconds > 0.0 {
            require!(
                args.start * args.end > 0.0,
                "the two values must be of one sign, and not zero"
            );
            *self = Self {
                value: args.start,
                ratio: (args.end / args.start).powf(1.0 / cx.output_rate_hz() / args.seconds),
            };
        }
        Ok(())
    }

    fn perform(&mut self, mut args: RampArgs, _: &mut Context) -> Outcome {
        let Self { mut value, ratio } = *self;
        args.out.generate(|_| Curved::tick(&mut value, ratio));
        self.value = value;
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        tracer.each_sample(|| {
            tracer.set_output(
                0,
                own.at(member!(Self, value))
                    .update(|value| Curved::tick(value, own.at(member!(Self, ratio)).get())),
            )
        });
        Some(())
    }
}

#[derive(Clone, Copy, Default)]
struct Linen {
    /// Until the rise is over, and until the decay begins.
    steps_left: [u64; 2],
    /// Of the rise and of the decay.
    gains: [f64; 2],
    steps: [f64; 2],
}

/// The gain for one sample.
#[inline(always)]
fn fade<V: Lanes>(
    [to_rise, to_decay]: &mut [V::Int; 2],
    [rise, decay]: &mut [V; 2],
    [rise_step, decay_step]: [V; 2],
) -> V {
    let (has_risen, decays) = (to_rise.equal(0u64), to_decay.equal(0u64));
    let gain = V::select(has_risen, 1.0, *rise) * V::select(decays, *decay, 1.0);
    *rise += V::select(has_risen, 0.0, rise_step);
    *decay -= V::select(decays, decay_step, 0.0);
    for steps in [to_rise, to_decay] {
        *steps = steps.wrapping_sub(steps.at_most(1u64));
    }
    gain
}

impl Opcode for Linen {
    type Args<'a> = LinenArgs<'a>;

    fn init(&mut self, args: LinenArgs, cx: &mut Context) -> Outcome {
        if args.seconds > 0.0 {
            let steps = |seconds: f64| (seconds * cx.output_rate_hz() + 0.5).max(0.0);
            let (rise, whole, decay) =
                (steps(args.rise_seconds), steps(args.seconds), steps(args.decay_seconds));
            *self = Self {
                steps_left: [rise, if decay < 1.0 { whole } else { whole - decay }]
                    .map(|steps| (steps as i64).max(0) as u64),
                gains: [0.0, 1.0],
                steps: [1.0 / rise.trunc(), 1.0 / decay.max(1.0)],
            };
        }
        Ok(())
    }

    fn perform(&mut self, LinenArgs { mut out, input, .. }: LinenArgs, _: &mut Context) -> Outcome {
        let mut own = *self;
        out.generate(|index| {
            input.at(index) * fade(&mut own.steps_left, &mut own.gains, own.steps)
        });
        if own.steps_left[0] == 0 {
            own.gains[0] = 1.0;
        }
        *self = own;
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let (input, steps) = (tracer.input(0)?, own.at(member!(Self, steps)).get());
        let (left, gains) = (own.at(member!(Self, steps_left)), own.at(member!(Self, gains)));
        if tracer.samples() == 1 {
            let gain = left.update(|left| gains.update(|gains| fade(left, gains, steps)));
            tracer.set_output(0, input.get() * gain);
            return Some(());
        }
        // In a period in which no stage ends, the choices of `fade` are made once.
        let (before, samples) = (left.get(), TracedInt::from(tracer.samples() as u64));
        before.iter().for_each(|steps| tracer.require(!steps.wrapping_sub(1).below(samples)));
        let [has_risen, decays] = before.map(|steps| steps.equal(0));
        let [rise_step, decay_step] = [
            TracedFloat::select(has_risen, 0.0, steps[0]),
            TracedFloat::select(decays, steps[1], 0.0),
        ];
        // Until the decay its gain is 1, and after the rise that one's is set to 1.
        tracer.require(!has_risen | gains.get()[0].equal(1.0));
        tracer.each_sample(|| {
            let [rise, decay] = gains.get();
            gains.set([rise + rise_step, decay - decay_step]);
            tracer.set_output(0, input.get() * (rise * decay));
        });
        left.set(before.map(|steps| steps.wrapping_sub(steps.at_most(samples))));
        Some(())
    }
}
