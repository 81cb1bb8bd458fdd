//! The clock behind `timout`, and p-fields by number.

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
        jumps.set((self.periods_to_wait == 0 && self.periods_to_jump > 0).into());
        let counter = if self.periods_to_wait > 0 {
            &mut self.periods_to_wait
        } else {
            &mut self.periods_to_jump
        };
        *counter = counter.saturating_sub(1);
        Ok(())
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
