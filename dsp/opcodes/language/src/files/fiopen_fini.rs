//! `fiopen`, `ficlose` and `fini`: opening and closing data files, and reading numbers at init.

use endop_runtime::prelude::*;

use super::open_files::{DataCursor, DataFileAccess};
use crate::leading_number::leading_number;

declare! {
    /// Opens a file for `fouti`, `foutir`, `fprints`, `fprintks` or `fini`, and gives a handle that stands for it until `ficlose`.
    ///
    /// An `imode` of 0 or 2 starts the file afresh for writing, and 1 or 3 opens it for reading. A file that is open
    /// already keeps its handle and its place. In the plugin nothing is written.
    opcode Fiopen => ["ihandle = fiopen(Tfile, imode)"];
    /// Closes the file with this name or handle, at init, so that what has been written can be read. If a sounding
    /// note is writing it, it stays open until that note is over.
    opcode Ficlose => ["ficlose(Tfile) @i"];
    /// Sets its `ivalues` to the next numbers in the file with this name or handle. Each note goes on where the last stopped.
    ///
    /// An `iformat` of 0 is text that starts again when too few numbers are left, 1 is text, and 2 is the binary that
    /// `fouti` writes. The first number past the end is 0, and the others stay as they are. In text the letter `i` counts
    /// as a space, so a score can be read. As in Csound, `iskip` has no effect.
    ///
    /// ```csound
    /// instr 1
    ///   iKey init 0
    ///   fini "keys.txt", 0, 0, iKey
    ///   aTone = oscili(linen:k(0.2, 0.01, p3, 0.1), mtof(iKey))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 0.3
    /// schedule 1, 0.3, 0.3
    /// schedule 1, 0.6, 0.3
    /// ```
    opcode Fini => ["fini(Tfile, iskip, iformat, &ivalues...) @i"];
}

#[derive(Default)]
struct Fiopen;

impl Opcode for Fiopen {
    type Args<'a> = (Out<'a>, Key<'a>, f64, DataFileAccess);

    fn perform(
        &mut self,
        (mut out, file, mode, access): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        require!((0.0..4.0).contains(&mode), "the mode is from 0 to 3, not {mode}");
        let list = access.list.get(cx)?;
        let mut list = list.write()?;
        let handle = list.open(file, (mode as u32).is_multiple_of(2), access.files, cx)?;
        out.set(handle as f64);
        list.keep_open(handle)
    }
}

#[derive(Default)]
struct Ficlose;

impl Opcode for Ficlose {
    type Args<'a> = (Key<'a>, DataFileAccess);

    fn perform(&mut self, (file, access): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if !access.list.get(cx)?.write()?.close(file, access.files.cache(cx))? {
            cx.warn(format_args!("the file {file} is not open, so it cannot be closed"));
        }
        Ok(())
    }
}

/// As in Csound, any other sign is a 0, and a number that ends the file counts only if the file `loops`.
fn next_written_number(cursor: &mut DataCursor, loops: bool) -> Option<f64> {
    cursor.take_while(|byte| byte.is_ascii_whitespace() || byte == b'i');
    let word = cursor.take_while(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'+' | b'-'));
    let number = leading_number(word).map(|(number, _)| number);
    match cursor.take_bytes::<1>() {
        Some(_) => number.or(Some(0.0)),
        None => number.filter(|_| loops),
    }
}

#[derive(Default)]
struct Fini {
    bytes_read: usize,
}

impl Opcode for Fini {
    type Args<'a> = (Key<'a>, [f64; 2], InPlaceRest<'a>, DataFileAccess);
    const COST: Cost<Self> = Cost::PerCall(|own| own.bytes_read * 4);

    fn perform(
        &mut self,
        (file, [_, format], values, access): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        require!((0.0..3.0).contains(&format), "the format is from 0 to 2, not {format}");
        let list = access.list.get(cx)?;
        let mut list = list.write()?;
        let handle = list.open(file, false, access.files, cx)?;
        let cursor = list.cursor(handle)?;
        self.bytes_read = 0;
        if format < 1.0 {
            let start = cursor.position;
            let has_enough = (0..values.len()).all(|_| next_written_number(cursor, true).is_some());
            self.bytes_read = cursor.position - start;
            cursor.position = if has_enough { start } else { 0 };
        }
        let start = cursor.position;
        for InPlace(mut value) in values {
            let number = match format < 2.0 {
                true => next_written_number(cursor, format < 1.0),
                false => cursor.take_bytes().map(f64::from_le_bytes),
            };
            value.set(number.unwrap_or(0.0));
            if number.is_none() {
                break;
            }
        }
        self.bytes_read += cursor.position - start;
        Ok(())
    }
}
