//! `areson`, `resonk`, `aresonk`, `resonr`, `resonz` and `mode`: two-pole resonators and notches.

use std::f64::consts::{PI, TAU};

use endop_runtime::prelude::*;

use super::reson_butterworth::Reson;

declare! {
    /// What `reson` takes away: with `iscale` 1, a notch at `xcentre` Hz that is `xwidth` Hz wide.
    filter Areson => ["ares = areson(asig, xcentre, xwidth, iscale=0, iskip=0)"];
    /// `reson` for control signals.
    filter Reson => ["kres = resonk(ksig, kcentre, kwidth, iscale=1, iskip=0)"];
    /// `areson` for control signals.
    filter Areson => ["kres = aresonk(ksig, kcentre, kwidth, iscale=1, iskip=0)"];
    /// Like `reson`, with zeros that keep the gain at `xcentre` steady as it moves.
    filter ResonWithZeros<false> => ["ares = resonr(asig, xcentre, xwidth, iscale=0, iskip=0)"];
    /// Like `reson`, with zeros at 0 Hz and at half the sample rate that keep the peak gain steady.
    filter ResonWithZeros<true> => ["ares = resonz(asig, xcentre, xwidth, iscale=0, iskip=0)"];
    /// A mass on a spring that rings at `xhz`, for about `xq` cycles. The frequency is held below
    /// 31% of the sample rate. `iskip` keeps the last note's state.
    filter ModeOpcode => ["ares = mode(asig, xhz, xq, iskip=0)"];
}

#[derive(Default)]
struct Areson(Reson);

impl Filter<2, 4, 2> for Areson {
    fn init(&mut self, state: &mut [f64; 2], settings: Rest, cx: &mut Context) -> Outcome {
        self.0.init(state, settings, cx)
    }

    fn design(&self, controls: [f64; 2], rate_hz: f64) -> [f64; 4] {
        let [gain, first, second] = self.0.design(controls, rate_hz);
        [gain, first, second, if self.0.scaling == 2 { 2.0 } else { 1.0 }]
    }

    #[inline(always)]
    fn tick<V: Lanes>(state: &mut [V; 2], &[resonator @ .., dry]: &[V; 4], input: V) -> V {
        dry * input - Reson::tick(state, &resonator, input)
    }
}

/// After Smith and Angell, "A constant-gain digital resonator tuned by a single coefficient" (1982).
#[derive(Default)]
struct ResonWithZeros<const ON_UNIT_CIRCLE: bool>(Reson);

impl<const ON_UNIT_CIRCLE: bool> Filter<2, 4, 4> for ResonWithZeros<ON_UNIT_CIRCLE> {
    fn init(&mut self, state: &mut [f64; 4], settings: Rest, cx: &mut Context) -> Outcome {
        state.as_chunks_mut().0.iter_mut().try_for_each(|half| self.0.init(half, settings, cx))
    }

    fn design(&self, [centre_hz, width_hz]: [f64; 2], rate_hz: f64) -> [f64; 4] {
        let radius = (-PI * width_hz / rate_hz).exp();
        let (zero, peak_scale) = if ON_UNIT_CIRCLE {
            (1.0, (1.0 - radius * radius) / 2.0)
        } else {
            (radius, 1.0 - radius)
        };
        let gain = match self.0.scaling {
            1 => peak_scale,
            2 => peak_scale.sqrt(),
            _ => 1.0,
        };
        [gain, zero, 2.0 * radius * (TAU * centre_hz / rate_hz).cos(), radius * radius]
    }

    #[inline(always)]
    fn tick<V: Lanes>(
        [x1, x2, y1, y2]: &mut [V; 4],
        &[gain, zero, first, second]: &[V; 4],
        input: V,
    ) -> V {
        let output = gain * (input - zero * *x2) - second * *y2 + first * *y1;
        (*x1, *x2, *y1, *y2) = (input, *x1, output, *y1);
        output
    }
}

#[derive(Default)]
struct ModeOpcode;

impl Filter<2, 4, 3> for ModeOpcode {
    fn design(&self, [hz, q]: [f64; 2], rate_hz: f64) -> [f64; 4] {
        let radian_samples = rate_hz / (TAU * hz.min(rate_hz / PI - rate_hz / 100.0));
        let (mass, friction) = (radian_samples * radian_samples, 0.5 * radian_samples / q);
        let gain = 1.0 / (mass + friction);
        [gain, (2.0 * mass - 1.0) * gain, (mass - friction) * gain, 0.5 * radian_samples]
    }

    #[inline(always)]
    fn tick<V: Lanes>(
        [position @ .., force]: &mut [V; 3],
        &[resonator @ .., level]: &[V; 4],
        input: V,
    ) -> V {
        Reson::tick(position, &resonator, std::mem::replace(force, input)) * level
    }
}
