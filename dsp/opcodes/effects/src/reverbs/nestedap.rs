//! `nestedap`: all-pass filters inside one another, after Gardner's reverberators.

use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;

declare! {
    /// An all-pass filter of `iouter` seconds and `igain`, with up to two more inside its loop.
    ///
    /// `imode` is 1 for the outer one alone, 2 to put one of `isecond` seconds and `isecondgain` inside it,
    /// and 3 to add one of `ithird` seconds and `ithirdgain`. The inner times count towards `iouter`, and must
    /// leave some of it over. As in Csound, `imaxdelay` has no effect, and the second filter is not a true
    /// all-pass, so keep its gain low. `iskip` keeps the last note's echoes.
    ///
    /// ```csound
    /// instr 1
    ///   aClick = butterlp(mpulse(2, 0.5), 3000)
    ///   aLeft = nestedap(aClick, 3, 1, 0.087, 0.3, 0.022, 0.2, 0.037, 0.3)
    ///   aRight = nestedap(aClick, 2, 1, 0.071, 0.3, 0.029, 0.2)
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Nestedap => [
        "ares = nestedap(asig, imode, imaxdelay, iouter, igain, isecond=0, isecondgain=0, ithird=0, ithirdgain=0, iskip=0)",
    ];
}

#[derive(Default)]
struct Nestedap {
    lines: [DelayLine; 3],
    filters: usize,
}

impl Opcode for Nestedap {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64, [f64; 6], f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(
        &mut self,
        (_, _, mode, _, settings, skip): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if skip != 0.0 && self.filters > 0 {
            return Ok(());
        }
        require!([1.0, 2.0, 3.0].contains(&mode), "the mode is 1, 2 or 3, not {mode}");
        let [outer, second, third] =
            [0, 2, 4].map(|at| (settings[at] * cx.sample_rate_hz()).trunc());
        // In Csound each line but the innermost is a sample short.
        let lengths = match mode as usize {
            1 => &[outer][..],
            2 => &[outer - second - third - 1.0, second + third],
            _ => &[outer - second - third - 1.0, second - 1.0, third],
        };
        require!(lengths[0] >= 1.0, "the outer delay must be longer than the inner ones together");
        self.filters = 0;
        for (line, &samples) in self.lines.iter_mut().zip(lengths) {
            line.reset(cx.pool(), samples)?;
        }
        self.filters = lengths.len();
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, input, _, _, [_, gain, _, second_gain, _, third_gain], _): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        require!(self.filters > 0, "its delays have not been set up");
        let mut done = 0;
        while done < input.len() {
            let lines = self.lines[..self.filters].iter();
            let count = lines.map(DelayLine::until_wrap).fold(input.len() - done, usize::min);
            let samples = out[done..].iter_mut().zip(&input[done..]);
            let [outer, second, third] = &mut self.lines;
            let samples = samples.zip(outer.take(count));
            // Gives the output, and what enters the loop.
            let around = |input: f64, looped: f64| {
                let output = looped - gain * input;
                (output, input + gain * output)
            };
            match self.filters {
                1 => samples
                    .for_each(|((out, &input), outer)| (*out, *outer) = around(input, *outer)),
                2 => {
                    samples.zip(second.take(count)).for_each(|(((out, &input), outer), second)| {
                        let inner = *second - second_gain * *outer;
                        (*out, *outer) = around(input, inner);
                        *second = *outer + second_gain * inner;
                    })
                }
                _ => {
                    let inner_lines = second.take(count).iter_mut().zip(third.take(count));
                    for (((out, &input), outer), (second, third)) in samples.zip(inner_lines) {
                        let inner = *second - second_gain * *outer;
                        let innermost = *third - third_gain * inner;
                        (*out, *outer) = around(input, innermost);
                        *second = *outer + second_gain * inner;
                        *third = inner + third_gain * innermost;
                    }
                }
            }
            done += count;
        }
        Ok(())
    }
}
