//! First-order filters.

use std::f64::consts::TAU;

use crate::opcode::prelude::*;

declare! {
    /// A first-order low-pass filter whose power is halved at `kcutoff` Hz.
    filter Tone => ["ares = tone(asig, kcutoff, iskip=0)", "kres = tonek(ksig, kcutoff, iskip=0)"];
}

#[derive(Default)]
struct Tone;

impl Filter<1, 2, 1> for Tone {
    fn design(&self, [cutoff_hz]: [f64; 1], rate_hz: f64) -> [f64; 2] {
        let b = 2.0 - (TAU * cutoff_hz / rate_hz).cos();
        let feedback = b - (b * b - 1.0).sqrt();
        [1.0 - feedback, feedback]
    }

    #[inline(always)]
    fn tick<V: Lanes>([last]: &mut [V; 1], &[gain, feedback]: &[V; 2], input: V) -> V {
        *last = gain * input + feedback * *last;
        *last
    }
}
