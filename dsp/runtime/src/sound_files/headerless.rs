//! Samples that are not compressed.

use super::companding::{a_law, mu_law};

#[derive(Clone, Copy)]
pub enum RawFormat {
    Signed8,
    ALaw,
    MuLaw,
    Signed16,
    Signed32,
    Float32,
    Unsigned8,
    Signed24,
    Float64,
}

impl RawFormat {
    /// In GEN01's numbering, which starts at 1.
    pub fn numbered(number: u32) -> Option<Self> {
        use RawFormat::*;
        let all = [Signed8, ALaw, MuLaw, Signed16, Signed32, Float32, Unsigned8, Signed24, Float64];
        all.get(number.wrapping_sub(1) as usize).copied()
    }

    pub fn bytes(self) -> usize {
        match self {
            Self::Signed8 | Self::ALaw | Self::MuLaw | Self::Unsigned8 => 1,
            Self::Signed16 => 2,
            Self::Signed24 => 3,
            Self::Signed32 | Self::Float32 => 4,
            Self::Float64 => 8,
        }
    }

    /// Adds the samples in `bytes`, which it may reorder. Full scale is 1.
    pub fn decode_all(self, bytes: &mut [u8], is_big_endian: bool, samples: &mut Vec<f32>) {
        fn all<const BYTES: usize>(
            format: RawFormat,
            bytes: &mut [u8],
            reverses: bool,
            samples: &mut Vec<f32>,
        ) {
            samples.extend(bytes.as_chunks_mut::<BYTES>().0.iter_mut().map(|sample| {
                if reverses {
                    sample.reverse();
                }
                format.decode(sample)
            }));
        }
        let all = match self.bytes() {
            1 => all::<1>,
            2 => all::<2>,
            3 => all::<3>,
            4 => all::<4>,
            _ => all::<8>,
        };
        all(self, bytes, is_big_endian, samples);
    }

    #[inline(always)]
    fn decode(self, sample: &[u8]) -> f32 {
        // The sample's top byte becomes the word's.
        let word = sample.iter().fold(0u64, |word, &byte| word >> 8 | u64::from(byte) << 56);
        match self {
            Self::ALaw => a_law(sample[0]),
            Self::MuLaw => mu_law(sample[0]),
            Self::Unsigned8 => f32::from(sample[0]) / 128.0 - 1.0,
            Self::Float32 => f32::from_bits((word >> 32) as u32),
            Self::Float64 => f64::from_bits(word) as f32,
            _ => word as i64 as f32 / -(i64::MIN as f32),
        }
    }
}
