//! A decoded sound file.

use std::fs::File;
use std::io::Cursor;
use std::path::Path;
use std::sync::Arc;

use endop_units::fault::Outcome;
use symphonia::core::errors::Error;
use symphonia::core::formats::TrackType;
use symphonia::core::formats::probe::Hint;
use symphonia::core::io::{MediaSource, MediaSourceStream};

use super::headerless::RawFormat;
use super::markers::Markers;
use super::mending::mend_lengths;
use crate::files::{FileCache, Folders, Load};

/// Two gigabytes: an hour and a half of stereo at 48 kHz.
const MAX_SAMPLES: usize = 1 << 29;
const EXTENSIONS: [&str; 8] = ["wav", "aif", "aiff", "aifc", "flac", "ogg", "oga", "mp3"];

#[derive(Default)]
pub struct Sound {
    /// Interleaved, with full scale as 1.
    pub samples: Vec<f32>,
    pub channels: usize,
    pub sample_rate_hz: f64,
    pub markers: Markers,
}

impl Sound {
    /// For fetching a file: format 0 reads its header, and any other is a [`RawFormat`]'s number.
    pub fn options(format: u32, channels: usize, sample_rate_hz: f64) -> [u32; 4] {
        if format == 0 {
            [0; 4]
        } else {
            [format, channels as u32, (sample_rate_hz as f32).to_bits(), 0]
        }
    }

    pub fn frames(&self) -> usize {
        self.samples.len() / self.channels
    }

    /// A file with a header.
    pub fn fetch(files: &mut FileCache, name: &str) -> Outcome<Arc<Self>> {
        files.fetch(name, [0; 4])
    }

    /// Decodes, while a patch is built, those of its strings that name sound files.
    pub fn fetch_ahead<'a>(files: &mut FileCache, texts: impl Iterator<Item = &'a str>) {
        // An opcode that really uses the file reports what is wrong with it.
        texts
            .filter(|text| Self::is_likely_name(text))
            .for_each(|name| drop(Self::fetch(files, name)));
    }

    fn is_likely_name(text: &str) -> bool {
        let is_known = |end: &str| EXTENSIONS.iter().any(|known| end.eq_ignore_ascii_case(known));
        text.rsplit_once('.').is_some_and(|(_, end)| is_known(end)) && !text.contains('%')
    }

    fn read(path: &Path) -> Result<Self, Error> {
        Self::decode(Box::new(File::open(path)?), path).or_else(|error| {
            let mut bytes = read_bytes(path)?;
            if mend_lengths(&mut bytes) {
                Self::decode(Box::new(Cursor::new(bytes)), path)
            } else {
                Err(error)
            }
        })
    }

    fn decode(source: Box<dyn MediaSource>, path: &Path) -> Result<Self, Error> {
        let stream = MediaSourceStream::new(source, Default::default());
        let probe = symphonia::default::get_probe();
        let mut reader =
            probe.probe(&Hint::new(), stream, Default::default(), Default::default())?;
        let no_audio = || Error::Unsupported("it holds no audio");
        let track = reader.default_track(TrackType::Audio).ok_or_else(no_audio)?;
        let format =
            track.codec_params.as_ref().and_then(|any| any.audio()).ok_or_else(no_audio)?;
        let mut decoder =
            symphonia::default::get_codecs().make_audio_decoder(format, &Default::default())?;
        let mut sound = Self {
            samples: Vec::new(),
            channels: format.channels.as_ref().map_or(0, |channels| channels.count()),
            sample_rate_hz: format.sample_rate.unwrap_or(0).into(),
            markers: Markers::read(path),
        };
        if sound.channels == 0 || sound.sample_rate_hz == 0.0 {
            return Err(no_audio());
        }
        let (track, mut block) = (track.id, Vec::<f32>::new());
        // A file that is cut short, or has a damaged packet, gives what there is.
        while let Ok(Some(packet)) = reader.next_packet() {
            if packet.track_id == track
                && let Ok(decoded) = decoder.decode(&packet)
                && decoded.spec().channels().count() == sound.channels
            {
                decoded.copy_to_vec_interleaved(&mut block);
                if sound.samples.len() > MAX_SAMPLES
                    || sound.samples.try_reserve(block.len()).is_err()
                {
                    return Err(Error::LimitError("it is too long to hold in memory"));
                }
                sound.samples.extend_from_slice(&block);
            }
        }
        sound.samples.shrink_to_fit();
        Ok(sound)
    }

    fn read_raw(path: &Path, [format, channels, rate_bits, _]: [u32; 4]) -> Result<Self, Error> {
        let format =
            RawFormat::numbered(format).ok_or(Error::Unsupported("there is no such raw format"))?;
        let (bytes, channels) = (read_bytes(path)?, channels.max(1) as usize);
        let frames = bytes.chunks_exact(channels * format.bytes());
        Ok(Self {
            samples: frames
                .flat_map(|frame| frame.chunks(format.bytes()))
                .map(|sample| format.decode(sample))
                .collect(),
            channels,
            sample_rate_hz: f32::from_bits(rate_bits).into(),
            markers: Markers::default(),
        })
    }
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, Error> {
    if path.metadata()?.len() > MAX_SAMPLES as u64 {
        return Err(Error::LimitError("it is too long to hold in memory"));
    }
    Ok(std::fs::read(path)?)
}

impl Load for Sound {
    fn load(name: &str, options: [u32; 4], folders: &Folders) -> Result<Self, String> {
        let path = &folders.find(name)?;
        if options[0] == 0 { Self::read(path) } else { Self::read_raw(path, options) }
            .map_err(|error| format!("cannot read \"{name}\" as a sound file: {error}"))
    }
}
