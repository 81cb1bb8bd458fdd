//! Single segments that run on past their end.

use crate::opcode::prelude::*;

declare! {
    /// A straight line that passes from `istart` to `iend` in `iseconds` and keeps going.
    opcode Line => ["ares = line(istart, iseconds, iend)", "kres = line(istart, iseconds, iend)"];
}

arguments! {
    struct RampArgs<'a> { out: Out<'a>, start: f64, seconds: f64, end: f64 }
}

#[derive(Default)]
struct Line {
    value: f64,
    step: f64,
}

impl Opcode for Line {
    type Args<'a> = RampArgs<'a>;

    fn init(&mut self, args: RampArgs, cx: &mut Context) -> Outcome {
        if args.seconds > 0.0 {
            self.value = args.start;
            self.step = (args.end - args.start) / args.seconds / cx.output_rate_hz();
        }
        Ok(())
    }

    fn perform(&mut self, mut args: RampArgs, _: &mut Context) -> Outcome {
        args.out.generate(|_| {
            let value = self.value;
            self.value += self.step;
            value
        });
        Ok(())
    }
}
