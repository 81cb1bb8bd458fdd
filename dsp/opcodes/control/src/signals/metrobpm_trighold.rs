//! `metrobpm` and `trighold`: triggers that last for a while.

use endop_runtime::prelude::*;

declare! {
    /// 1 on each of `kbpm` beats in a minute and for the share `kgate` of a beat after it, and otherwise 0.
    ///
    /// `iphase` is how far into a beat it begins, from 0 to 1. Below 0 it goes on from the last note.
    ///
    /// ```csound
    /// instr 1
    ///   outall oscili(port(metrobpm(200, 0, 0.3) / 4, 0.003), 440)
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Metrobpm => ["kres = metrobpm(kbpm, iphase=0, kgate=0)"];
    /// When the input rises above 0, holds its value for `kseconds`, and is then 0 again. It ignores the input until a step after that.
    /// As in Csound, the init pass takes one step at control rate, with what the input holds then.
    ///
    /// ```csound
    /// instr 1
    ///   outall oscili(port(trighold(metro(4) / 4, 0.1), 0.003), 440)
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Trighold => ["ares = trighold|sc_trig(asig, kseconds)", "kres = trighold|sc_trig(ksig, kseconds)"];
}

#[derive(Default)]
struct Metrobpm {
    phase: f64,
    has_ticked: bool,
}

#[inline(always)]
fn phase_step<V: Lanes>(bpm: V, rate_hz: f64) -> V {
    bpm * (1.0 / rate_hz) / 60.0
}

impl Opcode for Metrobpm {
    type Args<'a> = (Out<'a>, [f64; 3]);

    fn init(&mut self, (_, [_, phase, _]): Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self {
            phase: if phase >= 0.0 { phase.fract() } else { self.phase },
            has_ticked: false,
        };
        Ok(())
    }

    fn perform(&mut self, (mut out, [bpm, _, gate]): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let mut ticks = self.phase == 0.0 && !self.has_ticked;
        if !ticks {
            self.phase += phase_step(bpm, cx.control_rate_hz());
            ticks = self.phase >= 1.0;
            self.phase -= f64::from(ticks);
        }
        self.has_ticked |= ticks;
        out.set((ticks || self.phase < gate).into());
        Ok(())
    }

    /// A period without a tick.
    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let ([bpm, _, gate], phase) = (tracer.inputs(0)?, own.at(member!(Self, phase)));
        let next = phase.get() + phase_step(bpm.get(), tracer.output_rate_hz());
        tracer.require(
            (own.at(member!(Self, has_ticked)).get() | phase.get().differs(0.0)) & next.less(1.0),
        );
        let is_open = next.less(gate.get());
        phase.set(next);
        tracer.set_output(0, is_open.as_number());
        Some(())
    }
}

/// The last input, the level that is held, and for how many more steps the input is ignored.
#[derive(Default)]
struct Trighold([f64; 3]);

#[inline(always)]
fn held_steps<V: Lanes>(seconds: V, rate_hz: f64) -> V {
    let steps = (seconds * rate_hz + 0.5).floor();
    V::select(V::splat(1.0).less(steps), steps, 1.0)
}

#[inline(always)]
fn hold<V: Lanes>([last, level, steps_left]: &mut [V; 3], input: V, steps: V) -> V {
    let zero = V::splat(0.0);
    let starts = steps_left.less_or_equal(0.0) & last.less_or_equal(0.0) & zero.less(input);
    *level = V::select(starts, input, *level);
    *steps_left = V::select(starts, steps, *steps_left - 1.0);
    *last = input;
    V::select(zero.less(*steps_left), *level, 0.0)
}

impl Opcode for Trighold {
    type Args<'a> = (Out<'a>, Signal<'a>, f64);

    fn init(&mut self, (mut out, input, seconds): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let first = input.constant().or_else(|| input.samples()?.first().copied());
        self.0 = [0.0; 3];
        out.set(hold(&mut self.0, first.unwrap_or(0.0), held_steps(seconds, cx.control_rate_hz())));
        Ok(())
    }

    fn perform(&mut self, (mut out, input, seconds): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (mut state, steps) = (self.0, held_steps(seconds, cx.output_rate_hz()));
        out.generate(|index| hold(&mut state, input.at(index), steps));
        self.0 = state;
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [input, seconds] = tracer.inputs(0)?;
        let steps = held_steps(seconds.get(), tracer.output_rate_hz());
        tracer.each_sample(|| {
            tracer.set_output(
                0,
                own.at(member!(Self, 0)).update(|state| hold(state, input.get(), steps)),
            );
        });
        Some(())
    }
}
