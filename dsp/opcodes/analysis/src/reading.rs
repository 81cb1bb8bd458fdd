//! What the readers of analysis files share.

use std::sync::Arc;

use endop_runtime::files::{Folders, Load};
use endop_runtime::prelude::*;

const MAX_FILE_BYTES: u64 = 1 << 30;

/// An opcode's hold on a file, which it lacks until its init pass has run.
pub struct HeldFile<T>(Option<Arc<T>>);

impl<T> Default for HeldFile<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Load> HeldFile<T> {
    pub fn open(file: Key, stem: &str, files: Files, cx: &mut Context) -> Outcome<Self> {
        let name = file_name(file, stem, cx)?;
        files.fetch(Key::Name(&name), [0; 4], cx).map(Some).map(Self)
    }

    #[inline]
    pub fn get(&self) -> Outcome<&T> {
        self.0.as_deref().ok_or_else(Fault::uninitialised)
    }
}

/// A number stands for its string from `strset`, or else for a file called `stem` with it as the extension.
pub fn file_name(file: Key, stem: &str, cx: &Context) -> Outcome<Text> {
    let mut name = Text::default();
    match file {
        Key::Number(number) if cx.numbered_string(number).is_none() => {
            name.push_fmt(cx.pool(), format_args!("{stem}.{}", number.round_ties_even() as i64))?
        }
        _ => cx.resolve_name(&mut name, file)?,
    }
    Ok(name)
}

/// Parses a whole file, and says what kind it should have been if that fails.
pub fn parse_file<T>(
    name: &str,
    kind: &str,
    folders: &Folders,
    parse: fn(&[u8]) -> Result<T, &'static str>,
) -> Result<T, String> {
    parse(&folders.read(name, MAX_FILE_BYTES)?)
        .map_err(|reason| format!("cannot read \"{name}\" as {kind}: {reason}"))
}

/// The numbers that Csound's utilities write with `-X`: decimal, or hexadecimal with an exponent.
pub fn numbers_in_text(bytes: &[u8]) -> Result<Vec<f64>, &'static str> {
    let text = String::from_utf8_lossy(bytes);
    let words = text.split(|letter: char| letter == ',' || letter.is_whitespace());
    let number =
        |word: &str| word.parse().ok().or_else(|| hexf_parse::parse_hexf64(word, false).ok());
    let numbers = words.filter(|word| !word.is_empty()).map(number);
    numbers.collect::<Option<_>>().ok_or("it holds a word that is no number")
}

pub fn doubles(bytes: &[u8]) -> Vec<f64> {
    bytes.as_chunks().0.iter().copied().map(f64::from_le_bytes).collect()
}

/// The fields at the start of a binary file, whose sizes are 4 for an integer and 8 for a double.
pub fn header_fields<const COUNT: usize>(
    mut bytes: &[u8],
    sizes: [usize; COUNT],
) -> Option<[f64; COUNT]> {
    let mut fields = [0.0; COUNT];
    for (field, size) in fields.iter_mut().zip(sizes) {
        *field = match size {
            4 => i32::from_le_bytes(*bytes.first_chunk()?).into(),
            _ => f64::from_le_bytes(*bytes.first_chunk()?),
        };
        bytes = &bytes[size..];
    }
    Some(fields)
}

#[inline(always)]
pub fn between(earlier: f64, later: f64, fraction: f64) -> f64 {
    earlier + (later - earlier) * fraction
}

/// What a table of gains does to an amplitude. Its end stands for the file's largest.
#[inline]
pub fn gated(amp: f64, peak_amp: f64, gains: &Table) -> f64 {
    let index = (amp / peak_amp * gains.len() as f64) as usize;
    amp * gains.points()[index.min(gains.len())]
}

/// A table that the number 0 leaves out.
pub fn optional_table(number: f64, tables: Tables, cx: &mut Context) -> Outcome<TableRef> {
    if number > 0.0 { tables.get(number, cx) } else { Ok(TableRef::default()) }
}
