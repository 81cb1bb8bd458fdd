//! The one-byte samples of ITU-T G.711, with full scale as 1.

pub fn a_law(byte: u8) -> f32 {
    let code = byte ^ 0x55;
    let (exponent, step) = (code >> 4 & 7, u16::from(code & 15) << 4);
    let size = if exponent == 0 { step + 8 } else { (step + 264) << (exponent - 1) };
    f32::from(size) / if code & 0x80 == 0 { -32_768.0 } else { 32_768.0 }
}

pub fn mu_law(byte: u8) -> f32 {
    let code = !byte;
    let size = (((u16::from(code & 15) << 3) + 132) << (code >> 4 & 7)) - 132;
    f32::from(size) / if code & 0x80 == 0 { 32_768.0 } else { -32_768.0 }
}

/// The byte that `law` reads as nearest to the sample.
pub fn nearest(law: fn(u8) -> f32, sample: f64) -> u8 {
    let miss = |byte: &u8| (f64::from(law(*byte)) - sample.clamp(-1.0, 1.0)).abs();
    (0..=u8::MAX).rev().min_by(|one, other| miss(one).total_cmp(&miss(other))).unwrap_or(0)
}
