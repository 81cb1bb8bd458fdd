//! `randomi`, `randomh`, `trandom`, `jitter`, `jitter2`, `jspline` and `rspline`: signals that
//! step, ramp or curve from one random value to the next.

use endop_runtime::prelude::*;
use endop_units::random::Congruential;
use endop_units::wavetable::COARSE_CYCLE;

use super::rand::{interpolate, step_within_segment, within};

declare! {
    /// Straight lines between values of `random`, `xhz` times a second. `imode` is what the first leg does:
    /// 0 stays at `klow`, 1 leaves from `klow`, 2 leaves from `ifirst` and 3 leaves from a random value.
    opcode SlowRandom<true> => [
        "kres = randomi(klow, khigh, khz, imode=0, ifirst=0)", "ares = randomi(klow, khigh, xhz, imode=0, ifirst=0)",
    ];
    /// Values of `random`, each held until the next, `xhz` times a second. The first is `klow`, or
    /// `ifirst` if `imode` is 2, or random if it is 3.
    opcode SlowRandom<false> => [
        "kres = randomh(klow, khigh, khz, imode=0, ifirst=0)", "ares = randomh(klow, khigh, xhz, imode=0, ifirst=0)",
    ];
    /// A new value of `random` whenever the trigger is not 0, held in between. It starts at 0.
    opcode Trandom => ["kres = trandom(ktrigger, klow, khigh)"];
    /// Straight lines between random values within `kamp` of 0, each at a random rate between two in Hz.
    opcode Jitter => ["kres = jitter(kamp, kslowest, kfastest)"];
    /// The sum of three random lines, each with its own amplitude and rate in Hz, times `kamp`.
    /// Each stays at 0 for its first leg unless `iat_once` is set. Six zeros choose a gentle preset.
    opcode Jitter2 => ["kres = jitter2(kamp, kamp1, khz1, kamp2, khz2, kamp3, khz3, iat_once=0)"];
    /// A smooth curve through random values within `xamp` of 0, which come at random rates between two in Hz.
    opcode Jspline => ["kres = jspline(xamp, kslowest, kfastest)", "ares = jspline(xamp, kslowest, kfastest)"];
    /// A smooth curve through random values between two bounds, which come at random rates between two in Hz.
    /// At audio rate, as in Csound, it reaches as far below `xlow` as `xhigh` is above.
    opcode Rspline => [
        "kres = rspline(xlow, xhigh, kslowest, kfastest)", "ares = rspline(xlow, xhigh, kslowest, kfastest)",
    ];
}

/// Straight lines from one value to the next.
#[derive(Clone, Copy, Default)]
pub(super) struct RandomSegments {
    /// In 2^28ths of a segment.
    phase: i64,
    from: f64,
    to: f64,
}

impl RandomSegments {
    pub(super) fn between(from: f64, to: f64) -> Self {
        Self { phase: 0, from, to }
    }

    /// The step of the phase at one segment a second.
    pub(super) fn per_hz(cx: &Context) -> f64 {
        COARSE_CYCLE / cx.output_rate_hz()
    }

    #[inline(always)]
    pub(super) fn value(&self) -> f64 {
        interpolate(self.from, self.to, self.phase as u64)
    }

    #[inline(always)]
    pub(super) fn advance(&mut self, step: f64, next: impl FnOnce() -> f64) {
        self.phase = (self.phase as i32).saturating_add(step as i32).into();
        if self.phase >= COARSE_CYCLE as i64 {
            *self = Self { phase: self.phase % COARSE_CYCLE as i64, from: self.to, to: next() };
        }
    }
}

arguments!(
    struct SlowRandomArgs<'a> {
        out: Out<'a>,
        low: f64,
        high: f64,
        hz: Signal<'a>,
        mode: f64,
        first: f64,
        random: Random,
    }
);

arguments!(
    struct RateRange {
        slowest_hz: f64,
        fastest_hz: f64,
    }
);

impl RateRange {
    fn draw_hz(&self, source: &mut Congruential) -> f64 {
        source.unit() * (self.fastest_hz - self.slowest_hz) + self.slowest_hz
    }
}

#[derive(Default)]
struct SlowRandom<const INTERPOLATES: bool>(RandomSegments);

impl<const INTERPOLATES: bool> Opcode for SlowRandom<INTERPOLATES> {
    type Args<'a> = SlowRandomArgs<'a>;

    fn init(&mut self, args: SlowRandomArgs, cx: &mut Context) -> Outcome {
        let (shared, mode) = (args.random.get::<Congruential>(cx)?, args.mode as i64);
        let mut source = shared.write()?;
        let first = match mode {
            2 if args.high != args.low => (args.first - args.low) / (args.high - args.low),
            3 => source.unit(),
            _ => 0.0,
        };
        self.0 = RandomSegments::between(
            first,
            if INTERPOLATES && (1..=3).contains(&mode) { source.unit() } else { first },
        );
        Ok(())
    }

    fn perform(
        &mut self,
        SlowRandomArgs { mut out, low, high, hz, random, .. }: SlowRandomArgs,
        cx: &mut Context,
    ) -> Outcome {
        let (shared, per_hz) = (random.get::<Congruential>(cx)?, RandomSegments::per_hz(cx));
        let (mut source, mut segments) = (shared.write()?, self.0);
        out.generate(|index| {
            let value = if INTERPOLATES { segments.value() } else { segments.to };
            segments.advance(hz.at(index) * per_hz, || source.unit());
            within(value, low, high)
        });
        self.0 = segments;
        Ok(())
    }

    /// A period in which no new value is drawn.
    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let ([low, high, hz], segments) = (tracer.inputs(0)?, own.at(member!(Self, 0)));
        let phase = segments.at(member!(RandomSegments, phase));
        let step = step_within_segment(tracer, phase, Some(hz).filter(|hz| !hz.varies())?);
        tracer.each_sample(|| {
            let now = phase.update(|phase| std::mem::replace(phase, phase.wrapping_add(step)));
            let [from, to] = [member!(RandomSegments, from), member!(RandomSegments, to)]
                .map(|end| segments.at(end).get());
            let value = if INTERPOLATES { interpolate(from, to, now) } else { to };
            tracer.set_output(0, within(value, low.get(), high.get()));
        });
        Some(())
    }
}

#[derive(Default)]
struct Trandom {
    held: f64,
}

impl Opcode for Trandom {
    type Args<'a> = (Out<'a>, [f64; 3], Random);

    fn perform(
        &mut self,
        (mut out, [trigger, low, high], random): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if trigger != 0.0 {
            self.held = random.get::<Congruential>(cx)?.write()?.unit() * (high - low) + low;
        }
        out.set(self.held);
        Ok(())
    }
}

#[derive(Default)]
struct Jitter {
    segments: RandomSegments,
    /// `None` before the first period.
    hz: Option<f64>,
}

impl Opcode for Jitter {
    type Args<'a> = (Out<'a>, f64, RateRange, Random);

    fn init(&mut self, (.., random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let first = random.get::<Congruential>(cx)?.write()?.bipolar();
        *self = Self { segments: RandomSegments::between(first, first), hz: None };
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, amp, rates, random): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let shared = random.get::<Congruential>(cx)?;
        let mut source = shared.write()?;
        out.set(self.segments.value() * amp);
        self.segments.advance(
            self.hz.map_or(COARSE_CYCLE, |hz| hz * RandomSegments::per_hz(cx)),
            || {
                self.hz = Some(rates.draw_hz(&mut source));
                source.bipolar()
            },
        );
        Ok(())
    }
}

#[derive(Default)]
struct Jitter2 {
    /// Each line, and whether it is heard yet.
    lines: [(RandomSegments, bool); 3],
}

impl Opcode for Jitter2 {
    type Args<'a> = (Out<'a>, f64, [[f64; 2]; 3], f64, Random);

    fn init(&mut self, (.., at_once, random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let shared = random.get::<Congruential>(cx)?;
        let mut source = shared.write()?;
        // As in Csound, each leaves from the value that the last note was heading for.
        for (segments, is_heard) in &mut self.lines {
            *is_heard = at_once != 0.0;
            *segments = RandomSegments::between(
                segments.to,
                if *is_heard { source.bipolar() } else { segments.to },
            );
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, amp, parts, _, random): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        const PRESET: [[f64; 2]; 3] = [[0.5, 0.820_712_3], [0.3, 7.009_019], [0.2, 10.0]];
        let (shared, per_hz) = (random.get::<Congruential>(cx)?, RandomSegments::per_hz(cx));
        let (mut source, mut sum) = (shared.write()?, 0.0);
        let parts = if parts == [[0.0; 2]; 3] { PRESET } else { parts };
        for ((segments, is_heard), [part_amp, hz]) in self.lines.iter_mut().zip(parts) {
            sum += if *is_heard { segments.value() * part_amp } else { 0.0 };
            segments.advance(hz * per_hz, || {
                *is_heard = true;
                source.bipolar()
            });
        }
        out.set(sum * amp);
        Ok(())
    }
}

/// A Catmull-Rom spline.
#[derive(Clone, Copy, Default)]
struct Spline {
    /// The end of the current piece, and the point after it.
    ahead: [f64; 2],
    end_slope: f64,
    /// Highest power first.
    cubic: [f64; 4],
    phase: f64,
    step: f64,
    has_started: bool,
}

/// Gives the value at the phase, and moves that on.
#[inline(always)]
fn spline_tick<V: Lanes>([a, b, c, d]: [V; 4], phase: &mut V, step: V) -> V {
    let x = std::mem::replace(phase, *phase + step);
    ((a * x + b) * x + c) * x + d
}

#[inline(always)]
fn stretched<V: Lanes>(value: V, low: V, high: V) -> V {
    value * (high - low) + low
}

impl Spline {
    /// For a period in which no piece ends.
    fn trace<'t>(
        tracer: &'t Tracer<'t>,
        own: Object<'t, Self>,
        scale: impl Fn(TracedFloat<'t>) -> TracedFloat<'t>,
    ) {
        let (phase, step) = (own.at(member!(Self, phase)), own.at(member!(Self, step)).get());
        tracer.require(own.at(member!(Self, has_started)).get());
        tracer.require(match tracer.samples() {
            1 => phase.get().less(1.0),
            // The margin is for the rounding of each step.
            samples => (phase.get() + step.abs() * samples as f64).less(1.0 - 1e-9),
        });
        tracer.each_sample(|| {
            let cubic = own.at(member!(Self, cubic)).get();
            tracer.set_output(0, scale(phase.update(|phase| spline_tick(cubic, phase, step))));
        });
    }

    fn start(
        &mut self,
        random: Random,
        cx: &mut Context,
        draw: fn(&mut Congruential) -> f64,
    ) -> Outcome {
        let shared = random.get::<Congruential>(cx)?;
        let mut source = shared.write()?;
        *self = Self { ahead: [draw(&mut source), draw(&mut source)], ..Self::default() };
        Ok(())
    }

    fn head_for(&mut self, point: f64) {
        let ([from, to], start_slope) = (self.ahead, self.end_slope);
        (self.ahead, self.end_slope) = ([to, point], 0.5 * (point - from));
        let (early, late) = (start_slope - (to - from), self.end_slope - (to - from));
        self.cubic = [early + late, -(late + 2.0 * early), start_slope, from];
        // A phase of exactly 1 stays, so that piece is passed over.
        if self.phase > 1.0 {
            self.phase -= self.phase.ceil() - 1.0;
        }
    }

    fn fill(
        &mut self,
        out: &mut Out,
        rates: &RateRange,
        draw: fn(&mut Congruential) -> f64,
        random: Random,
        cx: &mut Context,
    ) -> Outcome {
        let (shared, step_per_hz) = (random.get::<Congruential>(cx)?, 1.0 / cx.output_rate_hz());
        let (mut source, mut own) = (shared.write()?, *self);
        out.generate(|_| {
            if !(own.has_started && own.phase < 1.0) {
                (own.step, own.has_started) = (rates.draw_hz(&mut source) * step_per_hz, true);
                own.head_for(draw(&mut source));
            }
            spline_tick(own.cubic, &mut own.phase, own.step)
        });
        *self = own;
        Ok(())
    }
}

#[derive(Default)]
struct Jspline(Spline);

impl Opcode for Jspline {
    type Args<'a> = (Out<'a>, Signal<'a>, RateRange, Random);

    fn init(&mut self, (.., random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(random, cx, Congruential::bipolar)
    }

    fn perform(
        &mut self,
        (mut out, amp, rates, random): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.0.fill(&mut out, &rates, Congruential::bipolar, random, cx)?;
        out.iter_mut().enumerate().for_each(|(index, value)| *value *= amp.at(index));
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let amp = tracer.input(0)?;
        Spline::trace(tracer, own.at(member!(Self, 0)), |value| value * amp.get());
        Some(())
    }
}

#[derive(Default)]
struct Rspline(Spline);

impl Opcode for Rspline {
    type Args<'a> = (Out<'a>, Signal<'a>, Signal<'a>, RateRange, Random);

    fn init(&mut self, (.., random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(random, cx, Congruential::unit)
    }

    fn perform(
        &mut self,
        (mut out, low, high, rates, random): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let draw = if out.is_audio() { Congruential::bipolar } else { Congruential::unit };
        self.0.fill(&mut out, &rates, draw, random, cx)?;
        for (index, value) in out.iter_mut().enumerate() {
            *value = stretched(*value, low.at(index), high.at(index));
        }
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [low, high] = tracer.inputs(0)?;
        Spline::trace(tracer, own.at(member!(Self, 0)), |value| {
            stretched(value, low.get(), high.get())
        });
        Some(())
    }
}
