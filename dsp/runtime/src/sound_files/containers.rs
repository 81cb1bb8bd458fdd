//! Finds the plain samples in a WAV, RF64, Wave64, AIFF, CAF, AU or IRCAM file.
//!
//! The decoding crate lacks some of these, and refuses or misreads layouts of the others that samplers
//! and editors write. Like libsndfile, this trusts no length past the end of the file.

use std::io::{Read, Seek, SeekFrom};

use super::headerless::RawFormat;

const MAX_CHUNKS: usize = 10_000;
/// How much of a chunk is kept. Only the samples are longer and matter.
const KEPT_BYTES: u64 = 64;
const IRCAM_HEADER_BYTES: u64 = 1024;

pub struct PlainSamples {
    pub format: RawFormat,
    pub is_big_endian: bool,
    pub channels: usize,
    pub sample_rate_hz: f64,
    pub start: u64,
    /// It may pass the end of the file.
    pub bytes: u64,
}

/// Whether the bytes start as a sound file of a kind that has a header.
pub fn starts_with_header(bytes: &[u8]) -> bool {
    const MAGIC: [&[u8]; 13] = [
        b"RIFF",
        b"RIFX",
        b"RF64",
        b"riff",
        b"FORM",
        b"caff",
        b".snd",
        b"dns.",
        b"OggS",
        b"fLaC",
        b"ID3",
        b"NIST_1A",
        b"Creative Voice",
    ];
    MAGIC.iter().any(|magic| bytes.starts_with(magic))
}

/// An unsigned number of so many bytes.
fn number(bytes: &[u8], at: usize, len: usize, is_big_endian: bool) -> Option<u64> {
    let (digits, append) =
        (bytes.get(at..at + len)?.iter(), |sum, &byte: &u8| sum << 8 | u64::from(byte));
    Some(if is_big_endian { digits.fold(0, append) } else { digits.rev().fold(0, append) })
}

/// How a container lays out its chunks. An id is known by its first four bytes.
#[derive(Clone, Copy)]
struct Framing {
    first: u64,
    id_bytes: usize,
    length_bytes: usize,
    is_big_endian: bool,
    align: u64,
    length_counts_head: bool,
}

const RIFF: Framing = Framing {
    first: 12,
    id_bytes: 4,
    length_bytes: 4,
    is_big_endian: false,
    align: 2,
    length_counts_head: false,
};
const IFF: Framing = Framing { is_big_endian: true, ..RIFF };
const WAVE64: Framing = Framing {
    first: 40,
    id_bytes: 16,
    length_bytes: 8,
    align: 8,
    length_counts_head: true,
    ..RIFF
};
const CAF: Framing = Framing { first: 8, length_bytes: 8, align: 1, ..IFF };

struct FileChunk {
    id: [u8; 4],
    start: u64,
    bytes: u64,
    opening: Vec<u8>,
}

fn read_at(file: &mut (impl Read + Seek), start: u64, most_bytes: u64) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    file.seek(SeekFrom::Start(start)).ok()?;
    file.take(most_bytes).read_to_end(&mut bytes).ok().map(|_| bytes)
}

fn chunks(file: &mut (impl Read + Seek), framing: Framing) -> Vec<FileChunk> {
    let (mut next, head_bytes) = (framing.first, framing.id_bytes + framing.length_bytes);
    let read = || {
        let head = read_at(file, next, head_bytes as u64 + KEPT_BYTES)?;
        let length = number(&head, framing.id_bytes, framing.length_bytes, framing.is_big_endian)?;
        let bytes =
            length.saturating_sub(if framing.length_counts_head { head_bytes as u64 } else { 0 });
        let start = next + head_bytes as u64;
        next = start.saturating_add(bytes).min(1 << 62).next_multiple_of(framing.align);
        Some(FileChunk {
            id: *head.first_chunk()?,
            start,
            bytes,
            opening: head[head_bytes..].to_vec(),
        })
    };
    std::iter::from_fn(read).take(MAX_CHUNKS).collect()
}

fn chunk<'a>(chunks: &'a [FileChunk], id: &[u8; 4]) -> Option<&'a FileChunk> {
    chunks.iter().find(|chunk| chunk.id == *id)
}

fn signed(sample_bytes: u64) -> Option<RawFormat> {
    use RawFormat::{Signed8, Signed16, Signed24, Signed32};
    [Signed8, Signed16, Signed24, Signed32].get(sample_bytes.checked_sub(1)? as usize).copied()
}

fn float(sample_bytes: u64) -> Option<RawFormat> {
    [RawFormat::Float32, RawFormat::Float64]
        .into_iter()
        .find(|own| own.bytes() as u64 == sample_bytes)
}

/// Nothing if it is another kind of file, or if its samples are compressed.
pub fn find_plain_samples(file: &mut (impl Read + Seek)) -> Option<PlainSamples> {
    let head = read_at(file, 0, KEPT_BYTES)?;
    let found = match head.first_chunk()? {
        b"RIFF" | b"RF64" | b"BW64" => in_wav(&chunks(file, RIFF), false),
        b"RIFX" => in_wav(&chunks(file, IFF), true),
        b"riff" => in_wav(&chunks(file, WAVE64), false),
        b"FORM" => in_aiff(&chunks(file, IFF), head.get(8..12)? == b"AIFC"),
        b"caff" => in_caf(&chunks(file, CAF)),
        b".snd" => in_au(&head, true),
        b"dns." => in_au(&head, false),
        [0x64, 0xA3, _, 0] | [0, _, 0xA3, 0x64] => in_ircam(&head),
        _ => None,
    };
    found.filter(|found| {
        (1..=0xFFFF).contains(&found.channels) && (1.0..1e9).contains(&found.sample_rate_hz)
    })
}

fn in_wav(chunks: &[FileChunk], is_big_endian: bool) -> Option<PlainSamples> {
    const EXTENSIBLE: u64 = 0xFFFE;
    let (about, data) = (&chunk(chunks, b"fmt ")?.opening, chunk(chunks, b"data")?);
    let field = |at, len| number(about, at, len, is_big_endian);
    let (channels, least_bytes) = (field(2, 2)?, field(14, 2)?.div_ceil(8));
    // Some programs put 24 bits in four bytes, and some get the size of a frame wrong.
    let is_padded = least_bytes == 3 && field(12, 2)? == 4 * channels;
    let sample_bytes = least_bytes + u64::from(is_padded);
    let format = match if field(0, 2)? == EXTENSIBLE { field(24, 2)? } else { field(0, 2)? } {
        1 if sample_bytes == 1 => RawFormat::Unsigned8,
        1 => signed(sample_bytes)?,
        3 => float(sample_bytes)?,
        6 => RawFormat::ALaw,
        7 => RawFormat::MuLaw,
        _ => return None,
    };
    let long_length = chunk(chunks, b"ds64").and_then(|sizes| number(&sizes.opening, 8, 8, false));
    let bytes = match data.bytes {
        0xFFFF_FFFF => long_length.unwrap_or(u64::MAX),
        bytes => bytes,
    };
    let (channels, sample_rate_hz) = (channels as usize, field(4, 4)? as f64);
    Some(PlainSamples { format, is_big_endian, channels, sample_rate_hz, start: data.start, bytes })
}

fn in_aiff(chunks: &[FileChunk], names_compression: bool) -> Option<PlainSamples> {
    let (about, data) = (&chunk(chunks, b"COMM")?.opening, chunk(chunks, b"SSND")?);
    let field = |at, len| number(about, at, len, true);
    let sample_bytes = field(6, 2)?.div_ceil(8);
    let compression =
        if names_compression { about.get(18..22)?.to_ascii_lowercase() } else { b"none".to_vec() };
    let (format, is_big_endian) = match &compression[..] {
        b"none" | b"twos" | b"in24" | b"in32" => (signed(sample_bytes)?, true),
        b"sowt" | b"42n1" | b"42ni" | b"23ni" => (signed(sample_bytes)?, false),
        b"fl32" => (RawFormat::Float32, true),
        b"fl64" => (RawFormat::Float64, true),
        b"raw " => (RawFormat::Unsigned8, true),
        b"alaw" => (RawFormat::ALaw, true),
        b"ulaw" => (RawFormat::MuLaw, true),
        _ => return None,
    };
    // The rate is an 80-bit float, of which Csound sees the whole part.
    let sample_rate_hz = (field(10, 8)? as f64 * (field(8, 2)? as f64 - 16_446.0).exp2()).trunc();
    let skipped = 8 + number(&data.opening, 0, 4, true)?;
    let (start, bytes) = (data.start + skipped, data.bytes.saturating_sub(skipped));
    Some(PlainSamples {
        format,
        is_big_endian,
        channels: field(0, 2)? as usize,
        sample_rate_hz,
        start,
        bytes,
    })
}

fn in_caf(chunks: &[FileChunk]) -> Option<PlainSamples> {
    const EDIT_COUNT_BYTES: u64 = 4;
    let (about, data) = (&chunk(chunks, b"desc")?.opening, chunk(chunks, b"data")?);
    let field = |at, len| number(about, at, len, true);
    let (flags, channels) = (field(12, 4)?, field(24, 4)?);
    let sample_bytes = field(16, 4)?.checked_div(channels)?;
    let format = match about.get(8..12)? {
        b"lpcm" if flags & 1 == 1 => float(sample_bytes)?,
        b"lpcm" => signed(sample_bytes)?,
        b"alaw" => RawFormat::ALaw,
        b"ulaw" => RawFormat::MuLaw,
        _ => return None,
    };
    Some(PlainSamples {
        format,
        is_big_endian: flags & 2 == 0,
        channels: channels as usize,
        sample_rate_hz: f64::from_bits(field(0, 8)?).round(),
        start: data.start + EDIT_COUNT_BYTES,
        bytes: data.bytes.saturating_sub(EDIT_COUNT_BYTES),
    })
}

fn in_au(head: &[u8], is_big_endian: bool) -> Option<PlainSamples> {
    let word = |index: usize| number(head, 4 * index, 4, is_big_endian);
    let format = match word(3)? {
        1 => RawFormat::MuLaw,
        code @ 2..=5 => signed(code - 1)?,
        6 => RawFormat::Float32,
        7 => RawFormat::Float64,
        27 => RawFormat::ALaw,
        _ => return None,
    };
    let (start, bytes) =
        (word(1)?, Some(word(2)?).filter(|&bytes| bytes != 0xFFFF_FFFF).unwrap_or(u64::MAX));
    Some(PlainSamples {
        format,
        is_big_endian,
        channels: word(5)? as usize,
        sample_rate_hz: word(4)? as f64,
        start,
        bytes,
    })
}

fn in_ircam(head: &[u8]) -> Option<PlainSamples> {
    // Machines disagreed about the magic number, so the count of channels shows the byte order.
    let is_big_endian = number(head, 8, 4, false)? > 0xFFFF;
    let word = |index: usize| number(head, 4 * index, 4, is_big_endian);
    let format = match word(3)? {
        sample_bytes @ 1..=3 => signed(sample_bytes)?,
        4 => RawFormat::Float32,
        8 => RawFormat::Float64,
        0x1_0001 => RawFormat::ALaw,
        0x2_0001 => RawFormat::MuLaw,
        0x4_0004 => RawFormat::Signed32,
        _ => return None,
    };
    let (channels, sample_rate_hz) =
        (word(2)? as usize, f64::from(f32::from_bits(word(1)? as u32)).trunc());
    Some(PlainSamples {
        format,
        is_big_endian,
        channels,
        sample_rate_hz,
        start: IRCAM_HEADER_BYTES,
        bytes: u64::MAX,
    })
}
