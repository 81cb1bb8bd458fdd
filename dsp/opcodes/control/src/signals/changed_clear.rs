//! `changed` and `clear`: noticing changes, and clearing variables.

use endop_runtime::prelude::*;

declare! {
    /// 1 in a period in which any input differs from what it was in the last, and otherwise 0.
    /// Before the first period, all count as 0.
    opcode Changed => ["kres = changed(kfirst, kmore...)"];
    /// 1 in a period in which the string differs from what it was in the last, or at init.
    opcode TextChanged => ["kres = changed(Stext)"];
    /// Sets signals, or every element of an array, to 0.
    opcode Clear => ["clear(&asig...)", "clear(&asignals[])", "clear(&kvalues[])"];
}

#[derive(Default)]
struct Changed(Buffer<f64>);

impl Opcode for Changed {
    type Args<'a> = (Out<'a>, Rest<'a>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, inputs): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.reset(cx.pool(), inputs.len())
    }

    fn perform(&mut self, (mut out, inputs): Self::Args<'_>, _: &mut Context) -> Outcome {
        let changes = self
            .0
            .iter_mut()
            .zip(inputs.iter())
            .map(|(last, now)| std::mem::replace(last, now) != now);
        out.set(changes.fold(false, |any, changed| any | changed).into());
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let (lasts, mut any) = (own.at(member!(Self, 0)).items(), TracedMask::from(false));
        for index in 0..tracer.input_count() {
            let now = tracer.input(index)?.get();
            any = any
                | lasts
                    .item((index as u64).into())
                    .update(|last| std::mem::replace(last, now))
                    .differs(now);
        }
        tracer.set_output(0, any.as_number());
        Some(())
    }
}

#[derive(Default)]
struct TextChanged(Text);

impl Opcode for TextChanged {
    type Args<'a> = (Out<'a>, &'a str);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(&mut self, (_, text): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.set(cx.pool(), text)
    }

    fn perform(&mut self, (mut out, text): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set((*self.0 != *text).into());
        self.0.set(cx.pool(), text)
    }
}

#[derive(Default)]
struct Clear;

impl Opcode for Clear {
    type Args<'a> = InPlaceRest<'a, AnyOut<'a>>;

    fn perform(&mut self, variables: Self::Args<'_>, _: &mut Context) -> Outcome {
        for InPlace(variable) in variables {
            match variable {
                AnyOut::Signal(mut signal) => signal.fill(0.0),
                AnyOut::Signals(mut signals) => {
                    signals.iter_mut().for_each(|signal| signal.fill(0.0))
                }
                AnyOut::Numbers(numbers) => numbers.fill(0.0),
                _ => {}
            }
        }
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        if !tracer.is_short_for_pairs() {
            return None;
        }
        tracer.each_sample(|| {
            (0..tracer.input_count()).for_each(|index| tracer.set_in_place(index, 0.0))
        });
        Some(())
    }
}
