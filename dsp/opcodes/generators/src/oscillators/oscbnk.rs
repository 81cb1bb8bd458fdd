//! `oscbnk`: an ensemble of oscillators, each with two LFOs and an equaliser of its own.

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::entropy::seed_from_entropy;
use endop_units::filters::{direct_form_one, normalised};
use endop_units::random::MinimalStandard;
use endop_units::wavetable::{Cycle, Linear, Phase};

use super::oscilikt::first_power_of_two;
use crate::tables::tablekt::ChosenTable;

declare! {
    /// `icount` oscillators that play table `kfn` at `khz`, each swayed by two LFOs of its own: a string section or a choir.
    ///
    /// Each oscillator's first LFO plays table `ilfo1fn` at a rate between `klfo1minhz` and `klfo1maxhz`, and its second
    /// likewise. `irouting` adds up what they sway. The first has 128 for the pitch (by `kfmhz`), 64 for the level (by
    /// `kamdepth`, 0 to 1), 32 for the phase (by `kpmcycles`) and 16 for the equaliser; the second has 8, 4, 2 and 1.
    ///
    /// `ieqmode` is -1 for no equaliser, or 0 for a peak, 1 a low shelf and 2 a high shelf as in `pareq`. 3 to 5 are the same
    /// without gliding between periods. As an LFO goes from -1 to 1, tables `ieqhzfn`, `ieqgainfn` and `ieqqfn` are read from
    /// end to end, and their values from 0 to 1 pick its frequency, gain and Q within the three `keq` ranges. Those
    /// of two LFOs add up.
    ///
    /// Phases and rates are drawn from `iseed`, or from the clock if that is 0. Table `istartfn` can fix them, with five values
    /// from 0 to 1 for each oscillator: its phase, then the phase and the rate of each LFO. A negative one stays random.
    /// The values that were used are written to table `ireportfn`.
    ///
    /// ```csound
    /// giSaw ftgen 0, 0, 4096, 10, 1, 0.5, 0.33, 0.25, 0.2, 0.17, 0.14, 0.12
    /// giSine ftgen 0, 0, 1024, 10, 1
    /// instr 1
    ///   aLeft oscbnk 220, 0, 2, 0, 12, 1, 0.2, 0.9, 0, 0, 128, 0, 0, 0, 0, 0, 0, -1, giSaw, giSine
    ///   aRight oscbnk 220, 0, 2, 0, 12, 2, 0.2, 0.9, 0, 0, 128, 0, 0, 0, 0, 0, 0, -1, giSaw, giSine
    ///   aSwell = linen:a(0.05, 0.5, p3, 1)
    ///   out aLeft * aSwell, aRight * aSwell
    /// endin
    /// schedule 1, 0, 3
    /// ```
    opcode Oscbnk => [
        "ares = oscbnk(khz, kamdepth, kfmhz, kpmcycles, icount, iseed, klfo1minhz, klfo1maxhz, klfo2minhz, klfo2maxhz, irouting, \
         keqminhz, keqmaxhz, keqmingain, keqmaxgain, keqminq, keqmaxq, ieqmode, kfn, \
         ilfo1fn=0, ilfo2fn=0, ieqhzfn=0, ieqgainfn=0, ieqqfn=0, istartfn=0, ireportfn=0)",
    ];
}

const MAX_OSCILLATORS: f64 = 65_536.0;
/// The second LFO's bits in the routing. The first's are four places higher.
const TO_PITCH: u8 = 8;
const TO_LEVEL: u8 = 4;
const TO_PHASE: u8 = 2;
const TO_EQUALISER: u8 = 1;

arguments!(
    struct OscbnkRange {
        low: f64,
        high: f64,
    }
);

impl OscbnkRange {
    #[inline(always)]
    fn at(&self, share: f64) -> f64 {
        self.low + (self.high - self.low) * share
    }
}

arguments!(
    struct OscbnkArgs {
        hz: f64,
        am_depth: f64,
        fm_hz: f64,
        pm_cycles: f64,
        count: f64,
        seed: f64,
        first_lfo_hz: OscbnkRange,
        second_lfo_hz: OscbnkRange,
        routing: f64,
        eq_hz: OscbnkRange,
        eq_gain: OscbnkRange,
        eq_q: OscbnkRange,
        eq_mode: f64,
        wave: f64,
        lfo_tables: [f64; 2],
        eq_tables: [f64; 3],
        start_table: f64,
        report_table: f64,
        tables: TablesMut,
    }
);

/// What an oscillator's LFOs ask for at one moment.
#[derive(Clone, Copy, Default)]
struct OscbnkSway {
    detuning_hz: f64,
    gain: f64,
    shift_cycles: f64,
    coefficients: [f64; 5],
}

#[derive(Clone, Copy, Default)]
struct OscbnkVoice {
    phase: Phase,
    lfo_phases: [Phase; 2],
    /// Each LFO's place within its range of rates.
    lfo_rates: [f64; 2],
    sway: OscbnkSway,
    equaliser: [f64; 4],
}

impl OscbnkVoice {
    /// Adds a period, in which the level and perhaps the equaliser glide to `next`.
    #[inline(always)]
    fn play<const FILTERS: bool, const GLIDES: bool>(
        &mut self,
        out: &mut [f64],
        cycle: Cycle,
        step: Phase,
        next: &OscbnkSway,
    ) {
        let (Self { mut phase, mut equaliser, sway, .. }, per_sample) =
            (*self, 1.0 / out.len() as f64);
        let (mut gain, gain_step) = (sway.gain, (next.gain - sway.gain) * per_sample);
        let mut coefficients = if GLIDES { sway.coefficients } else { next.coefficients };
        let steps = (Pack(next.coefficients) - Pack(coefficients)) * per_sample;
        for out in out {
            gain += gain_step;
            let sample = gain * cycle.at::<Linear>(phase.advance(step));
            if GLIDES {
                coefficients = (Pack(coefficients) + steps).0;
            }
            *out += if FILTERS {
                direct_form_one(&mut equaliser, &coefficients, sample)
            } else {
                sample
            };
        }
        (self.phase, self.equaliser, self.sway) = (phase, equaliser, *next);
    }
}

/// The tables and the settings that turn the LFOs' phases into a sway.
struct OscbnkModulation<'a> {
    args: &'a OscbnkArgs,
    routing: [u8; 2],
    lfos: [Option<Cycle<'a>>; 2],
    equaliser: Option<(u8, [&'a [f64]; 3])>,
    radians_per_hz: f64,
    period_seconds: f64,
}

impl OscbnkModulation<'_> {
    /// Reads the voice's LFOs, and moves them on by a period.
    #[inline(always)]
    fn next_sway(&self, voice: &mut OscbnkVoice) -> OscbnkSway {
        let ranges = [&self.args.first_lfo_hz, &self.args.second_lfo_hz];
        let lfos = [0, 1].map(|lfo| {
            self.lfos[lfo].map_or(0.0, |cycle| {
                let step =
                    Phase::rounded(ranges[lfo].at(voice.lfo_rates[lfo]) * self.period_seconds);
                cycle.at::<Linear>(voice.lfo_phases[lfo].advance(step))
            })
        });
        let routed = |target: u8| {
            let part = |lfo: usize| if self.routing[lfo] & target == 0 { 0.0 } else { lfos[lfo] };
            part(0) + part(1)
        };
        let sways_level = (self.routing[0] | self.routing[1]) & TO_LEVEL != 0;
        OscbnkSway {
            detuning_hz: self.args.fm_hz * routed(TO_PITCH),
            gain: if sways_level {
                1.0 + self.args.am_depth * (routed(TO_LEVEL) - 1.0)
            } else {
                1.0
            },
            shift_cycles: self.args.pm_cycles * routed(TO_PHASE),
            coefficients: self
                .equaliser
                .map_or([0.0; 5], |(mode, tables)| self.design(mode % 3, tables, lfos)),
        }
    }

    fn design(&self, shape: u8, tables: [&[f64]; 3], lfos: [f64; 2]) -> [f64; 5] {
        let mut shares = [0.0; 3];
        for (lfo, _) in lfos.iter().zip(self.routing).filter(|(_, own)| own & TO_EQUALISER != 0) {
            for (share, points) in shares.iter_mut().zip(tables) {
                let position = (0.5 + 0.5 * lfo).clamp(0.0, 1.0) * (points.len() - 1) as f64;
                let index = (position as usize).min(points.len() - 2);
                *share +=
                    points[index] + (points[index + 1] - points[index]) * (position - index as f64);
            }
        }
        let [hz, gain, q] = shares;
        let (gain, q) = (self.args.eq_gain.at(gain), self.args.eq_q.at(q));
        let angle = self.args.eq_hz.at(hz) * self.radians_per_hz;
        // A high shelf is a low shelf with the spectrum turned over.
        let (angle, sign) = if shape == 2 { (PI - angle, -1.0) } else { (angle, 1.0) };
        let warped = (0.5 * angle).tan();
        let section = |middle: f64, square: f64| {
            [1.0 + middle + square, sign * 2.0 * (square - 1.0), 1.0 - middle + square]
        };
        let zeros = match shape {
            0 => section(gain * warped / q, warped * warped),
            _ => section((2.0 * gain).sqrt() * warped, gain * warped * warped),
        };
        normalised(zeros, section(warped / q, warped * warped))
    }
}

#[derive(Default)]
struct Oscbnk {
    voices: Buffer<OscbnkVoice>,
    wave: ChosenTable<TableMut>,
    /// For each LFO.
    routing: [u8; 2],
    lfo_tables: [Option<TableMut>; 2],
    equaliser: Option<(u8, [TableMut; 3])>,
    is_fresh: bool,
}

impl Oscbnk {
    fn draw_voices(&mut self, args: &OscbnkArgs, cx: &mut Context) -> Outcome {
        let seed = if args.seed >= 0.5 { (args.seed + 0.5) as u32 } else { seed_from_entropy() };
        let mut source = MinimalStandard::warmed_up(seed);
        let [start, report] = [args.start_table, args.report_table]
            .map(|number| (number >= 1.0).then(|| args.tables.get(number, cx)).transpose());
        let (start, report) = (start?, report?);
        for (number, voice) in self.voices.iter_mut().enumerate() {
            let mut values = [0.0; 5];
            for (slot, value) in values.iter_mut().enumerate() {
                let (index, is_rate) = (5 * number + slot, slot == 2 || slot == 4);
                *value = f64::from(source.step() - 1) / 2_147_483_645.0;
                if let Some(table) = &start {
                    let table = table.read()?;
                    if let Some(&given @ 0.0..) = table.points()[..table.len()].get(index) {
                        *value = if is_rate { given.min(1.0) } else { given.fract() };
                    }
                }
                if let Some(table) = &report {
                    let mut table = table.write()?;
                    if index < table.len() {
                        table.points_mut()[index] = *value;
                    }
                }
            }
            let [phase, first_phase, first_rate, second_phase, second_rate] = values;
            *voice = OscbnkVoice {
                phase: Phase::rounded(phase),
                lfo_phases: [first_phase, second_phase].map(Phase::rounded),
                lfo_rates: [first_rate, second_rate],
                ..OscbnkVoice::default()
            };
        }
        Ok(())
    }
}

impl Opcode for Oscbnk {
    type Args<'a> = (Out<'a>, OscbnkArgs);
    const COST: Cost<Self> = Cost::PerSample(|own| 8 * own.voices.len());

    fn init(&mut self, (_, args): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(args.count <= MAX_OSCILLATORS, "a bank has at most {MAX_OSCILLATORS} oscillators");
        let (routing, eq_mode) = ((args.routing + 0.5) as i64 as u8, (args.eq_mode + 0.5).floor());
        let targets = if eq_mode < 0.0 { 0xF & !TO_EQUALISER } else { 0xF };
        (self.routing, self.equaliser) = ([routing >> 4, routing].map(|own| own & targets), None);
        for lfo in 0..2 {
            let table = (self.routing[lfo] != 0).then(|| args.tables.get(args.lfo_tables[lfo], cx));
            self.lfo_tables[lfo] = table.transpose()?;
        }
        if eq_mode >= 0.0 {
            let [hz, gain, q] = args.eq_tables.map(|number| args.tables.get(number, cx));
            self.equaliser = Some((eq_mode.min(5.0) as u8, [hz?, gain?, q?]));
        }
        (self.wave, self.is_fresh) = (ChosenTable::default(), true);
        self.voices.reset(cx.pool(), (args.count + 0.5) as usize)?;
        self.draw_voices(&args, cx)
    }

    fn perform(&mut self, (mut out, args): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let wave = self.wave.get(args.wave, || args.tables.get(args.wave, cx))?.read()?;
        let [first, second] =
            self.lfo_tables.each_ref().map(|table| table.as_ref().map(TableMut::read));
        let (lfos, mut equaliser) = ([first.transpose()?, second.transpose()?], None);
        if let Some((mode, [hz, gain, q])) = &self.equaliser {
            equaliser = Some((*mode, [hz.read()?, gain.read()?, q.read()?]));
        }
        let (cycle, sample_seconds) = (first_power_of_two(&wave), 1.0 / cx.sample_rate_hz());
        let modulation = OscbnkModulation {
            args: &args,
            routing: self.routing,
            lfos: lfos.each_ref().map(|table| table.as_deref().map(first_power_of_two)),
            equaliser: equaliser
                .as_ref()
                .map(|(mode, tables)| (*mode, tables.each_ref().map(|table| table.points()))),
            radians_per_hz: 2.0 * PI * sample_seconds,
            period_seconds: 1.0 / cx.control_rate_hz(),
        };
        let (is_fresh, per_sample) = (std::mem::take(&mut self.is_fresh), 1.0 / out.len() as f64);
        out.fill(0.0);
        for voice in self.voices.iter_mut() {
            if is_fresh {
                voice.sway = modulation.next_sway(voice);
                voice.phase.advance(Phase::rounded(voice.sway.shift_cycles));
            }
            let (last, next) = (voice.sway, modulation.next_sway(voice));
            let hz = args.hz + 0.5 * (last.detuning_hz + next.detuning_hz);
            let step = Phase::rounded(
                hz * sample_seconds + (next.shift_cycles - last.shift_cycles) * per_sample,
            );
            match modulation.equaliser {
                None => voice.play::<false, false>(&mut out, cycle, step, &next),
                Some((..3, _)) => voice.play::<true, true>(&mut out, cycle, step, &next),
                Some(_) => voice.play::<true, false>(&mut out, cycle, step, &next),
            }
        }
        Ok(())
    }
}
