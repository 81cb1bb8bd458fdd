//! `strstrip`, `string2array` and `getcfg`: tidying a string, the numbers in one, and the settings as strings.

use endop_runtime::prelude::*;
use endop_runtime::values::MAX_TEXT_BYTES;

use crate::leading_number::leading_number;

declare! {
    /// `Stext` without the spaces, tabs and line breaks at its ends, at init. An `Sside` of `"l"` or `"r"`
    /// strips only the left or the right end.
    opcode Strstrip => ["Sres = strstrip(Stext, Sside?) @i"];
    /// The numbers that are written in `Stext`, as an array, at init. Anything that cannot be part of a
    /// number separates two.
    ///
    /// ```csound
    /// instr 1
    ///   iKeys[] string2array "60, 64, 67, 71"
    ///   prints "[%s] on %s\n", strstrip("  C major 7  "), getcfg(6)
    ///   aTone = oscili(0.2, mtof(iKeys[int(phasor:k(1) * 4)]))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode String2array => ["ires[] = string2array(Stext)", "kres[] = string2array(Stext) @i"];
    /// A setting as a string, at init.
    ///
    /// `isetting` is 1 for the longest string in bytes, 2 for the input and 3 for the output, which are `adc` and
    /// `dac` in a host and otherwise empty, 4 for whether a host is playing (0 or 1), 5 for whether the score
    /// counts in the beats of Csound's `-t` (always 0), and 6 for the operating system. 7 is empty.
    opcode Getcfg => ["Sres = getcfg(isetting) @i"];
}

#[derive(Default)]
struct Strstrip;

impl Opcode for Strstrip {
    type Args<'a> = (&'a mut Text, &'a str, Option<&'a str>);

    fn perform(&mut self, (out, text, side): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let stripped = match side {
            None => text.trim_ascii(),
            Some(side) if side.starts_with('l') => text.trim_ascii_start(),
            Some(side) if side.starts_with('r') => text.trim_ascii_end(),
            Some(side) => return Err(fault!("the side is \"l\" or \"r\", not \"{side}\"")),
        };
        out.set(cx.pool(), stripped)
    }
}

#[derive(Default)]
struct String2array;

impl Opcode for String2array {
    type Args<'a> = (&'a mut Array, &'a str);
    const COST: Cost<Self> = Cost::PerElement(10);

    fn perform(&mut self, (out, text): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let is_separator = |letter| !matches!(letter, '0'..='9' | '.' | '+' | '-' | 'e' | 'E');
        let words = text.split(is_separator).filter(|word| !word.is_empty());
        out.resize(cx.pool(), words.clone().count())?;
        for (number, word) in out.iter_mut().zip(words) {
            *number = leading_number(word.as_bytes()).map_or(0.0, |(number, _)| number);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Getcfg;

impl Opcode for Getcfg {
    type Args<'a> = (&'a mut Text, f64);

    fn perform(&mut self, (out, setting): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.clear();
        let text = match (setting.round() as i32, cx.is_live()) {
            (1, _) => return out.push_fmt(cx.pool(), format_args!("{MAX_TEXT_BYTES}")),
            (2, true) => "adc",
            (3, true) => "dac",
            (2 | 3 | 7, _) => "",
            (4, true) => "1",
            (4 | 5, _) => "0",
            (6, _) => match std::env::consts::OS {
                "linux" => "Linux",
                "windows" => "Win32",
                "macos" => "MacOS",
                _ => "unknown",
            },
            _ => return Err(fault!("the settings are numbered from 1 to 7, not {setting}")),
        };
        out.set(cx.pool(), text)
    }
}
