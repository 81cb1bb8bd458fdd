//! A decoded sound file.

use std::fs::File;
use std::path::PathBuf;

use symphonia::core::errors::Error;
use symphonia::core::formats::TrackType;
use symphonia::core::formats::probe::Hint;
use symphonia::core::io::MediaSourceStream;

use super::{Errand, Folders};

/// Two gigabytes: an hour and a half of stereo at 48 kHz.
const MAX_SAMPLES: usize = 1 << 29;
const EXTENSIONS: [&str; 8] = ["wav", "aif", "aiff", "aifc", "flac", "ogg", "oga", "mp3"];

#[derive(Default)]
pub struct Sound {
    /// Interleaved, with full scale as 1.
    pub samples: Vec<f32>,
    pub channels: usize,
    pub sample_rate_hz: f64,
    /// Of a sample in the file, where its format has such a size.
    pub bits: Option<u32>,
    pub path: PathBuf,
}

impl Sound {
    pub fn frames(&self) -> usize {
        self.samples.len() / self.channels
    }

    pub(super) fn is_likely_name(text: &str) -> bool {
        let is_known = |end: &str| EXTENSIONS.iter().any(|known| end.eq_ignore_ascii_case(known));
        text.rsplit_once('.').is_some_and(|(_, end)| is_known(end)) && !text.contains('%')
    }

    fn decode(path: PathBuf) -> Result<Self, Error> {
        let stream = MediaSourceStream::new(Box::new(File::open(&path)?), Default::default());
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
            bits: format.bits_per_sample,
            path,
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
}

impl Errand for Sound {
    fn run(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        Self::decode(folders.find(name)?)
            .map_err(|error| format!("cannot read \"{name}\" as a sound file: {error}"))
    }
}
