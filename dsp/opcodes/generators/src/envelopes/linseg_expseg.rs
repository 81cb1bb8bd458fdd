//! `linseg`, `linsegr`, `expseg`, `expsegr` and `madsr`: envelopes of several segments.

use std::marker::PhantomData;

use endop_runtime::prelude::*;
use endop_runtime::shared::Note;

declare! {
    /// Straight lines from `istart` through pairs of a time in seconds and a value. The last value holds.
    ///
    /// Each `iseconds` is how long the line takes to reach the `inext` after it. If the first time is
    /// not positive, the envelope goes on from where the last note left it, as a tied note needs. As in Csound, a
    /// line that is still under way then ends at 0, and the first lines take the place of those still to come.
    ///
    /// ```csound
    /// instr 1
    ///   aLevel = linseg(0, 0.02, 0.3, 0.3, 0.1, p3 - 0.32, 0)
    ///   aTone = oscili(aLevel, 330)
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Segments<Straight, false> => ["kres = linseg(istart, iseconds, inext...)", "ares = linseg(istart, iseconds, inext...)"];
    /// Like `linseg`, but the last segment waits for the note's release, and lengthens the note.
    opcode Segments<Straight, true> => ["kres = linsegr(istart, iseconds, inext...)", "ares = linsegr(istart, iseconds, inext...)"];
    /// Exponential curves from `istart` through pairs of a time in seconds and a value, all of one
    /// sign and not zero. The last curve keeps going.
    opcode Expseg => ["kres = expseg(istart, iseconds, inext...)", "ares = expseg(istart, iseconds, inext...)"];
    /// Like `expseg`, but the last value but one holds until the note's release, which lengthens the note.
    opcode Segments<Curved, true> => ["kres = expsegr(istart, iseconds, inext...)", "ares = expsegr(istart, iseconds, inext...)"];
    /// After `idelay`, rises to 1 and falls to `isustain` in straight lines, holds until the note's
    /// release, and falls to 0. Times are in seconds. `iextra`, unless negative, is by how much it lengthens the note.
    /// As in Csound, `idelay` is ignored at audio rate.
    opcode Madsr => [
        "kres = madsr(iattack, idecay, isustain, irelease, idelay=0, iextra=-1)",
        "ares = madsr(iattack, idecay, isustain, irelease, idelay=0, iextra=-1)",
    ];
}

type SegmentArgs<'a> = (Out<'a>, f64, Rest<'a>);

/// Each segment's length in seconds and the value at its end.
pub(super) fn pairs(rest: Rest<'_>) -> Outcome<impl Iterator<Item = (f64, f64)> + Clone> {
    require!(rest.len() >= 2 && rest.len().is_multiple_of(2), "each time needs a value after it");
    Ok(rest.iter().step_by(2).zip(rest.iter().skip(1).step_by(2)))
}

pub(super) fn steps(seconds: f64, rate_hz: f64) -> u64 {
    (seconds * rate_hz + 0.5) as u64
}

pub(super) trait SegmentShape: Default + 'static {
    /// The step that leaves every value as it is.
    const STILL: f64;
    /// Whether at audio rate Csound rounds the lengths before the release down.
    const ROUNDS_DOWN: bool = false;

    fn check(_from: f64, _to: f64) -> Outcome {
        Ok(())
    }

    fn step(from: f64, to: f64, steps: f64) -> f64;

    fn advance<V: Lanes>(value: V, step: V) -> V;

    /// Gives the value, and moves it on.
    #[inline(always)]
    fn tick<V: Lanes>(value: &mut V, step: V) -> V {
        std::mem::replace(value, Self::advance(*value, step))
    }
}

#[derive(Default)]
pub(super) struct Straight;

impl SegmentShape for Straight {
    const STILL: f64 = -0.0;

    fn step(from: f64, to: f64, steps: f64) -> f64 {
        (to - from) / steps
    }

    #[inline(always)]
    fn advance<V: Lanes>(value: V, step: V) -> V {
        value + step
    }
}

#[derive(Default)]
pub(super) struct Curved;

impl SegmentShape for Curved {
    const STILL: f64 = 1.0;
    const ROUNDS_DOWN: bool = true;

    fn check(from: f64, to: f64) -> Outcome {
        require!(from * to > 0.0, "the values must be of one sign, and not zero");
        Ok(())
    }

    fn step(from: f64, to: f64, steps: f64) -> f64 {
        (to / from).powf(1.0 / steps)
    }

    #[inline(always)]
    fn advance<V: Lanes>(value: V, step: V) -> V {
        value * step
    }
}

/// Writes a run of one segment, and gives the value that follows it.
#[inline(always)]
fn fill<P: SegmentShape>(run: &mut [f64], mut value: f64, step: f64) -> f64 {
    run.fill_with(|| P::tick(&mut value, step));
    value
}

#[derive(Default)]
pub(super) struct Segments<P, const RELEASES: bool> {
    /// Each one's number of steps and its last value.
    segments: Buffer<(u64, f64)>,
    /// How many of them stand for the rest of a segment that a skipped start has cut into.
    stand_ins: usize,
    next: usize,
    steps_left: u64,
    value: f64,
    step: f64,
    path: PhantomData<P>,
}

impl<P: SegmentShape, const RELEASES: bool> Segments<P, RELEASES> {
    pub(super) fn start(
        &mut self,
        start: f64,
        is_audio: bool,
        pairs: impl Iterator<Item = (f64, f64)>,
        cx: &mut Context,
    ) -> Outcome {
        self.segments.clear();
        let (mut from, mut last_seconds) = (start, 0.0);
        for (seconds, to) in pairs {
            P::check(from, to)?;
            // In `linseg`, even a jump takes one control period.
            let least = u64::from(!RELEASES && !is_audio);
            self.segments.push(cx.pool(), (steps(seconds, cx.output_rate_hz()).max(least), to))?;
            (from, last_seconds) = (to, seconds);
        }
        (self.stand_ins, self.next, self.steps_left, self.value) = (0, 0, 0, start);
        if let Some((release_steps, _)) = self.segments.last_mut().filter(|_| RELEASES) {
            *release_steps = steps(last_seconds, cx.control_rate_hz())
                .saturating_mul(if is_audio { cx.ksmps() as u64 } else { 1 });
            cx.extend_release(last_seconds);
        }
        Ok(())
    }

    /// After a skipped start, Csound's `linseg` has lost its place: the running segment ends at 0, and
    /// those still to come are the first ones again.
    fn rewind(&mut self, is_audio: bool, cx: &Context) -> Outcome {
        const CORRECTED_PERIODS: u64 = 9;
        let unplayed = self.segments.iter().take(self.stand_ins).skip(self.next);
        let steps = unplayed.fold(self.steps_left, |sum, (steps, _)| sum.saturating_add(*steps));
        let to_come = self.segments.len() - self.next.max(self.stand_ins);
        let mut places = 0..;
        let kept = self.stand_ins..self.stand_ins + to_come;
        self.segments.extract(|_| places.next().is_some_and(|place| !kept.contains(&place)), drop);
        let straight = if is_audio { steps } else { steps.saturating_sub(CORRECTED_PERIODS) };
        let ends_at_zero = steps > 0 && (!is_audio || to_come == 0);
        let stand_ins = [
            (straight > 0).then_some((straight, self.value + self.step * straight as f64)),
            ends_at_zero.then_some((steps - straight, 0.0)),
        ];
        (self.stand_ins, self.next, self.steps_left) = (0, 0, 0);
        for segment in stand_ins.into_iter().flatten() {
            self.segments.insert(cx.pool(), self.stand_ins, segment)?;
            self.stand_ins += 1;
        }
        Ok(())
    }

    /// Starts the next segment that has a length, unless the envelope is to hold.
    fn begin_segment(&mut self, is_releasing: bool) {
        let available = self.segments.len().saturating_sub(usize::from(RELEASES && !is_releasing));
        while self.steps_left == 0 && self.next < available {
            let (steps, to) = self.segments[self.next];
            (self.next, self.steps_left) = (self.next + 1, steps);
            if steps == 0 {
                self.value = to;
            } else {
                self.step = P::step(self.value, to, steps as f64);
            }
        }
    }

    pub(super) fn run(&mut self, out: &mut Out, cx: &Context) {
        let is_releasing = RELEASES && cx.note.is_releasing;
        if is_releasing && self.next < self.segments.len() {
            (self.next, self.steps_left) = (self.segments.len() - 1, 0);
        }
        // At control rate a jump shows only from the next period on.
        let before_jump = (!out.is_audio()).then_some(self.value);
        let mut rest = &mut out[..];
        while !rest.is_empty() {
            if self.steps_left == 0 {
                self.begin_segment(is_releasing);
            }
            if self.steps_left == 0 {
                rest.fill(self.value);
                break;
            }
            let run;
            (run, rest) = rest.split_at_mut(self.steps_left.min(rest.len() as u64) as usize);
            self.value = fill::<P>(run, self.value, self.step);
            self.steps_left -= run.len() as u64;
            if self.steps_left == 0 {
                self.value = self.segments[self.next - 1].1;
            }
        }
        if let Some(value) = before_jump {
            out.set(value);
        }
    }
}

impl<P: SegmentShape, const RELEASES: bool> Opcode for Segments<P, RELEASES> {
    type Args<'a> = SegmentArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (out, start, rest): SegmentArgs, cx: &mut Context) -> Outcome {
        let (rate_hz, last) = (cx.output_rate_hz(), (rest.len() / 2).saturating_sub(1));
        let pairs = pairs(rest)?.enumerate().map(|(index, (seconds, to))| {
            let rounds_down = P::ROUNDS_DOWN && out.is_audio() && index < last;
            (if rounds_down { (seconds * rate_hz).trunc() / rate_hz } else { seconds }, to)
        });
        if rest.first::<1>()[0] > 0.0 {
            self.start(start, out.is_audio(), pairs, cx)
        } else if RELEASES {
            Ok(())
        } else {
            self.rewind(out.is_audio(), cx)
        }
    }

    fn perform(&mut self, (mut out, ..): SegmentArgs, cx: &mut Context) -> Outcome {
        self.run(&mut out, cx);
        Ok(())
    }

    /// A period that lies inside one segment, or in which the envelope holds.
    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let (next, count) =
            (own.at(member!(Self, next)).get(), own.at(member!(Self, segments)).count());
        if RELEASES {
            let is_releasing = tracer.note().at(member!(Note, is_releasing)).get();
            tracer.require(!(is_releasing & next.below(count)));
        }
        let (steps_left, samples) =
            (own.at(member!(Self, steps_left)), TracedInt::from(tracer.samples() as u64));
        let left = steps_left.get();
        let (moves, has_more) =
            (samples.below(left), next.wrapping_add(u64::from(RELEASES)).below(count));
        tracer.require(moves | (left.equal(0) & !has_more));
        let step = TracedFloat::select(moves, own.at(member!(Self, step)).get(), P::STILL);
        tracer.each_sample(|| {
            tracer.set_output(0, own.at(member!(Self, value)).update(|value| P::tick(value, step)))
        });
        steps_left.set(left.wrapping_sub(left.at_most(samples)));
        Some(())
    }
}

#[derive(Default)]
struct Madsr(Segments<Straight, true>);

impl Opcode for Madsr {
    type Args<'a> = (Out<'a>, [f64; 6]);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(
        &mut self,
        (out, [attack, decay, sustain, release, delay, extra]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if attack <= 0.0 {
            return Ok(());
        }
        let (extra_before, delay) =
            (cx.note.extra_samples, if out.is_audio() { 0.0 } else { delay });
        self.0.start(
            0.0,
            out.is_audio(),
            [(delay, 0.0), (attack, 1.0), (decay, sustain), (release, 0.0)].into_iter(),
            cx,
        )?;
        if extra >= 0.0 {
            cx.note.extra_samples = extra_before;
            cx.extend_release(extra);
        }
        Ok(())
    }

    fn perform(&mut self, (mut out, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.run(&mut out, cx);
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        Segments::trace(tracer, own.at(member!(Self, 0)))
    }
}

#[derive(Clone, Copy, Default)]
struct OpenCurve {
    steps: u64,
    value: f64,
    ratio: f64,
}

/// Each curve starts at its own value, with a ratio for its exact length.
#[derive(Default)]
pub(super) struct Expseg {
    curves: Buffer<OpenCurve>,
    next: usize,
    /// With the steps that it has left, and the value that it has reached.
    current: OpenCurve,
}

impl Expseg {
    pub(super) fn start(
        &mut self,
        mut from: f64,
        pairs: impl Iterator<Item = (f64, f64)>,
        cx: &mut Context,
    ) -> Outcome {
        let rate_hz = cx.output_rate_hz();
        self.curves.clear();
        (self.next, self.current) = (0, OpenCurve::default());
        for (seconds, to) in pairs {
            Curved::check(from, to)?;
            self.curves.push(
                cx.pool(),
                OpenCurve {
                    steps: steps(seconds, rate_hz),
                    value: from,
                    ratio: Curved::step(from, to, seconds * rate_hz),
                },
            )?;
            from = to;
        }
        self.curves.last_mut().into_iter().for_each(|last| last.steps = u64::MAX);
        Ok(())
    }

    pub(super) fn run(&mut self, out: &mut Out) -> Outcome {
        let mut rest = &mut out[..];
        while !rest.is_empty() {
            if self.current.steps == 0 {
                let next = self
                    .curves
                    .get(self.next)
                    .ok_or_else(|| fault!("the first time must be positive"))?;
                (self.current, self.next) = (*next, self.next + 1);
            }
            let OpenCurve { steps, value, ratio } = &mut self.current;
            let run;
            (run, rest) = rest.split_at_mut((*steps).min(rest.len() as u64) as usize);
            *value = fill::<Curved>(run, *value, *ratio);
            *steps -= run.len() as u64;
        }
        Ok(())
    }
}

impl Opcode for Expseg {
    type Args<'a> = SegmentArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, start, rest): SegmentArgs, cx: &mut Context) -> Outcome {
        let pairs = pairs(rest)?;
        if rest.first::<1>()[0] > 0.0 { self.start(start, pairs, cx) } else { Ok(()) }
    }

    fn perform(&mut self, (mut out, ..): SegmentArgs, _: &mut Context) -> Outcome {
        // As in Csound, a control envelope that was never set up gives 0.
        if self.curves.is_empty() && !out.is_audio() {
            out.set(0.0);
            return Ok(());
        }
        self.run(&mut out)
    }

    /// A period that lies inside one curve.
    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let (curve, samples) =
            (own.at(member!(Self, current)), TracedInt::from(tracer.samples() as u64));
        let (steps, ratio) =
            (curve.at(member!(OpenCurve, steps)), curve.at(member!(OpenCurve, ratio)).get());
        tracer.require(samples.below(steps.get()));
        tracer.each_sample(|| {
            tracer.set_output(
                0,
                curve.at(member!(OpenCurve, value)).update(|value| Curved::tick(value, ratio)),
            )
        });
        steps.update(|steps| *steps = steps.wrapping_sub(samples));
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use endop_units::lanes::Pack;

    use super::*;

    #[test]
    fn a_segment_moves_in_lanes_as_it_does_alone() {
        let (starts, steps) = ([0.0, 1.0, -3.5, 1e-9], [0.1, -1e-3, 7.0, 1.0 / 3.0]);
        let mut together = Pack(starts);
        let given: Vec<_> = (0..100).map(|_| Straight::tick(&mut together, Pack(steps))).collect();
        for lane in 0..4 {
            let mut alone = [0.0; 100];
            fill::<Straight>(&mut alone, starts[lane], steps[lane]);
            assert!(given.iter().map(|lanes| lanes.0[lane]).eq(alone));
            assert!((alone[99] - (starts[lane] + 99.0 * steps[lane])).abs() < 1e-12);
        }
    }
}
