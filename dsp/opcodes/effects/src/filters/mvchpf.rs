//! `mvchpf`: Adriaensen's model of the Moog high-pass filter.

use std::f64::consts::SQRT_2;

use endop_runtime::prelude::*;

use super::mvclpf::slightly_out_of_tune;

declare! {
    /// A four-pole high-pass filter at `xcutoff` Hz that saturates gently. `iskip` keeps the last note's state.
    ///
    /// Below the cutoff, `asig` loses 24 dB in each octave. What passes is 3 dB softer, and signals near
    /// full scale are rounded off. The cutoff stops rising at 22% of the sample rate. As in Csound,
    /// an audio-rate cutoff acts half an octave higher.
    ///
    /// ```csound
    /// instr 1
    ///   aThin = mvchpf(vco2(0.4, 110), expon:k(60, p3, 4000))
    ///   out aThin, aThin
    /// endin
    /// schedule 1, 0, 1
    /// ```
    filter Mvchpf => ["ares = mvchpf(asig, xcutoff, iskip=0)"];
}

const FEEDBACK: f64 = 0.3;
/// Csound charges the first stage by this much in each period, which shows at low cutoffs.
const BIAS: f64 = 1e-6;

/// Its state is the charges of the four stages and what they took out, in units of full scale.
#[derive(Default)]
struct Mvchpf {
    scale: f64,
    bias_per_sample: f64,
}

impl Filter<1, 5, 5> for Mvchpf {
    const TICK_CYCLES: usize = 110;

    #[inline(always)]
    fn controls_at([cutoff_hz]: &[Signal; 1], index: usize) -> [f64; 1] {
        [cutoff_hz.at(index) * if cutoff_hz.is_audio() { SQRT_2 } else { 1.0 }]
    }

    fn init(&mut self, state: &mut [f64; 5], settings: Rest, cx: &mut Context) -> Outcome {
        (self.scale, self.bias_per_sample) = (cx.zero_dbfs(), BIAS / cx.ksmps() as f64);
        if settings.first() == [0.0] {
            state.fill(0.0);
        }
        Ok(())
    }

    fn design(&self, [cutoff_hz]: [f64; 1], rate_hz: f64) -> [f64; 5] {
        let leak = 0.5 * (slightly_out_of_tune(4.495_994_6 * cutoff_hz) / rate_hz).min(1.0);
        [leak, 1.0 - leak, 1.0 / self.scale, self.scale / 1.4, self.bias_per_sample]
    }

    #[inline(always)]
    fn tick<V: Lanes>(
        [charges @ .., removed]: &mut [V; 5],
        &[leak, kept, scale_in, scale_out, bias]: &[V; 5],
        input: V,
    ) -> V {
        let entering = input * scale_in + *removed * FEEDBACK;
        let mut signal = entering;
        charges[0] += bias;
        for charge in charges {
            let across = signal - *charge;
            signal = across * kept / (across * across * leak + 1.0);
            *charge += (across - signal) * 2.0;
        }
        *removed = entering - signal;
        signal * scale_out
    }
}
