//! `a`, `k`, `interp` and `downsamp`: conversions between control rate and audio rate.

use endop_runtime::prelude::*;

declare! {
    /// A control signal as audio, ramping over each period to the new value.
    opcode ToAudio => ["ares = a(ksig)"];
    /// A control signal as audio, ramping over each period to the new value. The first ramp starts
    /// from `ivalue`, or from the input's first value if `imode` is set. `iskip` keeps the last note's.
    opcode Interp => ["ares = interp(ksig, iskip=0, imode=0, ivalue=0)"];
    /// The mean of the first `iwindow` samples of the period.
    opcode Downsample => ["kres = k|downsamp(asig, iwindow)"];
}

#[inline(always)]
fn ramp_step<V: Lanes>(from: V, to: V, samples: usize) -> V {
    (to - from) / samples as f64
}

#[inline(always)]
fn climb<V: Lanes>(value: &mut V, step: V) -> V {
    *value += step;
    *value
}

fn ramp(out: &mut Out, from: &mut f64, to: f64) {
    let (mut value, step) = (*from, ramp_step(*from, to, out.len()));
    out.generate(|_| climb(&mut value, step));
    *from = value;
}

fn trace_ramp<'t>(tracer: &'t Tracer<'t>, from: Object<'t, f64>) -> Option<()> {
    let step = ramp_step(from.get(), tracer.input(0)?.get(), tracer.samples());
    tracer.each_sample(|| tracer.set_output(0, from.update(|value| climb(value, step))));
    Some(())
}

#[derive(Default)]
struct ToAudio {
    last: f64,
}

impl Opcode for ToAudio {
    type Args<'a> = (Out<'a>, f64);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.last = 0.0;
        Ok(())
    }

    fn perform(&mut self, (mut out, input): Self::Args<'_>, _: &mut Context) -> Outcome {
        ramp(&mut out, &mut self.last, input);
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        trace_ramp(tracer, own.at(member!(Self, last)))
    }
}

#[derive(Default)]
struct Interp {
    last: f64,
    starts_at_input: bool,
}

impl Opcode for Interp {
    type Args<'a> = (Out<'a>, f64, [f64; 3]);

    fn init(&mut self, (_, _, [skip, mode, value]): Self::Args<'_>, _: &mut Context) -> Outcome {
        if skip == 0.0 {
            *self = Self { last: value, starts_at_input: mode != 0.0 };
        }
        Ok(())
    }

    fn perform(&mut self, (mut out, input, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        if std::mem::take(&mut self.starts_at_input) {
            self.last = input;
        }
        ramp(&mut out, &mut self.last, input);
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        tracer.require(!own.at(member!(Self, starts_at_input)).get());
        trace_ramp(tracer, own.at(member!(Self, last)))
    }
}

#[derive(Default)]
struct Downsample;

impl Opcode for Downsample {
    type Args<'a> = (Out<'a>, &'a [f64], f64);

    fn perform(&mut self, (mut out, input, window): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(
            window as usize <= cx.ksmps(),
            "the window of {window} samples is longer than ksmps"
        );
        let window = &input[..(window as usize).max(1).min(input.len())];
        out.set(window.iter().sum::<f64>() / window.len().max(1) as f64);
        Ok(())
    }
}
