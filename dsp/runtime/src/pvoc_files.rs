//! PVOC-EX files: phase vocoder frames in a WAV container. None of this is for the audio thread,
//! but for looking at a file that has been loaded.

use crate::files::{Folders, Load};
use crate::values::{Analysis, Bin};

const MAX_FILE_BYTES: u64 = 1 << 31;
const MAX_BINS: usize = (1 << 20) + 1;
const FORMAT_BYTES: usize = 80;
const EXTENSIBLE_FORMAT: u16 = 0xFFFE;
const PVOC_GUID: [u8; 16] = *b"\xC2\xB9\x12\x83\x6E\x2E\xD4\x11\xA8\x24\xDE\x5B\x96\xC3\xAB\x21";

/// It has at least one frame, of at least two bins.
pub struct PvocFile {
    pub channels: usize,
    pub sample_rate_hz: f64,
    pub analysis: Analysis,
    /// The largest amplitude of any bin, with full scale as 1.
    pub peak_amp: f64,
    /// A frame of each channel in turn.
    bins: Vec<Bin>,
}

impl PvocFile {
    pub fn frames(&self) -> usize {
        self.bins.len() / (self.analysis.bins() * self.channels)
    }

    pub fn seconds(&self) -> f64 {
        (self.frames() * self.analysis.hop_samples) as f64 / self.sample_rate_hz
    }

    /// The last frame stands for any later one. Channels count from 0.
    pub fn frame(&self, index: usize, channel: usize) -> &[Bin] {
        let (index, len) = (index.min(self.frames() - 1), self.analysis.bins());
        &self.bins[(index * self.channels + channel) * len..][..len]
    }

    /// What comes before the frames in a file of one channel.
    pub fn header(analysis: Analysis, sample_rate_hz: f64, data_bytes: u32) -> Vec<u8> {
        let short = |values: &[u16]| values.iter().flat_map(|x| x.to_le_bytes()).collect();
        let long = |values: &[u32]| values.iter().flat_map(|x| x.to_le_bytes()).collect();
        let (rate_hz, bins) = (sample_rate_hz as u32, analysis.bins() as u32);
        let frame_rate_hz = (sample_rate_hz / analysis.hop_samples as f64) as f32;
        let parts: [Vec<u8>; 14] = [
            b"RIFF".into(),
            long(&[data_bytes.saturating_add(FORMAT_BYTES as u32 + 20)]),
            b"WAVEfmt ".into(),
            long(&[FORMAT_BYTES as u32]),
            short(&[EXTENSIBLE_FORMAT, 1]),
            long(&[rate_hz, rate_hz.saturating_mul(2)]),
            // The source is said to have had 16 bits, and no place among loudspeakers.
            short(&[2, 16, FORMAT_BYTES as u16 - 18, 16, 0, 0]),
            PVOC_GUID.into(),
            // The version, and the size of the rest.
            long(&[1, 32]),
            short(&[0, analysis.format as u16, 1, analysis.window_type.max(0) as u16]),
            long(&[bins, analysis.window_samples as u32, analysis.hop_samples as u32, bins * 8]),
            long(&[frame_rate_hz.to_bits(), 0]),
            b"data".into(),
            long(&[data_bytes]),
        ];
        parts.concat()
    }

    fn parse(bytes: &[u8]) -> Result<Self, &'static str> {
        let format = chunk(bytes, b"fmt ").and_then(|format| format.first_chunk::<FORMAT_BYTES>());
        let format = format.filter(|format| format[24..40] == PVOC_GUID);
        let format = format.ok_or("it is of another kind; `pvanal` makes one")?;
        let short = |at: usize| usize::from(u16::from_le_bytes([format[at], format[at + 1]]));
        let long = |at: usize| short(at) | short(at + 2) << 16;
        let (channels, rate_hz, bins, hop_samples) = (short(2), long(4), long(56), long(64));
        if (short(48), short(50)) != (0, 0) {
            return Err("its frames are not amplitudes and frequencies of 32 bits");
        }
        let is_size = |size| (1..=8 * MAX_BINS).contains(&size);
        if !(2..=MAX_BINS).contains(&bins)
            || ![channels, rate_hz, hop_samples, long(60)].into_iter().all(is_size)
        {
            return Err("its header is damaged");
        }
        let pairs = chunk(bytes, b"data").unwrap_or_default().as_chunks::<4>().0.as_chunks().0;
        // A file that is cut short gives the frames that it has.
        let pairs = &pairs[..pairs.len() - pairs.len() % (bins * channels)];
        if pairs.is_empty() {
            return Err("it holds no frame");
        }
        let analysis = Analysis {
            fft_size: 2 * (bins - 1),
            hop_samples,
            window_samples: long(60).max(2 * (bins - 1)),
            window_type: short(54) as i32,
            ..Analysis::default()
        };
        let bins: Vec<_> = pairs
            .iter()
            .map(|&[amp, hz]| Bin { amp: f32::from_le_bytes(amp), hz: f32::from_le_bytes(hz) })
            .collect();
        let peak_amp = bins.iter().fold(0.0, |peak, bin| bin.amp.max(peak)).into();
        Ok(Self { channels, sample_rate_hz: rate_hz as f64, analysis, peak_amp, bins })
    }
}

/// As much of a RIFF file's chunk as is there.
fn chunk<'a>(file: &'a [u8], id: &[u8; 4]) -> Option<&'a [u8]> {
    let mut rest = file.strip_prefix(b"RIFF")?.get(8..)?;
    loop {
        let (own_id, sized) = rest.split_first_chunk::<4>()?;
        let (size, body) = sized.split_first_chunk()?;
        let size = u32::from_le_bytes(*size) as usize;
        if own_id == id {
            return Some(&body[..size.min(body.len())]);
        }
        rest = body.get(size.next_multiple_of(2)..)?;
    }
}

impl Load for PvocFile {
    fn load(name: &str, _: [u32; 4], folders: &Folders) -> Result<Self, String> {
        Self::parse(&folders.read(name, MAX_FILE_BYTES)?)
            .map_err(|reason| format!("cannot read \"{name}\" as a PVOC-EX file: {reason}"))
    }
}
