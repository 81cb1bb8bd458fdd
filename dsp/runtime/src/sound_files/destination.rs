//! A file that a piece writes.

use std::fs::File;
use std::io::{self, Seek, Write};
use std::num::NonZero;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use endop_lang::options::SampleFormat;
use endop_units::fault::{Outcome, fault};
use vorbis_rs::{VorbisEncoderBuilder, VorbisError};

use super::encoding::{Encoding, MAX_DATA_BYTES};
use crate::files::{Folders, Load};

/// What Csound's flags ask of the rendered file.
#[derive(Clone, Copy)]
pub struct RenderFormat {
    pub is_aiff: bool,
    pub samples: SampleFormat,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileType {
    WavOrAiff,
    Headerless,
    Ircam,
    Ogg,
}

#[derive(Clone, Copy)]
pub struct FileLayout {
    pub encoding: Encoding,
    pub file_type: FileType,
    /// The value that becomes the file's full scale.
    pub full_scale: f64,
}

/// How an IRCAM file names a format, if it can hold it.
pub fn ircam_code(format: SampleFormat) -> Option<u32> {
    match format {
        SampleFormat::Int16 => Some(2),
        SampleFormat::Float32 => Some(4),
        SampleFormat::ALaw => Some(0x1_0001),
        SampleFormat::MuLaw => Some(0x2_0001),
        SampleFormat::Int32 => Some(0x4_0004),
        _ => None,
    }
}

fn ircam_header(Encoding { format, channels, sample_rate_hz, .. }: Encoding) -> Vec<u8> {
    let (rate, code) = ((sample_rate_hz as f32).to_bits(), ircam_code(format).unwrap_or_default());
    let mut header = [0x0003_A364, rate, channels as u32, code].map(u32::to_le_bytes).concat();
    header.resize(1024, 0);
    header
}

fn write_vorbis(file: File, encoding: Encoding, interleaved: &[f32]) -> Result<(), VorbisError> {
    let rate_hz = NonZero::new(encoding.sample_rate_hz as u32).unwrap_or(NonZero::<u32>::MIN);
    let channels = NonZero::new(encoding.channels as u8).unwrap_or(NonZero::<u8>::MIN);
    let mut encoder = VorbisEncoderBuilder::new_with_serial(rate_hz, channels, file, 1).build()?;
    for block in interleaved.chunks(1024 * encoding.channels) {
        let channel = |first: usize| -> Vec<f32> {
            block.iter().skip(first).step_by(encoding.channels).copied().collect()
        };
        encoder.encode_audio_block((0..encoding.channels).map(channel).collect::<Vec<_>>())?;
    }
    encoder.finish().map(drop)
}

struct OpenFile {
    file: File,
    layout: FileLayout,
    data_bytes: u64,
    /// The Vorbis encoder cannot move between threads, so it gets all its samples at the end.
    unencoded: Vec<f32>,
}

impl OpenFile {
    fn write_header(&mut self) -> io::Result<()> {
        let header = match self.layout.file_type {
            FileType::WavOrAiff => self.layout.encoding.header(self.data_bytes as u32),
            FileType::Ircam => ircam_header(self.layout.encoding),
            FileType::Headerless | FileType::Ogg => return Ok(()),
        };
        self.file.rewind()?;
        self.file.write_all(&header)
    }

    fn append(&mut self, samples: &[f64]) -> io::Result<()> {
        let interleaved = Encoding { channels: 1, ..self.layout.encoding };
        let scaled: Vec<_> = samples.iter().map(|sample| sample / self.layout.full_scale).collect();
        let mut bytes = vec![0; samples.len() * interleaved.sample_bytes()];
        if self.data_bytes + bytes.len() as u64 > MAX_DATA_BYTES {
            return Err(io::Error::other("a sound file holds at most 4 GB"));
        }
        if self.layout.file_type == FileType::Ogg {
            self.unencoded.try_reserve(scaled.len())?;
            self.unencoded.extend(scaled.iter().map(|&sample| sample as f32));
        } else {
            interleaved.encode(&scaled, 0, &mut bytes);
            self.file.write_all(&bytes)?;
        }
        self.data_bytes += bytes.len() as u64;
        Ok(())
    }

    fn finish(mut self) -> io::Result<()> {
        if self.layout.file_type == FileType::Ogg {
            let written = write_vorbis(self.file, self.layout.encoding, &self.unencoded);
            return written.map_err(io::Error::other);
        }
        if self.layout.file_type == FileType::WavOrAiff && self.data_bytes % 2 == 1 {
            self.file.write_all(&[0])?;
        }
        self.write_header()
    }
}

/// A path that may be written. Its methods are not for the audio thread.
pub struct OutputFile {
    path: PathBuf,
    file: Mutex<Option<OpenFile>>,
}

impl Load for OutputFile {
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        Ok(Self { path: folders.writable(name)?, file: Mutex::new(None) })
    }
}

impl OutputFile {
    fn with_file(&self, work: impl FnOnce(&mut Option<OpenFile>) -> io::Result<()>) -> Outcome {
        work(&mut self.file.lock().unwrap_or_else(PoisonError::into_inner))
            .map_err(|error| fault!("cannot write \"{}\": {error}", self.path.display()))
    }

    pub fn open(&self, layout: FileLayout) -> Outcome {
        self.with_file(|file| {
            let (created, unencoded) = (File::create(&self.path)?, Vec::new());
            file.insert(OpenFile { file: created, layout, data_bytes: 0, unencoded }).write_header()
        })
    }

    /// For a file that is no sound.
    pub fn write_bytes(&self, bytes: &[u8], starts_afresh: bool) -> Outcome {
        let mut options = File::options();
        options.create(true).write(true).truncate(starts_afresh).append(!starts_afresh);
        self.with_file(|_| options.open(&self.path)?.write_all(bytes))
    }

    pub fn append(&self, interleaved: &[f64]) -> Outcome {
        self.with_file(|file| file.as_mut().map_or(Ok(()), |file| file.append(interleaved)))
    }

    pub fn close(&self) -> Outcome {
        self.with_file(|file| file.take().map_or(Ok(()), OpenFile::finish))
    }
}
