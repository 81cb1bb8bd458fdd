//! `ftgen`: making tables.

use endop_lang::score::Field;
use endop_runtime::prelude::*;

declare! {
    /// Makes a table as an `f` statement does, and gives its number. Number 0 picks a free one.
    /// The time is not used.
    opcode Ftgen => [
        "ifn = ftgen(inumber, itime, isize, Tgen, Targuments...)", "ifn = ftgen(inumber, itime, isize, Tgen, iarguments[])",
    ];

}

/// Makes a table from the arguments of `ftgen`, and gives its number.
pub(super) fn generate<'a>(
    fields: Rest<'a, Any<'a>>,
    tables: TablesMut,
    cx: &mut Context,
) -> Outcome<i32> {
    let fields = fields.iter().flat_map(|field| {
        let (single, many) = match field {
            Any::Number(number) => (Some(Field::Number(number)), &[][..]),
            Any::Text(text) => (Some(Field::Text(text)), &[][..]),
            Any::Numbers(numbers) => (None, &numbers[..]),
            _ => (None, &[][..]),
        };
        single.into_iter().chain(many.iter().copied().map(Field::Number))
    });
    tables.make(fields, cx)
}

#[derive(Default)]
struct Ftgen;

impl Opcode for Ftgen {
    type Args<'a> = (Out<'a>, Rest<'a, Any<'a>>, TablesMut);

    fn perform(&mut self, (mut out, fields, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(generate(fields, tables, cx)?.into());
        Ok(())
    }
}
