//! Intervals and levels as factors, and pitches in other tunings.

use std::f64::consts::{LN_2, LN_10};

use super::conversions::hz_of_key;
use crate::opcode::prelude::*;
use crate::units::approximations;

declare! {
    /// An interval in octaves as a factor of frequency.
    function Octaves => ["ires = octave(ioctaves)", "kres = octave(koctaves)", "ares = octave(aoctaves)"];
    /// 2 to the power of the input.
    function Octaves => [
        "ires = powoftwo(ix)", "kres = powoftwo(kx)", "ares = powoftwo(ax)", "ires[] = powoftwo(ix[])", "kres[] = powoftwo(kx[])",
    ];
    /// An interval in semitones as a factor of frequency.
    function Semitones => ["ires = semitone(isemitones)", "kres = semitone(ksemitones)", "ares = semitone(asemitones)"];
    /// An interval in cents as a factor of frequency.
    function Cents => ["ires = cent(icents)", "kres = cent(kcents)", "ares = cent(acents)"];
    /// Decibels as a factor.
    function Decibels => ["ires = db(idb)", "kres = db(kdb)", "ares = db(adb)"];
    /// The size of an amplitude in decibels, where 1 is 0 dB.
    function DecibelsOfAmplitude => ["ires = dbamp(iamp)", "kres = dbamp(kamp)"];
    /// The size of an amplitude in decibels, where full scale is 0 dB.
    function FullScaleOfAmplitude => ["ires = dbfsamp(iamp)", "kres = dbfsamp(kamp)"];
    /// Octave notation as pitch-class notation.
    function PitchClassOfOctave => ["ires = pchoct(ioct)", "kres = pchoct(koct)"];
    /// A MIDI note number in octave notation.
    function OctaveOfKey => ["ires = octmidinn(inote)", "kres = octmidinn(knote)"];
    /// A MIDI note number in pitch-class notation.
    function PitchClassOfKey => ["ires = pchmidinn(inote)", "kres = pchmidinn(knote)"];
    /// A MIDI note number as Hz.
    function HzOfKey => ["ires = mtof(inote)", "kres = mtof(knote)", "ires[] = mtof(inotes[])", "kres[] = mtof(knotes[]) @ik"];
    /// Hz as a MIDI note number: the nearest whole one if `iround` is set.
    function KeyOfHz => [
        "ires = ftom(ihz, iround=0)", "kres = ftom(khz, iround=0)", "ires[] = ftom(ihz[], iround=0)", "kres[] = ftom(khz[], iround=0) @ik",
    ];
    /// Pitch-class notation as Hz, with `isteps` equal steps to the octave. A negative `isteps` is the number of a
    /// table that holds each step's ratio. 8.00 is middle C, whatever `A4` is.
    opcode HzInOctaves => ["ires = cps2pch(ipch, isteps)"] touches READS_TABLES;
    /// Like `cps2pch`, for a scale that repeats at the ratio `irepeat` and in which 0.00 is `ibase` Hz.
    opcode HzInScale => ["ires = cpsxpch(ipch, isteps, irepeat, ibase)"] touches READS_TABLES;
    /// A step of a scale as Hz. The table holds the number of steps, the ratio at which they repeat, a frequency, the
    /// step that has it, and then each step's ratio. `cpstun` looks it up only when the trigger is not 0.
    opcode TunedStep => ["ires = cpstuni(istep, itable)", "kres = cpstun(ktrigger, kstep, ktable)"] touches READS_TABLES;
}

/// `e^(x * rate)`: by the exact formula for single numbers, and approximated in vectors for audio.
macro_rules! exponentials {
    ($($name:ident($x:ident) = $exact:expr, $rate:expr;)+) => {$(
        struct $name;

        impl Function for $name {
            const VECTORISES: bool = true;

            fn apply($x: f64, _: f64, _: &Header) -> f64 {
                $exact
            }

            #[inline(always)]
            fn apply_to_sample(x: f64, _: f64, _: &Header) -> f64 {
                approximations::exp(x * $rate)
            }
        }
    )+};
}

exponentials! {
    Octaves(octaves) = octaves.exp2(), LN_2;
    Semitones(semitones) = (semitones / 12.0).exp2(), LN_2 / 12.0;
    Cents(cents) = (cents / 1200.0).exp2(), LN_2 / 1200.0;
    Decibels(db) = (db * (LN_10 / 20.0)).exp(), LN_10 / 20.0;
}

fn key_of_hz(hz: f64, header: &Header) -> f64 {
    69.0 + 12.0 * (hz / header.a4_hz).log2()
}

pub fn pitch_class_of_octave(octave: f64) -> f64 {
    octave.trunc() + octave.fract() * 0.12
}

functions! {
    DecibelsOfAmplitude(amp) = 20.0 * amp.abs().log10();
    FullScaleOfAmplitude(amp; header) = 20.0 * (amp.abs() / header.zero_dbfs).log10();
    PitchClassOfOctave(octave) = pitch_class_of_octave(octave);
    OctaveOfKey(key) = key / 12.0 + 3.0;
    PitchClassOfKey(key) = pitch_class_of_octave(key / 12.0 + 3.0);
    HzOfKey(key; header) = hz_of_key(key, header);
    KeyOfHz(hz, rounds; header) = if rounds == 0.0 { key_of_hz(hz, header) } else { key_of_hz(hz, header).round_ties_even() };
}

/// The ratio of a pitch to 0.00.
fn ratio_in_scale(pitch: f64, steps: f64, repeat: f64, cx: &mut Context) -> Outcome<f64> {
    let degree = 100.0 * pitch.fract();
    if steps > 0.0 {
        return Ok(repeat.powf(pitch.trunc() + degree / steps));
    }
    let table = cx.table(-steps)?;
    let table = table.read()?;
    let (degree, len) = (degree.round() as i64, table.len() as i64);
    Ok(table.points()[degree.rem_euclid(len) as usize]
        * repeat.powf(pitch.trunc() + degree.div_euclid(len) as f64))
}

stateless! {
    fn HzInOctaves((mut out, pitch, steps): (Out<'a>, f64, f64), cx) {
        const LOWEST_C_HZ: f64 = 1.021_975_039_06;
        out.set(LOWEST_C_HZ * ratio_in_scale(pitch, steps, 2.0, cx)?);
    }

    fn HzInScale((mut out, [pitch, steps, repeat, base_hz]): (Out<'a>, [f64; 4]), cx) {
        out.set(base_hz * ratio_in_scale(pitch, steps, repeat, cx)?);
    }
}

#[derive(Default)]
struct TunedStep {
    hz: f64,
}

impl Opcode for TunedStep {
    type Args<'a> = (Out<'a>, Rest<'a>);

    fn perform(&mut self, (mut out, inputs): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let mut last_first = inputs.iter().rev();
        let [table, step, trigger] = [(); 3].map(|()| last_first.next().unwrap_or(1.0));
        if trigger != 0.0 {
            let table = cx.table(table)?;
            self.hz = hz_in_tuning(table.read()?.points(), step)
                .ok_or_else(|| fault!("the table does not hold a whole tuning"))?;
        }
        out.set(self.hz);
        Ok(())
    }
}

pub fn hz_in_tuning(points: &[f64], step: f64) -> Option<f64> {
    let (&[steps, repeat, base_hz, base_step], ratios) = points.split_first_chunk()?;
    let (steps, distance) =
        (i64::from(steps as u32), i64::from(step as i32) - i64::from(base_step as i32));
    let ratio = ratios.get(distance.checked_rem_euclid(steps)? as usize)?;
    Some(base_hz * ratio * repeat.powf(distance.div_euclid(steps) as f64))
}
