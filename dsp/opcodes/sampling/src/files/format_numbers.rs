//! The numbers by which `fout` and `ftaudio` name a file's format.

use endop_lang::options::SampleFormat;
use endop_runtime::prelude::*;
use endop_runtime::sound_files::destination::{FileLayout, FileType, ircam_code};
use endop_runtime::sound_files::encoding::Encoding;

pub fn layout(number: f64, channels: usize, files: Files, cx: &Context) -> Outcome<FileLayout> {
    let (rendered, number) = (files.render_format(cx), number.round() as i32);
    let file_type = match number {
        0 | 1 | 30..40 | 51.. => FileType::Headerless,
        40..50 => FileType::Ircam,
        50 => FileType::Ogg,
        _ => FileType::WavOrAiff,
    };
    let is_aiff =
        number / 10 == 2 || (number < 10 && file_type == FileType::WavOrAiff && rendered.is_aiff);
    let format = match (number, number % 10) {
        (0 | 50, _) => SampleFormat::Float32,
        (1 | 2 | 51.., _) | (0.., 4) => SampleFormat::Int16,
        (..0, _) | (_, 0) => rendered.samples,
        (_, 1) => SampleFormat::Signed8,
        (_, 2) => SampleFormat::ALaw,
        (_, 3) => SampleFormat::MuLaw,
        (_, 5) => SampleFormat::Int32,
        (_, 6) => SampleFormat::Float32,
        (_, 7) => SampleFormat::Unsigned8,
        (_, 8) => SampleFormat::Int24,
        _ => SampleFormat::Float64,
    };
    require!(
        file_type != FileType::Ircam || ircam_code(format).is_some(),
        "an IRCAM file holds only 16-bit, 32-bit, float, A-law or µ-law samples"
    );
    let format = match format {
        // A WAV file has no signed bytes.
        SampleFormat::Signed8 if file_type == FileType::WavOrAiff && !is_aiff => {
            SampleFormat::Unsigned8
        }
        _ => format,
    };
    let full_scale = match format {
        _ if file_type != FileType::Headerless => cx.zero_dbfs(),
        SampleFormat::Signed8 | SampleFormat::Unsigned8 => 2f64.powi(7),
        SampleFormat::Int16 | SampleFormat::ALaw | SampleFormat::MuLaw => 2f64.powi(15),
        SampleFormat::Int24 => 2f64.powi(23),
        SampleFormat::Int32 => 2f64.powi(31),
        SampleFormat::Float32 | SampleFormat::Float64 => 1.0,
    };
    let encoding = Encoding { is_aiff, format, channels, sample_rate_hz: cx.sample_rate_hz() };
    Ok(FileLayout { encoding, file_type, full_scale })
}
