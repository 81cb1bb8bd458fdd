//! Pseudo-random generators with the sequences that Csound's opcodes draw.

/// `x = 15625 x + 1` in 16 bits.
#[derive(Clone, Copy, Default)]
pub struct Short(pub i16);

impl Short {
    #[inline(always)]
    pub fn step(&mut self) -> i16 {
        self.0 = self.0.wrapping_mul(15_625).wrapping_add(1);
        self.0
    }
}

/// Park and Miller's minimal standard generator.
#[derive(Clone, Copy, Default)]
pub struct MinimalStandard(pub u32);

impl MinimalStandard {
    #[inline(always)]
    pub fn step(&mut self) -> u32 {
        self.0 = (u64::from(self.0) * 16_807 % 0x7FFF_FFFF) as u32;
        self.0
    }
}

/// `x = 214013 x + 2531011` in 32 bits.
#[derive(Clone, Copy)]
pub struct Congruential(pub u32);

impl Default for Congruential {
    fn default() -> Self {
        Self(2_345_678)
    }
}

impl Congruential {
    /// From 0 to 1.
    #[inline(always)]
    pub fn unit(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(214_013).wrapping_add(2_531_011);
        f64::from(self.0 >> 1) / 2_147_483_647.0
    }
}

/// A seed that differs from run to run.
pub fn seed_from_clock() -> u32 {
    std::time::SystemTime::UNIX_EPOCH
        .elapsed()
        .map_or(1, |since| since.subsec_nanos() ^ since.as_secs() as u32)
}
