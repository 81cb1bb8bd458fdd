//! `cpsmidi`, `cpsmidib`, `pchbend` and the like: the MIDI note's pitch, with and without its
//! channel's bend.

use endop_runtime::pitch::{Notation, hz_in_tuning};
use endop_runtime::prelude::*;

use super::veloc_massign::key;

declare! {
    /// The MIDI note's pitch: in Hz, in octave notation or in pitch-class notation.
    opcode Cpsmidi => ["ires = cpsmidi|octmidi|pchmidi()"];
    /// The MIDI note's pitch with its channel's bend: in Hz, in octave notation or in pitch-class notation.
    /// A full bend is `isemitones`. If that is 0, it is the range that MIDI has set for the channel, which starts as 2.
    opcode Cpsmidib => ["ires = cpsmidib|octmidib|pchmidib(isemitones=0)", "kres = cpsmidib|octmidib|pchmidib(isemitones=0)"];
    /// The bend of the MIDI note's channel: `irest` with the wheel at rest, `itop` at its top, and as far the other way at its bottom.
    opcode Pchbend => ["ires = pchbend(irest=-1, itop=1)", "kres = pchbend(irest=-1, itop=1)"];
    /// The MIDI note's pitch in Hz, in a tuning. The table holds the number of steps, the ratio after which
    /// they repeat, a frequency, the key that has it, and then each step's ratio.
    opcode Cpstmid => ["ires = cpstmid(ifn)"];
}

#[derive(Default)]
struct Cpsmidib {
    semitones: f64,
    /// The last key and its pitch, which is costly in Hz.
    last: Option<(f64, f64)>,
}

impl Opcode for Cpsmidib {
    type Args<'a> = (Out<'a>, f64, MidiIn);

    fn init(&mut self, (_, semitones, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.semitones = if semitones > 0.0 {
            semitones
        } else {
            midi.own_channel(cx).map_or(0.0, |controls| controls.channel.bend_semitones())
        };
        Ok(())
    }

    fn perform(&mut self, (mut out, _, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let bend = midi.own_channel(cx).map_or(0.0, |controls| controls.channel.bend);
        let bent = key(cx) + bend * self.semitones + cx.note.midi.map_or(0.0, |note| note.tuning());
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

#[derive(Default)]
struct Cpsmidi;

impl Opcode for Cpsmidi {
    type Args<'a> = Out<'a>;

    fn perform(&mut self, mut out: Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(Notation::named(&cx.name()[..3]).of_key(key(cx), cx.header()));
        Ok(())
    }
}

#[derive(Default)]
struct Pchbend;

impl Opcode for Pchbend {
    type Args<'a> = (Out<'a>, f64, f64, MidiIn);

    fn perform(&mut self, (mut out, rest, top, midi): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(rest + midi.own_channel(cx).map_or(0.0, |controls| controls.bend()) * (top - rest));
        Ok(())
    }
}

#[derive(Default)]
struct Cpstmid;

impl Opcode for Cpstmid {
    type Args<'a> = (Out<'a>, f64, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (mut out, table, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let table = tables.get(table, cx)?;
        let hz = hz_in_tuning(table.read()?.points(), key(cx));
        out.set(hz.ok_or_else(|| fault!("the table does not hold a whole tuning"))?);
        Ok(())
    }
}
