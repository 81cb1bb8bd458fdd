//! `tonex`, `atonex`, `resonx`, `resonxk`, `lowresx`, `resony` and `vlowres`: several copies of a simple
//! filter, in series or in parallel.

use endop_runtime::prelude::*;
use endop_units::memo::Memo;

use super::lowres_rezzy::Lowres;
use super::reson_butterworth::Reson;
use super::tone_port::{Atone, Tone};

declare! {
    /// A chain of `icount` `tone` filters (4 if 0), for a steeper slope. It takes up `xcutoff`
    /// once a period, and one period late.
    opcode FilterChain<Tone, 1, 2, 1> => ["ares = tonex(asig, xcutoff, icount=0, iskip=0)"];
    /// Like `tonex`, of `atone` filters. As in Csound, there is one fewer than `icount`.
    opcode FilterChain<Atone, 1, 1, 1> => ["ares = atonex(asig, xcutoff, icount=0, iskip=0)"];
    /// A chain of `icount` `reson` filters (4 if 0), for a narrower band.
    opcode FilterChain<Reson, 2, 3, 2> => ["ares = resonx(asig, xcentre, xwidth, icount=0, iscale=0, iskip=0)"];
    /// `resonx` for control signals.
    ///
    /// `ksig` goes through `icount` resonators (4 if 0) at `kcentre` Hz, each `kwidth` Hz wide. With `iscale` 1
    /// their peak gain is 1, and with 2 they keep the level of noise. `iskip` keeps the last note's state.
    ///
    /// ```csound
    /// instr 1
    ///   kVibrato = resonxk(rand:k(200), 6, 2, 2, 1)
    ///   aVoice = oscili(0.3, 440 + kVibrato)
    ///   out aVoice, aVoice
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode FilterChain<Reson, 2, 3, 2> => ["kres = resonxk(ksig, kcentre, kwidth, icount=0, iscale=0, iskip=0)"];
    /// A chain of `icount` `lowres` filters (4 if 0).
    opcode FilterChain<Lowres, 2, 3, 2> => ["ares = lowresx(asig, xcutoff, xresonance, icount=0, iskip=0)"];
    /// The sum of `icount` `reson` filters, spread over `kspan` octaves from `kbase` Hz. If `ilinear`
    /// is set they are spread from 0 Hz to `kspan` times `kbase`. Widths grow with the frequency,
    /// and are `kwidth` Hz at `kbase`.
    opcode Resony => ["ares = resony(asig, kbase, kwidth, icount, kspan, ilinear=0, iscale=0, iskip=0)"];
    /// A chain of `icount` `lowres` filters, whose cutoffs rise evenly towards `kcutoff` times (1 + `kspan`).
    opcode Vlowres => ["ares = vlowres(asig, kcutoff, kresonance, icount, kspan)"];
}

const MAX_STAGES: usize = 4999;
/// About what a sample costs in one stage, in steps of the budget.
pub(super) const STAGE_STEPS: usize = 3;

/// One of several filters, each with coefficients of its own.
pub(super) struct ChainStage<const COEFFICIENTS: usize, const STATE: usize> {
    pub coefficients: [f64; COEFFICIENTS],
    pub state: [f64; STATE],
}

impl<const C: usize, const S: usize> Default for ChainStage<C, S> {
    fn default() -> Self {
        Self { coefficients: [0.0; C], state: [0.0; S] }
    }
}

/// Passes the signal through the stages, two at a time, so that their state stays in registers.
#[inline(always)]
pub(super) fn run_in_series<const C: usize, const S: usize>(
    stages: &mut [ChainStage<C, S>],
    signal: &mut [f64],
    tick: impl Fn(&mut [f64; S], &[f64; C], f64) -> f64,
) {
    let (pairs, last) = stages.as_chunks_mut::<2>();
    for [first, second] in pairs {
        let mut states = [first.state, second.state];
        for sample in &mut *signal {
            let between = tick(&mut states[0], &first.coefficients, *sample);
            *sample = tick(&mut states[1], &second.coefficients, between);
        }
        [first.state, second.state] = states;
    }
    for stage in last {
        let mut state = stage.state;
        signal
            .iter_mut()
            .for_each(|sample| *sample = tick(&mut state, &stage.coefficients, *sample));
        stage.state = state;
    }
}

pub(super) fn stage_count(count: f64) -> Outcome<usize> {
    let stages = (count + 0.5) as usize;
    require!(
        (1..=MAX_STAGES).contains(&stages),
        "the number of filters is from 1 to {MAX_STAGES}, not {count}"
    );
    Ok(stages)
}

fn stage_count_or_four(count: f64) -> Outcome<usize> {
    stage_count(if count < 0.5 { 4.0 } else { count })
}

/// How Csound's chain of a filter differs from that many of the filter in series.
trait Chainable {
    const FOLLOWS_LATE: bool = false;
    const STAGES_LEFT_OUT: usize = 0;
}

impl Chainable for Reson {}

impl Chainable for Lowres {}

impl Chainable for Tone {
    const FOLLOWS_LATE: bool = true;
}

impl Chainable for Atone {
    const FOLLOWS_LATE: bool = true;
    const STAGES_LEFT_OUT: usize = 1;
}

#[derive(Default)]
struct FilterChain<F, const CONTROLS: usize, const C: usize, const S: usize> {
    filter: F,
    stages: Buffer<ChainStage<0, S>>,
    coefficients: Memo<CONTROLS, Option<[f64; C]>>,
    /// The controls as the last period left them, for a chain that follows them late.
    late_controls: Option<[f64; CONTROLS]>,
}

fn first_value(signal: Signal) -> f64 {
    signal.samples().map_or_else(|| signal.at(0), |samples| samples.first().copied().unwrap_or(0.0))
}

fn last_value(signal: Signal) -> f64 {
    signal.samples().map_or_else(|| signal.at(0), |samples| samples.last().copied().unwrap_or(0.0))
}

impl<F: Filter<N, C, S> + Chainable, const N: usize, const C: usize, const S: usize> Opcode
    for FilterChain<F, N, C, S>
{
    type Args<'a> = (Out<'a>, Signal<'a>, [Signal<'a>; N], f64, Rest<'a>);
    const COST: Cost<Self> = Cost::PerSample(|own| STAGE_STEPS * own.stages.len());

    fn init(
        &mut self,
        (.., controls, count, settings): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.coefficients = Memo::default();
        self.late_controls = F::FOLLOWS_LATE.then(|| controls.map(first_value));
        self.stages.resize(cx.pool(), stage_count_or_four(count)? - F::STAGES_LEFT_OUT)?;
        self.stages
            .iter_mut()
            .try_for_each(|stage| self.filter.init(&mut stage.state, settings, cx))
    }

    fn perform(
        &mut self,
        (mut out, input, controls, ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (stages, rate_hz) = (&mut *self.stages, cx.output_rate_hz());
        let late = self
            .late_controls
            .as_mut()
            .map(|late| std::mem::replace(late, controls.map(last_value)));
        let is_steady = late.is_some() || !controls.iter().any(|control| control.is_audio());
        match input.samples() {
            Some(samples) => out.copy_from_slice(samples),
            None => out.set(input.at(0)),
        }
        let run_samples = if is_steady { out.len().max(1) } else { 1 };
        for (index, run) in out.chunks_mut(run_samples).enumerate() {
            let controls = late.unwrap_or_else(|| controls.map(|control| control.at(index)));
            if let Some(coefficients) = self
                .coefficients
                .get(controls, |controls| Some(self.filter.design(controls, rate_hz)))
            {
                run_in_series(stages, run, |state, _, input| F::tick(state, &coefficients, input));
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Resony {
    resonator: Reson,
    stages: Buffer<ChainStage<3, 2>>,
    design: Memo<3, ()>,
}

impl Opcode for Resony {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64, f64, f64, f64, Rest<'a>);
    const COST: Cost<Self> = Cost::PerSample(|own| STAGE_STEPS * own.stages.len());

    fn init(&mut self, (.., count, _, _, settings): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.design = Memo::default();
        self.stages.resize(cx.pool(), stage_count_or_four(count)?)?;
        self.stages
            .iter_mut()
            .try_for_each(|stage| self.resonator.init(&mut stage.state, settings, cx))
    }

    fn perform(
        &mut self,
        (mut out, input, base_hz, width_hz, _, span, linear, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        require!(base_hz != 0.0, "the base frequency cannot be 0");
        let stages = &mut *self.stages;
        self.design.get([base_hz, width_hz, span], |_| {
            let step = span / stages.len() as f64;
            for (index, stage) in stages.iter_mut().enumerate() {
                let ratio =
                    if linear == 0.0 { (index as f64 * step).exp2() } else { index as f64 * step };
                stage.coefficients =
                    self.resonator.design([base_hz * ratio, width_hz * ratio], cx.sample_rate_hz());
            }
        });
        for (out, &input) in out.iter_mut().zip(input) {
            *out = stages
                .iter_mut()
                .map(|stage| Reson::tick(&mut stage.state, &stage.coefficients, input))
                .sum();
        }
        Ok(())
    }
}

#[derive(Default)]
struct Vlowres {
    stages: Buffer<ChainStage<3, 2>>,
    design: Memo<3, ()>,
}

impl Opcode for Vlowres {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64, f64, f64);
    const COST: Cost<Self> = Cost::PerSample(|own| STAGE_STEPS * own.stages.len());

    fn init(&mut self, (.., count, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.design = Memo::default();
        self.stages.reset(cx.pool(), stage_count_or_four(count)?)
    }

    fn perform(
        &mut self,
        (mut out, input, cutoff, resonance, _, span): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let stages = &mut *self.stages;
        self.design.get([cutoff, resonance, span], |_| {
            let step = span / stages.len() as f64;
            for (index, stage) in stages.iter_mut().enumerate() {
                stage.coefficients = Lowres
                    .design([cutoff * (1.0 + index as f64 * step), resonance], cx.sample_rate_hz());
            }
        });
        for (out, &input) in out.iter_mut().zip(input) {
            *out = stages.iter_mut().fold(input, |signal, stage| {
                Lowres::tick(&mut stage.state, &stage.coefficients, signal)
            });
        }
        Ok(())
    }
}
