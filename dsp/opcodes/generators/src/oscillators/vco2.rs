//! `vco2`: band-limited classic waveforms, from a table with as many partials as the pitch allows.

use std::f64::consts::PI;
use std::sync::OnceLock;

use endop_runtime::prelude::*;
use endop_units::memo::Memo;
use endop_units::wavetable::{Cycle, FEWEST_WIDE_SAMPLES, Linear, Phase, Points, StaticCycle};
use endop_units::wide::four;
use realfft::RealFftPlanner;
use realfft::num_complex::Complex;

use super::vco2init::{OWN_WAVE, WaveSet, WaveSets};

declare! {
    /// A band-limited oscillator. `imode` picks 0 sawtooth, 2 pulse of width `kwidth`, 4 a triangle
    /// that `kwidth` leans towards a ramp, 6 impulses, 8 parabola, 10 square, 12 triangle or 14 a
    /// wave from `vco2init`; add 1 to keep
    /// the last note's phase and 16 to follow `kphase`. Partials stop at `ibandwidth` times the sample rate.
    opcode Vco2 => ["ares = vco2(kamp, khz, imode=0, kwidth=0, kphase=0, ibandwidth=0.5)"];
}

pub(super) const MAX_PARTIALS: usize = 4096;

#[derive(Clone, Copy, Default)]
pub(super) enum Waveform {
    #[default]
    Sawtooth,
    Parabola,
    Impulses,
    Square,
    Triangle,
}

/// The tables of one wave, each with about 5% more partials than the one before.
struct Vco2Tables {
    cycles: Vec<Vec<f64>>,
    /// The table for each number of partials that would fit.
    choices: Vec<u8>,
}

/// Made while a program is built, and then shared by all.
static TABLES: [OnceLock<Vco2Tables>; 5] = [const { OnceLock::new() }; 5];

impl Waveform {
    fn of_mode(mode: f64) -> Option<Self> {
        use Waveform::*;
        [Sawtooth, Sawtooth, Parabola, Impulses, Parabola, Square, Triangle]
            .get((mode.round() as usize & 14) / 2)
            .copied()
    }

    /// The strengths of a partial's cosine and sine.
    pub(super) fn partial(self, number: usize) -> (f64, f64) {
        let (n, is_odd) = (number as f64, number % 2 == 1);
        match self {
            Self::Sawtooth => (0.0, 2.0 / (PI * n)),
            Self::Parabola => (-4.0 / (PI * PI * n * n), 0.0),
            Self::Impulses => (1.0, 0.0),
            Self::Square if is_odd => (0.0, 4.0 / (PI * n)),
            Self::Triangle if is_odd => {
                (0.0, if number % 4 == 1 { 8.0 } else { -8.0 } / (PI * PI * n * n))
            }
            Self::Square | Self::Triangle => (0.0, 0.0),
        }
    }

    fn cycle(self, partials: usize, planner: &mut RealFftPlanner<f64>) -> Vec<f64> {
        // Twice the points for every four times the partials.
        let doublings = partials.max(1).next_power_of_two().ilog2().div_ceil(2);
        let len = if matches!(self, Self::Impulses) { 256 } else { 128 } << doublings;
        let transform = planner.plan_fft_inverse(len);
        let (mut spectrum, mut points) = (transform.make_input_vec(), transform.make_output_vec());
        for (number, bin) in
            spectrum.iter_mut().enumerate().take(partials.min(len / 2 - 1) + 1).skip(1)
        {
            let (cosine, sine) = self.partial(number);
            *bin = Complex::new(cosine, -sine) / 2.0;
        }
        let _ = transform.process(&mut spectrum, &mut points);
        points.push(points[0]);
        points
    }

    /// Nothing before [`Vco2::prepare`] has made them.
    #[inline(always)]
    fn points(self, partials: usize) -> Option<&'static [f64]> {
        let tables = TABLES[self as usize].get()?;
        Some(&tables.cycles[usize::from(tables.choices[partials.min(MAX_PARTIALS)])])
    }

    fn tables(self) -> Vco2Tables {
        let (mut tables, mut planner) =
            (Vco2Tables { cycles: Vec::new(), choices: Vec::new() }, RealFftPlanner::new());
        let (mut partials, mut exact) = (0, 0.0f64);
        while partials <= MAX_PARTIALS {
            exact = (exact * 1.05).max(exact + 1.0);
            let next = exact.round() as usize;
            tables.choices.resize(next, tables.cycles.len() as u8);
            tables.cycles.push(self.cycle(partials, &mut planner));
            partials = next;
        }
        tables
    }
}

arguments!(
    struct Vco2Args<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        mode: f64,
        width: f64,
        phase: f64,
        bandwidth: f64,
        wave_sets: Reads<WaveSets>,
    }
);

#[derive(Default)]
struct Vco2 {
    wave: Waveform,
    /// Takes the built-in tables' place if `vco2init` has made it.
    own_tables: Shared<WaveSet>,
    mode: u32,
    phase: Phase,
    /// Of the copy that is subtracted to shape the wave.
    shifted: Phase,
    last_width: f64,
    last_phase: f64,
    is_fresh: bool,
    period_samples: f64,
    /// The step of the phase and the partials that fit, for a pitch and a bandwidth.
    tuning: Memo<2, (f64, usize)>,
    /// The same for a trace. It has no cycle unless the wave is a built-in one that is only read.
    plain_tuning: Memo<2, Vco2Tuning>,
}

#[derive(Clone, Copy, Default)]
struct Vco2Tuning {
    step: Phase,
    cycle: StaticCycle,
}

/// The step of the phase in cycles, and the partials that fit.
#[inline(always)]
fn tune([hz, bandwidth]: [f64; 2], rate_hz: f64) -> (f64, usize) {
    let cycles = hz / rate_hz;
    (cycles, (bandwidth.clamp(0.001, 0.5) / cycles.abs()) as usize)
}

fn has_width(mode: u32) -> bool {
    matches!(mode & 14, 2 | 4)
}

fn follows_phase(mode: u32) -> bool {
    mode & 16 != 0
}

impl Opcode for Vco2 {
    type Args<'a> = Vco2Args<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn prepare(constants: &[Option<f64>]) {
        let modes = constants[2].map_or(vec![0.0, 4.0, 6.0, 10.0, 12.0], |mode| vec![mode]);
        for wave in modes.into_iter().filter_map(Waveform::of_mode) {
            TABLES[wave as usize].get_or_init(|| wave.tables());
        }
    }

    fn init(&mut self, args: Vco2Args, cx: &mut Context) -> Outcome {
        let mode = args.mode.round() as u32;
        if mode & 1 == 0 {
            let wave = Waveform::of_mode(args.mode);
            let own_tables =
                WaveSets::find(wave.map_or(OWN_WAVE, |wave| wave as i32), args.wave_sets, cx)?;
            require!(wave.is_some() || own_tables.is_set(), "mode 14 needs a wave from `vco2init`");
            let phase = if mode & 16 == 0 { Phase::rounded(args.phase) } else { Phase::default() };
            *self = Self {
                wave: wave.unwrap_or_default(),
                own_tables,
                mode,
                phase,
                is_fresh: true,
                ..Self::default()
            };
        }
        self.period_samples = cx.ksmps() as f64;
        Ok(())
    }

    fn perform(&mut self, mut args: Vco2Args, cx: &mut Context) -> Outcome {
        let numbers = [args.amp, args.hz, args.width, args.phase, args.bandwidth];
        if args.out.len() >= FEWEST_WIDE_SAMPLES {
            return run_kernel(self, &mut args.out, [], numbers, cx);
        }
        let played = self.play(
            numbers,
            args.out.len(),
            cx.sample_rate_hz(),
            #[inline(always)]
            |cycle, [mut phase, step], shape| match shape {
                None => args.out.fill_with(|| cycle.at::<Linear>(phase.advance(step)) * args.amp),
                Some(mut shape) => args.out.fill_with(|| {
                    let [shifted, shifted_step] = &mut shape.shifted;
                    let difference = cycle.at::<Linear>(phase.advance(step))
                        - cycle.at::<Linear>(shifted.advance(*shifted_step));
                    let width = shape.next_width();
                    shape.apply(difference, width) * args.amp
                }),
            },
        );
        played.ok_or_else(Fault::uninitialised)
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [amp, hz, mode, width, phase, bandwidth] = tracer.inputs(0)?;
        if tracer.samples() >= FEWEST_WIDE_SAMPLES {
            return tracer.call_kernel(own, [], [amp, hz, width, phase, bandwidth]);
        }
        mode.constant()
            .map(|mode| mode.round() as u32)
            .filter(|&mode| !has_width(mode) && !follows_phase(mode))?;
        let tuning = own.at(member!(Self, plain_tuning)).fresh::<Self>([hz.get(), bandwidth.get()]);
        let (points, step) = (
            tuning.at(member!(Vco2Tuning, cycle)).points(),
            tuning.at(member!(Vco2Tuning, step)).get(),
        );
        tracer.each_sample(|| {
            let phase = own.at(member!(Self, phase)).update(|phase| phase.advance(step));
            tracer.set_output(0, points.at_phase::<Linear>(phase) * amp.get());
        });
        Some(())
    }

    fn refresh(&mut self, args: Vco2Args, cx: &mut Context) -> Outcome {
        let is_plain =
            !has_width(self.mode) && !follows_phase(self.mode) && !self.own_tables.is_set();
        self.plain_tuning.get([args.hz, args.bandwidth], |controls| {
            let (cycles, partials) = tune(controls, cx.sample_rate_hz());
            let cycle = self.wave.points(partials).filter(|_| is_plain).map(StaticCycle::new);
            Vco2Tuning { step: Phase::rounded(cycles), cycle: cycle.unwrap_or_default() }
        });
        Ok(())
    }
}

impl Kernel<0, 5> for Vco2 {
    #[inline(always)]
    fn run(
        &mut self,
        period: KernelPeriod,
        []: [KernelSignal; 0],
        numbers: [f64; 5],
    ) -> Option<()> {
        let (KernelPeriod { out, samples, header, fusing }, amp) = (period, numbers[0]);
        self.play(
            numbers,
            samples,
            header.sample_rate_hz,
            #[inline(always)]
            |cycle, phases, shape| {
                let gain = if shape.is_some() { 1.0 } else { amp };
                cycle.play::<Linear>(
                    out,
                    phases,
                    fusing,
                    #[inline(always)]
                    |_, read| read * gain,
                );
                let Some(mut shape) = shape else { return };
                cycle.play::<Linear>(
                    out,
                    shape.shifted,
                    fusing,
                    #[inline(always)]
                    |own, read| own - read,
                );
                let is_steady = shape.width_step == 0.0;
                change_by_fours(
                    out,
                    #[inline(always)]
                    |differences| {
                        let widths = if is_steady {
                            shape.width.into()
                        } else {
                            Pack(four!(|_lane| shape.next_width()))
                        };
                        shape.apply(differences, widths) * amp
                    },
                );
            },
        )
    }
}

/// How a shifted copy of a wave is taken from it in one period, to give it a width.
struct Vco2Shape {
    /// The copy's first phase, and its step.
    shifted: [Phase; 2],
    width: f64,
    width_step: f64,
    is_pulse: bool,
}

impl Vco2Shape {
    #[inline(always)]
    fn next_width(&mut self) -> f64 {
        let next = self.width + self.width_step;
        std::mem::replace(&mut self.width, next)
    }

    #[inline(always)]
    fn apply<V: Lanes>(&self, difference: V, width: V) -> V {
        if self.is_pulse {
            difference + width * 2.0 - 1.0
        } else {
            difference * 0.25 / (width - width * width)
        }
    }
}

impl Vco2 {
    /// Moves on by so many samples, and gives `read` their cycle, first phase and step, and shape.
    #[inline(always)]
    fn play(
        &mut self,
        [_, mut hz, width, phase, bandwidth]: [f64; 5],
        samples: usize,
        rate_hz: f64,
        read: impl FnOnce(Cycle, [Phase; 2], Option<Vco2Shape>),
    ) -> Option<()> {
        let (has_width, follows_phase) = (has_width(self.mode), follows_phase(self.mode));
        if std::mem::take(&mut self.is_fresh) {
            (self.last_width, self.last_phase) = (width, phase);
            self.phase = if follows_phase { Phase::rounded(phase) } else { self.phase };
            self.shifted = Phase(self.phase.0.wrapping_add(Phase::rounded(-width).0));
        }
        if follows_phase {
            hz += (phase - std::mem::replace(&mut self.last_phase, phase))
                * (rate_hz / self.period_samples);
        }
        let (cycles_per_sample, partials) =
            self.tuning.get([hz, bandwidth], |controls| tune(controls, rate_hz));
        let (own_table, own_points);
        let cycle = if self.own_tables.is_set() {
            own_table = self.own_tables.try_read()?.table_for(partials as f64);
            own_points = own_table.try_read()?;
            own_points.cycle()?
        } else {
            Cycle::new(self.wave.points(partials)?)
        };
        let (step, last_width) =
            (Phase::rounded(cycles_per_sample), std::mem::replace(&mut self.last_width, width));
        let shape = if has_width {
            let width_step = (width - last_width) / self.period_samples;
            let step = Phase::rounded(cycles_per_sample - width_step);
            let shifted = [self.shifted.advance(step.times(samples)), step];
            let (width, is_pulse) = (last_width - last_width.floor(), self.mode & 14 == 2);
            // As in Csound, a pulse of no width is high.
            let is_high = is_pulse && width == 0.0 && width_step == 0.0;
            Some(Vco2Shape {
                shifted,
                width: if is_high { 1.0 } else { width },
                width_step,
                is_pulse,
            })
        } else {
            None
        };
        read(cycle, [self.phase.advance(step.times(samples)), step], shape);
        Some(())
    }
}
