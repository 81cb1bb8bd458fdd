//! `reverb`: Schroeder's reverberator, with four combs in parallel and two all-passes after them.

use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;
use endop_units::memo::Memo;
use endop_units::wide::stop_auto_vectorising;

declare! {
    /// A simple reverberator that falls by 60 dB in `kseconds`. `iskip` keeps the last note's tail.
    opcode Reverb => ["ares = reverb(asig, kseconds, iskip=0)"];
}

const LOOP_SECONDS: [f64; 6] = [0.0297, 0.0371, 0.0411, 0.0437, 0.005, 0.0017];

/// The first lines. The others are all-passes.
const COMBS: usize = 4;

#[derive(Default)]
struct Reverb {
    lines: [DelayLine; 6],
    gains: Memo<1, [f64; 6]>,
}

impl Reverb {
    #[inline(always)]
    fn gains(&mut self, seconds: f64) -> [f64; 6] {
        self.gains.get([seconds], |[seconds]| {
            let decay_seconds = if seconds > 0.0 { seconds } else { 0.01 };
            LOOP_SECONDS.map(|loop_seconds| 0.001f64.powf(loop_seconds / decay_seconds))
        })
    }
}

/// One sample, given the oldest of each line.
#[inline(always)]
fn tick<V: Lanes>(stored: &mut [V; 6], gains: [V; 6], input: V) -> V {
    let mut output = V::splat(0.0);
    for index in 0..COMBS {
        output += stored[index];
        stored[index] = gains[index] * stored[index] + input;
    }
    for index in COMBS..LOOP_SECONDS.len() {
        let delayed = stored[index];
        stored[index] = gains[index] * delayed + output;
        output = delayed - gains[index] * stored[index];
    }
    output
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
        cx: &mut Context,
    ) -> Outcome {
        run_kernel(self, &mut out, [Signal::audio(input)], [seconds], cx)
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [input, seconds] = tracer.inputs(0)?;
        if tracer.samples() > 1 {
            return tracer.call_kernel(own, [input], [seconds]);
        }
        let gains = own.at(member!(Self, gains)).fresh::<Self>([seconds.get()]).get();
        let lines = own.at(member!(Self, lines)).each().map(|line| line.line());
        let oldest = lines.map(|line| line.oldest().sample());
        let mut stored = oldest.map(|oldest| oldest.get());
        tracer.set_output(0, tick(&mut stored, gains, input.get()));
        oldest.into_iter().zip(stored).for_each(|(oldest, stored)| oldest.set(stored));
        lines.into_iter().for_each(|line| line.advance());
        Some(())
    }

    fn refresh(&mut self, (_, _, seconds, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.gains(seconds);
        Ok(())
    }
}

impl Kernel<1, 1> for Reverb {
    #[inline(always)]
    fn run(
        &mut self,
        period: KernelPeriod,
        [input]: [KernelSignal; 1],
        [seconds]: [f64; 1],
    ) -> Option<()> {
        let (gains, KernelSignal::Audio(input)) = (self.gains(seconds), input) else { return None };
        let (mut out, mut input) = (
            &mut period.out.as_flattened_mut()[..period.samples],
            &input.as_flattened()[..period.samples],
        );
        while !out.is_empty() {
            // As far as the first line that wraps round.
            let count = self.lines.iter().map(DelayLine::until_wrap).fold(out.len(), usize::min);
            if count == 0 {
                return None;
            }
            let [a, b, c, d, e, f] = &mut self.lines;
            let [a, b, c, d, e, f] = [
                a.take(count),
                b.take(count),
                c.take(count),
                d.take(count),
                e.take(count),
                f.take(count),
            ];
            let (now, inputs);
            ((now, out), (inputs, input)) = (out.split_at_mut(count), input.split_at(count));
            let done = run_lanes::<4>([a, b, c, d, e, f], gains, inputs, now, 0);
            let done = run_lanes::<2>([a, b, c, d, e, f], gains, inputs, now, done);
            run_lanes::<1>([a, b, c, d, e, f], gains, inputs, now, done);
        }
        Some(())
    }
}

/// Takes `WIDTH` samples at a time from `first` on, and gives the index of the first that is left.
#[inline(always)]
fn run_lanes<const WIDTH: usize>(
    mut runs: [&mut [f64]; 6],
    gains: [f64; 6],
    input: &[f64],
    out: &mut [f64],
    mut first: usize,
) -> usize {
    let lanes = |samples: &[f64], first: usize| {
        Pack(*samples[first..].first_chunk::<WIDTH>().expect("the runs are equally long"))
    };
    while first + WIDTH <= out.len() {
        let (mut stored, mut wide_gains) = ([Pack::splat(0.0); 6], [Pack::splat(0.0); 6]);
        for line in 0..6 {
            (stored[line], wide_gains[line]) = (lanes(runs[line], first), gains[line].into());
        }
        out[first..][..WIDTH]
            .copy_from_slice(&tick(&mut stored, wide_gains, lanes(input, first)).0);
        for (run, stored) in runs.iter_mut().zip(stored) {
            run[first..][..WIDTH].copy_from_slice(&stored.0);
        }
        first += WIDTH;
        stop_auto_vectorising();
    }
    first
}
