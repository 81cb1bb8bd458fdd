//! `strset`, `strget`, `strcpy`, `strtod` and `strtol`: strings that are known by a number, and
//! numbers that are written in strings.

use endop_runtime::prelude::*;

declare! {
    /// Gives a string a number, by which `strget` and opcodes that take a file can find it.
    opcode Strset => ["strset(inumber, Stext) @i"];
    /// The string in a p-field, or the one that `strset` gave this number. It is empty if there is none.
    opcode Strget => ["Sres = strget(inumber) @i"];
    /// A copy of a string: at init, or also in every period. A number stands for its string from `strset`,
    /// or else for `soundin.` and that number.
    opcode Strcpy => ["Sres = strcpy(Ttext) @i", "Sres = strcpyk(Utext) @ik"];
    /// A number as a string with six decimals, cut to 14 characters.
    opcode Spell => ["Sres = S(ix) @i", "Sres = S(kx) @ik"];
    /// The number that a string spells. A number as input stands for its string from `strset`.
    opcode Strtod => ["ires = strtod(Ttext)", "kres = strtodk(Utext) @ik"];
    /// The whole number that a string spells: in octal after `0`, and in hexadecimal after `0x`.
    /// A number as input stands for its string from `strset`.
    opcode Strtol => ["ires = strtol(Ttext)", "kres = strtolk(Utext) @ik"];
}

/// Hands `read` a name, or the string of a number, which is empty if it has none.
fn with_text<R>(
    key: Key,
    cx: &Context,
    read: impl FnOnce(&str, &Pool) -> Outcome<R>,
) -> Outcome<R> {
    match key {
        Key::Name(name) => read(name, cx.pool()),
        Key::Number(number) => read(cx.numbered_string(number).unwrap_or(""), cx.pool()),
    }
}

/// Reads what follows any spaces and a sign: hexadecimal digits after `0x`, or else what `plain` accepts.
fn signed(text: &str, plain: impl FnOnce(&str) -> Option<f64>) -> Option<f64> {
    let text = text.trim_start_matches([' ', '\t']);
    let size = text.strip_prefix(['+', '-']).unwrap_or(text);
    let size = match size.strip_prefix("0x").or(size.strip_prefix("0X")) {
        Some(digits) => whole(digits, 16),
        None => plain(size).filter(|_| !size.starts_with(['+', '-'])),
    }?;
    Some(if text.starts_with('-') { -size } else { size })
}

fn whole(digits: &str, radix: u32) -> Option<f64> {
    u64::from_str_radix(digits, radix).ok().map(|whole| whole as f64)
}

#[derive(Default)]
struct Strset;

impl Opcode for Strset {
    type Args<'a> = (f64, &'a str, StringsMut);

    fn perform(&mut self, (number, text, strings): Self::Args<'_>, cx: &mut Context) -> Outcome {
        strings.set(number, text, cx)
    }
}

#[derive(Default)]
struct Strget;

impl Opcode for Strget {
    type Args<'a> = (&'a mut Text, Key<'a>);

    fn perform(&mut self, (out, key): Self::Args<'_>, cx: &mut Context) -> Outcome {
        // As in Csound, a number that has no string leaves the result as it was.
        if matches!(key, Key::Number(number) if cx.numbered_string(number).is_none()) {
            return Ok(());
        }
        with_text(key, cx, |text, pool| out.set(pool, text))
    }
}

#[derive(Default)]
struct Strcpy;

impl Opcode for Strcpy {
    type Args<'a> = (&'a mut Text, Key<'a>);

    fn perform(&mut self, (out, key): Self::Args<'_>, cx: &mut Context) -> Outcome {
        cx.resolve_name(out, key)
    }
}

#[derive(Default)]
struct Spell;

impl Opcode for Spell {
    type Args<'a> = (&'a mut Text, f64);

    fn perform(&mut self, (out, number): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let mut digits = Text::default();
        digits.push_fmt(cx.pool(), format_args!("{number:.6}"))?;
        out.set(cx.pool(), &digits[..digits.len().min(14)])
    }
}

#[derive(Default)]
struct Strtod;

impl Opcode for Strtod {
    type Args<'a> = (Out<'a>, Key<'a>);

    fn perform(&mut self, (mut out, key): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let read = |text: &str, _: &Pool| {
            signed(text, |size| size.parse().ok())
                .ok_or_else(|| fault!("\"{text}\" is not a number"))
        };
        out.set(with_text(key, cx, read)?);
        Ok(())
    }
}

#[derive(Default)]
struct Strtol;

impl Opcode for Strtol {
    type Args<'a> = (Out<'a>, Key<'a>);

    fn perform(&mut self, (mut out, key): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let plain = |digits: &str| whole(digits, if digits.starts_with('0') { 8 } else { 10 });
        out.set(with_text(key, cx, |text, _| {
            signed(text, plain).ok_or_else(|| fault!("\"{text}\" is not a whole number"))
        })?);
        Ok(())
    }
}
