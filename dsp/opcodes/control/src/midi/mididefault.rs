//! `mididefault`, `midinoteonkey`, `midicontrolchange` and the like. They overwrite variables in a
//! MIDI note and leave them alone in any other, so that one instrument serves both a keyboard and a
//! score.

use endop_runtime::pitch::Notation;
use endop_runtime::prelude::*;

use super::controllers::{controller, rescale};
use super::veloc_massign::{key, seven_bits, velocity};

declare! {
    /// In a MIDI note, sets `xvariable` to `xdefault`.
    opcode Mididefault => ["mididefault(xdefault, &xvariable) @ik"];
    /// In a MIDI note, sets two variables or p-fields to its pitch and velocity. The pitch is a key's number, in Hz,
    /// in octave notation or in pitch-class notation.
    opcode Midinoteonkey => ["midinoteonkey|midinoteoncps|midinoteonoct|midinoteonpch(&xpitch, &xvelocity) @ik"];
    /// The same as `midinoteonkey`, in spite of its name. `midiin` gives the velocity of a note-off.
    opcode Midinoteonkey => ["midinoteoff(&xkey, &xvelocity) @ik"];
    /// In a MIDI note, sets `xvariable` to the pressure on key `kkey` of its channel, from `ilow` to `ihigh`.
    ///
    /// ```csound
    /// instr 1
    ///   iKey init 57
    ///   iVelocity init 90
    ///   kPressure init 0.2
    ///   midinoteonkey iKey, iVelocity
    ///   midipolyaftertouch kPressure, iKey, 0.1, 0.4
    ///   outall oscili(kPressure, cpsmidinn(iKey))
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Midipolyaftertouch => ["midipolyaftertouch(&xvariable, kkey, ilow=0, ihigh=127) @ik"];
    /// In a MIDI note, sets `xvariable` to a controller of its channel, from `ilow` to `ihigh`.
    opcode Midicontrolchange => ["midicontrolchange(kcontroller, &xvariable, ilow=0, ihigh=127) @ik"];
    /// In a MIDI note, sets `xvariable` to its channel's pressure, from `ilow` to `ihigh`.
    opcode Midichannelaftertouch => ["midichannelaftertouch(&xvariable, ilow=0, ihigh=127) @ik"];
    /// In a MIDI note, sets `xvariable` to its channel's bend, from -1 to 1, times `(ihigh - ilow) / 127`, plus `ilow`.
    opcode Midipitchbend => ["midipitchbend(&xvariable, ilow=0, ihigh=127) @ik"];
    /// In a MIDI note, sets `xvariable` to its channel's program, from 0, or to -1 if none has been chosen.
    opcode Midiprogramchange => ["midiprogramchange(&xvariable) @ik"];
}

type Variable<'a> = InPlace<Out<'a>>;

#[derive(Default)]
struct Mididefault;

impl Opcode for Mididefault {
    type Args<'a> = (Signal<'a>, Variable<'a>);

    fn perform(
        &mut self,
        (default, InPlace(mut variable)): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if cx.note.midi.is_some() {
            variable.generate(|index| default.at(index));
        }
        Ok(())
    }
}

#[derive(Default)]
struct Midinoteonkey;

impl Opcode for Midinoteonkey {
    type Args<'a> = [Variable<'a>; 2];

    fn perform(
        &mut self,
        [InPlace(mut pitch), InPlace(mut level)]: Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if cx.note.midi.is_some() {
            pitch.set(
                Notation::named(cx.name().strip_prefix("midinoteon").unwrap_or("key"))
                    .of_key(key(cx), cx.header()),
            );
            level.set(velocity(cx));
        }
        Ok(())
    }
}

#[derive(Default)]
struct Midicontrolchange;

impl Opcode for Midicontrolchange {
    type Args<'a> = (f64, Variable<'a>, f64, f64, MidiIn);

    fn perform(
        &mut self,
        (number, InPlace(mut variable), low, high, midi): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if let Some(channel) = midi.own_channel(cx) {
            variable.set(low + controller(Some(channel), number)? * (high - low) * (1.0 / 127.0));
        }
        Ok(())
    }
}

#[derive(Default)]
struct Midichannelaftertouch;

impl Opcode for Midichannelaftertouch {
    type Args<'a> = (Variable<'a>, f64, f64, MidiIn);

    fn perform(
        &mut self,
        (InPlace(mut variable), low, high, midi): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        midi.own_channel(cx).into_iter().for_each(|channel| {
            variable.set(low + channel.pressure() * (1.0 / 127.0) * (high - low))
        });
        Ok(())
    }
}

#[derive(Default)]
struct Midipitchbend;

impl Opcode for Midipitchbend {
    type Args<'a> = (Variable<'a>, f64, f64, MidiIn);

    fn perform(
        &mut self,
        (InPlace(mut variable), low, high, midi): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        midi.own_channel(cx)
            .into_iter()
            .for_each(|channel| variable.set(rescale(channel.bend(), low, high)));
        Ok(())
    }
}

#[derive(Default)]
struct Midiprogramchange;

impl Opcode for Midiprogramchange {
    type Args<'a> = (Variable<'a>, MidiIn);

    fn perform(&mut self, (variable, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let InPlace(mut variable) = variable;
        midi.own_channel(cx)
            .into_iter()
            .for_each(|controls| variable.set(controls.channel.program.map_or(-1.0, f64::from)));
        Ok(())
    }
}

#[derive(Default)]
struct Midipolyaftertouch;

impl Opcode for Midipolyaftertouch {
    type Args<'a> = (Variable<'a>, [f64; 3], MidiIn);

    fn perform(
        &mut self,
        (InPlace(mut variable), [key, low, high], midi): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if let Some(channel) = midi.own_channel(cx) {
            variable.set(
                low + channel.key_pressure(seven_bits(key, "key")?) * (high - low) * (1.0 / 127.0),
            );
        }
        Ok(())
    }
}
