//! `oscil1`, `oscil1i` and `osciln`: oscillators that go through a table once, or a few times.

use std::marker::PhantomData;

use endop_runtime::prelude::*;
use endop_units::wavetable::{
    COARSE_CYCLE, Cycle, Interpolation, Linear, Phase, Points, Truncated,
};

declare! {
    /// Waits `idelay` seconds, goes through table `ifn` once in `iseconds`, and stays on its guard
    /// point. A negative time reads the table backwards.
    opcode Oscil1<Truncated> => ["kres = oscil1(idelay, kamp, iseconds, ifn=-1)"];
    /// Like `oscil1`, with linear interpolation.
    opcode Oscil1<Linear> => ["kres = oscil1i(idelay, kamp, iseconds, ifn=-1)"];
    /// Goes through table `ifn` `itimes` times at `ihz`, and is then silent.
    opcode Osciln => ["ares = osciln|oscilx(kamp, ihz, ifn, itimes)"];
}

const CYCLE_STEPS: u64 = COARSE_CYCLE as u64;

#[derive(Default)]
struct Oscil1<I> {
    table: TableRef,
    periods_to_wait: u64,
    position: u64,
    /// It wraps round to go backwards.
    step: u64,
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
        let step = (COARSE_CYCLE / cx.control_rate_hz() / seconds.abs()) as u64;
        let step = step.clamp(1, CYCLE_STEPS);
        (self.position, self.step) =
            if seconds > 0.0 { (0, step) } else { (CYCLE_STEPS - 1, step.wrapping_neg()) };
        Ok(())
    }

    fn perform(&mut self, (mut out, _, amp, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let (table, mut state) = (self.table.read()?, [self.periods_to_wait, self.position]);
        out.set(tick::<I, f64>(Cycle::new(table.points()), &mut state, self.step) * amp);
        [self.periods_to_wait, self.position] = state;
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let (amp, points) = (tracer.input(1)?, own.at(member!(Self, table)).points());
        let words = [own.at(member!(Self, periods_to_wait)), own.at(member!(Self, position))];
        let mut state = words.map(|word| word.get());
        tracer.set_output(
            0,
            tick::<I, TracedFloat>(points, &mut state, own.at(member!(Self, step)).get())
                * amp.get(),
        );
        words.into_iter().zip(state).for_each(|(word, value)| word.set(value));
        Some(())
    }
}

#[inline(always)]
fn tick<I: Interpolation, V: Lanes>(
    points: impl Points<V>,
    [to_wait, position]: &mut [V::Int; 2],
    step: V::Int,
) -> V {
    let phase = Phase(position.shift_left(64 - CYCLE_STEPS.ilog2()));
    let guard_point = points.pair(points.count().wrapping_sub(1u64))[1];
    let value = V::select(position.equal(CYCLE_STEPS), guard_point, points.at_phase::<I>(phase));
    let moved = position.wrapping_add(V::Int::select(to_wait.equal(0u64), step, 0u64));
    *position = V::Int::select(moved.less(0u64), 0u64, moved).at_most(CYCLE_STEPS);
    *to_wait = to_wait.wrapping_sub(to_wait.at_most(1u64));
    value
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
