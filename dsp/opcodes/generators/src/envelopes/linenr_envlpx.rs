//! `linenr` and `envlpx`: envelopes that multiply a signal, and end in an exponential decay.

use endop_runtime::prelude::*;
use endop_runtime::shared::Note;
use endop_units::wavetable::COARSE_CYCLE;

use super::linseg_expseg::{Curved, SegmentShape, steps};

declare! {
    /// Fades a signal in over `irise` seconds. From the note's release it decays by the factor `ifall` (say 0.01)
    /// every `idecay` seconds, by which it lengthens the note.
    opcode Linenr => ["kres = linenr(ksig, irise, idecay, ifall)", "ares = linenr(xsig, irise, idecay, ifall)"];
    /// Shapes a signal in three stages that last `iseconds` in all. It follows `itable` for `irise` seconds, drifts by the
    /// factor `idrift`, and decays by the factor `ifall` in the last `idecay` seconds. A negative `idrift` is a
    /// factor per second. `ibend`, within 0.95 of 0, hastens the drift when negative and delays it when positive.
    opcode Envlpx => [
        "kres = envlpx(ksig, irise, iseconds, idecay, itable, idrift, ifall, ibend=0)",
        "ares = envlpx(xsig, irise, iseconds, idecay, itable, idrift, ifall, ibend=0)",
    ];
}

/// The factor of each step, or `None` if there is no decay.
fn decay_ratio(fall: f64, seconds: f64, cx: &Context) -> Outcome<Option<f64>> {
    require!(seconds <= 0.0 || fall > 0.0, "the factor of the decay must be above 0");
    Ok((seconds > 0.0).then(|| fall.powf(1.0 / cx.output_rate_hz() / seconds)))
}

arguments!(
    struct LinenrArgs<'a> {
        out: Out<'a>,
        input: Signal<'a>,
        rise_seconds: f64,
        decay_seconds: f64,
        fall: f64,
    }
);

arguments!(
    struct EnvlpxArgs<'a> {
        out: Out<'a>,
        input: Signal<'a>,
        rise_seconds: f64,
        seconds: f64,
        decay_seconds: f64,
        table: f64,
        drift: f64,
        fall: f64,
        bend: f64,
        tables: Tables,
    }
);

#[derive(Clone, Copy, Default)]
struct Linenr {
    steps_to_rise: u64,
    rise: f64,
    rise_step: f64,
    decay: f64,
    decay_ratio: f64,
}

impl Opcode for Linenr {
    type Args<'a> = LinenrArgs<'a>;

    fn init(&mut self, args: LinenrArgs, cx: &mut Context) -> Outcome {
        let steps_to_rise = match args.out.is_audio() {
            true => (args.rise_seconds * cx.output_rate_hz()) as u64,
            false => steps(args.rise_seconds, cx.output_rate_hz()),
        };
        let decay_ratio = decay_ratio(args.fall, args.decay_seconds, cx)?.unwrap_or(1.0);
        *self = Self {
            steps_to_rise,
            rise: 0.0,
            rise_step: 1.0 / steps_to_rise as f64,
            decay: 1.0,
            decay_ratio,
        };
        cx.extend_release(args.decay_seconds);
        Ok(())
    }

    fn perform(
        &mut self,
        LinenrArgs { mut out, input, .. }: LinenrArgs,
        cx: &mut Context,
    ) -> Outcome {
        if self.steps_to_rise == 0 && !cx.note.is_releasing {
            match input.samples() {
                Some(samples) => out.copy_from_slice(samples),
                None => out.set(input.at(0)),
            }
            return Ok(());
        }
        let (mut own, ratio) = (*self, if cx.note.is_releasing { self.decay_ratio } else { 1.0 });
        // As in Csound, the rise's last value lasts to the end of its period.
        let mut rise = 1.0;
        // A released signal leaves its rise a sample early.
        let ends_early = cx.note.is_releasing && out.is_audio();
        out.generate(|index| {
            if own.steps_to_rise > 0 {
                (rise, own.rise, own.steps_to_rise) =
                    (own.rise, own.rise + own.rise_step, own.steps_to_rise - 1);
                rise = if ends_early && own.steps_to_rise == 0 { 1.0 } else { rise };
            }
            let gain = rise * own.decay;
            own.decay *= ratio;
            gain * input.at(index)
        });
        *self = own;
        Ok(())
    }

    /// A period after the rise.
    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let (input, is_releasing) =
            (tracer.input(0)?, tracer.note().at(member!(Note, is_releasing)).get());
        tracer.require(own.at(member!(Self, steps_to_rise)).get().equal(0));
        let ratio =
            TracedFloat::select(is_releasing, own.at(member!(Self, decay_ratio)).get(), 1.0);
        tracer.each_sample(|| {
            let gain = own.at(member!(Self, decay)).update(|decay| Curved::tick(decay, ratio));
            tracer.set_output(0, gain * input.get());
        });
        Some(())
    }
}

#[derive(Default)]
struct Envlpx {
    table: TableRef,
    /// In 2^28ths of the rise.
    phase: f64,
    phase_step: f64,
    steps_to_decay: u64,
    level: f64,
    /// The level that the drift approaches, or leaves behind.
    asymptote: f64,
    drift_ratio: f64,
    decay_ratio: f64,
}

/// The drift's asymptote, as a share of its first level.
pub(super) fn asymptote(drift: f64, bend: f64) -> f64 {
    const FURTHEST: f64 = 1e8;
    let warp = -bend.sin().sin();
    let asymptote = 2.0 * warp * drift / (warp - drift + warp * drift + 1.0);
    if bend == 0.0 || drift == 1.0 { 0.0 } else { asymptote.clamp(-FURTHEST, FURTHEST) }
}

impl Opcode for Envlpx {
    type Args<'a> = EnvlpxArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: EnvlpxArgs, cx: &mut Context) -> Outcome {
        const SHORTEST_DRIFT_STEPS: u64 = 4;
        self.table = args.tables.get(args.table, cx)?;
        if args.seconds <= 0.0 {
            return Ok(());
        }
        let (rate_hz, drift, rise_seconds) =
            (cx.output_rate_hz(), args.drift.abs(), args.rise_seconds.max(0.0));
        self.level = self.table.read()?.points().last().copied().unwrap_or(0.0);
        require!(
            self.level != 0.0,
            "the table must not end in 0: give it a size of a power of two plus one"
        );
        require!(drift != 0.0, "the factor of the drift must not be 0");
        require!(
            drift == 1.0 || args.bend.abs() <= 0.95,
            "the bend must be between -0.95 and 0.95"
        );

        self.phase = if rise_seconds > 0.0 { 0.0 } else { COARSE_CYCLE };
        self.phase_step = (COARSE_CYCLE / rate_hz / rise_seconds).trunc();
        let rounding = if args.out.is_audio() { 0.0 } else { 0.5 };
        self.steps_to_decay =
            ((args.seconds - rise_seconds - args.decay_seconds) * rate_hz + rounding) as u64;
        let share = asymptote(drift, args.bend);
        let is_per_second = args.drift < 0.0 || self.steps_to_decay <= SHORTEST_DRIFT_STEPS;
        let drift_steps = if is_per_second { rate_hz } else { self.steps_to_decay as f64 };
        (self.asymptote, self.drift_ratio) =
            (share * self.level, ((drift - share) / (1.0 - share)).powf(1.0 / drift_steps));
        // Csound adds the asymptote back only at the drift's last step.
        if self.steps_to_decay == 0 {
            self.level -= std::mem::take(&mut self.asymptote);
        }
        self.decay_ratio = decay_ratio(args.fall, args.decay_seconds, cx)?.unwrap_or(0.0);
        Ok(())
    }

    fn perform(
        &mut self,
        EnvlpxArgs { mut out, input, .. }: EnvlpxArgs,
        _: &mut Context,
    ) -> Outcome {
        let (is_audio, mut done) = (out.is_audio(), 0);
        if self.phase < COARSE_CYCLE {
            let table = self.table.read()?;
            let (points, points_per_phase) = (table.points(), table.len() as f64 / COARSE_CYCLE);
            while done < out.len() && self.phase < COARSE_CYCLE {
                let position = self.phase * points_per_phase;
                let (index, fraction) = (position as usize, position - (position as usize) as f64);
                // At audio rate Csound runs backwards between each two points.
                let fraction = if is_audio { 1.0 - fraction } else { fraction };
                out[done] = input.at(done)
                    * (points[index] + (points[index + 1] - points[index]) * fraction);
                (self.phase, done) = (self.phase + self.phase_step, done + 1);
            }
        }
        let drifting = self.steps_to_decay.min((out.len() - done) as u64);
        self.steps_to_decay -= drifting;
        let decay_start = done + drifting as usize;
        for (stage, asymptote, ratio) in [
            (done..decay_start, self.asymptote, self.drift_ratio),
            (decay_start..out.len(), 0.0, self.decay_ratio),
        ] {
            let mut distance = self.level - asymptote;
            for index in stage {
                out[index] = input.at(index) * (asymptote + distance);
                distance *= ratio;
            }
            self.level = asymptote + distance;
        }
        Ok(())
    }

    /// A control value after the rise.
    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let input = tracer.input(0).filter(|_| tracer.samples() == 1)?;
        tracer.require(!own.at(member!(Self, phase)).get().less(COARSE_CYCLE));
        let drifts = own.at(member!(Self, steps_to_decay)).update(|steps| {
            !std::mem::replace(steps, steps.wrapping_sub(steps.at_most(1))).equal(0)
        });
        let asymptote = TracedFloat::select(drifts, own.at(member!(Self, asymptote)).get(), 0.0);
        let [drift_ratio, decay_ratio] = [member!(Self, drift_ratio), member!(Self, decay_ratio)]
            .map(|ratio| own.at(ratio).get());
        let level = own.at(member!(Self, level));
        // As in `perform`, the decay starts from where a drift of no steps leaves the level.
        let drift_asymptote = own.at(member!(Self, asymptote)).get();
        let start = TracedFloat::select(
            drifts,
            level.get(),
            drift_asymptote + (level.get() - drift_asymptote),
        );
        let distance = start - asymptote;
        tracer.set_output(0, input.get() * (asymptote + distance));
        level.set(
            asymptote + distance * TracedFloat::select(drifts, drift_ratio, decay_ratio) + 0.0,
        );
        Some(())
    }
}
