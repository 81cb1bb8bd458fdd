//! `reverb`: Schroeder's reverberator, with four combs in parallel and two all-passes after them.

use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;

declare! {
    /// A simple reverberator that falls by 60 dB in `kseconds`. `iskip` keeps the last note's tail.
    opcode Reverb => ["ares = reverb(asig, kseconds, iskip=0)"];
}

const LOOP_SECONDS: [f64; 6] = [0.0297, 0.0371, 0.0411, 0.0437, 0.005, 0.0017];

#[derive(Default)]
struct Reverb {
    lines: [DelayLine; 6],
    gains: [f64; 6],
    designed_for_seconds: Option<f64>,
}

impl Opcode for Reverb {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., skip): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if skip != 0.0 && !self.lines[5].is_empty() {
            return Ok(());
        }
        let samples =
            LOOP_SECONDS.map(|seconds| (seconds * cx.sample_rate_hz()).round_ties_even().max(1.0));
        self.lines
            .iter_mut()
            .zip(samples)
            .try_for_each(|(line, samples)| line.reset(cx.pool(), samples))
    }

    fn perform(
        &mut self,
        (mut out, input, seconds, _): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        if self.designed_for_seconds.replace(seconds) != Some(seconds) {
            let decay_seconds = if seconds > 0.0 { seconds } else { 0.01 };
            self.gains =
                LOOP_SECONDS.map(|loop_seconds| 0.001f64.powf(loop_seconds / decay_seconds));
        }
        out.fill(0.0);
        for (index, (line, gain)) in self.lines.iter_mut().zip(self.gains).enumerate() {
            line.advance(input.len(), |done, run| {
                for ((stored, out), input) in
                    run.iter_mut().zip(&mut out[done..]).zip(&input[done..])
                {
                    let delayed = *stored;
                    *stored = gain * delayed + if index < 4 { *input } else { *out };
                    *out = if index < 4 { *out + delayed } else { delayed - gain * *stored };
                }
            });
        }
        Ok(())
    }
}
