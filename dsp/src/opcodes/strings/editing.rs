//! Joining, cutting, measuring and searching strings. Positions count bytes of UTF-8, from 0.

use crate::opcode::prelude::*;

declare! {
    /// One string followed by another: at init, or also in every period.
    opcode Join => ["Sres = strcat(Sfirst, Ssecond) @i", "Sres = strcatk(Sfirst, Ssecond) @ik"];
    /// The part of a string from position `istart` up to but not including `iend`, reversed if the end comes first.
    /// Positions count from 0, and a negative one is the string's end. At init, or also in every period.
    opcode Part => ["Sres = strsub(Stext, istart=0, iend=-1) @i", "Sres = strsubk(Stext, kstart, kend) @ik"];
    /// The string with A to Z in capitals: at init, or also in every period.
    opcode Upper => ["Sres = strupper(Stext) @i", "Sres = strupperk(Stext) @ik"];
    /// The string with A to Z in small letters: at init, or also in every period.
    opcode Lower => ["Sres = strlower(Stext) @i", "Sres = strlowerk(Stext) @ik"];
    /// The length of a string, in bytes of UTF-8.
    opcode Length => ["ires = strlen(Stext)", "kres = strlenk(Stext) @ik"];
    /// -1, 0 or 1, as the first string sorts before, with or after the second.
    opcode Compare => ["ires = strcmp(Sfirst, Ssecond)", "kres = strcmpk(Sfirst, Ssecond) @ik"];
    /// The code of the byte at a position counted from 0, or 0 outside the string.
    opcode Code => ["ires = strchar(Stext, iposition=0)", "kres = strchark(Stext, kposition=0) @ik"];
    /// The position, counted from 0, at which the second string first occurs in the first, or -1.
    opcode FindFirst => ["ires = strindex(Stext, Ssought)", "kres = strindexk(Stext, Ssought) @ik"];
    /// The position, counted from 0, at which the second string last occurs in the first, or -1.
    opcode FindLast => ["ires = strrindex(Stext, Ssought)", "kres = strrindexk(Stext, Ssought) @ik"];
}

fn set_letters(
    out: &mut Text,
    mut letters: impl Iterator<Item = char>,
    cx: &mut Context,
) -> Outcome {
    out.clear();
    letters.try_for_each(|letter| out.push_str(cx.pool(), letter.encode_utf8(&mut [0; 4])))?;
    cx.spend(4 * out.len());
    Ok(())
}

fn position_or_none(position: Option<usize>) -> f64 {
    position.map_or(-1.0, |position| position as f64)
}

stateless! {
    fn Join((out, first, second): (&'a mut Text, &'a str, &'a str), cx) {
        out.set(cx.pool(), first)?;
        out.push_str(cx.pool(), second)?;

    }

    fn Part((out, text, bounds): (&'a mut Text, &'a str, [f64; 2]), cx) {
        // A letter of several bytes goes with its first.
        let [start, end] = bounds.map(|at| if at < 0.0 { text.len() } else { text.ceil_char_boundary((at + 0.5) as usize) });
        if start <= end {
            out.set(cx.pool(), &text[start..end])?;

        } else {
            set_letters(out, text[end..start].chars().rev(), cx)?;
        }
    }

    fn Upper((out, text): (&'a mut Text, &'a str), cx) {
        set_letters(out, text.chars().map(|letter| letter.to_ascii_uppercase()), cx)?;
    }

    fn Lower((out, text): (&'a mut Text, &'a str), cx) {
        set_letters(out, text.chars().map(|letter| letter.to_ascii_lowercase()), cx)?;
    }

    fn Length((mut out, text): (Out<'a>, &'a str), _) {
        out.set(text.len() as f64);
    }

    fn Compare((mut out, first, second): (Out<'a>, &'a str, &'a str), cx) {
        out.set((first.cmp(second) as i8).into());
        cx.spend(first.len() / 8);
    }

    fn Code((mut out, text, position): (Out<'a>, &'a str, f64), _) {
        let byte = text.as_bytes().get(position.round_ties_even() as i64 as usize);
        out.set(byte.map_or(0.0, |&byte| byte.into()));
    }

    fn FindFirst((mut out, text, sought): (Out<'a>, &'a str, &'a str), cx) {
        out.set(position_or_none(text.find(sought)));
        cx.spend(text.len());
    }

    fn FindLast((mut out, text, sought): (Out<'a>, &'a str, &'a str), cx) {
        out.set(position_or_none(text.rfind(sought)));
        cx.spend(text.len());
    }
}
