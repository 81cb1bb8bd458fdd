//! Finds the tagged parts of a `.csd` text.

use std::ops::Range;

/// The sections that are read, and those whose text must not be searched for tags.
const SECTIONS: [&str; 10] = [
    "CsOptions",
    "CsInstruments",
    "CsScore",
    "Cabbage",
    "CsLicense",
    "CsLicence",
    "CsFileB",
    "CsFile",
    "CsSampleB",
    "CsMidifileB",
];

/// Those that hold code, in which a closing tag can be commented out.
const CODE_SECTIONS: [&str; 3] = ["CsOptions", "CsInstruments", "CsScore"];

/// A tagged part of a `.csd` text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Section {
    pub name: &'static str,
    /// The opening tag.
    pub tag: Range<usize>,
    pub content: Range<usize>,
    pub is_closed: bool,
}

/// The sections of a `.csd` text, in the order written. A tag counts at the start of a line or after
/// another. As in Csound, a second score is left out, and so is what follows `</CsoundSynthesizer>`.
pub fn sections(text: &str) -> Vec<Section> {
    let (mut found, mut from, mut is_past_end) = (Vec::new(), 0, false);
    let mut unseen = CODE_SECTIONS.to_vec();
    while let Some(start) = text[from..].find('<').map(|at| from + at) {
        from = start + 1;
        let is_named = |name: &&str| {
            text[from..].strip_prefix(*name).is_some_and(|rest| rest.starts_with(['>', ' ']))
        };
        let is_end = ["/CsoundSynthesizer", "/CsoundSynthesiser"].iter().any(is_named);
        let name = SECTIONS.into_iter().find(is_named);
        let counts = || {
            let before = text[..start].trim_end_matches([' ', '\t']);
            before.is_empty() || before.ends_with(['\n', '>'])
        };
        is_past_end |= is_end && counts() && !unseen.contains(&"CsInstruments");
        let Some(name) = name.filter(|_| counts()) else { continue };
        let opened = text[from..].find('>').map_or(text.len(), |at| from + at + 1);
        let is_first_code = unseen.extract_if(.., |own| *own == name).count() > 0;
        let (closing, rest) = (format!("</{name}>"), &text[opened..]);
        let proper = is_first_code.then(|| closing_line(rest, &closing, name == "CsInstruments"));
        let closed = proper.flatten().or_else(|| rest.find(&closing)).map(|at| opened + at);
        from = closed.unwrap_or(text.len());
        // The rest of the tag's own line is no part of the code.
        let first_line = text[opened..from].find('\n').filter(|_| CODE_SECTIONS.contains(&name));
        let skipped = first_line.filter(|&len| !rest[..len].trim().is_empty()).unwrap_or(0);
        let is_left_out =
            (is_past_end && name != "Cabbage") || (name == "CsScore" && !is_first_code);
        if !is_left_out {
            let (tag, content) = (start..opened, opened + skipped..from);
            found.push(Section { name, tag, content, is_closed: closed.is_some() });
        }
    }
    found
}

/// Where the closing tag starts a line outside comments and strings, unless another tag does so first.
fn closing_line(text: &str, closing: &str, has_braced_strings: bool) -> Option<usize> {
    let (mut at, mut starts_line) = (0, false);
    while let Some(&byte) = text.as_bytes().get(at) {
        let rest = &text.as_bytes()[at..];
        let past = |end: &str| text[at + 2..].find(end).map(|len| len + 4);
        at += match rest {
            [b'<', b'/', b'C', b's', ..] | [b'<', b'C', b's', ..] if starts_line => {
                return rest.starts_with(closing.as_bytes()).then_some(at);
            }
            [b';', ..] | [b'/', b'/', ..] => text[at..].find('\n')?,
            [b'/', b'*', ..] => past("*/")?,
            [b'{', b'{', ..] if has_braced_strings => past("}}")?,
            [b'"', inside @ ..] => {
                let len = inside.iter().position(|byte| b"\"\n".contains(byte))?;
                1 + len + usize::from(inside[len] == b'"')
            }
            _ => 1,
        };
        starts_line = byte == b'\n' || (starts_line && b" \t".contains(&byte));
    }
    None
}
