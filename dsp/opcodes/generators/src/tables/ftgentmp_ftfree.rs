//! `ftgentmp`, `ftgenonce` and `ftfree`: tables that are freed with their note, or that notes share.

use endop_runtime::prelude::*;

use super::ftgen::generate;

declare! {
    /// Like `ftgen`. If it picks the number, the table is freed when the note ends.
    opcode Ftgentmp => ["ifn = ftgentmp(inumber, itime, isize, Tgen, Targuments...)"];
    /// Like `ftgen`, but a call with the same arguments as an earlier one gives that one's table.
    opcode Ftgenonce => ["ifn = ftgenonce(inumber, itime, isize, Tgen, Targuments...)"];
    /// Frees a table now, or if `iatend` is set when the note ends. Notes that use it keep it until they end.
    opcode Ftfree => ["ftfree(ifn, iatend) @i"];
}

/// The arguments of each call so far, as bytes, and the table that it made.
#[derive(Default)]
struct MadeTables(Buffer<(Buffer<u8>, i32)>);

impl FamilyState for MadeTables {}

#[derive(Default)]
struct Ftgentmp;

impl Opcode for Ftgentmp {
    type Args<'a> = (Out<'a>, Rest<'a, Any<'a>>, TablesMut);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (mut out, fields, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let number = generate(fields, tables, cx)?;
        out.set(number.into());
        if matches!(fields.get(0), Some(Any::Number(0.0))) {
            tables.free_at_note_end(number, cx)?;
        }
        Ok(())
    }
}

#[derive(Default)]
struct Ftgenonce;

impl Opcode for Ftgenonce {
    type Args<'a> = (Out<'a>, Rest<'a, Any<'a>>, Writes<MadeTables>, TablesMut);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        (mut out, fields, made, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (made, mut key) = (made.get(cx)?, Buffer::new());
        for field in fields.iter() {
            let (number, text) = match field.as_field().into() {
                Key::Number(number) => (number, ""),
                Key::Name(text) => (text.len() as f64, text),
            };
            key.extend_from_slice(cx.pool(), &number.to_ne_bytes())?;
            key.extend_from_slice(cx.pool(), text.as_bytes())?;
        }
        let earlier = made
            .read()?
            .0
            .iter()
            .rfind(|(earlier, _)| **earlier == *key)
            .map(|&(_, number)| number);
        let number = match earlier.filter(|&number| tables.get(number.into(), cx).is_ok()) {
            Some(number) => number,
            None => {
                let number = generate(fields, tables, cx)?;
                made.write()?.0.push(cx.pool(), (key, number))?;
                number
            }
        };
        out.set(number.into());
        Ok(())
    }
}

#[derive(Default)]
struct Ftfree;

impl Opcode for Ftfree {
    type Args<'a> = (f64, f64, TablesMut);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        (number, is_at_end, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let number = number.round_ties_even() as i32;
        if is_at_end == 0.0 {
            tables.free(number, cx)?
        } else {
            tables.free_at_note_end(number, cx)?
        }
        Ok(())
    }
}
