//! Opcodes that overwrite variables in a MIDI note and leave them alone in any other, so that one
//! instrument serves both a keyboard and a score.

use super::controllers::{controller, rescale};
use super::notes::{channel, key, velocity};
use super::pitch::Notation;
use crate::opcode::prelude::*;

declare! {
    /// In a MIDI note, sets `xvariable` to `xdefault`.
    opcode Preset => ["mididefault(xdefault, &xvariable) @ik"];
    /// In a MIDI note, sets two variables or p-fields to its pitch and velocity. The pitch is a key's number, in Hz,
    /// in octave notation or in pitch-class notation.
    opcode NoteOn => ["midinoteonkey|midinoteoncps|midinoteonoct|midinoteonpch(&xpitch, &xvelocity) @ik"];
    /// In a MIDI note, sets `xvariable` to a controller of its channel, from `ilow` to `ihigh`.
    opcode Controller => ["midicontrolchange(kcontroller, &xvariable, ilow=0, ihigh=127) @ik"] touches READS_NOTES;
    /// In a MIDI note, sets `xvariable` to its channel's pressure, from `ilow` to `ihigh`.
    opcode Pressure => ["midichannelaftertouch(&xvariable, ilow=0, ihigh=127) @ik"] touches READS_NOTES;
    /// In a MIDI note, sets `xvariable` to its channel's bend, from -1 to 1, times `(ihigh - ilow) / 127`, plus `ilow`.
    opcode Bend => ["midipitchbend(&xvariable, ilow=0, ihigh=127) @ik"] touches READS_NOTES;
    /// In a MIDI note, sets `xvariable` to its channel's program, from 0, or to -1 if none has been chosen.
    opcode Program => ["midiprogramchange(&xvariable) @ik"] touches READS_NOTES;
}

type Variable<'a> = InPlace<Out<'a>>;

stateless! {
    fn Preset((default, InPlace(mut variable)): (Signal<'a>, Variable<'a>), cx) {
        if cx.note.midi.is_some() {
            variable.generate(|index| default.at(index));
        }
    }

    fn NoteOn([InPlace(mut pitch), InPlace(mut level)]: [Variable<'a>; 2], cx) {
        if cx.note.midi.is_some() {
            pitch.set(Notation::named(cx.name().trim_start_matches("midinoteon")).of_key(key(cx), cx.header()));
            level.set(velocity(cx));
        }
    }

    fn Controller((number, InPlace(mut variable), low, high): (f64, Variable<'a>, f64, f64), cx) {
        if let Some(channel) = channel(cx) {
            variable.set(rescale(controller(Some(channel), number)?, low, high));
        }
    }

    fn Pressure((InPlace(mut variable), low, high): (Variable<'a>, f64, f64), cx) {
        channel(cx).into_iter().for_each(|channel| variable.set(rescale(channel.pressure.into(), low, high)));
    }

    fn Bend((InPlace(mut variable), low, high): (Variable<'a>, f64, f64), cx) {
        channel(cx).into_iter().for_each(|channel| variable.set(rescale(channel.bend, low, high)));
    }

    fn Program(variable: Variable<'a>, cx) {
        let InPlace(mut variable) = variable;
        channel(cx).into_iter().for_each(|channel| variable.set(channel.program.map_or(-1.0, f64::from)));
    }
}
