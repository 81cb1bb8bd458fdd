//! A decoded sound file.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::Arc;

use endop_units::fault::Outcome;
use symphonia::core::codecs::audio::AudioDecoderOptions;
use symphonia::core::errors::Error;
use symphonia::core::formats::TrackType;
use symphonia::core::formats::probe::Hint;
use symphonia::core::io::MediaSourceStream;

use super::containers::{PlainSamples, find_plain_samples, starts_with_header};
use super::headerless::RawFormat;
use super::markers::Markers;
use super::opus::OpusTrack;
use crate::files::{FileCache, Folders, Load};

/// Two gigabytes: an hour and a half of stereo at 48 kHz.
const MAX_SAMPLES: usize = 1 << 29;
const TOO_LONG: Error = Error::LimitError("it is too long to hold in memory");
const EXTENSIONS: [&str; 14] = [
    "wav", "aif", "aiff", "aifc", "flac", "ogg", "oga", "opus", "mp3", "au", "snd", "caf", "w64",
    "rf64",
];

#[derive(Default)]
pub struct Sound {
    /// Interleaved, with full scale as 1.
    pub samples: Vec<f32>,
    pub channels: usize,
    pub sample_rate_hz: f64,
    pub markers: Markers,
    /// It was read as raw samples, but starts with a header.
    pub has_unread_header: bool,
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
        let mut file = File::open(path)?;
        let sound = match find_plain_samples(&mut file) {
            Some(plain) => Self::read_plain(file, plain)?,
            None => Self::decode(File::open(path)?, true)?.0,
        };
        Ok(Self { markers: Markers::read(path), ..sound })
    }

    fn read_plain(mut file: File, plain: PlainSamples) -> Result<Self, Error> {
        const BATCH_SAMPLES: usize = 1 << 14;
        let PlainSamples { format, is_big_endian, channels, sample_rate_hz, start, bytes } = plain;
        let bytes = bytes.min(file.metadata()?.len().saturating_sub(start));
        let count = (bytes / (format.bytes() * channels) as u64) as usize * channels;
        let mut samples = Vec::new();
        if count > MAX_SAMPLES || samples.try_reserve_exact(count).is_err() {
            return Err(TOO_LONG);
        }
        file.seek(SeekFrom::Start(start))?;
        let mut batch = vec![0; BATCH_SAMPLES * format.bytes()];
        while samples.len() < count {
            let batch = &mut batch[..(count - samples.len()).min(BATCH_SAMPLES) * format.bytes()];
            file.read_exact(batch)?;
            format.decode_all(batch, is_big_endian, &mut samples);
        }
        Ok(Self { samples, channels, sample_rate_hz, ..Self::default() })
    }

    /// Also says whether the file tells of padding, which `trims` takes off.
    fn decode(file: File, trims: bool) -> Result<(Self, bool), Error> {
        let stream = MediaSourceStream::new(Box::new(file), Default::default());
        let probe = symphonia::default::get_probe();
        let mut reader =
            probe.probe(&Hint::new(), stream, Default::default(), Default::default())?;
        let no_audio = || Error::Unsupported("it holds no audio");
        let track = reader.default_track(TrackType::Audio).ok_or_else(no_audio)?;
        let format =
            track.codec_params.as_ref().and_then(|any| any.audio()).ok_or_else(no_audio)?;
        let mut opus = format.extra_data.as_deref().and_then(OpusTrack::new);
        let (options, tells_padding) =
            (AudioDecoderOptions::default().gapless(trims), track.delay.is_some());
        let make_decoder = || symphonia::default::get_codecs().make_audio_decoder(format, &options);
        let mut decoder = opus.is_none().then(make_decoder).transpose()?;
        let mut sound = Self {
            channels: format.channels.as_ref().map_or(0, |channels| channels.count()),
            sample_rate_hz: format.sample_rate.unwrap_or(0).into(),
            ..Self::default()
        };
        if sound.channels == 0 || sound.sample_rate_hz == 0.0 {
            return Err(no_audio());
        }
        let (track, mut block) = (track.id, Vec::<f32>::new());
        // A file that is cut short, or has a damaged packet, gives what there is.
        while let Ok(Some(packet)) = reader.next_packet() {
            let decoded = match (&mut opus, &mut decoder) {
                _ if packet.track_id != track => None,
                (Some(opus), _) => opus.decode(&packet, &mut block),
                (_, decoder) => (decoder.as_mut().and_then(|decoder| decoder.decode(&packet).ok()))
                    .filter(|decoded| decoded.spec().channels().count() == sound.channels)
                    .map(|decoded| decoded.copy_to_vec_interleaved(&mut block)),
            };
            if decoded.is_some() {
                if sound.samples.len() > MAX_SAMPLES
                    || sound.samples.try_reserve(block.len()).is_err()
                {
                    return Err(TOO_LONG);
                }
                sound.samples.extend_from_slice(&block);
            }
        }
        sound.samples.shrink_to_fit();
        Ok((sound, tells_padding))
    }

    fn read_raw(path: &Path, [format, channels, rate_bits, _]: [u32; 4]) -> Result<Self, Error> {
        let format =
            RawFormat::numbered(format).ok_or(Error::Unsupported("there is no such raw format"))?;
        let (mut file, mut opening) = (File::open(path)?, Vec::new());
        file.by_ref().take(16).read_to_end(&mut opening)?;
        let (channels, sample_rate_hz) =
            (channels.max(1) as usize, f32::from_bits(rate_bits).into());
        let plain = PlainSamples {
            format,
            is_big_endian: false,
            channels,
            sample_rate_hz,
            start: 0,
            bytes: u64::MAX,
        };
        Ok(Self {
            has_unread_header: starts_with_header(&opening),
            ..Self::read_plain(file, plain)?
        })
    }
}

impl Load for Sound {
    fn load(name: &str, options: [u32; 4], folders: &Folders) -> Result<Self, String> {
        let path = &folders.find(name)?;
        if options[0] == 0 { Self::read(path) } else { Self::read_raw(path, options) }
            .map_err(|error| format!("cannot read \"{name}\" as a sound file: {error}"))
    }
}

/// An MP3 file as Csound's own decoder gives it: whole frames from the second on, with the
/// encoder's padding but without the decoder's delay. It has one channel or two.
pub struct PaddedMp3(pub Sound);

impl PaddedMp3 {
    /// A sample as that decoder rounds and clips it.
    #[inline(always)]
    pub fn in_16_bits(sample: f32) -> i16 {
        (sample * 32_768.0 + 0.5f32.copysign(sample)) as i16
    }
}

impl Load for PaddedMp3 {
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        const DECODER_DELAY_FRAMES: usize = 529;
        let failure = |error| format!("cannot read \"{name}\" as an MP3 file: {error}");
        let file = File::open(folders.find(name)?).map_err(|error| failure(error.into()))?;
        let (mut sound, has_header_frame) = Sound::decode(file, false).map_err(failure)?;
        let packet_frames = if sound.sample_rate_hz < 32_000.0 { 576 } else { 1152 };
        let dropped = if has_header_frame { 0 } else { packet_frames };
        if sound.channels > 2 || sound.frames() <= dropped + DECODER_DELAY_FRAMES {
            return Err(failure(Error::Unsupported("it holds no mono or stereo audio")));
        }
        let len = (sound.frames() - dropped) * sound.channels;
        sound.samples.drain(..(dropped + DECODER_DELAY_FRAMES) * sound.channels);
        sound.samples.resize(len, 0.0);
        Ok(Self(sound))
    }
}
