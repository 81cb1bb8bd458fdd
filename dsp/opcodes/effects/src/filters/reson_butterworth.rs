//! `reson`, `butterlp`, `butterhp`, `butterbp`, `butterbr` and `pareq`: second-order filters.

use std::f64::consts::{PI, SQRT_2, TAU};

use endop_runtime::prelude::*;
use endop_units::filters::{direct_form_one, equaliser};

declare! {
    /// A resonator at `xcentre` Hz that is `xwidth` Hz wide. `iscale` is 0 for no scaling, 1 for a peak
    /// gain of 1, or 2 to keep the power of white noise. `iskip` keeps the last note's state.
    filter Reson => ["ares = reson(asig, xcentre, xwidth, iscale=0, iskip=0)"];
    /// A second-order Butterworth low-pass filter. `iskip` keeps the last note's state.
    filter Butterworth<ButterLowPass> => ["ares = butterlp|butlp(asig, xcutoff, iskip=0)"];
    /// A second-order Butterworth high-pass filter.
    filter Butterworth<ButterHighPass> => ["ares = butterhp|buthp(asig, xcutoff, iskip=0)"];
    /// A second-order Butterworth band-pass filter, `xwidth` Hz wide.
    filter Butterworth<ButterBandPass> => ["ares = butterbp|butbp(asig, xcentre, xwidth, iskip=0)"];
    /// A second-order Butterworth band-reject filter, `xwidth` Hz wide.
    filter Butterworth<ButterBandReject> => ["ares = butterbr|butbr(asig, xcentre, xwidth, iskip=0)"];
    /// An equaliser that multiplies by `kgain` around `khz` (`imode` 0), below it (1) or above it (2).
    /// `kq` is the sharpness; 0.707 is flat.
    filter Pareq => ["ares = pareq(asig, khz, kgain, kq, imode=0, iskip=0)"];
}

#[derive(Default)]
pub struct Reson {
    pub scaling: u8,
}

impl Filter<2, 3, 2> for Reson {
    fn init(&mut self, state: &mut [f64; 2], settings: Rest, _: &mut Context) -> Outcome {
        let [scaling, skip] = settings.first();
        require!(
            [0.0, 1.0, 2.0].contains(&scaling.trunc()),
            "the scaling is 0, 1 or 2, not {scaling}"
        );
        self.scaling = scaling as u8;
        if skip == 0.0 {
            state.fill(0.0);
        }
        Ok(())
    }

    fn design(&self, [centre_hz, width_hz]: [f64; 2], rate_hz: f64) -> [f64; 3] {
        let second = (-TAU * width_hz / rate_hz).exp();
        let first = 4.0 * second * (TAU * centre_hz / rate_hz).cos() / (1.0 + second);
        let gain = match self.scaling {
            1 => (1.0 - second) * (1.0 - first * first / (4.0 * second)).sqrt(),
            2 => {
                (((1.0 + second).powi(2) - first * first) * (1.0 - second) / (1.0 + second)).sqrt()
            }
            _ => 1.0,
        };
        [gain, first, second]
    }

    #[inline(always)]
    fn tick<V: Lanes>([last, before]: &mut [V; 2], &[gain, first, second]: &[V; 3], input: V) -> V {
        (*last, *before) = (gain * input - second * *before + first * *last, *last);
        *last
    }
}

/// Gives the three coefficients of the zeros, and then the two of the poles.
trait ButterworthResponse<const CONTROLS: usize>: Default + 'static {
    /// Whether a cutoff or a width of 0 lets everything through.
    const IS_OPEN_AT_ZERO: bool = false;

    fn design(controls: [f64; CONTROLS], rate_hz: f64) -> [f64; 5];
}

/// In direct form II.
#[derive(Default)]
struct Butterworth<R>(std::marker::PhantomData<R>);

impl<R: ButterworthResponse<CONTROLS>, const CONTROLS: usize> Filter<CONTROLS, 5, 2>
    for Butterworth<R>
{
    const PASSES_WHEN_SHUT: Option<bool> = Some(R::IS_OPEN_AT_ZERO);

    fn design(&self, controls: [f64; CONTROLS], rate_hz: f64) -> [f64; 5] {
        R::design(controls, rate_hz)
    }

    #[inline(always)]
    fn tick<V: Lanes>([last, before]: &mut [V; 2], &[b0, b1, b2, a1, a2]: &[V; 5], input: V) -> V {
        let inner = input - a2 * *before - a1 * *last;
        let output = b0 * inner + b1 * *last + b2 * *before;
        (*last, *before) = (inner, *last);
        output
    }
}

#[derive(Default)]
struct ButterLowPass;

impl ButterworthResponse<1> for ButterLowPass {
    fn design([cutoff_hz]: [f64; 1], rate_hz: f64) -> [f64; 5] {
        let c = 1.0 / (PI * cutoff_hz / rate_hz).tan();
        let gain = 1.0 / (1.0 + SQRT_2 * c + c * c);
        if cutoff_hz <= 0.0 {
            [0.0; 5]
        } else {
            [1.0, 2.0, 1.0, 2.0 * (1.0 - c * c), 1.0 - SQRT_2 * c + c * c].map(|term| term * gain)
        }
    }
}

#[derive(Default)]
struct ButterHighPass;

impl ButterworthResponse<1> for ButterHighPass {
    const IS_OPEN_AT_ZERO: bool = true;

    fn design([cutoff_hz]: [f64; 1], rate_hz: f64) -> [f64; 5] {
        let c = (PI * cutoff_hz / rate_hz).tan();
        let gain = 1.0 / (1.0 + SQRT_2 * c + c * c);
        let unchanged = [1.0, 0.0, 0.0, 0.0, 0.0];
        if cutoff_hz <= 0.0 {
            unchanged
        } else {
            [1.0, -2.0, 1.0, 2.0 * (c * c - 1.0), 1.0 - SQRT_2 * c + c * c].map(|term| term * gain)
        }
    }
}

#[derive(Default)]
struct ButterBandPass;

impl ButterworthResponse<2> for ButterBandPass {
    fn design([centre_hz, width_hz]: [f64; 2], rate_hz: f64) -> [f64; 5] {
        let (c, d) =
            (1.0 / (PI * width_hz / rate_hz).tan(), 2.0 * (TAU * centre_hz / rate_hz).cos());
        if width_hz <= 0.0 {
            [0.0; 5]
        } else {
            [1.0, 0.0, -1.0, -c * d, c - 1.0].map(|term| term / (1.0 + c))
        }
    }
}

#[derive(Default)]
struct ButterBandReject;

impl ButterworthResponse<2> for ButterBandReject {
    const IS_OPEN_AT_ZERO: bool = true;

    fn design([centre_hz, width_hz]: [f64; 2], rate_hz: f64) -> [f64; 5] {
        let (c, d) = ((PI * width_hz / rate_hz).tan(), 2.0 * (TAU * centre_hz / rate_hz).cos());
        if width_hz <= 0.0 {
            [1.0, 0.0, 0.0, 0.0, 0.0]
        } else {
            [1.0, -d, 1.0, -d, 1.0 - c].map(|term| term / (1.0 + c))
        }
    }
}

/// Zölzer's peaking and shelving sections, in direct form I.
#[derive(Default)]
struct Pareq {
    mode: i32,
}

impl Filter<3, 5, 4> for Pareq {
    fn init(&mut self, state: &mut [f64; 4], settings: Rest, _: &mut Context) -> Outcome {
        if let [mode, 0.0] = settings.first() {
            self.mode = mode.round() as i32;
            state.fill(0.0);
        }
        Ok(())
    }

    fn design(&self, controls: [f64; 3], rate_hz: f64) -> [f64; 5] {
        equaliser(self.mode, controls, rate_hz)
    }

    #[inline(always)]
    fn tick<V: Lanes>(state: &mut [V; 4], coefficients: &[V; 5], input: V) -> V {
        direct_form_one(state, coefficients, input)
    }
}
