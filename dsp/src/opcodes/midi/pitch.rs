//! The pitch of the MIDI note, with and without its channel's bend.

use super::notes::{channel, key};
use crate::opcode::prelude::*;
use crate::opcodes::maths::conversions::hz_of_octave;
use crate::opcodes::maths::intervals::{hz_in_tuning, pitch_class_of_octave};

declare! {
    /// The MIDI note's pitch: in Hz, in octave notation or in pitch-class notation.
    opcode Plain => ["ires = cpsmidi|octmidi|pchmidi()"];
    /// The MIDI note's pitch with its channel's bend: in Hz, in octave notation or in pitch-class notation.
    /// A full bend is `isemitones`. If that is 0, it is the range that MIDI has set for the channel, which starts as 2.
    opcode Bent => ["ires = cpsmidib|octmidib|pchmidib(isemitones=0)", "kres = cpsmidib|octmidib|pchmidib(isemitones=0)"] touches READS_NOTES;
    /// The bend of the MIDI note's channel: `irest` with the wheel at rest, `itop` at its top, and as far the other way at its bottom.
    opcode Bend => ["ires = pchbend(irest=-1, itop=1)", "kres = pchbend(irest=-1, itop=1)"] touches READS_NOTES;
    /// The MIDI note's pitch in Hz, in a tuning. The table holds the number of steps, the ratio after which
    /// they repeat, a frequency, the key that has it, and then each step's ratio.
    opcode Tuned => ["ires = cpstmid(ifn)"] touches READS_TABLES;
}

#[derive(Clone, Copy)]
pub enum Notation {
    Key,
    Hz,
    Octave,
    PitchClass,
}

impl Notation {
    /// By the three letters with which opcodes' names tell them apart.
    pub fn named(letters: &str) -> Self {
        match letters {
            "cps" => Self::Hz,
            "oct" => Self::Octave,
            "pch" => Self::PitchClass,
            _ => Self::Key,
        }
    }

    pub fn of_key(self, key: f64, header: &Header) -> f64 {
        let octave = key / 12.0 + 3.0;
        match self {
            Self::Key => key,
            Self::Hz => hz_of_octave(octave, header),
            Self::Octave => octave,
            Self::PitchClass => pitch_class_of_octave(octave),
        }
    }
}

#[derive(Default)]
struct Bent {
    semitones: f64,
    /// The last key and its pitch, which is costly in Hz.
    last: Option<(f64, f64)>,
}

impl Opcode for Bent {
    type Args<'a> = (Out<'a>, f64);

    fn init(&mut self, (_, semitones): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.semitones = if semitones > 0.0 {
            semitones
        } else {
            channel(cx).map_or(0.0, |channel| channel.bend_semitones)
        };
        Ok(())
    }

    fn perform(&mut self, (mut out, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let bent = key(cx) + bend(cx) * self.semitones;
        self.last.take_if(|(last, _)| *last != bent);
        out.set(
            self.last
                .get_or_insert_with(|| {
                    (bent, Notation::named(&cx.name()[..3]).of_key(bent, cx.header()))
                })
                .1,
        );
        Ok(())
    }
}

fn bend(cx: &Context) -> f64 {
    channel(cx).map_or(0.0, |channel| channel.bend)
}

stateless! {
    fn Plain(mut out: Out<'a>, cx) {
        out.set(Notation::named(&cx.name()[..3]).of_key(key(cx), cx.header()));
    }

    fn Bend((mut out, rest, top): (Out<'a>, f64, f64), cx) {
        out.set(rest + bend(cx) * (top - rest));
    }

    fn Tuned((mut out, table): (Out<'a>, f64), cx) {
        let table = cx.table(table)?;
        let hz = hz_in_tuning(table.read()?.points(), key(cx));
        out.set(hz.ok_or_else(|| fault!("the table does not hold a whole tuning"))?);
    }
}
