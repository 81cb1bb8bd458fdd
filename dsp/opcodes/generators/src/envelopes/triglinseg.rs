//! `triglinseg` and `trigexpseg`: segments that a trigger starts.

use endop_runtime::prelude::*;

declare! {
    /// Straight lines from `istart` through pairs of a time in seconds and a value, played each time that `ktrigger` is 1.
    /// Before and after them it gives the last value.
    ///
    /// It keeps Csound's habits. The level stays at its first step while the trigger is 1, and pauses for a step between
    /// segments, so each falls a little short. A trigger in the middle restarts the level and the slope but not the clock.
    /// The control-rate form moves by a sample's step in each period, so it covers only 1 / ksmps of the way.
    ///
    /// ```csound
    /// instr 1
    ///   aEnvelope = triglinseg(metro(3), 0, 0.02, 0.3, 0.25, 0)
    ///   aTone = oscili(aEnvelope, 440)
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Triglinseg<false> => [
        "ares = triglinseg|trigLinseg(ktrigger, istart, inext...)", "kres = triglinseg|trigLinseg(ktrigger, istart, inext...)",
    ];
    /// Like `triglinseg`, with exponential curves. The values must have one sign, and not be 0.
    ///
    /// ```csound
    /// instr 1
    ///   aHz = trigexpseg(metro(2), 400, 0.03, 80, 0.3, 45)
    ///   aKick = oscili(0.3, aHz)
    ///   out aKick, aKick
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Triglinseg<true> => [
        "ares = trigexpseg|trigExpseg(ktrigger, istart, inext...)", "kres = trigexpseg|trigExpseg(ktrigger, istart, inext...)",
    ];
}

#[derive(Clone, Copy)]
struct TriggeredSegment {
    samples: f64,
    /// What is added in each step, or the factor of each step.
    change: f64,
}

#[derive(Default)]
struct Triglinseg<const IS_EXPONENTIAL: bool> {
    segments: Buffer<TriggeredSegment>,
    first: f64,
    last: f64,
    is_playing: bool,
    /// It is one past the segments for a step before the end.
    current: usize,
    samples_done: f64,
    samples: f64,
    change: f64,
    level: f64,
}

impl<const IS_EXPONENTIAL: bool> Triglinseg<IS_EXPONENTIAL> {
    #[inline(always)]
    fn changed<V: Lanes>(level: V, change: V) -> V {
        if IS_EXPONENTIAL { level * change } else { level + change }
    }

    fn enter(&mut self, index: usize) {
        let TriggeredSegment { samples, change } = self
            .segments
            .get(index)
            .copied()
            .unwrap_or(TriggeredSegment { samples: 0.0, change: 0.0 });
        (self.current, self.samples_done, self.samples, self.change) =
            (index, 0.0, samples, change);
    }

    fn trigger(&mut self) {
        if let Some(first) = self.segments.first() {
            (self.is_playing, self.level, self.change) = (true, self.first, first.change);
        }
    }

    #[inline(always)]
    fn tick(&mut self, samples_per_step: f64) -> f64 {
        if !self.is_playing {
            return self.last;
        }
        if self.samples_done < self.samples {
            self.samples_done += samples_per_step;
            self.level = Self::changed(self.level, self.change);
        } else if self.current < self.segments.len() {
            self.enter(self.current + 1);
        } else {
            self.stop();
        }
        self.level
    }

    fn stop(&mut self) {
        self.enter(0);
        (self.is_playing, self.level) = (false, self.last);
        self.change = if IS_EXPONENTIAL { 1.0 } else { -0.0 };
    }
}

impl<const IS_EXPONENTIAL: bool> Opcode for Triglinseg<IS_EXPONENTIAL> {
    type Args<'a> = (Out<'a>, f64, f64, Rest<'a>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., start, rest): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(rest.len() >= 2, "it needs a time and a value after the start");
        self.segments.clear();
        (self.first, self.last) = (start, start);
        let mut numbers = rest.iter();
        while let (Some(seconds), Some(to)) = (numbers.next(), numbers.next()) {
            let (samples, from) =
                (seconds * cx.sample_rate_hz(), std::mem::replace(&mut self.last, to));
            require!(
                !IS_EXPONENTIAL || from * to > 0.0,
                "the values must have one sign, and not be 0"
            );
            let change = if IS_EXPONENTIAL {
                (to / from).powf(1.0 / samples)
            } else {
                (to - from) / samples
            };
            let change = if samples > 0.0 { change } else { 0.0 };
            self.segments.push(cx.pool(), TriggeredSegment { samples, change })?;
        }
        self.stop();
        Ok(())
    }

    fn perform(&mut self, (mut out, trigger, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let samples_per_step = if out.is_audio() { 1.0 } else { cx.ksmps() as f64 };
        out.generate(|_| {
            if trigger == 1.0 {
                self.trigger();
            }
            self.tick(samples_per_step)
        });
        Ok(())
    }

    /// A period without a trigger that lies inside one segment, or in which it waits.
    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let (done, is_playing) =
            (own.at(member!(Self, samples_done)), own.at(member!(Self, is_playing)).get());
        let after = TracedFloat::select(is_playing, done.get() + tracer.ksmps() as f64, 0.0);
        let stays = after.less(own.at(member!(Self, samples)).get()) | !is_playing;
        tracer.require(tracer.input(0)?.get().differs(1.0) & stays);
        let (level, change) = (own.at(member!(Self, level)), own.at(member!(Self, change)).get());
        tracer.each_sample(|| {
            let next = Self::changed(level.get(), change);
            level.set(next);
            tracer.set_output(0, next);
        });
        done.set(after);
        Some(())
    }
}
