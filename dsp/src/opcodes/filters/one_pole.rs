//! First-order filters.

use std::f64::consts::TAU;

use crate::opcode::prelude::*;

declare! {
    /// A first-order low-pass filter whose power is halved at `xcutoff` Hz. `iskip` keeps the last note's state.
    filter LowPass => ["ares = tone(asig, xcutoff, iskip=0)"];
    /// `tone` for control signals.
    filter LowPass => ["kres = tonek(ksig, kcutoff, iskip=0)"];
    /// The high-pass filter that complements `tone`.
    filter HighPass => ["ares = atone(asig, xcutoff, iskip=0)"];
    /// `atone` for control signals.
    filter HighPass => ["kres = atonek(ksig, kcutoff, iskip=0)"];
    /// Glides towards its input, covering half of the way that is left in each `khalftime` seconds.
    /// It starts from `istart`, or where the last note ended if that is negative.
    filter Glide => ["kres = port(ksig, ihalftime, istart=0)", "kres = portk(ksig, khalftime, istart=0)"];
}

/// The pole of a one-pole low-pass filter whose power is halved at this frequency.
pub fn pole(cutoff_hz: f64, rate_hz: f64) -> f64 {
    let b = 2.0 - (TAU * cutoff_hz / rate_hz).cos();
    b - (b * b - 1.0).sqrt()
}

#[derive(Default)]
pub struct LowPass;

impl Filter<1, 2, 1> for LowPass {
    fn design(&self, [cutoff_hz]: [f64; 1], rate_hz: f64) -> [f64; 2] {
        let pole = pole(cutoff_hz, rate_hz);
        [1.0 - pole, pole]
    }

    #[inline(always)]
    fn tick<V: Lanes>([last]: &mut [V; 1], &[gain, pole]: &[V; 2], input: V) -> V {
        *last = gain * input + pole * *last;
        *last
    }
}

#[derive(Default)]
pub struct HighPass;

impl Filter<1, 1, 1> for HighPass {
    fn design(&self, [cutoff_hz]: [f64; 1], rate_hz: f64) -> [f64; 1] {
        [pole(cutoff_hz, rate_hz)]
    }

    #[inline(always)]
    fn tick<V: Lanes>([memory]: &mut [V; 1], &[pole]: &[V; 1], input: V) -> V {
        let output = pole * (*memory + input);
        *memory = output - input;
        output
    }
}

#[derive(Default)]
struct Glide;

impl Filter<1, 2, 1> for Glide {
    fn init(&mut self, state: &mut [f64; 1], settings: Rest, _: &mut Context) -> Outcome {
        if settings.first() >= [0.0] {
            *state = settings.first();
        }
        Ok(())
    }

    fn design(&self, [half_seconds]: [f64; 1], rate_hz: f64) -> [f64; 2] {
        let pole = 0.5f64.powf(1.0 / rate_hz / half_seconds);
        [1.0 - pole, pole]
    }

    #[inline(always)]
    fn tick<V: Lanes>(state: &mut [V; 1], coefficients: &[V; 2], input: V) -> V {
        LowPass::tick(state, coefficients, input)
    }
}
