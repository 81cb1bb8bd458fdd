//! Values that orchestras, scores and macros all write in the same way.

/// The length that `z` and `$INF` stand for.
pub const FOREVER: f64 = 800_000_000_000.0;

/// The number that the text starts with, as C's `atof` reads it.
pub(crate) fn leading_number(text: &str) -> Option<f64> {
    let bytes = text.as_bytes();
    let after_sign = |at: usize| at + usize::from(matches!(bytes.get(at), Some(b'+' | b'-')));
    let after_digits =
        |at: usize| at + bytes[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let whole = after_digits(after_sign(0));
    let mantissa = if bytes.get(whole) == Some(&b'.') { after_digits(whole + 1) } else { whole };
    let has_exponent = matches!(bytes.get(mantissa), Some(b'e' | b'E'));
    let end = if has_exponent { after_digits(after_sign(mantissa + 1)) } else { mantissa };
    text[..end].parse().or_else(|_| text[..mantissa].parse()).ok()
}

/// The text of a string between its quotes or braces, with its escapes resolved.
pub fn unescape(inside: &str) -> String {
    let (mut text, mut letters) = (String::new(), inside.chars().peekable());
    while let Some(letter) = letters.next() {
        match letters.next_if(|_| letter == '\\') {
            None => text.push(letter),
            Some('\n') => {}
            Some('a') => text.push('\x07'),
            Some('b') => text.push('\x08'),
            Some('f') => text.push('\x0c'),
            Some('n') => text.push('\n'),
            Some('r') => text.push('\r'),
            Some('t') => text.push('\t'),
            Some('v') => text.push('\x0b'),
            Some(first @ '0'..='7') => {
                let more =
                    std::iter::from_fn(|| letters.next_if(|digit| digit.is_digit(8))).take(2);
                let code = [first]
                    .into_iter()
                    .chain(more)
                    .fold(0, |code, digit| code * 8 + digit as u32 - '0' as u32);
                text.extend(char::from_u32(code));
            }
            Some(other) => text.push(other),
        }
    }
    text
}
