//! Writes WAV and AIFF as a stream. The `hound` crate has neither 64-bit floats nor AIFF, and
//! cannot write to a pipe.

use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use endop_lang::options::SampleFormat;
use tempfile::NamedTempFile;

/// Both formats count their bytes in 32 bits.
const MAX_DATA_BYTES: u64 = u32::MAX as u64 - 128;

#[derive(Clone, Copy)]
pub struct Encoding {
    pub is_aiff: bool,
    pub format: SampleFormat,
    pub channels: usize,
    pub sample_rate_hz: f64,
}

impl Encoding {
    fn sample_bytes(self) -> usize {
        match self.format {
            SampleFormat::Int16 => 2,
            SampleFormat::Int24 => 3,
            SampleFormat::Int32 | SampleFormat::Float32 => 4,
            SampleFormat::Float64 => 8,
        }
    }

    fn is_float(self) -> bool {
        matches!(self.format, SampleFormat::Float32 | SampleFormat::Float64)
    }

    fn header(self, data_bytes: u32) -> Vec<u8> {
        let (channels, bits) = (self.channels as u16, 8 * self.sample_bytes() as u16);
        let (frame_bytes, rate_hz) = (channels * bits / 8, self.sample_rate_hz.round() as u32);
        let (frames, padded_bytes) =
            (data_bytes / u32::from(frame_bytes), data_bytes + data_bytes % 2);
        if !self.is_aiff {
            let tag: u16 = if self.is_float() { 3 } else { 1 };
            let format = [
                &tag.to_le_bytes()[..],
                &channels.to_le_bytes(),
                &rate_hz.to_le_bytes(),
                &rate_hz.wrapping_mul(frame_bytes.into()).to_le_bytes(),
                &frame_bytes.to_le_bytes(),
                &bits.to_le_bytes(),
            ];
            return [
                b"RIFF",
                &(36 + padded_bytes).to_le_bytes()[..],
                b"WAVEfmt \x10\0\0\0",
                &format.concat(),
                b"data",
                &data_bytes.to_le_bytes(),
            ]
            .concat();
        }
        // The rate is an 80-bit float.
        let shift = u64::from(rate_hz.max(1)).leading_zeros();
        let rate = [
            &(16_446 - shift as u16).to_be_bytes()[..],
            &(u64::from(rate_hz) << shift).to_be_bytes(),
        ]
        .concat();
        let (form, compression): (&[u8], &[u8]) = match self.format {
            SampleFormat::Float32 => (b"AIFCFVER\0\0\0\x04\xA2\x80\x51\x40", b"fl32\0\0"),
            SampleFormat::Float64 => (b"AIFCFVER\0\0\0\x04\xA2\x80\x51\x40", b"fl64\0\0"),
            _ => (b"AIFF", b""),
        };
        let common = [
            &channels.to_be_bytes()[..],
            &frames.to_be_bytes(),
            &bits.to_be_bytes(),
            &rate,
            compression,
        ]
        .concat();
        let chunks = [
            form,
            b"COMM",
            &(common.len() as u32).to_be_bytes(),
            &common,
            b"SSND",
            &(data_bytes + 8).to_be_bytes(),
            &[0; 8],
        ]
        .concat();
        [b"FORM", &(chunks.len() as u32 + padded_bytes).to_be_bytes()[..], &chunks].concat()
    }

    /// Puts one channel's samples in their places among the frames of `bytes`.
    fn encode(self, samples: &[f64], channel: usize, bytes: &mut [u8]) {
        let whole = |sample: f64, bits: u32| {
            let full_scale = f64::from(1u32 << (bits - 1));
            ((sample * full_scale + 0.5f64.copysign(sample)).clamp(-full_scale, full_scale - 1.0)
                as i32)
                .to_le_bytes()
        };
        match self.format {
            SampleFormat::Int16 => {
                self.place::<2, _>(samples, channel, bytes, |sample| whole(sample, 16))
            }
            SampleFormat::Int24 => {
                self.place::<3, _>(samples, channel, bytes, |sample| whole(sample, 24))
            }
            SampleFormat::Int32 => {
                self.place::<4, _>(samples, channel, bytes, |sample| whole(sample, 32))
            }
            SampleFormat::Float32 => {
                self.place::<4, _>(samples, channel, bytes, |sample| (sample as f32).to_le_bytes())
            }
            SampleFormat::Float64 => self.place::<8, _>(samples, channel, bytes, f64::to_le_bytes),
        }
    }

    fn place<const KEPT: usize, const ALL: usize>(
        self,
        samples: &[f64],
        channel: usize,
        bytes: &mut [u8],
        little_endian: impl Fn(f64) -> [u8; ALL],
    ) {
        for (place, &sample) in bytes
            .as_chunks_mut::<KEPT>()
            .0
            .iter_mut()
            .skip(channel)
            .step_by(self.channels)
            .zip(samples)
        {
            place.copy_from_slice(&little_endian(sample)[..KEPT]);
            if self.is_aiff {
                place.reverse();
            }
        }
    }
}

enum Sink {
    /// It takes the path's place only when it is complete, so an earlier file is safe until then.
    File(BufWriter<NamedTempFile>, PathBuf),
    /// A pipe or a device, whose header cannot tell its length.
    Stream(Box<dyn Write>),
}

pub struct SoundFile {
    sink: Sink,
    encoding: Encoding,
    data_bytes: u64,
    block: Vec<u8>,
}

impl SoundFile {
    pub fn create(path: &Path, encoding: Encoding) -> io::Result<Self> {
        let sink = if path == Path::new("-") {
            Sink::Stream(Box::new(BufWriter::new(io::stdout())))
        } else if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
            Sink::Stream(Box::new(BufWriter::new(std::fs::File::create(path)?)))
        } else {
            let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
            let mut builder = tempfile::Builder::new();
            #[cfg(unix)]
            builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
            Sink::File(
                BufWriter::new(
                    builder.prefix(".endop-").tempfile_in(crate::pieces::folder_of(&path))?,
                ),
                path,
            )
        };
        let mut file =
            Self { sink, encoding, data_bytes: 0, block: encoding.header(MAX_DATA_BYTES as u32) };
        file.write_block().map(|()| file)
    }

    fn write_block(&mut self) -> io::Result<()> {
        match &mut self.sink {
            Sink::File(file, _) => file.write_all(&self.block),
            Sink::Stream(stream) => stream.write_all(&self.block),
        }
    }

    /// One slice for each channel.
    pub fn write(&mut self, channels: &[&[f64]]) -> io::Result<()> {
        self.block.resize(
            channels.iter().map(|samples| samples.len()).sum::<usize>()
                * self.encoding.sample_bytes(),
            0,
        );
        self.data_bytes += self.block.len() as u64;
        if self.data_bytes > MAX_DATA_BYTES && matches!(self.sink, Sink::File(..)) {
            return Err(io::Error::other(
                "a sound file holds at most 4 GB; give --duration for a piece that does not end",
            ));
        }
        channels
            .iter()
            .enumerate()
            .for_each(|(channel, samples)| self.encoding.encode(samples, channel, &mut self.block));
        self.write_block()
    }

    /// With `keeps_earlier`, a file that is at the path already stays, and this one goes beside it.
    /// Gives the path that was written.
    pub fn finish(self, keeps_earlier: bool) -> io::Result<Option<PathBuf>> {
        let (mut file, mut path) = match self.sink {
            Sink::Stream(mut stream) => return stream.flush().map(|()| None),
            Sink::File(file, path) => (file.into_inner()?, path),
        };
        file.write_all(&[0][..self.data_bytes as usize % 2])?;
        file.rewind()?;
        file.write_all(&self.encoding.header(self.data_bytes as u32))?;
        if keeps_earlier && path.exists() {
            path.set_extension(if self.encoding.is_aiff { "partial.aiff" } else { "partial.wav" });
        }
        file.persist(&path)?;
        Ok(Some(path))
    }
}
