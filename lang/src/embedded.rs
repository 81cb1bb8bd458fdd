//! The files that a `.csd` text carries in `<CsFile>`, `<CsFileB>` and `<CsSampleB>`.

use base64::Engine;
use base64::alphabet::STANDARD;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

/// Csound's own encoders are not strict about the last group.
const DECODER: GeneralPurpose = GeneralPurpose::new(
    &STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_allow_trailing_bits(true)
        .with_decode_padding_mode(DecodePaddingMode::RequireNone),
);

/// The name by which the piece knows the file whose section opens with `tag`.
pub fn file_name(section: &str, tag: &str) -> Option<String> {
    let name = tag.split_once('=')?.1.trim_matches(['"', '>', ' ']);
    let is_numbered = section == "CsSampleB" && name.parse::<u32>().is_ok();
    (!name.is_empty()).then(|| if is_numbered { format!("soundin.{name}") } else { name.into() })
}

/// The file starts on the line after the tag.
pub fn plain_bytes(text: &str) -> Vec<u8> {
    text.trim_start_matches([' ', '\t']).strip_prefix('\n').unwrap_or(text).into()
}

/// An error comes with its offset in the text.
pub fn decode_base64(text: &str) -> Result<Vec<u8>, (usize, String)> {
    let data = text.trim_end_matches(|letter: char| letter == '=' || letter.is_whitespace());
    let is_stray = |&(_, letter): &(usize, char)| {
        !(letter.is_ascii_alphanumeric() || "+/".contains(letter) || letter.is_ascii_whitespace())
    };
    if let Some((offset, letter)) = data.char_indices().find(is_stray) {
        return Err((offset, format!("`{}` cannot be here in Base64 text", letter.escape_debug())));
    }
    let symbols: Vec<_> = data.bytes().filter(|byte| !byte.is_ascii_whitespace()).collect();
    let cut_short = |_| (data.len().saturating_sub(1), "this Base64 text is cut short".to_owned());
    DECODER.decode(symbols).map_err(cut_short)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn bytes_come_back_whatever_the_line_length(bytes: Vec<u8>, width in 1..80usize) {
            let encoded = base64::engine::general_purpose::STANDARD.encode(&bytes);
            let lines: Vec<_> = encoded.as_bytes().chunks(width).map(String::from_utf8_lossy).collect();
            prop_assert_eq!(decode_base64(&format!("\n{}\n", lines.join("\n "))), Ok(bytes));
        }

        #[test]
        fn an_error_lies_inside_the_text(text in "[A-Z=+/ \n*é]{0,12}") {
            if let Err((offset, _)) = decode_base64(&text) {
                prop_assert!(offset < text.len() && text.is_char_boundary(offset));
            }
        }
    }
}
