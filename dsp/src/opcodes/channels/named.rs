//! Named channels. One is made when it is first used.

use std::fmt::Write;

use arrayvec::ArrayString;

use crate::engine::{Channel, ChannelKind};
use crate::opcode::prelude::*;

declare! {
    /// Reads a channel. `chngetks` reads a string in every period. `invalue` also takes a number as a name.
    opcode Get => [
        "ires = chnget|cabbageGetValue(Sname)", "kres = chnget(Sname)", "kres = cabbageGetValue(Sname) @ik",
        "ares = chnget(Sname)", "Sres = chnget(Sname) @i", "Sres = chngetks(Sname)",
        "ires = invalue(Tname)", "kres = invalue(Tname) @ik", "Sres = invalue(Tname) @ik",
    ] touches READS_CHANNELS;
    /// Reads a channel, and gives 1 beside it in a period in which it has changed.
    opcode GetWithTrigger => ["kres, kchanged = cabbageGetValue(Sname) @ik"] touches READS_CHANNELS;
    /// Writes a channel. `chnsetks` writes a string in every period.
    opcode Set<false> => [
        "chnset(ivalue, Sname) @i", "chnset(kvalue, Sname)", "chnset(avalue, Sname)", "chnset(Svalue, Sname) @i", "chnsetks(Svalue, Sname)",
    ] touches WRITES_CHANNELS;
    /// Adds to an audio channel.
    opcode Set<true> => ["chnmix(avalue, Sname)"] touches WRITES_CHANNELS;
    /// Writes a channel, whose name can be a number.
    opcode SetNamedFirst => ["outvalue(Tname, ivalue) @i", "outvalue(Tname, kvalue) @ik", "outvalue(Tname, Svalue) @ik"] touches WRITES_CHANNELS;
    /// Silences audio channels.
    opcode Clear => ["chnclear(Sname, Smore...)"] touches WRITES_CHANNELS;
}

/// The index that the channel had last time.
#[derive(Default)]
struct Place(usize);

impl Place {
    #[inline(always)]
    fn open<'a>(
        &mut self,
        name: Key,
        kind: ChannelKind,
        cx: &'a mut Context,
    ) -> Outcome<(&'a mut Channel, &'a Pool)> {
        let (world, mut digits) = (&mut *cx.world, ArrayString::<24>::new());
        let name = match name {
            Key::Name(name) => name,
            Key::Number(number) => {
                write!(digits, "{}", number.round() as i64).map_or("", |()| &digits)
            }
        };
        let channel = world.channels.reopen(&world.pool, name, kind, &mut self.0)?;
        if kind == ChannelKind::Audio && channel.samples.is_empty() {
            channel.samples.reset(&world.pool, world.header.ksmps)?;
        }
        Ok((channel, &world.pool))
    }

    /// Changes the part of an audio channel in which the note sounds.
    #[inline(always)]
    fn change_audio(
        &mut self,
        name: Key,
        cx: &mut Context,
        change: impl FnOnce(&mut [f64]),
    ) -> Outcome {
        let sounding = cx.sounding_in_bus();
        let (channel, pool) = self.open(name, ChannelKind::Audio, cx)?;
        change(&mut channel.samples[sounding]);
        channel.copy_to_variable(pool)
    }

    #[inline(always)]
    fn write(&mut self, name: Key, value: Any, cx: &mut Context) -> Outcome {
        match value {
            Any::Audio(signal) => {
                self.change_audio(name, cx, |samples| samples.copy_from_slice(signal))
            }
            Any::Number(value) => {
                let (channel, pool) = self.open(name, ChannelKind::Control, cx)?;
                (channel.value, channel.is_set) = (value, true);
                channel.copy_to_variable(pool)
            }
            Any::Text(text) => {
                let (channel, pool) = self.open(name, ChannelKind::Text, cx)?;
                channel.text.set(pool, text)?;
                channel.copy_to_variable(pool)
            }
            _ => Ok(()),
        }
    }
}

#[derive(Default)]
struct Get(Place);

impl Opcode for Get {
    type Args<'a> = (AnyOut<'a>, Key<'a>);

    fn perform(&mut self, (out, name): Self::Args<'_>, cx: &mut Context) -> Outcome {
        match out {
            AnyOut::Signal(mut out) if out.is_audio() => {
                let sounding = cx.sounding_in_bus();
                out.copy_from_slice(
                    &self.0.open(name, ChannelKind::Audio, cx)?.0.samples[sounding],
                );
            }
            AnyOut::Signal(mut out) => {
                out.set(self.0.open(name, ChannelKind::Control, cx)?.0.value)
            }
            AnyOut::Text(out) => {
                let (channel, pool) = self.0.open(name, ChannelKind::Text, cx)?;
                out.set(pool, &channel.text)?;
            }
            _ => {}
        }
        Ok(())
    }
}

#[derive(Default)]
struct GetWithTrigger {
    place: Place,
    last: f64,
}

impl Opcode for GetWithTrigger {
    type Args<'a> = ([Out<'a>; 2], Key<'a>);

    fn perform(
        &mut self,
        ([mut out, mut changed], name): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let value = self.place.open(name, ChannelKind::Control, cx)?.0.value;
        out.set(value);
        changed
            .set((std::mem::replace(&mut self.last, value) != value && !cx.in_init_pass()).into());
        Ok(())
    }
}

#[derive(Default)]
struct Set<const ADDS: bool>(Place);

impl<const ADDS: bool> Opcode for Set<ADDS> {
    type Args<'a> = (Any<'a>, Key<'a>);

    fn perform(&mut self, (value, name): Self::Args<'_>, cx: &mut Context) -> Outcome {
        match value {
            Any::Audio(signal) if ADDS => self.0.change_audio(name, cx, |sums| {
                sums.iter_mut().zip(signal).for_each(|(sum, sample)| *sum += sample)
            }),
            value => self.0.write(name, value, cx),
        }
    }
}

#[derive(Default)]
struct SetNamedFirst(Place);

impl Opcode for SetNamedFirst {
    type Args<'a> = (Key<'a>, Any<'a>);

    fn perform(&mut self, (name, value): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.write(name, value, cx)
    }
}

stateless! {
    fn Clear(names: Rest<'a, Key<'a>>, cx) {
        names.iter().try_for_each(|name| Place(0).change_audio(name, cx, |samples| samples.fill(0.0)))?;
    }
}
