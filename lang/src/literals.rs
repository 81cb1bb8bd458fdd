//! Values that orchestras, scores and macros all write in the same way.

/// The length that `z` and `$INF` stand for.
pub const FOREVER: f64 = 800_000_000_000.0;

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
