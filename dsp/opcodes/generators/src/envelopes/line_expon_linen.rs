//! Single segments that run on past their end, and a fade in and out.

use endop_runtime::prelude::*;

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
        let Self { mut value, step } = *self;
        // Two samples at a time, which also rounds as Csound does.
        let (pairs, rest) = args.out.as_chunks_mut();
        for pair in pairs {
            (*pair, value) = ([value, value + step], value + 2.0 * step);
        }
        rest.fill(value);
        self.value = args.out.last().map_or(value, |last| last + step);
        Ok(())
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
        args.out.generate(|_| {
            let now = value;
            value *= ratio;
            now
        });
        self.value = value;
        Ok(())
    }
}

#[derive(Clone, Copy, Default)]
struct Linen {
    steps_to_rise: i64,
    steps_to_decay: i64,
    rise: f64,
    rise_step: f64,
    decay: f64,
    decay_step: f64,
}

impl Opcode for Linen {
    type Args<'a> = LinenArgs<'a>;

    fn init(&mut self, args: LinenArgs, cx: &mut Context) -> Outcome {
        if args.seconds > 0.0 {
            let steps = |seconds: f64| (seconds * cx.output_rate_hz() + 0.5).max(0.0);
            let (rise, whole, decay) =
                (steps(args.rise_seconds), steps(args.seconds), steps(args.decay_seconds));
            let (steps_to_rise, steps_to_decay) =
                (rise as i64, if decay < 1.0 { whole } else { whole - decay } as i64);
            *self = Self {
                steps_to_rise,
                steps_to_decay,
                rise: 0.0,
                rise_step: 1.0 / rise.trunc(),
                decay: 1.0,
                decay_step: 1.0 / decay.max(1.0),
            };
        }
        Ok(())
    }

    fn perform(&mut self, LinenArgs { mut out, input, .. }: LinenArgs, _: &mut Context) -> Outcome {
        let mut own = *self;
        out.generate(|index| {
            let mut gain = 1.0;
            if own.steps_to_rise > 0 {
                (gain, own.rise, own.steps_to_rise) =
                    (own.rise, own.rise + own.rise_step, own.steps_to_rise - 1);
            }
            if own.steps_to_decay > 0 {
                own.steps_to_decay -= 1;
            } else {
                (gain, own.decay) = (gain * own.decay, own.decay - own.decay_step);
            }
            input.at(index) * gain
        });
        *self = own;
        Ok(())
    }
}
