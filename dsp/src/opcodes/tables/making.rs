//! Making tables.

use endop_lang::score::Field;

use crate::opcode::prelude::*;

declare! {
    /// Makes a table as an `f` statement does, and gives its number. Number 0 picks a free one.
    /// The time is not used.
    opcode Generate => [
        "ifn = ftgen(inumber, itime, isize, Tgen, Targuments...)", "ifn = ftgen(inumber, itime, isize, Tgen, iarguments[])",
    ] touches WRITES_TABLES;

}

/// About what one point costs to compute, in steps of the budget.
const STEPS_PER_POINT: usize = 20;

/// Makes a table from the arguments of `ftgen`, and gives its number.
pub(super) fn generate<'a>(fields: Rest<'a, Any<'a>>, cx: &mut Context) -> Outcome<i32> {
    let fields = fields.iter().flat_map(|field| {
        let (single, many) = match field {
            Any::Number(number) => (Some(Field::Number(number)), &[][..]),
            Any::Text(text) => (Some(Field::Text(text)), &[][..]),
            Any::Numbers(numbers) => (None, &numbers[..]),
            _ => (None, &[][..]),
        };
        single.into_iter().chain(many.iter().copied().map(Field::Number))
    });
    let (number, len) = cx.world.make_table(fields)?;
    cx.spend(len * STEPS_PER_POINT);
    Ok(number)
}

stateless! {
    fn Generate((mut out, fields): (Out<'a>, Rest<'a, Any<'a>>), cx) {
        out.set(generate(fields, cx)?.into());
    }


}
