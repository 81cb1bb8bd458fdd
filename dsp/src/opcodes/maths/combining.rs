//! Sums, products and polynomials of audio signals.

use crate::opcode::prelude::*;

declare! {
    /// The sum of the signals.
    opcode Sum => ["ares = sum(afirst, amore...)"];
    /// The product of the signals.
    opcode Product => ["ares = product(afirst, amore...)"];
    /// A mix, from pairs of a gain and a signal.
    opcode SumOfProducts => ["ares = mac(kgain, asig, xmore...)"];
    /// The sum of the products of pairs of signals.
    opcode SumOfProducts => ["ares = maca(ax, ay, amore...)"];
    /// Adds a signal to a variable. `clear` empties it again.
    opcode Accumulate => ["vincr(&atotal, asig)"];
    /// A polynomial of the signal. The coefficients start with the constant and go up a power at a time.
    opcode Polynomial => ["ares = polynomial(asig, kconstant, kcoefficients...)"];
    /// A sum of Chebyshev polynomials of the signal. For a sine of amplitude 1, the weights are those of the
    /// offset, the fundamental and each further harmonic.
    opcode Chebyshev => ["ares = chebyshevpoly(asig, koffset, kweights...)"];
}

stateless! {
    fn Sum((mut out, first, more): (Out<'a>, &'a [f64], Rest<'a, &'a [f64]>), _) {
        out.copy_from_slice(first);
        more.iter().for_each(|signal| out.iter_mut().zip(signal).for_each(|(out, x)| *out += x));
    }

    fn Product((mut out, first, more): (Out<'a>, &'a [f64], Rest<'a, &'a [f64]>), _) {
        out.copy_from_slice(first);
        more.iter().for_each(|signal| out.iter_mut().zip(signal).for_each(|(out, x)| *out *= x));
    }

    fn SumOfProducts((mut out, factors): (Out<'a>, Rest<'a, Signal<'a>>), _) {
        require!(factors.len() % 2 == 0, "the inputs must come in pairs");
        out.fill(0.0);
        for (x, y) in factors.iter().step_by(2).zip(factors.iter().skip(1).step_by(2)) {
            match (x.samples(), y.samples()) {
                (Some(x), Some(y)) => out.iter_mut().zip(x.iter().zip(y)).for_each(|(out, (x, y))| *out += x * y),
                (None, Some(y)) => {
                    let gain = x.at(0);
                    out.iter_mut().zip(y).for_each(|(out, y)| *out += gain * y);
                }
                (_, None) => return Err(fault!("the second of each pair must be audio")),
            }
        }
    }

    fn Accumulate((InPlace(mut total), signal): (InPlace<Out<'a>>, &'a [f64]), _) {
        total.iter_mut().zip(signal).for_each(|(total, x)| *total += x);
    }

    fn Polynomial((mut out, signal, coefficients): (Out<'a>, &'a [f64], Rest<'a>), _) {
        let mut highest_first = coefficients.iter().rev();
        out.fill(highest_first.next().unwrap_or(0.0));
        for coefficient in highest_first {
            out.iter_mut().zip(signal).for_each(|(sum, x)| *sum = *sum * x + coefficient);
        }
    }

    fn Chebyshev((mut out, signal, offset, weights): (Out<'a>, &'a [f64], f64, Rest<'a>), _) {
        // Clenshaw's recurrence, over several samples at a time so that it runs in vectors.
        const RUN: usize = 32;
        for (out, signal) in out.chunks_mut(RUN).zip(signal.chunks(RUN)) {
            let (mut latest, mut earlier) = ([0.0; RUN], [0.0; RUN]);
            for weight in weights.iter().rev() {
                for ((latest, earlier), x) in latest.iter_mut().zip(&mut earlier).zip(signal) {
                    (*latest, *earlier) = (weight + 2.0 * x * *latest - *earlier, *latest);
                }
            }
            for ((out, x), (latest, earlier)) in out.iter_mut().zip(signal).zip(latest.iter().zip(earlier)) {
                *out = offset + x * latest - earlier;
            }
        }
    }
}
