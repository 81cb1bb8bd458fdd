//! The bytes of WAV and AIFF files. The `hound` crate has neither 64-bit floats nor AIFF, and
//! cannot write to a pipe.

use endop_lang::options::SampleFormat;

use super::companding::{a_law, mu_law, nearest};

/// Both formats count their bytes in 32 bits.
pub const MAX_DATA_BYTES: u64 = u32::MAX as u64 - 128;

/// How samples are laid out in a WAV or AIFF file.
#[derive(Clone, Copy)]
pub struct Encoding {
    pub is_aiff: bool,
    pub format: SampleFormat,
    pub channels: usize,
    pub sample_rate_hz: f64,
}

impl Encoding {
    pub fn sample_bytes(self) -> usize {
        match self.format {
            SampleFormat::Signed8
            | SampleFormat::Unsigned8
            | SampleFormat::ALaw
            | SampleFormat::MuLaw => 1,
            SampleFormat::Int16 => 2,
            SampleFormat::Int24 => 3,
            SampleFormat::Int32 | SampleFormat::Float32 => 4,
            SampleFormat::Float64 => 8,
        }
    }

    fn wav_tag(self) -> u16 {
        match self.format {
            SampleFormat::Float32 | SampleFormat::Float64 => 3,
            SampleFormat::ALaw => 6,
            SampleFormat::MuLaw => 7,
            _ => 1,
        }
    }

    /// For the formats that need AIFF-C.
    fn aiff_compression(self) -> Option<&'static [u8]> {
        match self.format {
            SampleFormat::Unsigned8 => Some(b"raw \0\0"),
            SampleFormat::ALaw => Some(b"alaw\0\0"),
            SampleFormat::MuLaw => Some(b"ulaw\0\0"),
            SampleFormat::Float32 => Some(b"fl32\0\0"),
            SampleFormat::Float64 => Some(b"fl64\0\0"),
            _ => None,
        }
    }

    pub fn header(self, data_bytes: u32) -> Vec<u8> {
        let (channels, bits) = (self.channels as u16, 8 * self.sample_bytes() as u16);
        let (frame_bytes, rate_hz) = (channels * bits / 8, self.sample_rate_hz.round() as u32);
        let (frames, padded_bytes) =
            (data_bytes / u32::from(frame_bytes), data_bytes + data_bytes % 2);
        if !self.is_aiff {
            let format = [
                &self.wav_tag().to_le_bytes()[..],
                &channels.to_le_bytes(),
                &rate_hz.to_le_bytes(),
                &rate_hz.wrapping_mul(frame_bytes.into()).to_le_bytes(),
                &frame_bytes.to_le_bytes(),
                &bits.to_le_bytes(),
            ];
            // Companded samples need the size of an extension, though it is empty.
            let mut format = format.concat();
            if matches!(self.format, SampleFormat::ALaw | SampleFormat::MuLaw) {
                format.extend([0, 0]);
            }
            let format_bytes = format.len() as u32;
            return [
                b"RIFF",
                &(20 + format_bytes + padded_bytes).to_le_bytes()[..],
                b"WAVEfmt ",
                &format_bytes.to_le_bytes(),
                &format,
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
        let (form, compression): (&[u8], &[u8]) = match self.aiff_compression() {
            Some(compression) => (b"AIFCFVER\0\0\0\x04\xA2\x80\x51\x40", compression),
            None => (b"AIFF", b""),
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
    pub fn encode(self, samples: &[f64], channel: usize, bytes: &mut [u8]) {
        let whole = |sample: f64, bits: u32| {
            let full_scale = f64::from(1u32 << (bits - 1));
            ((sample * full_scale + 0.5f64.copysign(sample)).clamp(-full_scale, full_scale - 1.0)
                as i32)
                .to_le_bytes()
        };
        let byte = |sample: f64| (sample * 128.0).floor() as i8 as u8;
        match self.format {
            SampleFormat::Signed8 => {
                self.place::<1, _>(samples, channel, bytes, |sample| [byte(sample)])
            }
            SampleFormat::Unsigned8 => {
                self.place::<1, _>(samples, channel, bytes, |sample| [byte(sample) ^ 0x80])
            }
            SampleFormat::ALaw => {
                self.place::<1, _>(samples, channel, bytes, |sample| [nearest(a_law, sample)])
            }
            SampleFormat::MuLaw => {
                self.place::<1, _>(samples, channel, bytes, |sample| [nearest(mu_law, sample)])
            }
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
