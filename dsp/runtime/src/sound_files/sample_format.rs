//! How a sound file keeps its samples, found without decoding them.

use std::fs::File;
use std::io::{Read, Seek};

use symphonia::core::codecs::audio::well_known::*;
use symphonia::core::errors::Error;
use symphonia::core::formats::TrackType;
use symphonia::core::formats::probe::Hint;
use symphonia::core::io::MediaSourceStream;

use super::containers::{find_plain_samples, starts_with_header};
use super::headerless::RawFormat;
use crate::files::{Folders, Load};

#[derive(Clone, Copy)]
pub enum StoredFormat {
    Integers { bits: u32 },
    Float32,
    Float64,
    MuLaw,
    ALaw,
    ImaAdpcm,
    MicrosoftAdpcm,
    Vorbis,
    Opus,
    Alac { bits: u32 },
    Mp3 { bits_per_second: f64 },
    Headerless,
}

impl StoredFormat {
    fn read(mut file: File) -> Result<Self, Error> {
        if let Some(plain) = find_plain_samples(&mut file) {
            return Ok(match plain.format {
                RawFormat::Float32 => Self::Float32,
                RawFormat::Float64 => Self::Float64,
                RawFormat::MuLaw => Self::MuLaw,
                RawFormat::ALaw => Self::ALaw,
                integers => Self::Integers { bits: 8 * integers.bytes() as u32 },
            });
        }
        let mut opening = Vec::new();
        file.rewind()?;
        file.by_ref().take(16).read_to_end(&mut opening)?;
        file.rewind()?;
        match Self::of_packets(file) {
            Err(_) if !starts_with_header(&opening) => Ok(Self::Headerless),
            found => found,
        }
    }

    fn of_packets(file: File) -> Result<Self, Error> {
        let stream = MediaSourceStream::new(Box::new(file), Default::default());
        let probe = symphonia::default::get_probe();
        let mut reader =
            probe.probe(&Hint::new(), stream, Default::default(), Default::default())?;
        let format = (reader.default_track(TrackType::Audio))
            .and_then(|track| track.codec_params.as_ref()?.audio())
            .ok_or(Error::Unsupported("it holds no audio"))?;
        let rate_hz = f64::from(format.sample_rate.unwrap_or(0));
        Ok(match (format.codec, format.bits_per_sample) {
            (CODEC_ID_ADPCM_IMA_WAV | CODEC_ID_ADPCM_IMA_QT, _) => Self::ImaAdpcm,
            (CODEC_ID_ADPCM_MS, _) => Self::MicrosoftAdpcm,
            (CODEC_ID_VORBIS, _) => Self::Vorbis,
            (CODEC_ID_OPUS, _) => Self::Opus,
            (CODEC_ID_ALAC, bits) => Self::Alac { bits: bits.unwrap_or(16) },
            (CODEC_ID_MP3, _) => {
                let packet_seconds = if rate_hz < 32_000.0 { 576.0 } else { 1152.0 } / rate_hz;
                let (mut bits, mut seconds) = (0.0, 0.0);
                while let Ok(Some(packet)) = reader.next_packet() {
                    (bits, seconds) =
                        (bits + 8.0 * packet.data.len() as f64, seconds + packet_seconds);
                }
                Self::Mp3 { bits_per_second: if seconds > 0.0 { bits / seconds } else { 0.0 } }
            }
            (_, Some(bits)) => Self::Integers { bits },
            _ => return Err(Error::Unsupported("its samples are of an unknown kind")),
        })
    }
}

impl Load for StoredFormat {
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        (File::open(folders.find(name)?).map_err(Error::from).and_then(Self::read))
            .map_err(|error| format!("cannot read \"{name}\" as a sound file: {error}"))
    }
}
