//! `zfilter2`: a linear filter whose poles can be moved while it plays.

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::fft::Complex;

declare! {
    /// `filter2` with control over its resonances.
    ///
    /// `icoefficients` are `iforward` weights for the input, newest first, and then up to 50 `ibackward` weights
    /// for past outputs, which are subtracted. `kring` goes from -1, where no resonance rings, to 1, where the
    /// strongest rings for ever. `kshift`, from -1 to 1, moves them all down or up in proportion. Outside
    /// those ranges they have no effect.
    ///
    /// ```csound
    /// instr 1
    ///   aWah = zfilter2(vco2(0.3, 110), 0.5, oscili:k(0.6, 2), 1, 2, 0.004, -1.93, 0.945)
    ///   out aWah, aWah
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Zfilter2 => ["ares = zfilter2(asig, kring, kshift, iforward, ibackward, icoefficients...)"];
}

const MAX_POLES: usize = 50;
/// A pole whose imaginary part is a smaller share than this is real, and stays where it is.
const LEAST_IMAGINARY: f64 = 4e-6;

#[derive(Default)]
struct Zfilter2 {
    forward: Buffer<f64>,
    /// From the weight of the present output, which is 1.
    backward: Buffer<f64>,
    poles: Buffer<Complex>,
    designed_for: [f64; 2],
    /// The inner signal of direct form II, newest first, and twice over so that it always lies together.
    history: Buffer<f64>,
    newest: usize,
}

/// The roots of a polynomial whose first coefficient is 1, by the method of Durand and Kerner.
fn find_roots(coefficients: &[f64], roots: &mut [Complex]) {
    const MOST_ROUNDS: usize = 500;
    (0..).zip(&mut *roots).for_each(|(index, root)| *root = Complex::new(0.4, 0.9).powi(index));
    for _ in 0..MOST_ROUNDS {
        let mut moved = 0.0;
        for index in 0..roots.len() {
            let root = roots[index];
            let value = coefficients.iter().fold(Complex::ZERO, |sum, term| sum * root + term);
            let others = roots[..index].iter().chain(&roots[index + 1..]);
            let step = value / others.map(|other| root - other).product::<Complex>();
            if step.is_finite() {
                roots[index] -= step;
                moved += step.norm_sqr();
            }
        }
        if moved < 1e-28 {
            break;
        }
    }
}

impl Zfilter2 {
    fn move_poles(&mut self, [ring, shift]: [f64; 2]) {
        let ringing = self.poles.iter().filter(|pole| pole.im > 0.0);
        let [radius, angle] = ringing.fold([0f64; 2], |[radius, angle], pole| {
            [radius.max(pole.norm_sqr().sqrt()), angle.max(pole.arg())]
        });
        let factor = |amount: f64, room: f64| match amount {
            -1.0..0.0 => 1.0 + amount,
            0.0..=1.0 => 1.0 + amount * room,
            _ => 1.0,
        };
        let (growth, warp) = (factor(ring, 1.0 / radius - 1.0), factor(shift, 1.0 - angle / PI));
        let backward = &mut *self.backward;
        backward[1..].fill(0.0);
        for pole in self.poles.iter().filter(|pole| pole.im >= 0.0) {
            let [first, second] = if pole.im == 0.0 {
                [-pole.re, 0.0]
            } else {
                let radius = pole.norm_sqr().sqrt() * growth;
                [-2.0 * radius * (pole.arg() * warp).cos(), radius * radius]
            };
            for index in (1..backward.len()).rev() {
                let before = if index > 1 { backward[index - 2] } else { 0.0 };
                backward[index] += first * backward[index - 1] + second * before;
            }
        }
    }
}

impl Opcode for Zfilter2 {
    type Args<'a> = (Out<'a>, &'a [f64], [f64; 2], f64, f64, Rest<'a>);
    const COST: Cost<Self> = Cost::PerSample(|own| own.history.len());

    fn init(
        &mut self,
        (.., forward, backward, weights): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        require!(
            forward >= 1.0 && (0.0..=MAX_POLES as f64).contains(&backward),
            "there must be a forward weight, and from 0 to {MAX_POLES} backward ones"
        );
        let (forward, backward, given) = (forward as usize, backward as usize, weights.len());
        require!(
            forward.saturating_add(backward) <= given,
            "{forward} and {backward} weights are announced, but {given} follow"
        );
        self.history.clear();
        self.forward.reset(cx.pool(), forward)?;
        self.backward.reset(cx.pool(), backward + 1)?;
        self.poles.reset(cx.pool(), backward)?;
        self.backward[0] = 1.0;
        let places = self.forward.iter_mut().chain(&mut self.backward[1..]);
        places.zip(weights.iter()).for_each(|(place, weight)| *place = weight);
        find_roots(&self.backward, &mut self.poles);
        for pole in
            self.poles.iter_mut().filter(|pole| pole.im.abs() <= LEAST_IMAGINARY * pole.re.abs())
        {
            pole.im = 0.0;
        }

        (self.designed_for, self.newest) = ([0.0; 2], 0);
        self.history.reset(cx.pool(), 2 * forward.max(backward))
    }

    fn perform(
        &mut self,
        (mut out, input, controls, ..): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let len = self.history.len() / 2;
        require!(len > 0, "its weights have not been set up");
        if std::mem::replace(&mut self.designed_for, controls) != controls {
            self.move_poles(controls);
        }
        let weighed = |weights: &[f64], history: &[f64]| {
            weights.iter().zip(history).rev().map(|(weight, past)| weight * past).sum::<f64>()
        };
        let (forward, backward, history) =
            (&*self.forward, &self.backward[1..], &mut *self.history);
        let mut newest = self.newest;
        for (out, input) in out.iter_mut().zip(input) {
            let past = &history[newest..];
            let next = input - weighed(backward, past);
            *out = forward[0] * next + weighed(&forward[1..], past);
            newest = newest.checked_sub(1).unwrap_or(len - 1);
            (history[newest], history[newest + len]) = (next, next);
        }
        self.newest = newest;
        Ok(())
    }
}
