//! `transeg`, `transegr` and `transegb`: envelopes in which each segment has a curvature of its own.

use endop_runtime::prelude::*;
use endop_runtime::shared::Note;

declare! {
    /// An envelope from `istart` through triples of a time in seconds, a bend and a value. A bend of 0 is a straight
    /// line, a positive one starts slowly and a negative one starts fast. The last value holds.
    opcode Transeg<false> => [
        "kres = transeg(istart, iseconds, ibend, inext...)", "ares = transeg(istart, iseconds, ibend, inext...)",
    ];
    /// Like `transeg`, but the last segment waits for the note's release, and lengthens the note.
    opcode Transeg<true> => [
        "kres = transegr(istart, iseconds, ibend, inext...)", "ares = transegr(istart, iseconds, ibend, inext...)",
    ];
    /// Like `transeg`, but each `itime` counts from the start of the note. As in Csound, the audio-rate form gives the
    /// last value from the start: use `transeg` for a signal.
    ///
    /// ```csound
    /// instr 1
    ///   kSwell = transegb(0, 0.8, 3, 0.3, 1, 0, 0.3, 2.5, -5, 0)
    ///   aTone = oscili(a(kSwell), 220)
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 2.5
    /// ```
    opcode Transeg<false, true> => [
        "kres = transegb(istart, itime, ibend, inext...)", "ares = transegb(istart, itime, ibend, inext...)",
    ];
}

#[derive(Clone, Copy)]
struct BentSegment {
    steps: u64,
    /// The slope follows the exact length, so a segment can stop short of its value or pass it.
    exact_steps: f64,
    bend: f64,
    from: f64,
    to: f64,
}

/// A line or an exponential: `base + offset`, where the offset grows by a ratio and a step.
#[derive(Clone, Copy, Default)]
struct BendProgress {
    base: f64,
    offset: f64,
    ratio: f64,
    step: f64,
}

impl BendProgress {
    /// A line carries on from `value`, and a curve from where it should have started.
    fn along(segment: &BentSegment, value: f64) -> Self {
        let rise = segment.to - segment.from;
        if segment.bend == 0.0 {
            return Self { base: 0.0, offset: value, ratio: 1.0, step: rise / segment.exact_steps };
        }
        let offset = rise / segment.bend.exp_m1();
        Self {
            base: segment.from - offset,
            offset,
            ratio: (segment.bend / segment.exact_steps).exp(),
            step: 0.0,
        }
    }

    /// Stays at this value.
    fn holding(value: f64) -> Self {
        Self { base: -0.0, offset: value, ratio: 1.0, step: -0.0 }
    }

    #[inline(always)]
    fn advance(&mut self) -> f64 {
        advance(&mut self.offset, [self.base, self.ratio, self.step])
    }
}

#[inline(always)]
fn advance<V: Lanes>(offset: &mut V, [base, ratio, step]: [V; 3]) -> V {
    *offset = *offset * ratio + step;
    base + *offset
}

#[derive(Default)]
struct Transeg<const RELEASES: bool, const COUNTS_FROM_START: bool = false> {
    segments: Buffer<BentSegment>,
    next: usize,
    steps_left: u64,
    value: f64,
    motion: BendProgress,
    /// Whether it has found no segment to begin, and `motion` stands still.
    holds: bool,
}

impl<const RELEASES: bool, const COUNTS_FROM_START: bool> Transeg<RELEASES, COUNTS_FROM_START> {
    /// Starts the next segment that has a length, unless the envelope is to hold.
    fn begin_segment(&mut self, is_releasing: bool, is_audio: bool) {
        let available = self.segments.len().saturating_sub(usize::from(RELEASES && !is_releasing));
        while self.steps_left == 0 && self.next < available {
            let mut segment = self.segments[self.next];
            (self.next, self.steps_left) = (self.next + 1, segment.steps);
            if is_releasing {
                (segment.from, segment.exact_steps) = (self.value, segment.steps as f64);
            }
            if segment.steps == 0 {
                self.value = segment.to;
                continue;
            }
            self.motion = BendProgress::along(&segment, self.value);
            // Here Csound's curves run a period late.
            if RELEASES && !is_audio {
                self.motion.offset /= self.motion.ratio;
            }
        }
        if !RELEASES && self.steps_left == 0 {
            self.value = self.segments.last().map_or(self.value, |last| last.to);
        }
    }
}

impl<const RELEASES: bool, const COUNTS_FROM_START: bool> Opcode
    for Transeg<RELEASES, COUNTS_FROM_START>
{
    type Args<'a> = (Out<'a>, f64, Rest<'a>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (out, start, rest): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(rest.len() % 3 == 0, "each time needs a bend and a value after it");
        if rest.first::<1>()[0] <= 0.0 {
            return Ok(());
        }
        self.segments.clear();
        (self.next, self.steps_left, self.value, self.holds) = (0, 0, start, false);
        let (mut numbers, mut from, mut last_seconds) = (rest.iter(), start, 0.0);
        let rounding = if out.is_audio() { 0.5 } else { 0.0 };
        while let (Some(seconds), Some(bend), Some(to)) =
            (numbers.next(), numbers.next(), numbers.next())
        {
            let exact_steps = match (COUNTS_FROM_START, out.is_audio()) {
                (false, _) => seconds * cx.output_rate_hz(),
                (true, false) => (seconds - last_seconds) * cx.output_rate_hz(),
                (true, true) => 0.0,
            };
            self.segments.push(
                cx.pool(),
                BentSegment { steps: (exact_steps + rounding) as u64, exact_steps, bend, from, to },
            )?;
            (from, last_seconds) = (to, seconds);
        }
        if RELEASES {
            cx.extend_release((last_seconds * cx.control_rate_hz()).trunc() / cx.control_rate_hz());
        }
        Ok(())
    }

    fn perform(&mut self, (mut out, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (is_releasing, is_audio, before_jump) =
            (RELEASES && cx.note.is_releasing, out.is_audio(), self.value);
        if is_releasing && self.next < self.segments.len() {
            (self.next, self.steps_left) = (self.segments.len() - 1, 0);
        }
        let mut rest = &mut out[..];
        while !rest.is_empty() {
            if self.steps_left == 0 {
                self.begin_segment(is_releasing, is_audio);
            }
            self.holds = self.steps_left == 0;
            if self.holds {
                self.motion = BendProgress::holding(self.value);
                rest.fill(self.value);
                break;
            }
            let (mut value, mut motion) = (self.value, self.motion);
            let run;
            (run, rest) = rest.split_at_mut(self.steps_left.min(rest.len() as u64) as usize);
            self.steps_left -= run.len() as u64;
            for sample in run {
                (*sample, value) = (value, motion.advance());
            }
            (self.value, self.motion) = (value, motion);
        }
        // At control rate a jump shows only from the next period on.
        if !is_audio {
            out.set(before_jump);
        }
        Ok(())
    }

    /// A period that lies inside one segment, or in which the envelope holds.
    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        if RELEASES {
            let has_more =
                own.at(member!(Self, next)).get().below(own.at(member!(Self, segments)).count());
            tracer.require(!(tracer.note().at(member!(Note, is_releasing)).get() & has_more));
        }
        let (steps_left, samples) =
            (own.at(member!(Self, steps_left)), TracedInt::from(tracer.samples() as u64));
        let (left, motion) = (steps_left.get(), own.at(member!(Self, motion)));
        tracer.require(samples.below(left) | own.at(member!(Self, holds)).get());
        tracer.each_sample(|| {
            let course = [
                member!(BendProgress, base),
                member!(BendProgress, ratio),
                member!(BendProgress, step),
            ];
            let next = motion
                .at(member!(BendProgress, offset))
                .update(|offset| advance(offset, course.map(|own| motion.at(own).get())));
            tracer.set_output(
                0,
                own.at(member!(Self, value)).update(|value| std::mem::replace(value, next)),
            );
        });
        steps_left.set(left.wrapping_sub(left.at_most(samples)));
        Some(())
    }
}
