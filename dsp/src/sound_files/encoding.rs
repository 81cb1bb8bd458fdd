//! The bytes of WAV and AIFF files. The `hound` crate has neither 64-bit floats nor AIFF, and
//! cannot write to a pipe.

use endop_lang::options::SampleFormat;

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
            SampleFormat::Int16 => 2,
            SampleFormat::Int24 => 3,
            SampleFormat::Int32 | SampleFormat::Float32 => 4,
            SampleFormat::Float64 => 8,
        }
    }

    fn is_float(self) -> bool {
        matches!(self.format, SampleFormat::Float32 | SampleFormat::Float64)
    }

    pub fn header(self, data_bytes: u32) -> Vec<u8> {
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
    pub fn encode(self, samples: &[f64], channel: usize, bytes: &mut [u8]) {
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
