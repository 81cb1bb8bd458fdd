//! `phasor`, `mpulse` and `metro`: ramps and pulses.

use endop_runtime::prelude::*;
use endop_units::wavetable::{FEWEST_WIDE_SAMPLES, Phase};
use endop_units::wide::as_one_vector;

declare! {
    /// A ramp from 0 up to 1, `xhz` times a second. A negative `iphase` keeps the last note's.
    opcode Phasor => ["ares = phasor(xhz, iphase=0)", "kres = phasor(khz, iphase=0)"];
    /// Single samples of `kamp`, every `kseconds` from `idelay` on. A negative time counts samples,
    /// and an interval of 0 never ends.
    opcode Mpulse => ["ares = mpulse(kamp, kseconds, idelay=0)"];
    /// 1 for one period, `khz` times a second, and otherwise 0. With `iphase` at 0 it starts with a 1.
    opcode Metro => ["kres = metro(khz, iphase=0)"];
}

#[derive(Default)]
struct Phasor {
    phase: f64,
    step: f64,
    /// Whether `step` has held for a period, so that `misses_the_end` has been worked out.
    is_step_checked: bool,
    misses_the_end: bool,
    /// From one output to the next, or 0 until it is worked out.
    seconds: f64,
}

impl Phasor {
    /// Whether [`after_steps`] can replace the running sum. It cannot if a step lands on the end of
    /// a cycle, since the sum's rounding decides on which sample the phase wraps.
    #[inline(always)]
    fn may_multiply(&mut self, step: f64) -> bool {
        #[cold]
        fn recurs(step: f64) -> bool {
            Phase::of_cycles(step).recurs_within(1 << 25)
        }
        if step != self.step {
            (self.step, self.is_step_checked, self.misses_the_end) = (step, false, false);
        } else if !std::mem::replace(&mut self.is_step_checked, true) {
            self.misses_the_end = !recurs(step);
        }
        self.misses_the_end
    }
}

/// Gives the phase before the step. It sums as Csound does, so that it wraps on the same sample.
#[inline(always)]
fn advance<V: Lanes>(phase: &mut V, step: V) -> V {
    std::mem::replace(phase, (*phase + step).within_cycle())
}

/// The phase after some steps, by one multiplication. Its last bits can differ from a running sum's.
#[inline(always)]
fn after_steps<V: Lanes>(phase: V, step: V, steps: V) -> V {
    let cycles = phase + steps * step;
    cycles - cycles.floor()
}

impl Opcode for Phasor {
    type Args<'a> = (Out<'a>, Signal<'a>, f64);

    fn init(&mut self, (.., phase): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.seconds = 0.0;
        if phase >= 0.0 {
            self.phase = phase.fract();
        }
        Ok(())
    }

    fn perform(&mut self, (mut out, hz, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if self.seconds == 0.0 {
            self.seconds = 1.0 / cx.output_rate_hz();
        }
        if let Some(hz) = hz.constant().filter(|_| out.len() >= FEWEST_WIDE_SAMPLES) {
            return run_kernel(self, &mut out, [], [hz], cx);
        }
        let (mut phase, seconds) = (self.phase, self.seconds);
        out.generate(|index| advance(&mut phase, hz.at(index) * seconds));
        self.phase = phase;
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let hz = tracer.input(0)?;
        if !hz.is_audio() && tracer.samples() >= FEWEST_WIDE_SAMPLES {
            tracer.require(own.at(member!(Self, seconds)).get().differs(0.0));
            return tracer.call_kernel(own, [], [hz]);
        }
        let seconds = 1.0 / tracer.output_rate_hz();
        tracer.each_sample(|| {
            tracer.set_output(
                0,
                own.at(member!(Self, phase)).update(|phase| advance(phase, hz.get() * seconds)),
            )
        });
        Some(())
    }
}

impl Kernel<0, 1> for Phasor {
    #[inline(always)]
    fn run(
        &mut self,
        KernelPeriod { out, samples, .. }: KernelPeriod,
        []: [KernelSignal; 0],
        [hz]: [f64; 1],
    ) -> Option<()> {
        let (first, step) = (self.phase, hz * self.seconds);
        if self.may_multiply(step) {
            let mut steps = Pack([0.0, 1.0, 2.0, 3.0]);
            change_by_fours(
                out,
                #[inline(always)]
                |_| {
                    let phases = after_steps(first.into(), step.into(), steps);
                    steps = steps + 4.0;
                    phases
                },
            );
            self.phase = after_steps(first, step, samples as i32 as f64);
            return Some(());
        }
        let (mut phase, out) = (first, &mut out.as_flattened_mut()[..samples]);
        // A plain sum is three times as quick. A branch for each sample would often be mispredicted.
        if first >= 0.0 && step >= 0.0 && first + step * (samples as i32 as f64) < 0.999 {
            let (pairs, last) = out.as_chunks_mut::<2>();
            for pair in pairs {
                let second = phase + step;
                (*pair, phase) = (as_one_vector([phase, second]), second + step);
            }
            for out in last {
                (*out, phase) = (phase, phase + step);
            }
        } else {
            for out in out {
                (*out, phase) = (phase, after_steps(phase, step, 1.0));
            }
        }
        self.phase = phase;
        Some(())
    }
}

#[derive(Default)]
struct Mpulse {
    samples_to_wait: usize,
}

fn samples(time: f64, cx: &Context) -> f64 {
    if time < 0.0 { -time } else { time * cx.sample_rate_hz() }
}

impl Opcode for Mpulse {
    type Args<'a> = (Out<'a>, f64, f64, f64);

    fn init(&mut self, (.., delay): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.samples_to_wait = samples(delay, cx).round() as usize;
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, amp, interval, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        out.fill(0.0);
        while let Some(sample) = out.get_mut(self.samples_to_wait) {
            *sample = amp;
            let interval = Some(samples(interval, cx) as usize).filter(|&interval| interval > 0);
            self.samples_to_wait =
                self.samples_to_wait.saturating_add(interval.unwrap_or(usize::MAX));
        }
        self.samples_to_wait -= out.len();
        Ok(())
    }
}

#[derive(Default)]
struct Metro {
    phase: f64,
    has_ticked: bool,
}

impl Opcode for Metro {
    type Args<'a> = (Out<'a>, f64, f64);

    fn init(&mut self, (.., phase): Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self {
            phase: if phase >= 0.0 { phase.fract() } else { self.phase },
            has_ticked: false,
        };
        Ok(())
    }

    fn perform(&mut self, (mut out, hz, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let mut ticks = self.phase == 0.0 && !self.has_ticked;
        if !ticks {
            self.phase += hz * (1.0 / cx.control_rate_hz());
            ticks = self.phase >= 1.0;
            self.phase -= f64::from(ticks);
        }
        self.has_ticked |= ticks;
        out.set(ticks.into());
        Ok(())
    }

    /// A period without a tick.
    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let phase = own.at(member!(Self, phase)).get()
            + tracer.input(0)?.get() * (1.0 / tracer.output_rate_hz());
        tracer.require(
            (own.at(member!(Self, has_ticked)).get()
                | own.at(member!(Self, phase)).get().differs(0.0))
                & phase.less(1.0),
        );
        own.at(member!(Self, phase)).set(phase);
        tracer.set_output(0, 0.0);
        Some(())
    }
}
