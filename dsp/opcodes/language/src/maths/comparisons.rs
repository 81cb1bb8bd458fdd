//! `cmp`, `select`, `maxabs`, `maxaccum` and the like: comparing signals and arrays, value by value.

use endop_runtime::prelude::*;

declare! {
    /// The largest size among the inputs.
    opcode ExtremeSize<true> => ["kres = maxabs(kfirst, kmore...)", "ares = maxabs(afirst, amore...)"];
    /// The smallest size among the inputs.
    opcode ExtremeSize<false> => ["kres = minabs(kfirst, kmore...)", "ares = minabs(afirst, amore...)"];
    /// Raises each sample of the variable to the signal's.
    opcode Maxaccum => ["maxaccum(&ahighest, asig)"];
    /// Lowers each sample of the variable to the signal's.
    opcode Minaccum => ["minaccum(&alowest, asig)"];
    /// Raises each sample of the variable to the size of the signal's.
    opcode Maxabsaccum => ["maxabsaccum(&alargest, asig)"];
    /// Lowers each sample of the variable to the size of the signal's.
    opcode Minabsaccum => ["minabsaccum(&asmallest, asig)"];
    /// For each sample, one of three signals, as `ax` is below, equal to or above `ay`.
    opcode Select => ["ares = select(ax, ay, abelow, aequal, aabove)"];
    /// 1 for each sample at which the comparison holds, and otherwise 0. It is one of `<`, `<=`, `>`, `>=`, `==` and `!=`.
    opcode Cmp => ["ares = cmp(ax, Scomparison, xy)"];
    /// 1 for each element for which the comparison holds, and otherwise 0.
    opcode CmpArray => [
        "ires[] = cmp(ix[], Scomparison, iy)", "ires[] = cmp(ix[], Scomparison, iy[])",
        "kres[] = cmp(kx[], Scomparison, ky)", "kres[] = cmp(kx[], Scomparison, ky[])",
    ];
    /// 1 for each element for which both comparisons hold, and otherwise 0.
    opcode CmpBetween => ["ires[] = cmp(ilow, Sfirst, ix[], Ssecond, ihigh)", "kres[] = cmp(klow, Sfirst, kx[], Ssecond, khigh)"];
}

type Accumulator<'a> = (InPlace<Out<'a>>, &'a [f64]);

#[inline(always)]
fn combine(kept: &mut [f64], samples: &[f64], pick: impl Fn(f64, f64) -> f64) {
    kept.iter_mut().zip(samples).for_each(|(kept, &sample)| *kept = pick(*kept, sample));
}

#[derive(Default)]
struct Maxaccum;

impl Opcode for Maxaccum {
    type Args<'a> = Accumulator<'a>;

    fn perform(&mut self, (InPlace(mut kept), signal): Self::Args<'_>, _: &mut Context) -> Outcome {
        combine(&mut kept, signal, f64::max);
        Ok(())
    }
}

#[derive(Default)]
struct Minaccum;

impl Opcode for Minaccum {
    type Args<'a> = Accumulator<'a>;

    fn perform(&mut self, (InPlace(mut kept), signal): Self::Args<'_>, _: &mut Context) -> Outcome {
        combine(&mut kept, signal, f64::min);
        Ok(())
    }
}

#[derive(Default)]
struct Maxabsaccum;

impl Opcode for Maxabsaccum {
    type Args<'a> = Accumulator<'a>;

    fn perform(&mut self, (InPlace(mut kept), signal): Self::Args<'_>, _: &mut Context) -> Outcome {
        combine(&mut kept, signal, |kept, sample| kept.max(sample.abs()));
        Ok(())
    }
}

#[derive(Default)]
struct Minabsaccum;

impl Opcode for Minabsaccum {
    type Args<'a> = Accumulator<'a>;

    fn perform(&mut self, (InPlace(mut kept), signal): Self::Args<'_>, _: &mut Context) -> Outcome {
        combine(&mut kept, signal, |kept, sample| kept.min(sample.abs()));
        Ok(())
    }
}

#[derive(Default)]
struct Select;

impl Opcode for Select {
    type Args<'a> = (Out<'a>, [&'a [f64]; 5]);

    fn perform(
        &mut self,
        (mut out, [x, y, below, equal, above]): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        out.generate(|at| {
            if x[at] < y[at] {
                below[at]
            } else if x[at] == y[at] {
                equal[at]
            } else {
                above[at]
            }
        });
        Ok(())
    }
}

#[derive(Default)]
struct Cmp;

impl Opcode for Cmp {
    type Args<'a> = (Out<'a>, &'a [f64], &'a str, Signal<'a>);

    fn perform(&mut self, (mut out, x, comparison, y): Self::Args<'_>, _: &mut Context) -> Outcome {
        let comparison = ComparisonText::parse(comparison)?;
        out.generate(|index| comparison.holds(x[index], y.at(index)).into());
        Ok(())
    }
}

#[derive(Default)]
struct ExtremeSize<const IS_LARGEST: bool>;

impl<const IS_LARGEST: bool> Opcode for ExtremeSize<IS_LARGEST> {
    type Args<'a> = (Out<'a>, Signal<'a>, Rest<'a, Signal<'a>>);

    fn perform(&mut self, (mut out, first, more): Self::Args<'_>, _: &mut Context) -> Outcome {
        let pick = if IS_LARGEST { f64::max } else { f64::min };
        out.generate(|index| first.at(index).abs());
        for input in more.iter() {
            out.iter_mut()
                .enumerate()
                .for_each(|(index, kept)| *kept = pick(*kept, input.at(index).abs()));
        }
        Ok(())
    }
}

/// The outcomes that make a comparison hold.
#[derive(Clone, Copy)]
struct ComparisonText {
    below: bool,
    equal: bool,
    above: bool,
}

impl ComparisonText {
    fn parse(text: &str) -> Outcome<Self> {
        let (below, equal, above) = match text {
            "<" => (true, false, false),
            "<=" => (true, true, false),
            "==" | "=" => (false, true, false),
            ">=" => (false, true, true),
            ">" => (false, false, true),
            "!=" => (true, false, true),
            _ => return Err(fault!("\"{text}\" is not one of <, <=, >, >=, == and !=")),
        };
        Ok(Self { below, equal, above })
    }

    #[inline(always)]
    fn holds(self, x: f64, y: f64) -> bool {
        self.below & (x < y) | self.equal & (x == y) | self.above & (x > y)
    }
}

#[derive(Default)]
struct CmpArray;

impl Opcode for CmpArray {
    type Args<'a> = (&'a mut Array, &'a Array, &'a str, Any<'a>);

    fn init(&mut self, (out, x, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.reshape(cx.pool(), x.shape())
    }

    fn perform(&mut self, (out, x, comparison, y): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let comparison = ComparisonText::parse(comparison)?;
        let y = match &y {
            Any::Number(y) => Signal::steady(y),
            Any::Numbers(y) if y.len() >= x.len() => Signal::audio(y),
            _ => {
                return Err(fault!(
                    "the right side must be a number, or an array as long as the left"
                ));
            }
        };
        out.copy_from(cx.pool(), x)?;
        out.iter_mut()
            .enumerate()
            .for_each(|(index, x)| *x = comparison.holds(*x, y.at(index)).into());

        Ok(())
    }
}

#[derive(Default)]
struct CmpBetween;

impl Opcode for CmpBetween {
    type Args<'a> = (&'a mut Array, f64, &'a str, &'a Array, &'a str, f64);

    fn init(&mut self, (out, _, _, x, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.reshape(cx.pool(), x.shape())
    }

    fn perform(
        &mut self,
        (out, low, first, x, second, high): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (first, second) = (ComparisonText::parse(first)?, ComparisonText::parse(second)?);
        out.copy_from(cx.pool(), x)?;
        out.iter_mut().for_each(|x| *x = (first.holds(low, *x) && second.holds(*x, high)).into());

        Ok(())
    }
}
