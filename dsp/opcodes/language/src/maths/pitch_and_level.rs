//! `ampdb`, `cpspch`, `cpsoct`, `cpsmidinn` and the like: conversions of pitch and level.
//! [`endop_runtime::pitch`] describes the notations.

use endop_runtime::pitch::{STEPS_PER_OCTAVE, hz_of_octave, octave_of_hz};
use endop_runtime::prelude::*;
use endop_units::approximations::exp;

declare! {
    /// Decibels as a factor.
    function Ampdb => ["ires = ampdb(idb)", "kres = ampdb(kdb)", "ares = ampdb(adb)"];
    /// Decibels below full scale as an amplitude.
    function Ampdbfs => ["ires = ampdbfs(idb)", "kres = ampdbfs(kdb)", "ares = ampdbfs(adb)"];
    /// Octave notation as Hz, in steps of 1/8192 of an octave.
    function Cpsoct => ["ires = cpsoct(ioct)", "kres = cpsoct(koct)", "ares = cpsoct(aoct)"];
    /// Pitch-class notation as Hz, in steps of 1/8192 of an octave.
    function Cpspch => ["ires = cpspch(ipch)", "kres = cpspch(kpch)"];
    /// A MIDI note number as Hz.
    function Cpsmidinn => ["ires = cpsmidinn(inote)", "kres = cpsmidinn(knote)"];
    /// Pitch-class notation as octave notation.
    function Octpch => ["ires = octpch(ipch)", "kres = octpch(kpch)"];
    /// Hz as octave notation.
    function Octcps => ["ires = octcps(ihz)", "kres = octcps(khz)"];
    /// Pitch-class notation as a MIDI note number: 8.00 is 60.
    ///
    /// ```csound
    /// instr 1
    ///   iKey = pchtom(8.09)
    ///   out oscili(0.2, mtof(iKey)), oscili(0.2, mtof(iKey + 7))
    /// endin
    /// schedule 1, 0, 1
    /// ```
    function Pchtom => ["ires = pchtom(ipch)", "kres = pchtom(kpch)"];
}

/// ln(10) / 20, to the digits that Csound uses.
pub const NEPERS_PER_DECIBEL: f64 = 0.115_129_25;

pub fn hz_of_key(key: f64, header: &Header) -> f64 {
    header.a4_hz * ((key - 69.0) * (1.0 / 12.0)).exp2()
}

fn octave_of_pitch_class(pitch: f64) -> f64 {
    pitch.trunc() + pitch.fract() * (25.0 / 3.0)
}

struct Ampdb;

impl PureFunction for Ampdb {
    const VECTORISES: bool = true;

    fn apply(db: f64, _: f64, _: &Header) -> f64 {
        (db * NEPERS_PER_DECIBEL).exp()
    }

    #[inline(always)]
    fn apply_to_sample(db: f64, _: f64, _: &Header) -> f64 {
        exp(db * NEPERS_PER_DECIBEL)
    }
}

struct Ampdbfs;

impl PureFunction for Ampdbfs {
    const VECTORISES: bool = true;

    fn apply(db: f64, _: f64, header: &Header) -> f64 {
        header.zero_dbfs * (db * NEPERS_PER_DECIBEL).exp()
    }

    #[inline(always)]
    fn apply_to_sample(db: f64, _: f64, header: &Header) -> f64 {
        header.zero_dbfs * exp(db * NEPERS_PER_DECIBEL)
    }
}

struct Cpsoct;

impl PureFunction for Cpsoct {
    #[inline(always)]
    fn apply(octave: f64, _: f64, header: &Header) -> f64 {
        hz_of_octave(octave, header)
    }
}

struct Cpspch;

impl PureFunction for Cpspch {
    #[inline(always)]
    fn apply(pitch: f64, _: f64, header: &Header) -> f64 {
        hz_of_octave(octave_of_pitch_class(pitch) + 0.5 / STEPS_PER_OCTAVE, header)
    }
}

struct Cpsmidinn;

impl PureFunction for Cpsmidinn {
    #[inline(always)]
    fn apply(key: f64, _: f64, header: &Header) -> f64 {
        hz_of_key(key, header)
    }
}

struct Octpch;

impl PureFunction for Octpch {
    #[inline(always)]
    fn apply(pitch: f64, _: f64, _: &Header) -> f64 {
        octave_of_pitch_class(pitch)
    }
}

struct Octcps;

impl PureFunction for Octcps {
    #[inline(always)]
    fn apply(hz: f64, _: f64, header: &Header) -> f64 {
        octave_of_hz(hz, header)
    }
}

struct Pchtom;

impl PureFunction for Pchtom {
    #[inline(always)]
    fn apply(pitch: f64, _: f64, _: &Header) -> f64 {
        let octave = pitch.floor();
        (octave - 3.0) * 12.0 + (pitch - octave) * 100.0
    }
}
