//! `delayk`, `vdel_k` and `vdelayk`: delays for control signals.

use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;
use endop_units::interpolation::{linear, split};

use super::vdelay::prepare;

declare! {
    /// The input `iseconds` later, to the nearest control period. Add 1 to `imode` to keep the last
    /// note's line, and 2 to pass the input through until the delay has gone by.
    opcode Delayk => ["kres = delayk(ksig, iseconds, imode=0)"];
    /// The input `kseconds` later, to the nearest control period. Add 1 to `imode` to keep the last
    /// note's line, and 2 to give the first input instead of zero until the delay has gone by.
    opcode VdelK => ["kres = vdel_k(ksig, kseconds, imaxseconds, imode=0)"];
    /// The input `kseconds` later, with linear interpolation unless `istepped` is set. Times beyond
    /// `imaxseconds` wrap round. `iskip` keeps the last note's line.
    opcode Vdelayk => ["kres = vdelayk(ksig, kseconds, imaxseconds, iskip=0, istepped=0)"];
}

fn nearest_period(seconds: f64, cx: &Context) -> f64 {
    (seconds * cx.control_rate_hz() + 0.5).floor()
}

/// A line that knows how much of it has been written.
#[derive(Default)]
struct ControlHistory {
    line: DelayLine,
    /// Counted only when the mode asks for something other than zero before the start.
    periods_written: Option<isize>,
}

impl ControlHistory {
    fn start(&mut self, max_seconds: f64, mode: f64, cx: &Context) -> Outcome {
        let (mode, periods) = (mode.round() as i32, nearest_period(max_seconds, cx));
        if mode & 1 != 0 && !self.line.is_empty() {
            return Ok(());
        }
        require!(periods >= 0.0, "the delay of {max_seconds} s is negative");
        self.periods_written = (mode & 2 != 0).then_some(0);
        prepare(&mut self.line, periods + 1.0, false, cx)
    }

    /// Takes in a value, and tells how far back the first one lies if that is counted.
    fn push(&mut self, value: f64) -> isize {
        self.line.push(value);
        self.periods_written
            .as_mut()
            .map_or(isize::MAX, |written| std::mem::replace(written, *written + 1))
    }
}

#[derive(Default)]
struct Delayk(ControlHistory);

impl Opcode for Delayk {
    type Args<'a> = (Out<'a>, f64, f64, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., seconds, mode): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(seconds, mode, cx)
    }

    fn perform(&mut self, (mut out, input, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let has_arrived = self.0.push(input) >= self.0.line.len() as isize - 1;
        out.set(if has_arrived { self.0.line.at(0) } else { input });
        Ok(())
    }
}

#[derive(Default)]
struct VdelK(ControlHistory);

impl Opcode for VdelK {
    type Args<'a> = (Out<'a>, f64, f64, f64, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., max_seconds, mode): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(max_seconds, mode, cx)
    }

    fn perform(
        &mut self,
        (mut out, input, seconds, max_seconds, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let periods = nearest_period(seconds, cx);
        require!(
            (0.0..self.0.line.len() as f64).contains(&periods),
            "the delay is from 0 to {max_seconds} s, not {seconds} s"
        );
        let back = self.0.push(input).min(periods as isize);
        out.set(self.0.line.at(-1 - back));
        Ok(())
    }
}

#[derive(Default)]
struct Vdelayk(DelayLine);

impl Opcode for Vdelayk {
    type Args<'a> = (Out<'a>, f64, f64, f64, f64, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., max_seconds, skip, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        prepare(&mut self.0, max_seconds * cx.control_rate_hz(), skip != 0.0, cx)
    }

    fn perform(
        &mut self,
        (mut out, input, seconds, _, _, stepped): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let periods = seconds * cx.control_rate_hz();
        self.0.push(input);
        out.set(if stepped == 0.0 {
            linear(&self.0, -1, periods)
        } else {
            self.0.at(split(-periods).0 - 1)
        });
        Ok(())
    }
}
