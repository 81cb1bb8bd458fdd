//! Files as people save them.

use std::borrow::Cow;

use encoding_rs::{Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The text of a file in UTF-8, UTF-16, Windows-1252 or Mac Roman.
pub fn decode(bytes: &[u8]) -> String {
    let zeros_at = |parity: usize| {
        bytes.iter().skip(parity).step_by(2).take(512).filter(|&&byte| byte == 0).count()
    };
    let is_mostly_zero = |parity| 2 * zeros_at(parity) > (bytes.len() / 2).min(512);
    let encoding: &Encoding = if is_mostly_zero(1) {
        UTF_16LE
    } else if is_mostly_zero(0) {
        UTF_16BE
    } else if std::str::from_utf8(bytes).is_ok() {
        UTF_8
    } else if bytes.contains(&b'\r') && !bytes.contains(&b'\n') {
        // Only the classic Mac OS ended its lines so.
        MACINTOSH
    } else {
        WINDOWS_1252
    };
    // A byte-order mark overrules the guess.
    encoding.decode(bytes).0.into_owned()
}

/// The text with `\n` for every line end, plain spaces for non-breaking ones, and no stray marks.
pub fn normalise(text: &str) -> Cow<'_, str> {
    const SPACES: [char; 3] = ['\u{a0}', '\u{2007}', '\u{202f}'];
    const MARKS: [char; 3] = ['\u{feff}', '\u{200b}', '\u{1a}'];
    if !text.contains('\r') && !text.contains(SPACES) && !text.contains(MARKS) {
        return text.into();
    }
    text.replace("\r\n", "\n").replace('\r', "\n").replace(SPACES, " ").replace(MARKS, "").into()
}
