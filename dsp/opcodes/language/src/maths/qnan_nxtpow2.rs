//! `qinf`, `qnan` and `nxtpow2`: questions about a number.

use endop_runtime::prelude::*;

declare! {
    /// 1 if the input is infinite, -1 if it is minus infinity, and otherwise 0.
    function Qinf => ["ires = qinf(ix)", "kres = qinf(kx)"];
    /// In each period's first sample, how many of the signal's samples are infinite, with the sign of the first
    /// of them. The other samples are 0.
    opcode CountOfOddSamples<false> => ["ares = qinf(asig)"];
    /// 1 if the input is not a number or, as in Csound, infinite. Otherwise 0.
    ///
    /// ```csound
    /// instr 1
    ///   kLevel = sqrt(oscil:k(1, 3))
    ///   kLevel = qnan(kLevel) + qinf(kLevel) == 0 ? kLevel : 0
    ///   aTone = oscili(kLevel * 0.3, 330)
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    function Qnan => ["ires = qnan(ix)", "kres = qnan(kx)"];
    /// In each period's first sample, how many of the signal's samples are infinite or not numbers. The other
    /// samples are 0.
    opcode CountOfOddSamples<true> => ["ares = qnan(asig)"];
    /// The lowest power of two that is not below the input's whole part, and at least 2.
    ///
    /// ```csound
    /// instr 1
    ///   iWave ftgen 0, 0, nxtpow2(sr / 100), 10, 1, 0.5, 0.3
    ///   aTone = oscili(0.2, 220, iWave)
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    function Nxtpow2 => ["ires = nxtpow2(ix)"];
}

struct Qinf;

impl PureFunction for Qinf {
    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        if x.is_infinite() { x.signum() } else { 0.0 }
    }
}

struct Qnan;

impl PureFunction for Qnan {
    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        (!x.is_finite()).into()
    }
}

#[derive(Default)]
struct CountOfOddSamples<const COUNTS_NAN: bool>;

impl<const COUNTS_NAN: bool> Opcode for CountOfOddSamples<COUNTS_NAN> {
    type Args<'a> = (Out<'a>, &'a [f64]);

    fn perform(&mut self, (mut out, signal): Self::Args<'_>, _: &mut Context) -> Outcome {
        let mut odd = signal.iter().filter(|x| x.is_infinite() || (COUNTS_NAN && x.is_nan()));
        let count = odd.clone().count() as f64;
        out.fill(0.0);
        if let (Some(first), Some(example)) = (out.first_mut(), odd.next()) {
            *first = if COUNTS_NAN { count } else { count.copysign(*example) };
        }
        Ok(())
    }
}

struct Nxtpow2;

impl PureFunction for Nxtpow2 {
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        u128::from((x as u64).max(2)).next_power_of_two() as f64
    }
}
