//! The random numbers of `sequ`, `lfsr` and `midiarp`, for which Csound asks the C library.

use endop_runtime::prelude::Generator;
use endop_units::random::MinimalStandard;

const LONG_LAG: usize = 31;
const SHORT_LAG: usize = 3;

/// The additive generator `x[n] = x[n - 3] + x[n - 31]` in 32 bits, with the sequence that `rand` has on GNU systems.
pub(crate) struct AdditiveRandom {
    ring: [u32; LONG_LAG],
    oldest: usize,
}

impl Generator for AdditiveRandom {}

impl Default for AdditiveRandom {
    fn default() -> Self {
        let mut seeder = MinimalStandard(1);
        let ring = std::array::from_fn(|index| if index == 0 { 1 } else { seeder.step() });
        let mut own = Self { ring, oldest: SHORT_LAG };
        for _ in 0..10 * LONG_LAG {
            own.below(1);
        }
        own
    }
}

impl AdditiveRandom {
    /// A whole number from 0 up to but not including `bound`, which is above 0.
    pub fn below(&mut self, bound: usize) -> usize {
        let recent = self.ring[(self.oldest + LONG_LAG - SHORT_LAG) % LONG_LAG];
        let sum = self.ring[self.oldest].wrapping_add(recent);
        self.ring[self.oldest] = sum;
        self.oldest = (self.oldest + 1) % LONG_LAG;
        (sum >> 1) as usize % bound
    }
}
