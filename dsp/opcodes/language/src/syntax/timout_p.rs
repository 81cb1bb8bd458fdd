//! The clock behind `timout`, and `p`, which reads a p-field by number.

use endop_runtime::prelude::*;

declare! {
    /// 1 in the periods in which `timout` jumps.
    opcode Timeout => ["kjumps = #timeout(istart, iseconds)"];
    /// The p-field with this number, or 0 if the event has none.
    opcode PField => ["ires = p(inumber)", "kres = p(knumber)"];

}

#[derive(Default)]
struct Timeout {
    periods_to_wait: u64,
    periods_to_jump: u64,
}

/// Says whether this period is one that jumps.
#[inline(always)]
fn count_down<V: Lanes>(to_wait: &mut V::Int, to_jump: &mut V::Int) -> V::Mask {
    let jumps = to_wait.equal(0u64) & !to_jump.equal(0u64);
    *to_wait = to_wait.wrapping_sub(to_wait.at_most(1u64));
    *to_jump = to_jump.wrapping_sub(V::Int::select(jumps, 1u64, 0u64));
    jumps
}

impl Opcode for Timeout {
    type Args<'a> = (Out<'a>, f64, f64);

    fn init(&mut self, (_, start, seconds): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let [start, length] =
            [start, seconds].map(|seconds| (seconds * cx.control_rate_hz() + 0.5).trunc());
        require!(start >= 0.0 && length >= 0.0, "the times of `timout` cannot be negative");
        *self = Self { periods_to_wait: start as u64, periods_to_jump: length as u64 };
        Ok(())
    }

    fn perform(&mut self, (mut jumps, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        jumps.set(count_down::<f64>(&mut self.periods_to_wait, &mut self.periods_to_jump).into());
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let (to_wait, to_jump) =
            (own.at(member!(Self, periods_to_wait)), own.at(member!(Self, periods_to_jump)));
        let jumps = to_wait.update(|to_wait| {
            to_jump.update(|to_jump| count_down::<TracedFloat>(to_wait, to_jump))
        });
        tracer.set_output(0, jumps.as_number());
        Some(())
    }
}

#[derive(Default)]
struct PField;

impl Opcode for PField {
    type Args<'a> = (Out<'a>, f64);

    fn perform(&mut self, (mut out, number): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(cx.fields.get(number as usize));
        Ok(())
    }
}
