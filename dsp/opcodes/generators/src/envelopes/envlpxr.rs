//! `envlpxr`: `envlpx` for notes whose length is not known.

use endop_runtime::prelude::*;
use endop_runtime::shared::Note;
use endop_units::wavetable::COARSE_CYCLE;

use super::linenr_envlpx::asymptote;

declare! {
    /// Shapes a signal in three stages. It follows `itable` for `irise` seconds, and drifts by the factor `idrift` in each
    /// second. From the note's release it decays by the factor `ifall` (say 0.01).
    ///
    /// It lengthens the note by `idecay` seconds, and the decay takes all of the note's extra time. With `iapart` set, it
    /// leaves the note's length alone and the decay takes `idecay` seconds. `ibend`, within 0.95 of 0, hastens the drift
    /// when negative and delays it when positive.
    ///
    /// ```csound
    /// giRise ftgen 0, 0, 129, -7, 0, 96, 0.3, 32, 1
    /// instr 1
    ///   aTone = oscili(envlpxr:k(0.3, 0.2, 1, giRise, 0.5, 0.01), 262)
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Envlpxr => [
        "kres = envlpxr(ksig, irise, idecay, itable, idrift, ifall, ibend=0, iapart=0)",
        "ares = envlpxr(xsig, irise, idecay, itable, idrift, ifall, ibend=0, iapart=0)",
    ];
}

arguments!(
    struct EnvlpxrArgs<'a> {
        out: Out<'a>,
        input: Signal<'a>,
        rise_seconds: f64,
        decay_seconds: f64,
        table: f64,
        drift: f64,
        fall: f64,
        bend: f64,
        is_apart: f64,
        tables: Tables,
    }
);

#[derive(Default)]
struct Envlpxr {
    table: TableRef,
    /// In 2^28ths of the rise.
    phase: f64,
    phase_step: f64,
    /// After the rise, the level is the sum of these two, and the distance shrinks or grows by the ratio.
    asymptote: f64,
    distance: f64,
    ratio: f64,
    is_decaying: bool,
}

impl Envlpxr {
    fn rising_level(&mut self, points: &[f64], is_audio: bool) -> f64 {
        let position = self.phase * (points.len() - 1) as f64 / COARSE_CYCLE;
        let (index, fraction) = (position as usize, position.fract());
        // At audio rate Csound runs backwards between each two points.
        let fraction = if is_audio { 1.0 - fraction } else { fraction };
        self.phase += self.phase_step;
        points[index] + (points[index + 1] - points[index]) * fraction
    }

    /// Gives the level of the release's first step, which is still one of the rise or the drift.
    fn start_decay(&mut self, args: &EnvlpxrArgs, cx: &Context) -> Outcome<f64> {
        let (level, next);
        if self.phase < COARSE_CYCLE {
            let table = self.table.clone();
            level = self.rising_level(table.read()?.points(), args.out.is_audio());
            next = if self.phase < COARSE_CYCLE { level } else { self.asymptote + self.distance };
        } else {
            (level, next) =
                (self.asymptote + self.distance, self.asymptote + self.distance * self.ratio);
        }
        let periods = match args.is_apart != 0.0 {
            true => (args.decay_seconds * cx.control_rate_hz() + 0.5).floor(),
            false => (cx.note.extra_samples / cx.ksmps() as u64) as f64,
        };
        let steps = if args.out.is_audio() { periods * cx.ksmps() as f64 } else { periods };
        self.ratio =
            if args.decay_seconds > 0.0 && steps > 0.0 { args.fall.powf(1.0 / steps) } else { 0.0 };
        (self.phase, self.asymptote, self.distance) = (COARSE_CYCLE, 0.0, next * self.ratio);
        self.is_decaying = true;
        Ok(level)
    }
}

#[inline(always)]
fn drifting_level<V: Lanes>(distance: &mut V, asymptote: V, ratio: V) -> V {
    asymptote + std::mem::replace(distance, *distance * ratio)
}

impl Opcode for Envlpxr {
    type Args<'a> = EnvlpxrArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: EnvlpxrArgs, cx: &mut Context) -> Outcome {
        let table = args.tables.get(args.table, cx)?;
        let (peak, drift) =
            (table.read()?.points().last().copied().unwrap_or(0.0), args.drift.abs());
        require!(
            peak != 0.0,
            "the table must not end in 0: give it a size of a power of two plus one"
        );
        require!(drift != 0.0, "the factor of the drift must not be 0");
        require!(
            drift == 1.0 || args.bend.abs() <= 0.95,
            "the bend must be between -0.95 and 0.95"
        );
        require!(
            args.decay_seconds <= 0.0 || args.fall > 0.0,
            "the factor of the decay must be above 0"
        );
        let (share, rate_hz) = (asymptote(drift, args.bend), cx.output_rate_hz());
        *self = Self {
            table,
            phase: if args.rise_seconds > 0.0 { 0.0 } else { COARSE_CYCLE },
            phase_step: (COARSE_CYCLE / rate_hz / args.rise_seconds).trunc(),
            asymptote: share * peak,
            distance: peak - share * peak,
            ratio: ((drift - share) / (1.0 - share)).powf(1.0 / rate_hz),
            is_decaying: false,
        };
        if args.is_apart == 0.0 {
            cx.extend_release(args.decay_seconds);
        }
        Ok(())
    }

    fn perform(&mut self, mut args: EnvlpxrArgs, cx: &mut Context) -> Outcome {
        let (is_audio, mut done) = (args.out.is_audio(), 0);
        if cx.note.is_releasing && !self.is_decaying && !args.out.is_empty() {
            (args.out[0], done) = (self.start_decay(&args, cx)? * args.input.at(0), 1);
        }
        if self.phase < COARSE_CYCLE {
            let table = self.table.clone();
            let table = table.read()?;
            while done < args.out.len() && self.phase < COARSE_CYCLE {
                args.out[done] = self.rising_level(table.points(), is_audio) * args.input.at(done);
                done += 1;
            }
        }
        let mut distance = self.distance;
        for (index, out) in args.out.iter_mut().enumerate().skip(done) {
            *out = drifting_level(&mut distance, self.asymptote, self.ratio) * args.input.at(index);
        }
        self.distance = distance;
        Ok(())
    }

    /// A period of the drift or of the decay.
    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let (input, is_releasing) =
            (tracer.input(0)?, tracer.note().at(member!(Note, is_releasing)).get());
        let has_risen = !own.at(member!(Self, phase)).get().less(COARSE_CYCLE);
        tracer.require(has_risen & (own.at(member!(Self, is_decaying)).get() | !is_releasing));
        let [asymptote, ratio] =
            [member!(Self, asymptote), member!(Self, ratio)].map(|member| own.at(member).get());
        tracer.each_sample(|| {
            let level = own
                .at(member!(Self, distance))
                .update(|distance| drifting_level(distance, asymptote, ratio));
            tracer.set_output(0, level * input.get());
        });
        Some(())
    }
}
