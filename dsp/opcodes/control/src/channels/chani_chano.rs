//! `chani` and `chano`: channels that have numbers for names.

use std::fmt::Write;

use arrayvec::ArrayString;
use endop_runtime::prelude::*;

use super::chnget_chnset::{Chnget, Chnset};

declare! {
    /// Reads the channel whose name is the whole number nearest to `kchannel`, as `chnget` does.
    ///
    /// ```csound
    /// instr 1
    ///   chano oscili:k(20, 5), 1
    /// endin
    /// instr 2
    ///   outall oscili(0.2, 440 + chani:k(1))
    /// endin
    /// schedule 1, 0, 1
    /// schedule 2, 0, 1
    /// ```
    opcode Chani => ["kres = chani(kchannel)", "ares = chani(kchannel)"];
    /// Writes the channel whose name is the whole number nearest to `kchannel`, as `chnset` does.
    opcode Chano => ["chano(kvalue, kchannel)", "chano(avalue, kchannel)"];
}

/// A channel's number, and its name for as long as that stays the same.
#[derive(Default)]
struct NumberAsName {
    number: f64,
    name: ArrayString<24>,
}

impl NumberAsName {
    #[inline]
    fn of(&mut self, number: f64) -> Outcome<&str> {
        if number != self.number || self.name.is_empty() {
            require!(number >= -0.5, "a channel's number is 0 or more, not {number}");
            (self.number, self.name) = (number, ArrayString::new());
            // Any such number fits.
            let _ = write!(self.name, "{}", number.round_ties_even() as u64);
        }
        Ok(&self.name)
    }
}

#[derive(Default)]
struct Chani {
    name: NumberAsName,
    reader: Chnget,
}

impl Opcode for Chani {
    type Args<'a> = (AnyOut<'a>, f64, Channels);

    fn perform(&mut self, (out, number, channels): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.reader.perform((out, Key::Name(self.name.of(number)?), channels), cx)
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        Chnget::trace(tracer, own.at(member!(Self, reader)))
    }
}

#[derive(Default)]
struct Chano {
    name: NumberAsName,
    writer: Chnset<false>,
}

impl Opcode for Chano {
    type Args<'a> = (Any<'a>, f64, ChannelsMut);

    fn perform(&mut self, (value, number, channels): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.writer.perform((value, self.name.of(number)?, channels), cx)
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        Chnset::trace(tracer, own.at(member!(Self, writer)))
    }
}
