//! `delay1` and `multitap`: delays that are set when the note starts.

use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;

use super::vdelay::prepare;

declare! {
    /// The input, one sample later. `iskip` keeps the last note's sample.
    opcode Delay1 => ["ares = delay1(asig, iskip=0)"];
    /// The sum of several echoes. `itaps` are pairs of a time in seconds and a gain.
    opcode Multitap => ["ares = multitap(asig, itaps...)"];
}

#[derive(Default)]
struct Delay1(f64);

impl Opcode for Delay1 {
    type Args<'a> = (Out<'a>, &'a [f64], f64);

    fn init(&mut self, (.., skip): Self::Args<'_>, _: &mut Context) -> Outcome {
        if skip == 0.0 {
            self.0 = 0.0;
        }
        Ok(())
    }

    fn perform(&mut self, (mut out, input, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        if let (Some((first, rest)), Some((&last, earlier))) =
            (out.split_first_mut(), input.split_last())
        {
            *first = std::mem::replace(&mut self.0, last);
            rest.copy_from_slice(earlier);
        }
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let (input, last) =
            (tracer.input(0).filter(|_| tracer.is_short())?, own.at(member!(Self, 0)));
        tracer.each_sample(|| {
            tracer.set_output(0, last.update(|last| std::mem::replace(last, input.get())))
        });
        Some(())
    }
}

#[derive(Default)]
struct Multitap {
    /// A period longer than the longest echo, so that a whole period is written before any is read.
    line: DelayLine,
    /// Each delay in samples, and its gain.
    taps: Buffer<(isize, f64)>,
}

impl Opcode for Multitap {
    type Args<'a> = (Out<'a>, &'a [f64], Rest<'a>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., taps): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(taps.len() % 2 == 0, "each tap needs a time and a gain");
        let rate_hz = cx.sample_rate_hz();
        let times = taps.iter().step_by(2).map(|seconds| (seconds * rate_hz) as i32 as isize);
        let longest = times.clone().fold(1, isize::max);
        self.taps.clear();
        for (samples, gain) in times.zip(taps.iter().skip(1).step_by(2)) {
            // In Csound each echo comes a sample early, and one at time zero comes with the last.
            self.taps.push(cx.pool(), ((samples - 1).rem_euclid(longest), gain))?;
        }
        prepare(&mut self.line, longest as f64 + cx.ksmps() as f64, false, cx)
    }

    fn perform(&mut self, (mut out, input, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.line
            .advance(input.len(), |done, run| run.copy_from_slice(&input[done..][..run.len()]));
        out.fill(0.0);
        for &(delay_samples, gain) in self.taps.iter() {
            let start = -delay_samples - input.len() as isize;
            match self.line.run(start, input.len()) {
                Some(run) => out.iter_mut().zip(run).for_each(|(out, echo)| *out += echo * gain),
                None => out
                    .iter_mut()
                    .zip(start..)
                    .for_each(|(out, at)| *out += self.line.at(at) * gain),
            }
        }
        Ok(())
    }
}
