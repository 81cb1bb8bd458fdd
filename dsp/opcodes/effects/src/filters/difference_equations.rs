//! `integ`, `diff`, `filter2`, `nlfilt` and `nlfilt2`: filters given as difference equations.

use endop_runtime::prelude::*;
use endop_units::approximations::tanh;
use endop_units::delay_line::DelayLine;

declare! {
    /// The running sum of the input. `iskip` goes on from the last note's sum.
    filter Integ => ["ares = integ(xsig, iskip=0)", "kres = integ(ksig, iskip=0)"];
    /// The input less its previous value. `iskip` keeps the last note's previous value.
    filter Diff => ["ares = diff(xsig, iskip=0)", "kres = diff(ksig, iskip=0)"];
    /// A linear filter. `icoefficients` are `iforward` weights for the input, newest first, and then
    /// `ibackward` weights for past outputs, which are subtracted.
    opcode Filter2 => [
        "ares = filter2(asig, iforward, ibackward, icoefficients...)",
        "kres = filter2(ksig, iforward, ibackward, icoefficients...)",
    ];
    /// Dobson and Fitch's filter: `y = x + ka*y1 + kb*y2 + kd*yL^2 - kc`, where `yL` lies `klag` + 2
    /// samples back. It works at about half of the input's level.
    opcode Nlfilt<false> => ["ares = nlfilt(asig, ka, kb, kd, kc, klag)"];
    /// `nlfilt`, kept stable by a tanh in its loop.
    opcode Nlfilt<true> => ["ares = nlfilt2(asig, ka, kb, kd, kc, klag)"];
}

#[derive(Default)]
struct Integ;

impl Filter<0, 0, 1> for Integ {
    fn design(&self, []: [f64; 0], _: f64) -> [f64; 0] {
        []
    }

    #[inline(always)]
    fn tick<V: Lanes>([sum]: &mut [V; 1], []: &[V; 0], input: V) -> V {
        *sum += input;
        *sum
    }
}

#[derive(Default)]
struct Diff;

impl Filter<0, 0, 1> for Diff {
    fn design(&self, []: [f64; 0], _: f64) -> [f64; 0] {
        []
    }

    #[inline(always)]
    fn tick<V: Lanes>([last]: &mut [V; 1], []: &[V; 0], input: V) -> V {
        input - std::mem::replace(last, input)
    }
}

#[derive(Default)]
struct Term {
    forward: f64,
    backward: f64,
    /// What the later terms add to this one.
    carried: f64,
}

/// In transposed direct form II.
#[derive(Default)]
struct Filter2(Buffer<Term>);

impl Opcode for Filter2 {
    type Args<'a> = (Out<'a>, Signal<'a>, f64, f64, Rest<'a>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(
        &mut self,
        (.., forward, backward, coefficients): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        require!(
            forward >= 1.0 && backward >= 0.0,
            "there must be a forward weight, and no negative count"
        );
        let (forward, backward, given) = (forward as usize, backward as usize, coefficients.len());
        require!(
            forward.saturating_add(backward) <= given,
            "{forward} and {backward} weights are announced, but {given} follow"
        );
        self.0.reset(cx.pool(), forward.max(backward + 1))?;
        let mut weights = coefficients.iter();
        self.0[..forward]
            .iter_mut()
            .zip(&mut weights)
            .for_each(|(term, weight)| term.forward = weight);
        self.0[1..=backward]
            .iter_mut()
            .zip(weights)
            .for_each(|(term, weight)| term.backward = weight);
        Ok(())
    }

    fn perform(&mut self, (mut out, input, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let Some((first, rest)) = self.0.split_first_mut() else { return Ok(()) };
        out.generate(|index| {
            let input = input.at(index);
            let output = first.forward * input + first.carried;
            let mut carried = &mut first.carried;
            for term in rest.iter_mut() {
                *carried = term.forward * input + term.carried - term.backward * output;
                carried = &mut term.carried;
            }
            output
        });
        Ok(())
    }
}

const MAX_LAG_SAMPLES: isize = 1024;
/// The input level that is 1 in the equation, as a multiple of full scale.
const NONLINEAR_UNIT: f64 = 64_000.0 / 32_768.0;

#[derive(Default)]
struct Nlfilt<const SATURATES: bool>(DelayLine);

impl<const SATURATES: bool> Opcode for Nlfilt<SATURATES> {
    type Args<'a> = (Out<'a>, &'a [f64], [f64; 5]);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.reset(cx.pool(), MAX_LAG_SAMPLES as f64)
    }

    fn perform(
        &mut self,
        (mut out, input, [a, b, d, c, lag]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (unit, back) =
            (NONLINEAR_UNIT * cx.zero_dbfs(), (lag as isize).clamp(1, MAX_LAG_SAMPLES) + 2);
        let ([mut before, mut last], scale) = (self.0.window(-2), 1.0 / unit);
        for (out, input) in out.iter_mut().zip(input) {
            let lagged = self.0.at(-back);
            let next = a * last + b * before + d * lagged * lagged - c + input * scale;
            (before, last) = (last, if SATURATES { tanh(next) } else { next });
            self.0.push(last);
            *out = 0.5 * unit * if next.abs() > 2.0 { next.signum() } else { next };
        }
        Ok(())
    }
}
