//! Files that are nothing but little-endian samples.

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

    /// `sample` has [`Self::bytes`] bytes. Full scale is 1.
    pub fn decode(self, sample: &[u8]) -> f32 {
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
