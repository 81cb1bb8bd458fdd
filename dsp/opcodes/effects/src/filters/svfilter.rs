//! `svfilter` and `statevar`: state-variable filters, after Chamberlin, "Musical Applications of
//! Microprocessors".

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::memo::Memo;

declare! {
    /// Low-pass, high-pass and band-pass outputs at `xcutoff` Hz, with a peak as sharp as `xq`
    /// (1 to 500). With `iscale` set, the peak's gain is 1. As in Csound, it keeps the last note's
    /// state unless `iclear` is set.
    opcode Svfilter => ["alow, ahigh, aband = svfilter(asig, xcutoff, xq, iscale=0, iclear=0)"];
    /// High-pass, low-pass, band-pass and band-reject outputs at `xcutoff` Hz. It runs `isteps` times
    /// a sample (3 if 0); more steps allow a higher `xq`. `iskip` keeps the last note's state.
    opcode Statevar => ["ahigh, alow, aband, anotch = statevar(asig, xcutoff, xq, isteps=0, iskip=0)"];
}

const MAX_STEPS: u32 = 256;

#[derive(Default)]
struct Svfilter {
    low: f64,
    band: f64,
    coefficients: Memo<2, [f64; 2]>,
}

impl Opcode for Svfilter {
    type Args<'a> = (Out<'a>, Out<'a>, Out<'a>, &'a [f64], Signal<'a>, Signal<'a>, f64, f64);

    fn init(&mut self, (.., clear): Self::Args<'_>, _: &mut Context) -> Outcome {
        if clear != 0.0 {
            *self = Self::default();
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut lows, mut highs, mut bands, input, cutoff_hz, q, scale, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (mut low, mut band, rate_hz) = (self.low, self.band, cx.sample_rate_hz());
        let design = |[cutoff_hz, q]: [f64; 2]| {
            [2.0 * (PI * cutoff_hz / rate_hz).sin(), if q < 1e-6 { 1.0 } else { 1.0 / q }]
        };
        for (index, &input) in input.iter().enumerate() {
            let [speed, damping] =
                self.coefficients.get([cutoff_hz.at(index), q.at(index)], design);
            low += speed * band;
            let high = if scale == 0.0 { input } else { input * damping } - damping * band - low;
            band += speed * high;
            (lows[index], highs[index], bands[index]) = (low, high, band);
        }
        (self.low, self.band) = (low, band);
        Ok(())
    }
}

#[derive(Default)]
struct Statevar {
    state: Svfilter,
    steps: u32,
}

impl Opcode for Statevar {
    type Args<'a> = (Out<'a>, Out<'a>, Out<'a>, Out<'a>, &'a [f64], [Signal<'a>; 2], f64, f64);
    const COST: Cost<Self> = Cost::PerSample(|own| 6 * own.steps as usize);

    fn init(&mut self, (.., steps, skip): Self::Args<'_>, _: &mut Context) -> Outcome {
        require!(
            steps as u32 <= MAX_STEPS,
            "there can be up to {MAX_STEPS} steps a sample, not {steps}"
        );
        self.steps = if steps >= 1.0 { steps as u32 } else { 3 };
        self.state.coefficients = Memo::default();
        if skip == 0.0 {
            self.state = Svfilter::default();
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut highs, mut lows, mut bands, mut notches, input, [cutoff_hz, q], ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (mut low, mut band, steps) = (self.state.low, self.state.band, f64::from(self.steps));
        let design = |[cutoff_hz, q]: [f64; 2]| {
            let speed = 2.0 * (PI * cutoff_hz / (cx.sample_rate_hz() * steps)).sin();
            [speed, (1.0 / q).max((2.0 - speed) * 0.05 / steps)]
        };
        for (index, &input) in input.iter().enumerate() {
            let [speed, damping] =
                self.state.coefficients.get([cutoff_hz.at(index), q.at(index)], design);
            let mut high = 0.0;
            for _ in 0..self.steps {
                high = input - damping * band - low;
                (band, low) = (band + speed * high, low + speed * band);
            }
            (highs[index], lows[index], bands[index], notches[index]) =
                (high, low, band, high + low);
        }
        (self.state.low, self.state.band) = (low, band);
        Ok(())
    }
}
