//! The generator behind `~` and `R`: Lehmer's, with Csound's multiplier and first seed.

use rand::TryRng;
use rand::rngs::SysRng;

const MODULUS: u64 = (1 << 31) - 1;

pub(super) struct ScoreRandom(u64);

impl Default for ScoreRandom {
    fn default() -> Self {
        Self(15_937)
    }
}

impl ScoreRandom {
    /// Starts again from a seed, or else from the system's entropy. Without either, it goes on as it was.
    pub fn seed(&mut self, seed: Option<f64>) {
        let seed = seed.map_or_else(
            || SysRng.try_next_u64().unwrap_or(self.0),
            |seed| match seed {
                1.0.. if seed.fract() == 0.0 => seed as u64,
                _ => seed.to_bits(),
            },
        );
        self.0 = (seed % MODULUS).max(1);
    }

    /// From 0 up to but not including 1.
    pub fn next(&mut self) -> f64 {
        self.0 = self.0 * 742_938_285 % MODULUS;
        ((self.0 - 1) as f64 / (MODULUS - 2) as f64).min(1.0f64.next_down())
    }
}
