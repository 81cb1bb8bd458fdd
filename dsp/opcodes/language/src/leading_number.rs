//! Reading a number as C does, which ignores whatever follows it.

/// The decimal number with which the text starts, and how many bytes it takes.
pub fn leading_number(text: &[u8]) -> Option<(f64, usize)> {
    let past = |at: usize, signs: &[u8]| {
        at + usize::from(text.get(at).is_some_and(|own| signs.contains(own)))
    };
    let past_digits =
        |at: usize| at + text[at..].iter().take_while(|own| own.is_ascii_digit()).count();
    let mantissa_end = past_digits(past(past_digits(past(0, b"+-")), b"."));
    let exponent_start = past(mantissa_end, b"eE");
    let exponent_end =
        (exponent_start > mantissa_end).then(|| past_digits(past(exponent_start, b"+-")));
    let read = |end: usize| Some((str::from_utf8(&text[..end]).ok()?.parse().ok()?, end));
    exponent_end.and_then(read).or_else(|| read(mantissa_end))
}
