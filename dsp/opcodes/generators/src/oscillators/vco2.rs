//! `vco2`: band-limited classic waveforms, from a table with as many partials as the pitch allows.

use std::f64::consts::PI;
use std::sync::OnceLock;

use endop_runtime::prelude::*;
use endop_units::lanes::Pack;
use endop_units::memo::Memo;
use endop_units::wavetable::{Cycle, Linear, Phase};
use endop_units::wide::{change_by_fours, four};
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
    /// The step of the phase and the partials that fit, for a pitch and a bandwidth.
    tuning: Memo<2, (f64, usize)>,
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
        Ok(())
    }

    fn perform(&mut self, mut args: Vco2Args, cx: &mut Context) -> Outcome {
        run_kernel(
            self,
            &mut args.out,
            [],
            [args.amp, args.hz, args.width, args.phase, args.bandwidth],
            cx,
        )
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [amp, hz, _, width, phase, bandwidth] = tracer.inputs(0)?;
        tracer.call_kernel(own, [], [amp, hz, width, phase, bandwidth])
    }
}

impl Kernel<0, 5> for Vco2 {
    #[inline(always)]
    fn run(&mut self, period: KernelPeriod, []: [Signal; 0], numbers: [f64; 5]) -> Outcome {
        let KernelPeriod { out, samples, ksmps, header, .. } = period;
        let [amp, mut hz, new_width, new_phase, bandwidth] = numbers;
        let (has_width, follows_phase) = (matches!(self.mode & 14, 2 | 4), self.mode & 16 != 0);
        if std::mem::take(&mut self.is_fresh) {
            (self.last_width, self.last_phase) = (new_width, new_phase);
            self.phase = if follows_phase { Phase::rounded(new_phase) } else { self.phase };
            self.shifted = Phase(self.phase.0.wrapping_add(Phase::rounded(-new_width).0));
        }
        let period_samples = ksmps as f64;
        if follows_phase {
            hz += (new_phase - std::mem::replace(&mut self.last_phase, new_phase))
                * (header.sample_rate_hz / period_samples);
        }
        let (cycles_per_sample, partials) = self.tuning.get([hz, bandwidth], |[hz, bandwidth]| {
            let cycles = hz / header.sample_rate_hz;
            (cycles, (bandwidth.clamp(0.001, 0.5) / cycles.abs()) as usize)
        });
        let (own_table, own_points);
        let cycle = Cycle::new(if self.own_tables.is_set() {
            own_table = self.own_tables.read()?.table_for(partials as f64);
            own_points = own_table.read()?;
            own_points.points()
        } else {
            let tables = TABLES[self.wave as usize].get().ok_or_else(Fault::uninitialised)?;
            &tables.cycles[usize::from(tables.choices[partials.min(MAX_PARTIALS)])]
        });
        let step = Phase::rounded(cycles_per_sample);
        let first = self.phase.advance(step.times(samples));
        let last_width = std::mem::replace(&mut self.last_width, new_width);
        if !has_width {
            cycle.fill::<Linear>(out, first, step, amp);
            return Ok(());
        }
        let width_step = (new_width - last_width) / period_samples;
        let shifted_step = Phase::rounded(cycles_per_sample - width_step);
        let mut shifted = self.shifted.advance(shifted_step.times(samples)).by_fours(shifted_step);
        let (mut width, is_pulse) = (last_width - last_width.floor(), self.mode & 14 == 2);
        cycle.fill::<Linear>(out, first, step, 1.0);
        match cycle.in_fours() {
            Some(readers) => change_by_fours(
                out,
                #[inline(always)]
                |_, own| (Pack(own) - readers.at::<Linear>(shifted())).0,
            ),
            None => change_by_fours(out, |_, own| {
                (Pack(own) - Pack(shifted().0.map(|phase| cycle.at::<Linear>(Phase(phase))))).0
            }),
        }
        change_by_fours(
            out,
            #[inline(always)]
            |_, differences| {
                let widths = Pack(four!(|_lane| {
                    let next = width + width_step;
                    std::mem::replace(&mut width, next)
                }));
                let shaped = match is_pulse {
                    true => Pack(differences) + widths * 2.0 - 1.0,
                    false => Pack(differences) * 0.25 / (widths - widths * widths),
                };
                (shaped * amp).0
            },
        );
        Ok(())
    }
}
