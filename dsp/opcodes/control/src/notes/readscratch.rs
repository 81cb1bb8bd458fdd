//! `readscratch` and `writescratch`: four numbers that a note leaves to the next.

use endop_runtime::prelude::*;

declare! {
    /// One of four numbers, from 0 to 3, that `writescratch` has left in this note's memory.
    ///
    /// A note takes over the memory of the instrument's note that has ended last, so it can read what that one wrote.
    ///
    /// ```csound
    /// instr 1
    ///   iEarlier readscratch
    ///   writescratch p4
    ///   kPitch = line(iEarlier > 0 ? iEarlier : p4, p3, p4)
    ///   out oscili(0.2, kPitch), oscili(0.2, kPitch * 2)
    /// endin
    /// schedule 1, 0, 0.4, 220
    /// schedule 1, 0.5, 0.5, 330
    /// ```
    opcode Readscratch => ["ires = readscratch(iindex=0)"];
    /// Leaves a number for `readscratch`, at an index from 0 to 3.
    opcode Writescratch => ["writescratch(ivalue, iindex=0) @i"];
}

fn place<'a>(index: f64, cx: &'a mut Context) -> Outcome<&'a mut f64> {
    let place = cx.note.scratch.get_mut(index.round() as usize).filter(|_| index > -0.5);
    place.ok_or_else(|| fault!("the index is from 0 to 3, and not {index}"))
}

#[derive(Default)]
struct Readscratch;

impl Opcode for Readscratch {
    type Args<'a> = (Out<'a>, f64);

    fn perform(&mut self, (mut out, index): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(*place(index, cx)?);
        Ok(())
    }
}

#[derive(Default)]
struct Writescratch;

impl Opcode for Writescratch {
    type Args<'a> = (f64, f64);

    fn perform(&mut self, (value, index): Self::Args<'_>, cx: &mut Context) -> Outcome {
        *place(index, cx)? = value;
        Ok(())
    }
}
