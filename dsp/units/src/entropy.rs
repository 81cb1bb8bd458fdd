//! Seeds that differ from run to run, for an audio thread that may not ask the system.

use std::sync::atomic::{AtomicU64, Ordering};

use rand::rngs::{SysRng, Xoshiro256PlusPlus};
use rand::{Rng, SeedableRng, TryRng};

static COUNTER: AtomicU64 = AtomicU64::new(0);

/// Takes fresh entropy from the system. Never call it on the audio thread.
pub fn refresh() {
    // Where the system has none, seeds still differ within the run.
    COUNTER.fetch_xor(SysRng.try_next_u64().unwrap_or(0), Ordering::Relaxed);
}

/// Unrelated to any earlier seed, and to those of other runs once [`refresh`] has been called.
pub fn seed_from_entropy() -> u32 {
    Xoshiro256PlusPlus::seed_from_u64(COUNTER.fetch_add(1, Ordering::Relaxed)).next_u32()
}
