//! `biquad`, `biquada`, `bqrez`, `rbjeq` and `eqfil`: second-order sections and equalisers.

use std::f64::consts::{PI, TAU};

use endop_runtime::prelude::*;
use endop_units::filters::{direct_form_one, normalised};

declare! {
    /// The filter `ka0*y + ka1*y1 + ka2*y2 = kb0*x + kb1*x1 + kb2*x2`. `iskip` keeps the last note's state.
    filter Biquad => ["ares = biquad(asig, kb0, kb1, kb2, ka0, ka1, ka2, iskip=0)"];
    /// `biquad` with coefficients that change every sample.
    filter Biquad => ["ares = biquada(asig, ab0, ab1, ab2, aa0, aa1, aa2, iskip=0)"];
    /// A resonant filter at `xcutoff` Hz, with `xresonance` from 1 up. `imode` is 0 for low-pass,
    /// 1 high-pass, 2 band-pass, 3 band-reject or 4 all-pass.
    filter Bqrez => ["ares = bqrez(asig, xcutoff, xresonance, imode=0, iskip=0)"];
    /// Bristow-Johnson's filters at `khz`. `imode` is 0 for low-pass, 2 high-pass, 4 band-pass,
    /// 6 band-reject, 8 a peak, 10 a low shelf or 12 a high one; add 1 to keep the last note's state.
    /// Peaks and shelves multiply by `kgain`. Shelves take `kslope` (1 at most, to be even), the rest `kq`.
    filter Rbjeq => ["ares = rbjeq(asig, khz, kgain, kq, kslope, imode=0)"];
    /// Multiplies by `kgain` in a band `kwidth` Hz wide around `kcentre` Hz.
    filter Eqfil => ["ares = eqfil(asig, kcentre, kwidth, kgain, iskip=0)"];
}

#[derive(Default)]
struct Biquad;

impl Filter<6, 5, 4> for Biquad {
    fn design(&self, [b0, b1, b2, poles @ ..]: [f64; 6], _: f64) -> [f64; 5] {
        normalised([b0, b1, b2], poles)
    }

    #[inline(always)]
    fn tick<V: Lanes>(state: &mut [V; 4], coefficients: &[V; 5], input: V) -> V {
        direct_form_one(state, coefficients, input)
    }
}

#[derive(Default)]
struct Bqrez {
    mode: u8,
}

impl Filter<2, 5, 4> for Bqrez {
    fn init(&mut self, state: &mut [f64; 4], settings: Rest, _: &mut Context) -> Outcome {
        let [mode, skip] = settings.first();
        require!((0.0..4.5).contains(&mode), "the mode is from 0 to 4, not {mode}");
        self.mode = mode.round() as u8;
        if skip == 0.0 {
            state.fill(0.0);
        }
        Ok(())
    }

    fn design(&self, [cutoff_hz, resonance]: [f64; 2], rate_hz: f64) -> [f64; 5] {
        let (sin, cos) = (TAU * cutoff_hz / rate_hz).sin_cos();
        let width = sin / (2.0 * resonance);
        let zeros = match self.mode {
            0 => [1.0, 2.0, 1.0].map(|term| term * (1.0 - cos)),
            1 => [1.0, -2.0, 1.0].map(|term| term * (1.0 + cos)),
            2 => [1.0 + cos, 0.0, -1.0 - cos],
            3 => [1.0, -2.0 * cos, 1.0],
            _ => [1.0 - width, -2.0 * cos, 1.0 + width],
        };
        normalised(zeros, [1.0 + width, -2.0 * cos, 1.0 - width])
    }

    #[inline(always)]
    fn tick<V: Lanes>(state: &mut [V; 4], coefficients: &[V; 5], input: V) -> V {
        direct_form_one(state, coefficients, input)
    }
}

/// After Bristow-Johnson's "Cookbook formulae for audio EQ biquad filter coefficients".
#[derive(Default)]
struct Rbjeq {
    mode: u8,
}

impl Filter<4, 5, 4> for Rbjeq {
    fn init(&mut self, state: &mut [f64; 4], settings: Rest, _: &mut Context) -> Outcome {
        let [mode] = settings.first();
        require!((0.0..13.5).contains(&mode), "the mode is from 0 to 13, not {mode}");
        let mode = mode.round() as u8;
        self.mode = mode & !1;
        if mode & 1 == 0 {
            state.fill(0.0);
        }
        Ok(())
    }

    fn design(&self, [hz, gain, q, slope]: [f64; 4], rate_hz: f64) -> [f64; 5] {
        let (angle, root) = (TAU * hz / rate_hz, gain.sqrt());
        let (sin, cos) = angle.sin_cos();
        let width = if self.mode < 4 { sin / (2.0 * q) } else { (angle / (2.0 * q)).tan() };
        let pair = |width: f64| [1.0 + width, -2.0 * cos, 1.0 - width];
        match self.mode {
            0 => normalised([0.5, 1.0, 0.5].map(|term| term * (1.0 - cos)), pair(width)),
            2 => normalised([0.5, -1.0, 0.5].map(|term| term * (1.0 + cos)), pair(width)),
            4 => normalised([width, 0.0, -width], pair(width)),
            6 => normalised(pair(0.0), pair(width)),
            8 => normalised(pair(width * root), pair(width / root)),
            _ => {
                let width = sin * ((gain + 1.0) / slope - (root - 1.0).powi(2)).sqrt();
                let shelf = |sign: f64| {
                    let level = (root + 1.0) - sign * (root - 1.0) * cos;
                    [level + width, 2.0 * (sign * (root - 1.0) - (root + 1.0) * cos), level - width]
                };
                let sign = if self.mode == 10 { 1.0 } else { -1.0 };
                normalised(shelf(sign).map(|term| term * root), shelf(-sign))
            }
        }
    }

    #[inline(always)]
    fn tick<V: Lanes>(state: &mut [V; 4], coefficients: &[V; 5], input: V) -> V {
        direct_form_one(state, coefficients, input)
    }
}

/// A second-order all-pass filter in direct form II.
#[inline(always)]
pub(super) fn all_pass<V: Lanes>([last, before]: &mut [V; 2], &[a1, a2]: &[V; 2], input: V) -> V {
    let inner = input - a2 * *before - a1 * *last;
    let output = a2 * inner + a1 * *last + *before;
    (*last, *before) = (inner, *last);
    output
}

/// After Regalia and Mitra, "Tunable digital frequency response equalization filters" (1987).
#[derive(Default)]
struct Eqfil;

impl Filter<3, 4, 2> for Eqfil {
    fn design(&self, [centre_hz, width_hz, gain]: [f64; 3], rate_hz: f64) -> [f64; 4] {
        let width = (PI * width_hz / rate_hz).tan();
        let a2 = (1.0 - width) / (1.0 + width);
        [
            -(TAU * centre_hz / rate_hz).cos() * (1.0 + a2),
            a2,
            (1.0 + gain) / 2.0,
            (1.0 - gain) / 2.0,
        ]
    }

    #[inline(always)]
    fn tick<V: Lanes>(state: &mut [V; 2], &[poles @ .., dry, wet]: &[V; 4], input: V) -> V {
        dry * input + wet * all_pass(state, &poles, input)
    }
}
