//! Tables that go with their note, or that notes share.

use super::making::generate;
use crate::opcode::prelude::*;

declare! {
    /// Like `ftgen`. If it picks the number, the table is freed when the note ends.
    opcode Temporary => ["ifn = ftgentmp(inumber, itime, isize, Tgen, Targuments...)"] touches WRITES_TABLES;
    /// Like `ftgen`, but a call with the same arguments as an earlier one gives that one's table.
    opcode Once => ["ifn = ftgenonce(inumber, itime, isize, Tgen, Targuments...)"] touches WRITES_TABLES;
    /// Frees a table now, or if `iatend` is set when the note ends. Notes that use it keep it until they end.
    opcode Free => ["ftfree(ifn, iatend) @i"] touches WRITES_TABLES;
}

fn free_at_end(number: i32, cx: &mut Context) -> Outcome {
    // Something else may have freed it by then.
    cx.at_note_end(|world, [number, ..]| drop(world.tables.free(number as i32)), [number.into(); 3])
}

/// The arguments of each call so far, as bytes, and the table that it made.
#[derive(Default)]
struct Made(Buffer<(Buffer<u8>, i32)>);

stateless! {
    fn Temporary((mut out, fields): (Out<'a>, Rest<'a, Any<'a>>), cx) {
        let number = generate(fields, cx)?;
        out.set(number.into());
        if matches!(fields.get(0), Some(Any::Number(0.0))) {
            free_at_end(number, cx)?;
        }
    }

    fn Once((mut out, fields): (Out<'a>, Rest<'a, Any<'a>>), cx) {
        let (made, mut key) = (cx.shared::<Made>()?, Buffer::new());
        for field in fields.iter() {
            let (number, text) = match field.as_field().into() {
                Key::Number(number) => (number, ""),
                Key::Name(text) => (text.len() as f64, text),
            };
            key.extend_from_slice(cx.pool(), &number.to_ne_bytes())?;
            key.extend_from_slice(cx.pool(), text.as_bytes())?;
        }
        let earlier = made.read()?.0.iter().rfind(|(earlier, _)| **earlier == *key).map(|&(_, number)| number);
        let number = match earlier.filter(|&number| cx.table(number.into()).is_ok()) {
            Some(number) => number,
            None => {
                let number = generate(fields, cx)?;
                made.write()?.0.push(cx.pool(), (key, number))?;
                number
            }
        };
        out.set(number.into());
    }

    fn Free((number, is_at_end): (f64, f64), cx) {
        let number = number.round_ties_even() as i32;
        if is_at_end == 0.0 { cx.world.tables.free(number)? } else { free_at_end(number, cx)? }
    }
}
