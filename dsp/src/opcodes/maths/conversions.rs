//! Conversions of pitch and level. In octave notation middle C is 8, and a semitone is 1/12. In
//! pitch-class notation it is 8.00, and a semitone is 0.01.

use crate::opcode::prelude::*;

declare! {
    /// Decibels as a factor.
    function AmplitudeOfDecibels => ["ires = ampdb(idb)", "kres = ampdb(kdb)", "ares = ampdb(adb)"];
    /// Decibels below full scale as an amplitude.
    function AmplitudeOfFullScale => ["ires = ampdbfs(idb)", "kres = ampdbfs(kdb)", "ares = ampdbfs(adb)"];
    /// Octave notation as Hz, in steps of 1/8192 of an octave.
    function HzOfOctave => ["ires = cpsoct(ioct)", "kres = cpsoct(koct)", "ares = cpsoct(aoct)"];
    /// Pitch-class notation as Hz, in steps of 1/8192 of an octave.
    function HzOfPitchClass => ["ires = cpspch(ipch)", "kres = cpspch(kpch)"];
    /// A MIDI note number as Hz.
    function HzOfKey => ["ires = cpsmidinn(inote)", "kres = cpsmidinn(knote)"];
    /// Pitch-class notation as octave notation.
    function OctaveOfPitchClass => ["ires = octpch(ipch)", "kres = octpch(kpch)"];
    /// Hz as octave notation.
    function OctaveOfHz => ["ires = octcps(ihz)", "kres = octcps(khz)"];
}

/// ln(10) / 20, to the digits that Csound uses.
const NEPERS_PER_DECIBEL: f64 = 0.115_129_25;
const A4_OCTAVE: f64 = 8.75;
const STEPS_PER_OCTAVE: f64 = 8192.0;

pub fn hz_of_key(key: f64, header: &Header) -> f64 {
    header.a4_hz * ((key - 69.0) / 12.0).exp2()
}

pub fn hz_of_octave(octave: f64, header: &Header) -> f64 {
    header.a4_hz * ((octave * STEPS_PER_OCTAVE).trunc() / STEPS_PER_OCTAVE - A4_OCTAVE).exp2()
}

fn octave_of_pitch_class(pitch: f64) -> f64 {
    pitch.trunc() + pitch.fract() * (25.0 / 3.0)
}

functions! {
    AmplitudeOfDecibels(db) = (db * NEPERS_PER_DECIBEL).exp();
    AmplitudeOfFullScale(db; header) = header.zero_dbfs * (db * NEPERS_PER_DECIBEL).exp();
    HzOfOctave(octave; header) = hz_of_octave(octave, header);
    HzOfPitchClass(pitch; header) = hz_of_octave(octave_of_pitch_class(pitch) + 0.5 / STEPS_PER_OCTAVE, header);
    HzOfKey(key; header) = hz_of_key(key, header);
    OctaveOfPitchClass(pitch) = octave_of_pitch_class(pitch);
    OctaveOfHz(hz; header) = (hz / header.a4_hz).log2() + A4_OCTAVE;
}
