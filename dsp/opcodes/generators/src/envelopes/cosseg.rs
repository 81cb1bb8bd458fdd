//! `cosseg`, `cossegr` and `cossegb`: envelopes that ease from point to point along half a cosine.

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::approximations;

use super::linseg_expseg::{pairs, steps};
use super::linsegb_expsegb::lengths;

declare! {
    /// S-shaped curves from `istart` through pairs of a time in seconds and a value. The last value holds, as does
    /// that of a later segment with no length.
    opcode Cosseg<false> => ["kres = cosseg(istart, iseconds, inext...)", "ares = cosseg(istart, iseconds, inext...)"];
    /// Like `cosseg`, but the last segment waits for the note's release, and lengthens the note.
    opcode Cosseg<true> => ["kres = cossegr(istart, iseconds, inext...)", "ares = cossegr(istart, iseconds, inext...)"];
    /// Like `cosseg`, but each time counts from the note's start.
    opcode Cossegb => ["kres = cossegb(istart, iseconds, inext...)", "ares = cossegb(istart, iseconds, inext...)"];
}

#[derive(Default)]
struct Cosseg<const RELEASES: bool> {
    /// Each one's number of steps and its last value, without the release.
    segments: Buffer<(u64, f64)>,
    /// Until it starts: its steps from a held value, its steps from a moving one, and its last value.
    release: Option<(u64, u64, f64)>,
    next: usize,
    from: f64,
    to: f64,
    radians_per_step: f64,
    step: u64,
    end_step: u64,
    last_output: f64,
    is_holding: bool,
}

impl<const RELEASES: bool> Cosseg<RELEASES> {
    fn start(
        &mut self,
        start: f64,
        is_audio: bool,
        pairs: impl Iterator<Item = (f64, f64)>,
        cx: &mut Context,
    ) -> Outcome {
        self.segments.clear();
        let (rounding, mut last_seconds) = (if is_audio { 0.0 } else { 0.5 }, 0.0);
        for (seconds, to) in pairs {
            self.segments
                .push(cx.pool(), ((seconds * cx.output_rate_hz() + rounding) as u64, to))?;
            last_seconds = seconds;
        }
        if RELEASES {
            let period_steps = if is_audio { cx.ksmps() as u64 } else { 1 };
            let whole_periods =
                steps(last_seconds, cx.control_rate_hz()).saturating_mul(period_steps);
            self.release = self.segments.pop().map(|(steps, to)| (steps, whole_periods, to));
            cx.extend_release(last_seconds);
        }
        (self.next, self.to, self.last_output) = (0, start, start);
        self.begin_next();
        // Csound cuts the first segment one step short.
        (self.end_step, self.is_holding) = (self.end_step.saturating_sub(1), false);
        Ok(())
    }

    fn begin(&mut self, from: f64, to: f64, steps: u64) {
        (self.from, self.to, self.step, self.end_step) = (from, to, 0, steps);
        (self.radians_per_step, self.is_holding) = (PI / steps as f64, steps == 0);
    }

    fn begin_next(&mut self) {
        let (steps, to) = self.segments.get(self.next).copied().unwrap_or((0, self.to));
        self.next += 1;
        self.begin(self.to, to, steps);
    }
}

impl<const RELEASES: bool> Opcode for Cosseg<RELEASES> {
    type Args<'a> = (Out<'a>, f64, Rest<'a>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (out, start, rest): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let pairs = pairs(rest)?;
        if rest.first::<1>()[0] > 0.0 {
            self.start(start, out.is_audio(), pairs, cx)
        } else {
            Ok(())
        }
    }

    fn perform(&mut self, (mut out, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if let Some((from_held, from_moving, to)) = self.release.take_if(|_| cx.note.is_releasing) {
            let was_holding = self.is_holding && !self.segments.is_empty();
            self.begin(self.last_output, to, if was_holding { from_held } else { from_moving });
            (self.step, self.next) = (u64::from(was_holding), self.segments.len());
        }
        let mut rest = &mut out[..];
        while !rest.is_empty() {
            if self.step >= self.end_step && !self.is_holding {
                self.begin_next();
            }
            if self.is_holding {
                rest.fill(self.to);
                break;
            }
            let run;
            (run, rest) =
                rest.split_at_mut((self.end_step - self.step).min(rest.len() as u64) as usize);
            let (from, to) = (self.from, self.to);
            let (first_step, radians_per_step) = (self.step as f64, self.radians_per_step);
            self.step += run.len() as u64;
            for (index, sample) in (0..i32::MAX).zip(run) {
                let radians = (first_step + f64::from(index)) * radians_per_step;
                let part = 0.5 * (1.0 - approximations::cos(radians));
                *sample = from * (1.0 - part) + to * part;
            }
        }
        self.last_output = out.last().copied().unwrap_or(self.last_output);
        Ok(())
    }
}

#[derive(Default)]
struct Cossegb(Cosseg<false>);

impl Opcode for Cossegb {
    type Args<'a> = (Out<'a>, f64, Rest<'a>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (out, start, rest): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (rate_hz, rounding) = (cx.output_rate_hz(), if out.is_audio() { 0.0 } else { 0.5 });
        let in_steps = lengths(rest, move |seconds| (seconds * rate_hz + rounding).trunc())?;
        // A quarter of a step more survives being rounded either way.
        let lengths = in_steps.map(|(steps, to)| ((steps + 0.25) / rate_hz, to));
        if rest.first::<1>()[0] > 0.0 {
            self.0.start(start, out.is_audio(), lengths, cx)
        } else {
            Ok(())
        }
    }

    fn perform(&mut self, args: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.perform(args, cx)
    }
}
