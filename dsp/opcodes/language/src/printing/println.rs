//! `println`, `printsk` and `print_type`: printing in every period, and a variable's type.

use endop_runtime::prelude::*;

use super::printf_formats::format;

declare! {
    /// Prints a line each time it is performed, with the formats of C's `printf`.
    ///
    /// Each `%` in `Sformat` shows the next of `Uvalues`. With no values the text is printed as it is.
    /// Put it inside an `if`, or it prints in every period.
    ///
    /// ```csound
    /// instr 1
    ///   kKey init 57
    ///   if metro(4) == 1 then
    ///     kKey += 3
    ///     printsk "key %d, ", kKey
    ///     println "%.1f Hz", mtof(kKey)
    ///   endif
    ///   aTone = oscili(0.2, mtof(kKey))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Printsk<true> => ["println(Sformat, Uvalues...)"];
    /// Like `println`, without ending the line.
    opcode Printsk<false> => ["printsk(Sformat, Uvalues...)"];
    /// Prints the type of its input at init: `i`, or `c` for a number, `p` for a p-field and `r` for a
    /// setting of the header.
    opcode PrintType<true> => ["print_type(ivalue) @i"];
    /// Prints the type of its input at init: `k`, `a`, `S`, `f`, or `[` for an array.
    opcode PrintType<false> => ["print_type(kvalue) @i", "print_type(*value) @i"];
}

#[derive(Default)]
struct Printsk<const ENDS_LINE: bool>;

impl<const ENDS_LINE: bool> Opcode for Printsk<ENDS_LINE> {
    type Args<'a> = (&'a str, Rest<'a, Key<'a>>, Console);

    fn perform(
        &mut self,
        (template, values, console): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let mut formatted = Text::default();
        let text = if values.is_empty() {
            template
        } else {
            format(&mut formatted, cx.pool(), template, values.iter(), false)?;
            &formatted
        };
        console.print(format_args!("{text}{}", if ENDS_LINE { "\n" } else { "" }), cx);
        Ok(())
    }
}

fn letter_of_init_value(written: &str) -> char {
    match written {
        "sr" | "kr" | "ksmps" | "nchnls" | "nchnls_i" | "0dbfs" | "A4" => 'r',
        _ if written.parse::<f64>().is_ok() && !written.starts_with('i') => 'c',
        _ if written.strip_prefix('p').is_some_and(|digits| digits.parse::<u32>().is_ok()) => 'p',
        _ => 'i',
    }
}

#[derive(Default)]
struct PrintType<const IS_INIT: bool>;

impl<const IS_INIT: bool> Opcode for PrintType<IS_INIT> {
    type Args<'a> = (Any<'a>, Console);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (value, console): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let letter = match value {
            _ if IS_INIT => {
                console.input_names(cx).first().map_or('i', |name| letter_of_init_value(name))
            }
            Any::Number(_) => 'k',
            Any::Audio(_) => 'a',
            Any::Text(_) => 'S',
            Any::Spectrum(_) => 'f',
            _ => '[',
        };
        console.print(format_args!("Variable Type: {letter}\n"), cx);
        Ok(())
    }
}
