//! `semitone`, `cent`, `db`, `mtof`, `cps2pch`, `cpstun` and the like: intervals and levels as
//! factors, and pitches in other tunings.

use std::f64::consts::LOG2_E;

use endop_runtime::pitch::{hz_in_tuning, octave_of_key, pitch_class_of_octave};
use endop_runtime::prelude::*;
use endop_units::approximations;

use super::pitch_and_level::{NEPERS_PER_DECIBEL, hz_of_key};

declare! {
    /// An interval in octaves as a factor of frequency.
    function Octave => ["ires = octave(ioctaves)", "kres = octave(koctaves)", "ares = octave(aoctaves)"];
    /// 2 to the power of the input.
    function Octave => [
        "ires = powoftwo(ix)", "kres = powoftwo(kx)", "ares = powoftwo(ax)", "ires[] = powoftwo(ix[])", "kres[] = powoftwo(kx[])",
    ];
    /// An interval in semitones as a factor of frequency.
    function Semitone => ["ires = semitone(isemitones)", "kres = semitone(ksemitones)", "ares = semitone(asemitones)"];
    /// An interval in cents as a factor of frequency.
    function Cent => ["ires = cent(icents)", "kres = cent(kcents)", "ares = cent(acents)"];
    /// Decibels as a factor.
    function Db => ["ires = db(idb)", "kres = db(kdb)", "ares = db(adb)"];
    /// The size of an amplitude in decibels, where 1 is 0 dB.
    function Dbamp => ["ires = dbamp(iamp)", "kres = dbamp(kamp)"];
    /// The size of an amplitude in decibels, where full scale is 0 dB.
    function Dbfsamp => ["ires = dbfsamp(iamp)", "kres = dbfsamp(kamp)"];
    /// Octave notation as pitch-class notation.
    function Pchoct => ["ires = pchoct(ioct)", "kres = pchoct(koct)"];
    /// A MIDI note number in octave notation.
    function Octmidinn => ["ires = octmidinn(inote)", "kres = octmidinn(knote)"];
    /// A MIDI note number in pitch-class notation.
    function Pchmidinn => ["ires = pchmidinn(inote)", "kres = pchmidinn(knote)"];
    /// A MIDI note number as Hz.
    function Mtof => ["ires = mtof(inote)", "kres = mtof(knote)", "ires[] = mtof(inotes[])", "kres[] = mtof(knotes[]) @ik"];
    /// Hz as a MIDI note number: the nearest whole one if `iround` is set.
    function Ftom => [
        "ires = ftom(ihz, iround=0)", "kres = ftom(khz, iround=0)", "ires[] = ftom(ihz[], iround=0)", "kres[] = ftom(khz[], iround=0) @ik",
    ];
    /// Pitch-class notation as Hz, with `isteps` equal steps to the octave. A negative `isteps` is the number of a
    /// table that holds each step's ratio. 8.00 is middle C, whatever `A4` is.
    opcode Cps2pch => ["ires = cps2pch(ipch, isteps)"];
    /// Like `cps2pch`, for a scale that repeats at the ratio `irepeat` and in which 0.00 is `ibase` Hz.
    opcode Cpsxpch => ["ires = cpsxpch(ipch, isteps, irepeat, ibase)"];
    /// A step of a scale as Hz. The table holds the number of steps, the ratio at which they repeat, a frequency, the
    /// step that has it, and then each step's ratio. `cpstun` looks it up only when the trigger is not 0.
    opcode Cpstuni => ["ires = cpstuni(istep, itable)", "kres = cpstun(ktrigger, kstep, ktable)"];
}

/// log2(10) / 20
const OCTAVES_PER_DECIBEL: f64 = 0.166_096_404_744_368_12;

struct Octave;

impl PureFunction for Octave {
    const VECTORISES: bool = true;

    fn apply(octaves: f64, _: f64, _: &Header) -> f64 {
        octaves.exp2()
    }

    #[inline(always)]
    fn apply_to_sample(x: f64, _: f64, _: &Header) -> f64 {
        approximations::exp2(x)
    }
}

struct Semitone;

impl PureFunction for Semitone {
    const VECTORISES: bool = true;

    fn apply(semitones: f64, _: f64, _: &Header) -> f64 {
        (semitones * (1.0 / 12.0)).exp2()
    }

    #[inline(always)]
    fn apply_to_sample(x: f64, _: f64, _: &Header) -> f64 {
        approximations::exp2(x * (1.0 / 12.0))
    }
}

struct Cent;

impl PureFunction for Cent {
    const VECTORISES: bool = true;

    fn apply(cents: f64, _: f64, _: &Header) -> f64 {
        (cents * (1.0 / 1200.0)).exp2()
    }

    #[inline(always)]
    fn apply_to_sample(x: f64, _: f64, _: &Header) -> f64 {
        approximations::exp2(x * (1.0 / 1200.0))
    }
}

struct Db;

impl PureFunction for Db {
    const VECTORISES: bool = true;

    fn apply(db: f64, _: f64, _: &Header) -> f64 {
        (db * OCTAVES_PER_DECIBEL).exp2()
    }

    #[inline(always)]
    fn apply_to_sample(x: f64, _: f64, _: &Header) -> f64 {
        approximations::exp2(x * OCTAVES_PER_DECIBEL)
    }
}

fn key_of_hz(hz: f64, header: &Header) -> f64 {
    69.0 + (hz / header.a4_hz).ln() * (12.0 * LOG2_E)
}

struct Dbamp;

impl PureFunction for Dbamp {
    #[inline(always)]
    fn apply(amp: f64, _: f64, _: &Header) -> f64 {
        amp.abs().ln() * (1.0 / NEPERS_PER_DECIBEL)
    }
}

struct Dbfsamp;

impl PureFunction for Dbfsamp {
    #[inline(always)]
    fn apply(amp: f64, _: f64, header: &Header) -> f64 {
        (amp.abs() / header.zero_dbfs).ln() * (1.0 / NEPERS_PER_DECIBEL)
    }
}

struct Pchoct;

impl PureFunction for Pchoct {
    #[inline(always)]
    fn apply(octave: f64, _: f64, _: &Header) -> f64 {
        pitch_class_of_octave(octave)
    }
}

struct Octmidinn;

impl PureFunction for Octmidinn {
    #[inline(always)]
    fn apply(key: f64, _: f64, _: &Header) -> f64 {
        octave_of_key(key)
    }
}

struct Pchmidinn;

impl PureFunction for Pchmidinn {
    #[inline(always)]
    fn apply(key: f64, _: f64, _: &Header) -> f64 {
        pitch_class_of_octave(octave_of_key(key))
    }
}

struct Mtof;

impl PureFunction for Mtof {
    #[inline(always)]
    fn apply(key: f64, _: f64, header: &Header) -> f64 {
        hz_of_key(key, header)
    }
}

struct Ftom;

impl PureFunction for Ftom {
    #[inline(always)]
    fn apply(hz: f64, rounds: f64, header: &Header) -> f64 {
        if rounds == 0.0 { key_of_hz(hz, header) } else { key_of_hz(hz, header).round_ties_even() }
    }
}

/// The ratio of a pitch to 0.00.
fn ratio_in_scale(
    pitch: f64,
    steps: f64,
    repeat: f64,
    tables: Tables,
    cx: &mut Context,
) -> Outcome<f64> {
    let degree = 100.0 * pitch.fract();
    if steps > 0.0 {
        return Ok(repeat.powf(pitch.trunc() + degree / steps));
    }
    let table = tables.get(-steps, cx)?;
    let table = table.read()?;
    let (degree, len) = (degree.round() as i64, table.len() as i64);
    Ok(table.points()[degree.rem_euclid(len) as usize]
        * repeat.powf(pitch.trunc() + degree.div_euclid(len) as f64))
}

#[derive(Default)]
struct Cps2pch;

impl Opcode for Cps2pch {
    type Args<'a> = (Out<'a>, f64, f64, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        (mut out, pitch, steps, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        const LOWEST_C_HZ: f64 = 1.021_975_039_06;
        out.set(LOWEST_C_HZ * ratio_in_scale(pitch, steps, 2.0, tables, cx)?);
        Ok(())
    }
}

#[derive(Default)]
struct Cpsxpch;

impl Opcode for Cpsxpch {
    type Args<'a> = (Out<'a>, [f64; 4], Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        (mut out, [pitch, steps, repeat, base_hz], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        out.set(base_hz * ratio_in_scale(pitch, steps, repeat, tables, cx)?);
        Ok(())
    }
}

#[derive(Default)]
struct Cpstuni {
    hz: f64,
}

impl Opcode for Cpstuni {
    type Args<'a> = (Out<'a>, Rest<'a>, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (mut out, inputs, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let mut last_first = inputs.iter().rev();
        let [table, step, trigger] = [(); 3].map(|()| last_first.next().unwrap_or(1.0));
        if trigger != 0.0 {
            let table = tables.get(table, cx)?;
            self.hz = hz_in_tuning(table.read()?.points(), step)
                .ok_or_else(|| fault!("the table does not hold a whole tuning"))?;
        }
        out.set(self.hz);
        Ok(())
    }
}
