//! `oscil1`, `oscil1i` and `osciln`: oscillators that go through a table once, or a few times.

use std::marker::PhantomData;

use endop_runtime::prelude::*;
use endop_units::wavetable::{COARSE_CYCLE, Cycle, Interpolation, Linear, Phase, Truncated};

declare! {
    /// Waits `idelay` seconds, goes through table `ifn` once in `iseconds`, and stays on its guard
    /// point. A negative time reads the table backwards.
    opcode Oscil1<Truncated> => ["kres = oscil1(idelay, kamp, iseconds, ifn=-1)"];
    /// Like `oscil1`, with linear interpolation.
    opcode Oscil1<Linear> => ["kres = oscil1i(idelay, kamp, iseconds, ifn=-1)"];
    /// Goes through table `ifn` `itimes` times at `ihz`, and is then silent.
    opcode Osciln => ["ares = osciln|oscilx(kamp, ihz, ifn, itimes)"];
}

const CYCLE_STEPS: i32 = COARSE_CYCLE as i32;

#[derive(Default)]
struct Oscil1<I> {
    table: TableRef,
    periods_to_wait: u64,
    position: i32,
    step: i32,
    interpolation: PhantomData<I>,
}

impl<I: Interpolation> Opcode for Oscil1<I> {
    type Args<'a> = (Out<'a>, f64, f64, f64, f64, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(
        &mut self,
        (_, delay, _, seconds, table, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.table = tables.get(table, cx)?;
        self.periods_to_wait = (delay * cx.control_rate_hz()) as u64;
        let step = (COARSE_CYCLE / cx.control_rate_hz() / seconds.abs()) as i32;
        let step = step.clamp(1, CYCLE_STEPS);
        (self.position, self.step) =
            if seconds > 0.0 { (0, step) } else { (CYCLE_STEPS - 1, -step) };
        Ok(())
    }

    fn perform(&mut self, (mut out, _, amp, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let table = self.table.read()?;
        let value = match self.position {
            CYCLE_STEPS => table.points()[table.len()],
            position => Cycle::new(table.points()).at::<I>(Phase::of_coarse_steps(position)),
        };
        out.set(value * amp);
        match self.periods_to_wait.checked_sub(1) {
            Some(left) => self.periods_to_wait = left,
            None => self.position = (self.position + self.step).clamp(0, CYCLE_STEPS),
        }
        Ok(())
    }
}

#[derive(Default)]
struct Osciln {
    table: TableRef,
    position: f64,
    times_left: u32,
}

impl Opcode for Osciln {
    type Args<'a> = (Out<'a>, f64, f64, f64, f64, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., table, times, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        *self = Self { table: tables.get(table, cx)?, position: 0.0, times_left: times as u32 };
        Ok(())
    }

    fn perform(&mut self, (mut out, amp, hz, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let table = self.table.read()?;
        let (points, last) = (table.points(), table.len() - 1);
        let step = table.len() as f64 * hz / cx.sample_rate_hz();
        out.generate(|_| {
            let value = points[(self.position as usize).min(last)];
            self.position += step;
            // As in Csound, a cycle ends at the table's last point and not at its guard point.
            if self.position > last as f64 {
                self.position -= last as f64;
                self.times_left = self.times_left.saturating_sub(1);
            }
            if self.times_left > 0 { value * amp } else { 0.0 }
        });
        Ok(())
    }
}
