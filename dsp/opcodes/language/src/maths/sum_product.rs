//! `sum`, `product`, `mac`, `maca`, `vincr`, `polynomial` and `chebyshevpoly`, on audio signals.

use endop_runtime::prelude::*;

declare! {
    /// The sum of the signals.
    opcode Sum => ["ares = sum(afirst, amore...)"];
    /// The product of the signals.
    opcode ProductOfSignals => ["ares = product(afirst, amore...)"];
    /// A mix, from pairs of a gain and a signal.
    opcode Mac => ["ares = mac(kgain, asig, xmore...)"];
    /// The sum of the products of pairs of signals.
    opcode Mac => ["ares = maca(ax, ay, amore...)"];
    /// Adds a signal to a variable. `clear` empties it again.
    opcode Vincr => ["vincr(&atotal, asig)"];
    /// A polynomial of the signal. The coefficients start with the constant and go up a power at a time.
    opcode Polynomial => ["ares = polynomial(asig, kconstant, kcoefficients...)"];
    /// A sum of Chebyshev polynomials of the signal. For a sine of amplitude 1, the weights are those of the
    /// offset, the fundamental and each further harmonic.
    opcode Chebyshevpoly => ["ares = chebyshevpoly(asig, koffset, kweights...)"];
}

/// Folds all the inputs into the output.
fn trace_fold<'t>(
    tracer: &'t Tracer<'t>,
    combine: fn(TracedFloat<'t>, TracedFloat<'t>) -> TracedFloat<'t>,
) -> Option<()> {
    let inputs: Vec<_> =
        (0..tracer.input_count()).map(|index| tracer.input(index)).collect::<Option<_>>()?;
    let (first, more) = inputs.split_first().filter(|_| tracer.is_short_for_pairs())?;
    tracer.each_sample(|| {
        tracer
            .set_output(0, more.iter().fold(first.get(), |total, next| combine(total, next.get())))
    });
    Some(())
}

#[derive(Default)]
struct Sum;

impl Opcode for Sum {
    type Args<'a> = (Out<'a>, &'a [f64], Rest<'a, &'a [f64]>);

    fn perform(&mut self, (mut out, first, more): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.copy_from_slice(first);
        more.iter().for_each(|signal| out.iter_mut().zip(signal).for_each(|(out, x)| *out += x));
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        trace_fold(tracer, |total, next| total + next)
    }
}

#[derive(Default)]
struct ProductOfSignals;

impl Opcode for ProductOfSignals {
    type Args<'a> = (Out<'a>, &'a [f64], Rest<'a, &'a [f64]>);

    fn perform(&mut self, (mut out, first, more): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.copy_from_slice(first);
        more.iter().for_each(|signal| out.iter_mut().zip(signal).for_each(|(out, x)| *out *= x));
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        trace_fold(tracer, |total, next| total * next)
    }
}

#[derive(Default)]
struct Mac;

impl Opcode for Mac {
    type Args<'a> = (Out<'a>, Rest<'a, Signal<'a>>);

    fn perform(&mut self, (mut out, factors): Self::Args<'_>, _: &mut Context) -> Outcome {
        require!(factors.len() % 2 == 0, "the inputs must come in pairs");
        out.fill(0.0);
        for (x, y) in factors.iter().step_by(2).zip(factors.iter().skip(1).step_by(2)) {
            match (x.samples(), y.samples()) {
                (Some(x), Some(y)) => {
                    out.iter_mut().zip(x.iter().zip(y)).for_each(|(out, (x, y))| *out += x * y)
                }
                (None, Some(y)) => {
                    let gain = x.at(0);
                    out.iter_mut().zip(y).for_each(|(out, y)| *out += gain * y);
                }
                (_, None) => return Err(fault!("the second of each pair must be audio")),
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Vincr;

impl Opcode for Vincr {
    type Args<'a> = (InPlace<Out<'a>>, &'a [f64]);

    fn perform(
        &mut self,
        (InPlace(mut total), signal): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        total.iter_mut().zip(signal).for_each(|(total, x)| *total += x);
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        let [total, signal] = tracer.inputs(0).filter(|_| tracer.is_short_for_pairs())?;
        tracer.each_sample(|| tracer.set_in_place(0, total.get() + signal.get()));
        Some(())
    }
}

#[derive(Default)]
struct Polynomial;

impl Opcode for Polynomial {
    type Args<'a> = (Out<'a>, &'a [f64], Rest<'a>);

    fn perform(
        &mut self,
        (mut out, signal, coefficients): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let mut highest_first = coefficients.iter().rev();
        out.fill(highest_first.next().unwrap_or(0.0));
        for coefficient in highest_first {
            out.iter_mut().zip(signal).for_each(|(sum, x)| *sum = *sum * x + coefficient);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Chebyshevpoly;

impl Opcode for Chebyshevpoly {
    type Args<'a> = (Out<'a>, &'a [f64], f64, Rest<'a>);

    fn perform(
        &mut self,
        (mut out, signal, offset, weights): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        // Clenshaw's recurrence, over several samples at a time so that it runs in vectors.
        const RUN: usize = 32;
        for (out, signal) in out.chunks_mut(RUN).zip(signal.chunks(RUN)) {
            let (mut latest, mut earlier) = ([0.0; RUN], [0.0; RUN]);
            for weight in weights.iter().rev() {
                for ((latest, earlier), x) in latest.iter_mut().zip(&mut earlier).zip(signal) {
                    (*latest, *earlier) = (weight + 2.0 * x * *latest - *earlier, *latest);
                }
            }
            for ((out, x), (latest, earlier)) in
                out.iter_mut().zip(signal).zip(latest.iter().zip(earlier))
            {
                *out = offset + x * latest - earlier;
            }
        }
        Ok(())
    }
}
