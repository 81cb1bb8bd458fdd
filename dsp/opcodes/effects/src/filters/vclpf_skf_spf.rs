//! `vclpf`, `skf` and `spf`: linear models of analogue filters, by the bilinear transform.

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::approximations::tan;
use endop_units::memo::Memo;

declare! {
    /// A four-pole low-pass ladder at `xcutoff` Hz that does not distort.
    ///
    /// `xresonance` goes from 0 to 1, where it rings for ever. `iskip` keeps the last note's state.
    ///
    /// ```csound
    /// instr 1
    ///   aSweep = vclpf(vco2(0.4, 110), expon:k(5000, p3, 150), 0.7)
    ///   out aSweep, aSweep
    /// endin
    /// schedule 1, 0, 1
    /// ```
    filter Vclpf => ["ares = vclpf(asig, xcutoff, xresonance, iskip=0)"];
    /// A two-pole Sallen-Key filter at `xcutoff` Hz: low-pass, or high-pass if `ihigh` is set.
    ///
    /// `xgain` is that of its amplifier, from 1 to 3. At 1.586 the response is flattest, above that it
    /// has a peak, and at 3 it rings for ever. `iskip` keeps the last note's state.
    ///
    /// ```csound
    /// instr 1
    ///   aSaw = vco2(0.2, 110)
    ///   kCutoff = expon(200, p3, 4000)
    ///   out skf(aSaw, kCutoff, 2.6), skf(aSaw, kCutoff, 2.6, 1)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    filter Skf => ["ares = skf(asig, xcutoff, xgain, ihigh=0, iskip=0)"];
    /// A Steiner-Parker filter at `xcutoff` Hz: the sum of the lows of `alow`, the highs of `ahigh` and
    /// the middle band of `aband`.
    ///
    /// `xdamping` goes from 0, where it rings for ever, to 2; at 1.414 there is no peak. One signal in
    /// both `alow` and `ahigh` gets a notch. `iskip` keeps the last note's state.
    ///
    /// ```csound
    /// instr 1
    ///   aMix = spf(vco2(0.2, 55), rand:a(0.05), vco2(0.3, 330), expon:k(200, p3, 3000), 0.5)
    ///   out aMix, aMix
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Spf => ["ares = spf(alow, ahigh, aband, xcutoff, xdamping, iskip=0)"];
}

/// After Fontana, "Preserving the structure of the Moog VCF in the digital domain" (2007).
#[derive(Default)]
struct Vclpf;

impl Filter<2, 6, 4> for Vclpf {
    const TICK_CYCLES: usize = 50;

    fn design(&self, [cutoff_hz, resonance]: [f64; 2], rate_hz: f64) -> [f64; 6] {
        let warped = tan(PI * cutoff_hz / rate_hz);
        let (gain, feedback) = (warped / (1.0 + warped), 4.0 * resonance.clamp(0.0, 1.0));
        let square = gain * gain;
        let solving = 1.0 / (1.0 + feedback * square * square);
        [gain, square, square * gain, 1.0 - 2.0 * gain, solving, feedback * solving]
    }

    #[inline(always)]
    fn tick<V: Lanes>(
        stages: &mut [V; 4],
        &[gain, square, cube, pole, solving, feedback]: &[V; 6],
        input: V,
    ) -> V {
        let stored = (cube * stages[0] + square * stages[1]) + (gain * stages[2] + stages[3]);
        let mut signal = input * solving - feedback * stored;
        for stage in stages {
            let entering = gain * signal;
            signal = entering + *stage;
            *stage = entering + pole * signal;
        }
        signal
    }
}

/// The gains of a two-pole filter's low-, high- and band-pass zeros, and its two feedback weights.
#[inline(always)]
fn two_poles(cutoff_hz: f64, damping: f64, rate_hz: f64) -> [f64; 5] {
    let warped = tan(PI * cutoff_hz / rate_hz);
    let (square, width) = (warped * warped, warped * damping.clamp(0.0, 2.0));
    let scale = 1.0 / (1.0 + width + square);
    [square, 1.0, width, 2.0 * (square - 1.0), 1.0 - width + square].map(|term| term * scale)
}

#[derive(Default)]
struct Skf {
    is_high_pass: bool,
}

impl Filter<2, 4, 2> for Skf {
    fn init(&mut self, state: &mut [f64; 2], settings: Rest, _: &mut Context) -> Outcome {
        let [high, skip] = settings.first();
        self.is_high_pass = high != 0.0;
        if skip == 0.0 {
            state.fill(0.0);
        }
        Ok(())
    }

    fn design(&self, [cutoff_hz, gain]: [f64; 2], rate_hz: f64) -> [f64; 4] {
        let [low, high, _, first, second] = two_poles(cutoff_hz, 3.0 - gain, rate_hz);
        let (outer, middle) = if self.is_high_pass { (high, -2.0) } else { (low, 2.0) };
        [outer, outer * middle, first, second]
    }

    #[inline(always)]
    fn tick<V: Lanes>(
        [last, before]: &mut [V; 2],
        &[outer, middle, first, second]: &[V; 4],
        input: V,
    ) -> V {
        let next = input - second * *before - first * *last;
        let output = outer * (next + *before) + middle * *last;
        (*last, *before) = (next, *last);
        output
    }
}

#[derive(Default)]
struct Spf {
    /// The last two of each input, and of the output.
    state: [f64; 8],
    coefficients: Memo<2, [f64; 5]>,
}

impl Spf {
    #[inline(always)]
    fn coefficients(&mut self, controls: [Signal; 2], index: usize, rate_hz: f64) -> [f64; 5] {
        let controls = controls.map(|control| control.at(index));
        self.coefficients.get(controls, |[hz, damping]| two_poles(hz, damping, rate_hz))
    }

    #[inline(always)]
    fn tick<V: Lanes>(state: &mut [V; 8], coefficients: &[V; 5], [low, high, band]: [V; 3]) -> V {
        let [low1, low2, high1, high2, band1, band2, last, before] = *state;
        let [low_gain, high_gain, band_gain, first, second] = *coefficients;
        let output = low_gain * (low + low1 * 2.0 + low2)
            + high_gain * (high - high1 * 2.0 + high2)
            + band_gain * (band - band2)
            - second * before
            - first * last;
        *state = [low, low1, high, high1, band, band1, output, last];
        output
    }
}

impl Opcode for Spf {
    type Args<'a> = (Out<'a>, [&'a [f64]; 3], [Signal<'a>; 2], f64);

    fn init(&mut self, (.., skip): Self::Args<'_>, _: &mut Context) -> Outcome {
        if skip == 0.0 {
            self.state = [0.0; 8];
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, inputs, controls, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (mut state, rate_hz) = (self.state, cx.sample_rate_hz());
        out.generate(|index| {
            let coefficients = self.coefficients(controls, index, rate_hz);
            Self::tick(&mut state, &coefficients, inputs.map(|input| input[index]))
        });
        self.state = state;
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let (inputs, controls) = (tracer.inputs::<3>(0)?, tracer.inputs::<2>(3)?);
        if controls.iter().any(|control| control.varies()) {
            return None;
        }
        let coefficients =
            own.at(member!(Self, coefficients)).fresh::<Self>(controls.map(TracedInput::get));
        tracer.each_sample(|| {
            let (coefficients, inputs) = (coefficients.get(), inputs.map(TracedInput::get));
            let state = own.at(member!(Self, state));
            tracer.set_output(0, state.update(|state| Self::tick(state, &coefficients, inputs)));
        });
        Some(())
    }

    fn refresh(&mut self, (_, _, controls, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.coefficients(controls, 0, cx.sample_rate_hz());
        Ok(())
    }
}
