//! `samphold`, `peak` and `max_k`: holding a signal's samples, its peaks and its mean.

use endop_runtime::prelude::*;

declare! {
    /// The input while the gate is above 0, and otherwise the last value let through. It starts at `ifirst`,
    /// or with the last note's value if `iskip` is set.
    opcode Samphold => ["kres = samphold(xsig, xgate, ifirst=0, iskip=0)", "ares = samphold(xsig, xgate, ifirst=0, iskip=0)"];
    /// Raises the output variable to the largest size that the input reaches. Set the variable to 0 to start again.
    opcode Peak => ["kres = peak(ksig)", "kres = peak(asig)"];
    /// Measures the audio between two triggers, and holds the result until the next. Mode 1 gives the largest
    /// size, 2 the highest value, 3 the lowest and 4 the mean.
    opcode MaxK => ["kres = max_k(asig, ktrigger, imode)"];
}

#[derive(Default)]
struct Samphold {
    held: f64,
}

#[inline(always)]
fn hold<V: Lanes>(held: &mut V, input: V, gate: V) -> V {
    *held = V::select(V::splat(0.0).less(gate), input, *held);
    *held
}

impl Opcode for Samphold {
    type Args<'a> = (Out<'a>, Signal<'a>, Signal<'a>, f64, f64);

    fn init(&mut self, (.., first, skips): Self::Args<'_>, _: &mut Context) -> Outcome {
        if skips == 0.0 {
            self.held = first;
        }
        Ok(())
    }

    fn perform(&mut self, (mut out, input, gate, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let mut held = self.held;
        out.generate(|index| hold(&mut held, input.at(index), gate.at(index)));
        self.held = held;
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [input, gate] =
            tracer.inputs(0).filter(|_| tracer.gives_audio() || tracer.samples() == 1)?;
        let held = own.at(member!(Self, held));
        tracer.each_sample(|| {
            tracer.set_output(0, held.update(|held| hold(held, input.get(), gate.get())))
        });
        Some(())
    }
}

fn largest_size(so_far: f64, samples: &[f64]) -> f64 {
    samples
        .iter()
        .fold(so_far, |largest, sample| if sample.abs() > largest { sample.abs() } else { largest })
}

#[derive(Default)]
struct Peak;

impl Opcode for Peak {
    type Args<'a> = (Out<'a>, Signal<'a>);

    fn perform(&mut self, (mut out, input): Self::Args<'_>, _: &mut Context) -> Outcome {
        out[0] = match input.samples() {
            Some(samples) => largest_size(out[0], samples),
            None => largest_size(out[0], &[input.at(0)]),
        };
        Ok(())
    }
}

#[derive(Default)]
struct MaxK {
    /// `None` until a sample has come since the last trigger.
    so_far: Option<f64>,
    samples: usize,
    held: f64,
}

impl Opcode for MaxK {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64);

    fn init(&mut self, (.., mode): Self::Args<'_>, _: &mut Context) -> Outcome {
        require!((1.0..5.0).contains(&mode), "the mode must be 1, 2, 3 or 4");
        // As in Csound, the last note's result stands until the first trigger.
        (self.so_far, self.samples) = (None, 0);
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, input, trigger, mode): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let samples = self.so_far.into_iter().chain(input.iter().copied());
        self.so_far = match mode as u8 {
            1 => Some(largest_size(self.so_far.unwrap_or(0.0), input)),
            2 => samples.reduce(f64::max),
            3 => samples.reduce(f64::min),
            _ => Some(samples.sum()),
        };
        self.samples += input.len();
        if trigger != 0.0 {
            let count = std::mem::take(&mut self.samples).max(1) as f64;
            self.held = self.so_far.take().unwrap_or(0.0) / if mode >= 4.0 { count } else { 1.0 };
        }
        out.set(self.held);
        Ok(())
    }
}
