//! C's `printf` formats, without allocating. No format can do harm: a `%` that is not understood stands for itself.

use std::fmt::Write;

use arrayvec::ArrayString;
use endop_runtime::prelude::*;

const MAX_WIDTH: usize = 1000;
const MAX_PRECISION: usize = 100;

/// Room for the largest number with the most decimals.
type Digits = ArrayString<512>;

#[derive(Default)]
struct FormatSpecifier<'a> {
    flags: &'a str,
    width: usize,
    precision: Option<usize>,
    letter: char,
}

/// Splits what follows a `%` into its conversion and the rest.
fn parse(text: &str) -> (FormatSpecifier<'_>, &str) {
    fn split(text: &str, goes_on: impl Fn(char) -> bool) -> (&str, &str) {
        text.split_at(text.find(|letter| !goes_on(letter)).unwrap_or(text.len()))
    }
    let number = |text, most: usize| {
        let (digits, rest) = split(text, |letter| letter.is_ascii_digit());
        (if digits.is_empty() { 0 } else { digits.parse().unwrap_or(most).min(most) }, rest)
    };
    let (flags, rest) = split(text, |letter| "-+ 0#".contains(letter));
    let (width, rest) = number(rest, MAX_WIDTH);
    let (precision, rest) = rest
        .strip_prefix('.')
        .map(|rest| number(rest, MAX_PRECISION))
        .map_or((None, rest), |(digits, rest)| (Some(digits), rest));
    let mut letters = rest.trim_start_matches(['l', 'h']).chars();
    (
        FormatSpecifier { flags, width, precision, letter: letters.next().unwrap_or('%') },
        letters.as_str(),
    )
}

/// The digits before the exponent, and the exponent.
fn scientific(size: f64, decimals: usize) -> (Digits, i32) {
    let mut digits = Digits::new();
    let _ = write!(digits, "{size:.decimals$e}");
    let (mantissa, exponent) = digits
        .split_once('e')
        .map_or((0, 0), |(mantissa, exponent)| (mantissa.len(), exponent.parse().unwrap_or(0)));
    digits.truncate(mantissa);
    (digits, exponent)
}

impl FormatSpecifier<'_> {
    /// The sign and the digits.
    fn number(&self, value: f64) -> Option<(&'static str, Digits)> {
        let (mut digits, size, decimals) =
            (Digits::new(), value.abs(), self.precision.unwrap_or(6));
        let (whole, least) = (value.round_ties_even() as i64, self.precision.unwrap_or(1));
        let mut exponent = None;
        let _ = match self.letter.to_ascii_lowercase() {
            'd' | 'i' | 'u' => write!(digits, "{:0least$}", whole.unsigned_abs()),
            'x' => write!(digits, "{:0least$x}", whole as u32),
            'o' => write!(digits, "{:0least$o}", whole as u32),
            'f' | 'e' | 'g' if !value.is_finite() => {
                digits.write_str(if value.is_nan() { "nan" } else { "inf" })
            }
            'f' => write!(digits, "{size:.decimals$}"),
            letter @ ('e' | 'g') => {
                let decimals = if letter == 'g' { decimals.saturating_sub(1) } else { decimals };
                let power;
                (digits, power) = scientific(size, decimals);
                if letter == 'g' && (-4..=decimals as i32).contains(&power) {
                    digits.clear();
                    let _ = write!(digits, "{size:.0$}", (decimals as i32 - power) as usize);
                } else {
                    exponent = Some(power);
                }
                if letter == 'g' && digits.contains('.') && !self.flags.contains('#') {
                    digits.truncate(digits.trim_end_matches('0').trim_end_matches('.').len());
                }
                exponent.map_or(Ok(()), |power| write!(digits, "e{power:+03}"))
            }
            _ => return None,
        };
        if self.letter.is_ascii_uppercase() {
            digits.make_ascii_uppercase();
        }
        let sign = match self.letter {
            'x' | 'X' | 'o' => "",
            'd' | 'i' | 'u' if whole < 0 => "-",
            'f' | 'e' | 'g' | 'F' | 'E' | 'G' if value.is_sign_negative() => "-",
            _ => ["+", " "].into_iter().find(|flag| self.flags.contains(flag)).unwrap_or(""),
        };
        Some((sign, digits))
    }

    fn write(&self, out: &mut Text, pool: &Pool, value: Key) -> Outcome {
        let mut letter = [0; 4];
        let number;
        let (sign, body) = match (self.letter, value) {
            ('s', Key::Name(text)) => {
                ("", &text[..text.floor_char_boundary(self.precision.unwrap_or(usize::MAX))])
            }
            ('c', Key::Number(code)) => ("", &*char::from(code as u8).encode_utf8(&mut letter)),
            (_, Key::Number(value)) if self.letter != 's' => {
                number = self
                    .number(value)
                    .ok_or_else(|| fault!("`%{}` is not a format", self.letter))?;
                (number.0, &*number.1)
            }
            _ => return Err(fault!("`%{}` cannot show {value}", self.letter)),
        };
        let padding = self.width.saturating_sub(sign.len() + body.chars().count());
        match (self.flags.contains('-'), self.flags.contains('0') && self.letter != 's') {
            (true, _) => out.push_fmt(pool, format_args!("{sign}{body}{:padding$}", "")),
            (_, true) => out.push_fmt(pool, format_args!("{sign}{:0<padding$}{body}", "")),
            _ => out.push_fmt(pool, format_args!("{:padding$}{sign}{body}", "")),
        }
    }
}

/// Replaces `out` with the formatted values. `has_codes` adds those of `prints`: `%n`, `%t`, `%r`
/// and `%!` for a semicolon, and backslashes that are still in the string.
pub fn format<'a>(
    out: &mut Text,
    pool: &Pool,
    mut rest: &str,
    mut values: impl Iterator<Item = Key<'a>>,
    has_codes: bool,
) -> Outcome {
    let code = |letter: char| match letter.to_ascii_lowercase() {
        'n' if has_codes => Some("\n"),
        't' if has_codes => Some("\t"),
        'r' if has_codes => Some("\r"),
        _ => None,
    };
    out.clear();
    let mut last_value = None;
    while let Some(at) = rest.find(|letter| letter == '%' || (has_codes && letter == '\\')) {
        out.push_str(pool, &rest[..at])?;
        let after = &rest[at + 1..];
        let plain = after
            .chars()
            .next()
            .and_then(code)
            .or(after.starts_with('!').then_some(";").filter(|_| has_codes));
        rest = if let Some(plain) = plain {
            out.push_str(pool, plain)?;
            &after[1..]
        } else if rest[at..].starts_with('\\') {
            out.push_str(pool, "\\")?;
            after
        } else {
            let (conversion, after_conversion) = parse(after);
            let is_known = "diuxXoeEfFgGsc".contains(conversion.letter);
            // As in Csound, `prints` and its kin use their last value again when they run out.
            let value = is_known.then(|| values.next().or(last_value.filter(|_| has_codes)));
            last_value = value.flatten().or(last_value);
            match value {
                Some(Some(value)) => conversion.write(out, pool, value)?,
                Some(None) if !has_codes => {
                    return Err(fault!("the format needs more values than it is given"));
                }
                _ => out.push_str(pool, "%")?,
            }
            if conversion.letter == '%' || value.flatten().is_some() {
                after_conversion
            } else {
                after
            }
        };
    }
    out.push_str(pool, rest)
}
