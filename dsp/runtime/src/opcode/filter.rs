//! The driver for recursive opcodes with one input and one output. It supplies every mix of rates,
//! designs coefficients only when a control changes, runs several notes in vector lanes, and shows
//! the compiler the maths.

use arrayvec::ArrayVec;
use endop_units::fault::Outcome;
use endop_units::lanes::{Lanes, Pack};
use endop_units::member::member;
use endop_units::transposition::map_frames;
use endop_units::wide::wide;

use super::driver::{enter, guard};
use super::tracing::{Object, Tracer};
use super::{CallSite, Context, EntryPoints, Opcode, Out, Rest, SIDE_BY_SIDE_NOTES, Signal};
use crate::machine::Machine;

/// Its forms read `out = name(input, controls..., settings...)`: `CONTROLS` arguments of any rate,
/// then i-rate ones.
pub trait Filter<const CONTROLS: usize, const COEFFICIENTS: usize, const STATE: usize>:
    Default + 'static
{
    /// About how many processor cycles one sample takes. Running notes side by side hides this latency.
    const TICK_CYCLES: usize = 12;

    /// For a filter that stands still in a period whose last control starts at 0 or less: whether it
    /// then lets its input through, or is silent.
    const PASSES_WHEN_SHUT: Option<bool> = None;

    /// Where Csound treats audio-rate controls otherwise than steady ones: what it takes for the controls
    /// at this sample of the period.
    #[inline(always)]
    fn controls_at(controls: &[Signal; CONTROLS], index: usize) -> [f64; CONTROLS] {
        std::array::from_fn(|control| controls[control].at(index))
    }

    /// Takes in the settings. By default the first is `iskip`: unless it is set, the state is cleared.
    fn init(&mut self, state: &mut [f64; STATE], settings: Rest, _cx: &mut Context) -> Outcome {
        if settings.first() == [0.0] {
            state.fill(0.0);
        }
        Ok(())
    }

    /// Everything that `tick` needs besides the state, modes included, as numbers.
    fn design(&self, controls: [f64; CONTROLS], rate_hz: f64) -> [f64; COEFFICIENTS];

    /// One sample, for one note, for notes in lanes and for the compiler. Mark it `#[inline(always)]`.
    fn tick<V: Lanes>(state: &mut [V; STATE], coefficients: &[V; COEFFICIENTS], input: V) -> V;
}

pub(super) struct Filtered<F, const CONTROLS: usize, const COEFFICIENTS: usize, const STATE: usize>
{
    filter: F,
    /// NaN until there are coefficients, since that equals no control.
    designed_for: [f64; CONTROLS],
    coefficients: [f64; COEFFICIENTS],
    state: [f64; STATE],
}

impl<F: Default, const N: usize, const C: usize, const S: usize> Default for Filtered<F, N, C, S> {
    fn default() -> Self {
        Self {
            filter: F::default(),
            designed_for: [f64::NAN; N],
            coefficients: [0.0; C],
            state: [0.0; S],
        }
    }
}

impl<F: Filter<N, C, S>, const N: usize, const C: usize, const S: usize> Opcode
    for Filtered<F, N, C, S>
{
    type Args<'a> = (Out<'a>, Signal<'a>, [Signal<'a>; N], Rest<'a>);

    fn init(&mut self, (.., settings): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.filter.init(&mut self.state, settings, cx)?;
        self.designed_for = [f64::NAN; N];
        if N == 0 {
            self.redesign(self.designed_for, cx);
        }
        Ok(())
    }

    #[inline(always)]
    fn perform(
        &mut self,
        (mut out, input, controls, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if Self::is_shut(&controls) {
            Self::stand_still(out, input);
        } else if let [out] = &mut *out {
            // `design` is inlined here, so that new coefficients stay in registers.
            let controls = F::controls_at(&controls, 0);
            let mut coefficients = self.coefficients;
            if controls != self.designed_for {
                coefficients = self.filter.design(controls, cx.output_rate_hz());
                (self.coefficients, self.designed_for) = (coefficients, controls);
            }
            *out = F::tick(&mut self.state, &coefficients, input.at(0));
        } else {
            self.run(out, input, &controls, cx);
        }
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let (input, controls) = (tracer.input(0)?, tracer.inputs::<N>(1)?);
        if controls.iter().any(|control| control.varies()) {
            return None;
        }
        if let Some(last) = controls.last().filter(|_| F::PASSES_WHEN_SHUT.is_some()) {
            tracer.require(!last.get().less_or_equal(0.0));
        }
        let designed_for = own.at(member!(Self, designed_for)).get();
        tracer.refresh_if::<Self>(
            controls.iter().zip(designed_for).map(|(control, last)| control.get().differs(last)),
        );
        tracer.each_sample(|| {
            let coefficients = own.at(member!(Self, coefficients)).get();
            let state = own.at(member!(Self, state));
            tracer.set_output(0, state.update(|state| F::tick(state, &coefficients, input.get())));
        });
        Some(())
    }

    fn refresh(&mut self, (_, _, controls, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.designed_for = F::controls_at(&controls, 0);
        self.coefficients = self.filter.design(self.designed_for, cx.output_rate_hz());
        Ok(())
    }
}

/// What one note brings to a side-by-side run, besides its signals.
struct FilterLane<'a, const C: usize, const S: usize> {
    state: &'a mut [f64; S],
    coefficients: &'a [f64; C],
}

impl<F: Filter<N, C, S>, const N: usize, const C: usize, const S: usize> Filtered<F, N, C, S> {
    #[inline(always)]
    fn is_shut(controls: &[Signal; N]) -> bool {
        F::PASSES_WHEN_SHUT.is_some() && controls.last().is_some_and(|last| last.at(0) <= 0.0)
    }

    #[cold]
    fn stand_still(mut out: Out, input: Signal) {
        out.generate(|index| if F::PASSES_WHEN_SHUT == Some(true) { input.at(index) } else { 0.0 });
    }

    #[inline(never)]
    fn run(&mut self, mut out: Out, input: Signal, controls: &[Signal; N], cx: &Context) {
        let mut state = self.state;
        match input.samples() {
            Some(input) if !controls.iter().any(Signal::is_audio) => {
                self.follow(controls, 0, cx);
                let coefficients = self.coefficients;
                for (out, &input) in out.iter_mut().zip(input) {
                    *out = F::tick(&mut state, &coefficients, input);
                }
            }
            _ => out.generate(|index| {
                self.follow(controls, index, cx);
                F::tick(&mut state, &self.coefficients, input.at(index))
            }),
        }
        self.state = state;
    }

    pub const ENTRY_POINTS: EntryPoints = EntryPoints {
        side_by_side: Some(Self::side_by_side),
        tick_cycles: F::TICK_CYCLES,
        ..EntryPoints::of::<Self>()
    };

    #[inline(always)]
    fn follow(&mut self, controls: &[Signal; N], index: usize, cx: &Context) {
        let controls = F::controls_at(controls, index);
        if controls != self.designed_for {
            self.redesign(controls, cx);
        }
    }

    #[inline(never)]
    fn redesign(&mut self, controls: [f64; N], cx: &Context) {
        self.coefficients = self.filter.design(controls, cx.output_rate_hz());
        self.designed_for = controls;
    }

    /// # Safety
    /// As for [`enter`], for each machine. The site's signal is audio in the frame, its controls are
    /// not audio, and its output is in the frame.
    unsafe fn side_by_side(machines: &[*mut Machine], site: &CallSite) {
        let mut lanes = ArrayVec::<FilterLane<C, S>, SIDE_BY_SIDE_NOTES>::new();
        let mut inputs = ArrayVec::<&[f64], SIDE_BY_SIDE_NOTES>::new();
        let mut outputs = ArrayVec::<&mut [f64], SIDE_BY_SIDE_NOTES>::new();
        for &machine in machines {
            // SAFETY: the caller's promise. Each lane borrows only from its own note's frame.
            unsafe {
                guard(machine, site, || {
                    let (filter, arguments, cx) = enter::<Self>(machine, site, false)?;
                    if Self::is_shut(&arguments.2) {
                        Self::stand_still(arguments.0, arguments.1);
                        return Ok(());
                    }
                    let len = inputs.first().map_or(cx.ksmps(), |input| input.len());
                    let Some(input) = arguments.1.samples().filter(|input| input.len() == len)
                    else {
                        filter.run(arguments.0, arguments.1, &arguments.2, &cx);
                        return Ok(());
                    };
                    filter.follow(&arguments.2, 0, &cx);
                    lanes.push(FilterLane {
                        state: &mut filter.state,
                        coefficients: &filter.coefficients,
                    });
                    inputs.push(input);
                    outputs.push(arguments.0.samples);
                    Ok(())
                });
            }
        }
        let mut first = 0;
        while first < lanes.len() {
            let run = match lanes.len() - first {
                ..=8 => Self::run_lanes::<8>,
                9..=24 => Self::run_lanes::<16>,
                _ => Self::run_lanes::<32>,
            };
            first += run(&mut lanes[first..], &inputs[first..], &mut outputs[first..]);
        }
    }

    /// Runs the first `WIDTH` lanes, or all if there are fewer, and says how many.
    fn run_lanes<const WIDTH: usize>(
        lanes: &mut [FilterLane<C, S>],
        inputs: &[&[f64]],
        outputs: &mut [&mut [f64]],
    ) -> usize {
        let count = lanes.len().min(WIDTH);
        let (lanes, inputs, outputs) =
            (&mut lanes[..count], &inputs[..count], &mut outputs[..count]);
        let mut state = [Pack::<WIDTH>::splat(0.0); S];
        let mut coefficients = [Pack::splat(0.0); C];
        for index in 0..WIDTH {
            let lane = &lanes[index.min(count - 1)];
            scatter(lane.state, &mut state, index);
            scatter(lane.coefficients, &mut coefficients, index);
        }
        wide(
            #[inline(always)]
            || {
                let mut running = state;
                map_frames(
                    inputs,
                    outputs,
                    #[inline(always)]
                    |frame| *frame = F::tick(&mut running, &coefficients, Pack(*frame)).0,
                );
                state = running;
            },
        );
        for (index, lane) in lanes.iter_mut().enumerate() {
            gather(&state, index, lane.state);
        }
        count
    }
}

#[inline(always)]
fn scatter<const WIDTH: usize>(values: &[f64], packs: &mut [Pack<WIDTH>], lane: usize) {
    packs.iter_mut().zip(values).for_each(|(pack, &value)| pack.0[lane] = value);
}

#[inline(always)]
fn gather<const WIDTH: usize>(packs: &[Pack<WIDTH>], lane: usize, values: &mut [f64]) {
    values.iter_mut().zip(packs).for_each(|(value, pack)| *value = pack.0[lane]);
}
