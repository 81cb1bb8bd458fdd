//! `pcount`, `pindex`, `passign` and `pset`: a note's p-fields as a whole.

use endop_runtime::prelude::*;
use endop_runtime::values::PFields;

declare! {
    /// How many p-fields the note was given.
    opcode Pcount => ["ires = pcount()"];
    /// A p-field by its number, as a number or as a string.
    opcode Pindex => ["ires = pindex(inumber)", "Sres = pindex(inumber) @i"];
    /// The p-fields from `ifirst` on, in variables or as an array. `ilast` is the last to take, and 0 means all.
    opcode Passign => [
        "ivalues[] = passign(ifirst=1, ilast=0)", "kvalues[] = passign(ifirst=1, ilast=0) @i", "Tvalues... = passign(ifirst=1, ilast=0) @i",
    ];
    /// Values, from p1 on, for the p-fields that a note is not given; a MIDI note takes them from p3 on.
    /// They hold from the instrument's first line, wherever this one stands.
    opcode Pset => ["pset(ivalues...) @i"];
}

fn copy_field(out: AnyOut, fields: &PFields, number: usize, cx: &Context) -> Outcome {
    let value = fields.get(number);
    match (out, fields.text_of(value)) {
        (AnyOut::Text(out), Some(text)) => out.set(cx.pool(), text),
        (AnyOut::Signal(mut out), _) => {
            out.set(value);
            Ok(())
        }
        _ => Err(fault!("p{number} is not a string")),
    }
}

#[derive(Default)]
struct Pcount;

impl Opcode for Pcount {
    type Args<'a> = Out<'a>;

    fn perform(&mut self, mut out: Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(cx.event_fields().count() as f64);
        Ok(())
    }
}

#[derive(Default)]
struct Pindex;

impl Opcode for Pindex {
    type Args<'a> = (AnyOut<'a>, f64);

    fn perform(&mut self, (out, number): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let fields = cx.event_fields();
        require!((1..=fields.count()).contains(&(number as usize)), "the note has no p{number}");
        copy_field(out, fields, number as usize, cx)
    }
}

#[derive(Default)]
struct Passign;

impl Opcode for Passign {
    type Args<'a> = (Outs<'a, AnyOut<'a>>, f64, f64);

    fn perform(&mut self, (outs, first, last): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(first >= 1.0, "p-fields count from 1");
        let last =
            if last < 1.0 { cx.fields.count() } else { cx.fields.count().min(last as usize) };
        let mut numbers = first as usize..last + 1;
        for out in outs {
            match out {
                AnyOut::Numbers(array) => {
                    array.reshape(cx.pool(), &Shape::flat(numbers.len()))?;
                    array
                        .iter_mut()
                        .zip(&mut numbers)
                        .for_each(|(item, number)| *item = cx.fields.get(number));
                }
                out => numbers
                    .next()
                    .map_or(Ok(()), |number| copy_field(out, cx.fields, number, cx))?,
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Pset;

impl Opcode for Pset {
    type Args<'a> = Rest<'a>;

    fn perform(&mut self, values: Self::Args<'_>, cx: &mut Context) -> Outcome {
        let is_given = |number: usize| match cx.note.midi {
            Some(_) => number < 3 || cx.midi_routes().iter().any(|&(_, field)| field == number),
            None => number <= cx.fields.count(),
        };
        (1..)
            .zip(values.iter())
            .filter(|&(number, _)| !is_given(number))
            .for_each(|(number, value)| cx.fields.set(number, value));
        Ok(())
    }
}
