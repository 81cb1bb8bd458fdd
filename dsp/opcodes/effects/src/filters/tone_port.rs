//! `tone`, `atone`, `port` and their control-rate forms: first-order filters.

use endop_runtime::prelude::*;
use endop_units::filters::pole;

declare! {
    /// A first-order low-pass filter whose power is halved at `xcutoff` Hz. `iskip` keeps the last note's state.
    ///
    /// Above the cutoff, `asig` loses 6 dB in each octave. There is no resonance, so it suits taking
    /// the edge off a bright sound, or damping a feedback loop.
    ///
    /// ```csound
    /// instr 1
    ///   kCutoff = expon(8000, p3, 100)
    ///   aDull = tone(rand:a(0.3), kCutoff)
    ///   out aDull, aDull
    /// endin
    /// schedule 1, 0, 2
    /// ```
    filter Tone => ["ares = tone(asig, xcutoff, iskip=0)"];
    /// `tone` for control signals.
    filter Tone => ["kres = tonek(ksig, kcutoff, iskip=0)"];
    /// The high-pass filter that complements `tone`.
    filter Atone => ["ares = atone(asig, xcutoff, iskip=0)"];
    /// `atone` for control signals.
    filter Atone => ["kres = atonek(ksig, kcutoff, iskip=0)"];
    /// Glides towards its input, covering half of the way that is left in each `khalftime` seconds.
    /// It starts from `istart`, or where the last note ended if that is negative.
    filter Portamento => ["kres = port(ksig, ihalftime, istart=0)", "kres = portk(ksig, khalftime, istart=0)"];
}

#[derive(Default)]
pub struct Tone;

impl Filter<1, 2, 1> for Tone {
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
pub struct Atone;

impl Filter<1, 1, 1> for Atone {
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
struct Portamento;

impl Filter<1, 2, 1> for Portamento {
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
        Tone::tick(state, coefficients, input)
    }
}
