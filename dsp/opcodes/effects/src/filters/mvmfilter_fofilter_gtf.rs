//! `mvmfilter`, `fofilter` and `gtf`: filters that are known by how their ringing rises and dies.

use std::f64::consts::{LN_10, TAU};

use endop_runtime::prelude::*;
use endop_units::approximations::{cos, exp, sin};
use endop_units::memo::Memo;

declare! {
    /// A resonator that rings at `xhz`, and falls to 37% in `xseconds`. Its level does not jump when
    /// either moves.
    ///
    /// A click rings at its own height, but a steady tone at `xhz` builds up very far, so scale such an
    /// input down. `iskip` keeps the last note's ringing.
    ///
    /// ```csound
    /// instr 1
    ///   aPing = mvmfilter(mpulse(0.3, 0.25), expon:k(660, p3, 440), 0.1)
    ///   out aPing, aPing
    /// endin
    /// schedule 1, 0, 1
    /// ```
    filter Mvmfilter => ["ares = mvmfilter(asig, xhz, xseconds, iskip=0)"];
    /// A formant at `xhz`. It turns each pulse into a grain that rises in `xrise` seconds and dies in
    /// `xdecay` seconds.
    ///
    /// A longer rise narrows the formant's skirts, and a longer decay its peak. `iskip` keeps the last
    /// note's state.
    ///
    /// ```csound
    /// instr 1
    ///   aVowel = fofilter(mpulse(0.2, 1 / 120), line:k(400, p3, 800), 0.005, 0.03)
    ///   out aVowel, aVowel
    /// endin
    /// schedule 1, 0, 1
    /// ```
    filter Fofilter => ["ares = fofilter(asig, xhz, xrise, xdecay, iskip=0)"];
    /// A gammatone filter at `khz`, as in models of hearing.
    ///
    /// `idecay` is its width as a share of the sample rate, so a smaller one rings longer. It has `iorder`
    /// stages, from 1 to 10 (4 if 0). As in Csound, `iphase` only scales the output, by its cosine less its sine.
    ///
    /// ```csound
    /// instr 1
    ///   aBand = gtf(rand:a(0.5), expon:k(400, p3, 3000), 0.004, 2)
    ///   out aBand, aBand
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Gtf => ["ares = gtf(asig, khz, idecay, iorder=0, iphase=0)"];
}

/// The cosine and the sine of so many cycles.
#[inline(always)]
fn turn(cycles: f64) -> [f64; 2] {
    [cos(TAU * cycles), sin(TAU * cycles)]
}

#[inline(always)]
fn turned<V: Lanes>([x, y]: [V; 2], [cos, sin]: [V; 2]) -> [V; 2] {
    [cos * x - sin * y, sin * x + cos * y]
}

/// After Mathews and Smith, "Methods for synthesizing very high Q parametrically well behaved two pole
/// filters" (2003). Its state is a point that turns and shrinks.
#[derive(Default)]
struct Mvmfilter;

impl Filter<2, 2, 2> for Mvmfilter {
    fn design(&self, [hz, seconds]: [f64; 2], rate_hz: f64) -> [f64; 2] {
        let radius = if seconds > 0.0 { exp(-1.0 / (seconds * rate_hz)) } else { 0.0 };
        turn(hz / rate_hz).map(|part| part * radius)
    }

    #[inline(always)]
    fn tick<V: Lanes>(point: &mut [V; 2], &turn: &[V; 2], input: V) -> V {
        *point = turned(*point, turn);
        point[0] += input;
        point[0]
    }
}

/// A slowly dying resonator less a quickly dying one.
#[derive(Default)]
struct Fofilter;

impl Filter<3, 4, 4> for Fofilter {
    fn design(&self, [hz, rise, decay]: [f64; 3], rate_hz: f64) -> [f64; 4] {
        let [cos, sin] = turn(hz / rate_hz);
        let [slow, quick] =
            [decay, rise].map(|seconds| exp(LN_10 * (sin - 3.0) / (seconds * rate_hz)));
        [2.0 * slow * cos, slow * slow, 2.0 * quick * cos, quick * quick]
    }

    #[inline(always)]
    fn tick<V: Lanes>(state: &mut [V; 4], coefficients: &[V; 4], input: V) -> V {
        let [slow, quick] = [0, 2].map(|at| {
            let [last, before] = [state[at], state[at + 1]];
            let next = input - coefficients[at + 1] * before + coefficients[at] * last;
            (state[at], state[at + 1]) = (next, last);
            next - before
        });
        slow - quick
    }
}

const MAX_ORDER: usize = 10;

#[derive(Default)]
struct Gtf {
    points: [[f64; 2]; MAX_ORDER],
    order: usize,
    radius: f64,
    gain: f64,
    turn: Memo<1, [f64; 2]>,
}

impl Opcode for Gtf {
    type Args<'a> = (Out<'a>, &'a [f64], f64, [f64; 3]);
    const COST: Cost<Self> = Cost::PerSample(|own| 2 * own.order);

    fn init(&mut self, (.., [decay, order, phase]): Self::Args<'_>, _: &mut Context) -> Outcome {
        let stages = if order == 0.0 { 4 } else { order.round() as usize };
        require!(
            (1..=MAX_ORDER).contains(&stages),
            "the order is from 1 to {MAX_ORDER}, not {order}"
        );
        let radius = (-TAU * decay).exp();
        let gain = 2.0 * (1.0 - radius).powi(stages as i32) * (phase.cos() - phase.sin());
        *self = Self { order: stages, radius, gain, ..Self::default() };
        Ok(())
    }

    fn perform(&mut self, (mut out, input, hz, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let turn = self
            .turn
            .get([hz], |[hz]| turn(hz / cx.sample_rate_hz()).map(|part| part * self.radius));
        let points = &mut self.points[..self.order];
        for (out, &input) in out.iter_mut().zip(input) {
            let mut push = [input, 0.0];
            for point in &mut *points {
                let [x, y] = turned(*point, turn);
                *point = [x + push[0], y + push[1]];
                // Csound hands a stage's imaginary part to both parts of the next.
                push = [point[1]; 2];
            }
            *out = push[1] * self.gain;
        }
        Ok(())
    }
}
