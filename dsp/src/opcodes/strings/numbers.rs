//! Strings that are known by a number, and numbers that are written in strings.

use crate::memory::SharedByType;
use crate::opcode::prelude::*;

declare! {
    /// Gives a string a number, by which `strget` and opcodes that take a file can find it.
    opcode Remember => ["strset(inumber, Stext) @i"];
    /// The string in a p-field, or the one that `strset` gave this number. It is empty if there is none.
    opcode Recall => ["Sres = strget(inumber) @i"];
    /// A copy of a string: at init, or also in every period. A number stands for its string from `strset`,
    /// or else for `soundin.` and that number.
    opcode Duplicate => ["Sres = strcpy(Ttext) @i", "Sres = strcpyk(Utext) @ik"];
    /// A number as a string with six decimals.
    opcode Spell => ["Sres = S(ix) @i", "Sres = S(kx) @ik"];
    /// The number that a string spells. A number as input stands for its string from `strset`.
    opcode ReadNumber => ["ires = strtod(Ttext)", "kres = strtodk(Utext) @ik"];
    /// The whole number that a string spells: in octal after `0`, and in hexadecimal after `0x`.
    /// A number as input stands for its string from `strset`.
    opcode ReadWhole => ["ires = strtol(Ttext)", "kres = strtolk(Utext) @ik"];
}

/// The strings that `strset` has numbered.
#[derive(Default)]
pub struct NumberedTexts {
    /// Sorted by number.
    entries: Buffer<(i64, Text)>,
}

impl NumberedTexts {
    fn search(&self, number: f64) -> Result<usize, usize> {
        self.entries.binary_search_by_key(&(number.round_ties_even() as i64), |(number, _)| *number)
    }

    pub fn get(&self, number: f64) -> Option<&str> {
        self.search(number).ok().map(|index| &*self.entries[index].1)
    }

    pub fn set(&mut self, pool: &Pool, number: f64, text: &str) -> Outcome {
        require!(number >= 0.0, "a string's number cannot be negative");
        match self.search(number) {
            Ok(index) => self.entries[index].1.set(pool, text),
            Err(index) => self.entries.insert(
                pool,
                index,
                (number.round_ties_even() as i64, Text::new(pool, text)?),
            ),
        }
    }

    /// Sets `out` to a name as it is, to a number's string, or else to the file name `soundin.N`.
    pub fn resolve(out: &mut Text, key: Key, cx: &mut Context) -> Outcome {
        Self::resolve_with(out, key, &cx.world.pool, &mut cx.world.shared)
    }

    pub fn resolve_with(
        out: &mut Text,
        key: Key,
        pool: &Pool,
        shared: &mut SharedByType,
    ) -> Outcome {
        match key {
            Key::Name(name) => out.set(pool, name),
            Key::Number(number) => match shared.get::<Self>(pool)?.read()?.get(number) {
                Some(text) => out.set(pool, text),
                None => {
                    out.clear();
                    out.push_fmt(pool, format_args!("soundin.{}", number.round_ties_even() as i64))
                }
            },
        }
    }
}

/// Hands `read` a name, or the string of a number, which is empty if it has none.
fn with_text<R>(
    key: Key,
    cx: &mut Context,
    read: impl FnOnce(&str, &Pool) -> Outcome<R>,
) -> Outcome<R> {
    match key {
        Key::Name(name) => {
            cx.spend(name.len());
            read(name, cx.pool())
        }
        Key::Number(number) => {
            read(cx.shared::<NumberedTexts>()?.read()?.get(number).unwrap_or(""), cx.pool())
        }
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

stateless! {
    fn Remember((number, text): (f64, &'a str), cx) {
        cx.shared::<NumberedTexts>()?.write()?.set(cx.pool(), number, text)?;
    }

    fn Recall((out, key): (&'a mut Text, Key<'a>), cx) {
        with_text(key, cx, |text, pool| out.set(pool, text))?;
    }

    fn Duplicate((out, key): (&'a mut Text, Key<'a>), cx) {
        NumberedTexts::resolve(out, key, cx)?;

    }

    fn Spell((out, number): (&'a mut Text, f64), cx) {
        out.clear();
        out.push_fmt(cx.pool(), format_args!("{number:.6}"))?;
    }

    fn ReadNumber((mut out, key): (Out<'a>, Key<'a>), cx) {
        let read = |text: &str, _: &Pool| signed(text, |size| size.parse().ok()).ok_or_else(|| fault!("\"{text}\" is not a number"));
        out.set(with_text(key, cx, read)?);
    }

    fn ReadWhole((mut out, key): (Out<'a>, Key<'a>), cx) {
        let plain = |digits: &str| whole(digits, if digits.starts_with('0') { 8 } else { 10 });
        out.set(with_text(key, cx, |text, _| signed(text, plain).ok_or_else(|| fault!("\"{text}\" is not a whole number")))?);
    }
}
