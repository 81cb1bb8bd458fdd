//! `strcat`, `strsub`, `strlen`, `strcmp`, `strindex` and the like: joining, cutting, measuring and
//! searching strings. Positions count bytes of UTF-8, from 0.

use endop_runtime::prelude::*;

declare! {
    /// One string followed by another: at init, or also in every period.
    opcode Strcat => ["Sres = strcat(Sfirst, Ssecond) @i", "Sres = strcatk(Sfirst, Ssecond) @ik"];
    /// The part of a string from position `istart` up to but not including `iend`, reversed if the end comes first.
    /// Positions count from 0, and a negative one is the string's end. At init, or also in every period.
    opcode Strsub => ["Sres = strsub(Stext, istart=0, iend=-1) @i", "Sres = strsubk(Stext, kstart, kend) @ik"];
    /// The string with A to Z in capitals: at init, or also in every period.
    opcode Strupper => ["Sres = strupper(Stext) @i", "Sres = strupperk(Stext) @ik"];
    /// The string with A to Z in small letters: at init, or also in every period.
    opcode Strlower => ["Sres = strlower(Stext) @i", "Sres = strlowerk(Stext) @ik"];
    /// The length of a string, in bytes of UTF-8.
    opcode Strlen => ["ires = strlen(Stext)", "kres = strlenk(Stext) @ik"];
    /// -1, 0 or 1, as the first string sorts before, with or after the second.
    opcode Strcmp => ["ires = strcmp(Sfirst, Ssecond)", "kres = strcmpk(Sfirst, Ssecond) @ik"];
    /// The code of the byte at a position counted from 0, or 0 outside the string.
    opcode Strchar => ["ires = strchar(Stext, iposition=0)", "kres = strchark(Stext, kposition=0) @ik"];
    /// The position, counted from 0, at which the second string first occurs in the first, or -1.
    opcode Strindex => ["ires = strindex(Stext, Ssought)", "kres = strindexk(Stext, Ssought) @ik"];
    /// The position, counted from 0, at which the second string last occurs in the first, or -1.
    opcode Strrindex => ["ires = strrindex(Stext, Ssought)", "kres = strrindexk(Stext, Ssought) @ik"];
}

fn set_letters(
    out: &mut Text,
    mut letters: impl Iterator<Item = char>,
    cx: &mut Context,
) -> Outcome {
    out.clear();
    letters.try_for_each(|letter| out.push_str(cx.pool(), letter.encode_utf8(&mut [0; 4])))?;
    Ok(())
}

fn position_or_none(position: Option<usize>) -> f64 {
    position.map_or(-1.0, |position| position as f64)
}

#[derive(Default)]
struct Strcat;

impl Opcode for Strcat {
    type Args<'a> = (&'a mut Text, &'a str, &'a str);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (out, first, second): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(cx.pool(), first)?;
        out.push_str(cx.pool(), second)
    }
}

#[derive(Default)]
struct Strsub;

impl Opcode for Strsub {
    type Args<'a> = (&'a mut Text, &'a str, [f64; 2]);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (out, text, bounds): Self::Args<'_>, cx: &mut Context) -> Outcome {
        // A letter of several bytes goes with its first.
        let [start, end] = bounds.map(|at| {
            if at < 0.0 { text.len() } else { text.ceil_char_boundary((at + 0.5) as usize) }
        });
        if start <= end {
            out.set(cx.pool(), &text[start..end])?;
        } else {
            set_letters(out, text[end..start].chars().rev(), cx)?;
        }
        Ok(())
    }
}

#[derive(Default)]
struct Strupper;

impl Opcode for Strupper {
    type Args<'a> = (&'a mut Text, &'a str);
    const COST: Cost<Self> = Cost::PerElement(4);

    fn perform(&mut self, (out, text): Self::Args<'_>, cx: &mut Context) -> Outcome {
        set_letters(out, text.chars().map(|letter| letter.to_ascii_uppercase()), cx)
    }
}

#[derive(Default)]
struct Strlower;

impl Opcode for Strlower {
    type Args<'a> = (&'a mut Text, &'a str);
    const COST: Cost<Self> = Cost::PerElement(4);

    fn perform(&mut self, (out, text): Self::Args<'_>, cx: &mut Context) -> Outcome {
        set_letters(out, text.chars().map(|letter| letter.to_ascii_lowercase()), cx)
    }
}

#[derive(Default)]
struct Strlen;

impl Opcode for Strlen {
    type Args<'a> = (Out<'a>, &'a str);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (mut out, text): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.set(text.len() as f64);
        Ok(())
    }
}

#[derive(Default)]
struct Strcmp;

impl Opcode for Strcmp {
    type Args<'a> = (Out<'a>, &'a str, &'a str);

    fn perform(&mut self, (mut out, first, second): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.set((first.cmp(second) as i8).into());
        Ok(())
    }
}

#[derive(Default)]
struct Strchar;

impl Opcode for Strchar {
    type Args<'a> = (Out<'a>, &'a str, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (mut out, text, position): Self::Args<'_>, _: &mut Context) -> Outcome {
        let byte = text.as_bytes().get(position.round_ties_even() as i64 as usize);
        out.set(byte.map_or(0.0, |&byte| byte.into()));
        Ok(())
    }
}

#[derive(Default)]
struct Strindex;

impl Opcode for Strindex {
    type Args<'a> = (Out<'a>, &'a str, &'a str);

    fn perform(&mut self, (mut out, text, sought): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.set(position_or_none(text.find(sought)));
        Ok(())
    }
}

#[derive(Default)]
struct Strrindex;

impl Opcode for Strrindex {
    type Args<'a> = (Out<'a>, &'a str, &'a str);

    fn perform(&mut self, (mut out, text, sought): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.set(position_or_none(text.rfind(sought)));
        Ok(())
    }
}
