//! `adsr`, `xadsr`, `mxadsr` and `expsega`, as cases of the envelopes of several segments.

use endop_runtime::prelude::*;

use super::linseg_expseg::{Curved, Expseg, Segments, Straight};

declare! {
    /// After `idelay`, rises to 1 and falls to `isustain` in straight lines, then falls to 0 in the last `irelease`
    /// of the note's p3. Times are in seconds, and the attack must be above 0. As in Csound, at audio rate the delay
    /// only ends the envelope that much sooner.
    opcode Adsr => [
        "kres = adsr(iattack, idecay, isustain, irelease, idelay=0)", "ares = adsr(iattack, idecay, isustain, irelease, idelay=0)",
    ];
    /// Like `adsr`, in exponential curves from and to 0.001. The delay holds back the release too.
    opcode Xadsr => [
        "kres = xadsr(iattack, idecay, isustain, irelease, idelay=0)", "ares = xadsr(iattack, idecay, isustain, irelease, idelay=0)",
    ];
    /// Like `madsr`, in exponential curves from and to 0.001. `iextra` has no effect, as in Csound 6.18.
    opcode Mxadsr => [
        "kres = mxadsr(iattack, idecay, isustain, irelease, idelay=0, iextra=-1)",
        "ares = mxadsr(iattack, idecay, isustain, irelease, idelay=0, iextra=-1)",
    ];
    /// The same as `expseg` at audio rate.
    opcode Expseg => ["ares = expsega(istart, iseconds, inext...)"];
}

/// Where the exponential envelopes start and end.
const QUIET: f64 = 0.001;
/// The exponential envelopes take this much of their attack as delay.
const LATE_SECONDS: f64 = 0.001;

arguments!(
    struct AdsrArgs<'a> {
        out: Out<'a>,
        attack: f64,
        decay: f64,
        sustain: f64,
        release: f64,
        delay: f64,
        _extra: Option<f64>,
    }
);

impl AdsrArgs<'_> {
    /// An exponential curve can neither reach 0 nor leave it.
    fn positive_sustain(&self) -> f64 {
        self.sustain.max(1e-150)
    }

    fn seconds_before_release(&self, cx: &Context) -> f64 {
        const HELD_SECONDS: f64 = 1e9;
        Some(cx.fields.get(3)).filter(|&p3| p3 > 0.0).unwrap_or(HELD_SECONDS) - self.release
    }
}

#[derive(Default)]
struct Adsr(Segments<Straight, false>);

impl Opcode for Adsr {
    type Args<'a> = AdsrArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, stages: AdsrArgs, cx: &mut Context) -> Outcome {
        let AdsrArgs { ref out, attack, decay, sustain, release, delay, .. } = stages;
        if attack <= 0.0 {
            return Ok(());
        }
        let hold = stages.seconds_before_release(cx) - attack - decay - delay;
        let delay = if out.is_audio() { 0.0 } else { delay };
        let pairs =
            [(delay, 0.0), (attack, 1.0), (decay, sustain), (hold, sustain), (release, 0.0)];
        self.0.start(0.0, out.is_audio(), pairs.into_iter(), cx)
    }

    fn perform(&mut self, mut stages: AdsrArgs, cx: &mut Context) -> Outcome {
        self.0.run(&mut stages.out, cx);
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        Segments::trace(tracer, own.at(member!(Self, 0)))
    }
}

#[derive(Default)]
struct Xadsr(Expseg);

impl Opcode for Xadsr {
    type Args<'a> = AdsrArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, stages: AdsrArgs, cx: &mut Context) -> Outcome {
        let (mut seconds, sustain) = (stages.seconds_before_release(cx), stages.positive_sustain());
        // A stage that is too long by itself takes all the time there is, and leaves none for the next.
        let [delay, attack, decay] =
            [stages.delay + LATE_SECONDS, stages.attack - LATE_SECONDS, stages.decay]
                .map(|stage| if stage > seconds { std::mem::take(&mut seconds) } else { stage });
        let end = if stages.sustain > 0.0 { QUIET } else { sustain };
        let pairs = [
            (delay, QUIET),
            (attack, 1.0),
            (decay, sustain),
            (seconds - attack - decay, sustain),
            (stages.release, end),
        ];
        self.0.start(QUIET, pairs.into_iter(), cx)
    }

    fn perform(&mut self, mut stages: AdsrArgs, _: &mut Context) -> Outcome {
        self.0.run(&mut stages.out)
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        Expseg::trace(tracer, own.at(member!(Self, 0)))
    }
}

#[derive(Default)]
struct Mxadsr(Segments<Curved, true>);

impl Opcode for Mxadsr {
    type Args<'a> = AdsrArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, stages: AdsrArgs, cx: &mut Context) -> Outcome {
        if stages.attack <= 0.0 {
            return Ok(());
        }
        let pairs = [
            (stages.delay + LATE_SECONDS, QUIET),
            (stages.attack - LATE_SECONDS, 1.0),
            (stages.decay, stages.positive_sustain()),
            (stages.release, QUIET),
        ];
        self.0.start(QUIET, stages.out.is_audio(), pairs.into_iter(), cx)
    }

    fn perform(&mut self, mut stages: AdsrArgs, cx: &mut Context) -> Outcome {
        self.0.run(&mut stages.out, cx);
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        Segments::trace(tracer, own.at(member!(Self, 0)))
    }
}
