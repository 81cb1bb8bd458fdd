//! `lineto` and `tlineto`: straight glides to each new value of a control signal.

use endop_runtime::prelude::*;

declare! {
    /// Glides in a straight line to each new value of the input, in `kseconds`. A change during a glide waits for its end.
    opcode Lineto<false> => ["kres = lineto(ksig, kseconds)"];
    /// Whenever the trigger is not 0, starts a straight glide to the input's value, which takes `kseconds`.
    /// A glide that is cut short leaves the output that far off for good.
    opcode Lineto<true> => ["kres = tlineto(ksig, kseconds, ktrigger)"];
}

#[derive(Default)]
struct Lineto<const IS_TRIGGERED: bool> {
    has_started: bool,
    value: f64,
    target: f64,
    step: f64,
    seconds: f64,
    elapsed_seconds: f64,
}

impl<const IS_TRIGGERED: bool> Opcode for Lineto<IS_TRIGGERED> {
    type Args<'a> = (Out<'a>, f64, f64, Option<f64>);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self::default();
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, input, seconds, trigger): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if !std::mem::replace(&mut self.has_started, true) {
            (self.value, self.target) = (input, input);
        }
        let period_seconds = 1.0 / cx.control_rate_hz();
        let periods = (seconds * cx.control_rate_hz()).trunc();
        if trigger.is_some_and(|trigger| trigger != 0.0) {
            self.step = (input - std::mem::replace(&mut self.target, input)) / (periods + 1.0);
            (self.seconds, self.elapsed_seconds) = (seconds, 0.0);
        } else if !IS_TRIGGERED && input != self.target && self.elapsed_seconds > self.seconds {
            (self.value, self.target) = (self.target, input);
            self.step = (input - self.value) / (periods - 1.0).max(1.0);
            (self.seconds, self.elapsed_seconds) = (seconds, period_seconds);
        } else {
            if self.elapsed_seconds < self.seconds {
                self.value += self.step;
            }
            self.elapsed_seconds += period_seconds;
        }
        out.set(self.value);
        Ok(())
    }
}
