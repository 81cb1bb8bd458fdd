//! Pseudo-random generators with the sequences that Csound's opcodes draw.

use crate::lanes::{IntLanes, Lanes};

/// `x = 15625 x + 1` in 16 bits.
#[derive(Clone, Copy, Default)]
pub struct Short(pub i16);

impl Short {
    /// The same step in lanes, on signed numbers.
    #[inline(always)]
    pub fn after<I: IntLanes>(state: I) -> I {
        state.wrapping_mul(15_625u64).wrapping_add(1u64).sign_extended(16)
    }

    #[inline(always)]
    pub fn step(&mut self) -> i16 {
        self.0 = Self::after(self.0 as u64) as i16;
        self.0
    }
}

/// Park and Miller's minimal standard generator.
#[derive(Clone, Copy, Default)]
pub struct MinimalStandard(pub u32);

impl MinimalStandard {
    /// From any seed, past the first values, which are small for a small one.
    pub fn warmed_up(seed: u32) -> Self {
        let mut generator = Self((seed.max(1) - 1) % 0x7FFF_FFFE + 1);
        generator.step();
        generator.step();
        generator
    }

    /// From -1 to 1. A `power` above 1 gathers the values near 0, and one below -1 near the ends.
    #[inline(always)]
    pub fn shaped(&mut self, power: f64) -> f64 {
        let even = (f64::from(self.step()) - 1_073_741_823.5) * (1.0 / 1_073_741_822.5);
        match power {
            0.0 | 1.0 | -1.0 => even,
            0.0.. => even.abs().powf(power).copysign(even),
            _ => (1.0 - (1.0 - even.abs()).powf(-power)).copysign(even),
        }
    }

    #[inline(always)]
    pub fn step(&mut self) -> u32 {
        self.0 = (u64::from(self.0) * 16_807 % 0x7FFF_FFFF) as u32;
        self.0
    }
}

/// `x = 214013 x + 2531011` in 32 bits, of which the word's upper half holds none.
#[derive(Clone, Copy)]
pub struct Congruential(pub u64);

impl Default for Congruential {
    fn default() -> Self {
        Self(2_345_678)
    }
}

impl Congruential {
    /// From 0 to 1.
    #[inline(always)]
    pub fn unit(&mut self) -> f64 {
        Self::next_unit(&mut self.0)
    }

    /// The same in lanes.
    #[inline(always)]
    pub fn next_unit<V: Lanes>(state: &mut V::Int) -> V {
        *state = state.wrapping_mul(214_013u64).wrapping_add(2_531_011u64).and(u64::from(u32::MAX));
        V::from_int(state.shift_right(1)) / 2_147_483_647.0
    }

    /// From -1 to 1, by a step with the multiplier's negative.
    #[inline(always)]
    pub fn bipolar(&mut self) -> f64 {
        self.0 = 2_531_011u32.wrapping_sub((self.0 as u32).wrapping_mul(214_013)).into();
        f64::from(self.0 as i32) / 2_147_483_647.0
    }
}

/// `x = 742938285 x` modulo 2^31 - 1.
#[derive(Clone, Copy)]
pub struct Lehmer(pub u32);

impl Default for Lehmer {
    fn default() -> Self {
        Self(15_937)
    }
}

impl Lehmer {
    #[inline(always)]
    pub fn step(&mut self) -> u32 {
        // The bits above the 31st count as if they were the lowest, so folding twice divides.
        let fold = |x: u64| (x & 0x7FFF_FFFF) + (x >> 31);
        self.0 = fold(fold(u64::from(self.0) * 742_938_285)) as u32;
        self.0
    }

    /// Between 0 and 1, and never either.
    #[inline(always)]
    pub fn unit(&mut self) -> f64 {
        f64::from(self.step()) * (1.0 / 2_147_483_647.0)
    }
}

/// The Mersenne Twister MT19937.
pub struct Twister(rand_mt::Mt);

impl Default for Twister {
    fn default() -> Self {
        Self::new(5489)
    }
}

impl Twister {
    pub fn new(seed: u32) -> Self {
        Self(rand_mt::Mt::new(seed))
    }

    /// From 0 to 1, both included.
    #[inline(always)]
    pub fn unit(&mut self) -> f64 {
        f64::from(self.0.next_u32()) * (1.0 / u32::MAX as f64)
    }
}

/// `x = 105.947 x` modulo 1.
pub struct Fractional(pub f64);

impl Default for Fractional {
    fn default() -> Self {
        Self(0.5)
    }
}

impl Fractional {
    pub fn unit(&mut self) -> f64 {
        self.0 = (self.0 * 105.947).fract();
        self.0
    }

    pub fn bipolar(&mut self) -> f64 {
        2.0 * self.unit() - 1.0
    }
}

/// `x[n] = x[n - 3] + x[n - 31]` in 32 bits, with the sequence of an unseeded `rand` on GNU systems.
pub struct GnuRandom {
    ring: [u32; Self::LONG_LAG],
    oldest: usize,
}

impl Default for GnuRandom {
    fn default() -> Self {
        let mut seeder = MinimalStandard(1);
        let ring = std::array::from_fn(|index| if index == 0 { 1 } else { seeder.step() });
        let mut own = Self { ring, oldest: Self::SHORT_LAG };
        (0..10 * Self::LONG_LAG).for_each(|_| _ = own.step());
        own
    }
}

impl GnuRandom {
    const LONG_LAG: usize = 31;
    const SHORT_LAG: usize = 3;

    /// 31 bits.
    #[inline]
    pub fn step(&mut self) -> u32 {
        let recent = self.ring[(self.oldest + Self::LONG_LAG - Self::SHORT_LAG) % Self::LONG_LAG];
        let sum = self.ring[self.oldest].wrapping_add(recent);
        (self.ring[self.oldest], self.oldest) = (sum, (self.oldest + 1) % Self::LONG_LAG);
        sum >> 1
    }

    /// A whole number from 0 up to but not including `bound`, which is above 0.
    pub fn below(&mut self, bound: usize) -> usize {
        self.step() as usize % bound
    }

    /// From 0 to 1, both included.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        f64::from(self.step()) / f64::from(i32::MAX)
    }
}
