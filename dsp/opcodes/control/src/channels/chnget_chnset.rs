//! Named channels. One is made when it is first used.

use std::fmt::Write;

use arrayvec::ArrayString;
use endop_runtime::prelude::*;
use endop_runtime::shared::{Channel, ChannelKind};

declare! {
    /// Reads a channel. `chngetks` reads a string in every period. `invalue` also takes a number as a name.
    opcode Chnget => [
        "ires = chnget|cabbageGetValue(Sname)", "kres = chnget(Sname)", "kres = cabbageGetValue(Sname) @ik",
        "ares = chnget(Sname)", "Sres = chnget(Sname) @i", "Sres = chngetks(Sname)",
        "ires = invalue(Tname)", "kres = invalue(Tname) @ik", "Sres = invalue(Tname) @ik",
    ];
    /// Reads a channel, and gives 1 beside it in a period in which it has changed.
    opcode CabbageGetValue => ["kres, kchanged = cabbageGetValue(Sname) @ik"];
    /// Writes a channel. `chnsetks` writes a string in every period.
    opcode Chnset<false> => [
        "chnset(ivalue, Sname) @i", "chnset(kvalue, Sname)", "chnset(avalue, Sname)", "chnset(Svalue, Sname) @i", "chnsetks(Svalue, Sname)",
    ];
    /// Adds to an audio channel.
    opcode Chnset<true> => ["chnmix(avalue, Sname)"];
    /// Writes a channel, whose name can be a number.
    opcode Outvalue => ["outvalue(Tname, ivalue) @i", "outvalue(Tname, kvalue) @ik", "outvalue(Tname, Svalue) @ik"];
    /// Silences audio channels.
    opcode Chnclear => ["chnclear(Sname, Smore...)"];
}

/// A channel's name, which `invalue` and `outvalue` also take as a number.
#[inline(always)]
fn spelt<'a>(name: Key<'a>, digits: &'a mut ArrayString<24>) -> &'a str {
    match name {
        Key::Name(name) => name,
        Key::Number(number) => write!(digits, "{}", number.round() as i64).map_or("", |()| digits),
    }
}

/// The index that the channel had last time.
#[derive(Default)]
struct LastChannel(usize);

impl LastChannel {
    #[inline(always)]
    fn open<'a>(
        &mut self,
        name: Key,
        kind: ChannelKind,
        channels: Channels,
        cx: &'a mut Context,
    ) -> Outcome<(&'a Channel, &'a Pool)> {
        channels.read(spelt(name, &mut ArrayString::new()), kind, &mut self.0, cx)
    }

    /// Changes the part of an audio channel in which the note sounds.
    #[inline(always)]
    fn change_audio(
        &mut self,
        name: &str,
        channels: ChannelsMut,
        cx: &mut Context,
        change: impl FnOnce(&mut [f64]),
    ) -> Outcome {
        let sounding = cx.sounding_in_bus();
        channels.write(name, ChannelKind::Audio, &mut self.0, cx, |channel, _| {
            change(&mut channel.samples[sounding]);
            Ok(())
        })
    }

    #[inline(always)]
    fn set(&mut self, name: &str, value: Any, channels: ChannelsMut, cx: &mut Context) -> Outcome {
        match value {
            Any::Audio(signal) => {
                self.change_audio(name, channels, cx, |samples| samples.copy_from_slice(signal))
            }
            Any::Number(value) => {
                channels.write(name, ChannelKind::Control, &mut self.0, cx, |channel, _| {
                    (channel.value, channel.is_set) = (value, true);
                    Ok(())
                })
            }
            Any::Text(text) => {
                channels.write(name, ChannelKind::Text, &mut self.0, cx, |channel, pool| {
                    channel.text.set(pool, text)
                })
            }
            _ => Ok(()),
        }
    }
}

#[derive(Default)]
struct Chnget(LastChannel);

impl Opcode for Chnget {
    type Args<'a> = (AnyOut<'a>, Key<'a>, Channels);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (out, name, channels): Self::Args<'_>, cx: &mut Context) -> Outcome {
        match out {
            AnyOut::Signal(mut out) if out.is_audio() => {
                let sounding = cx.sounding_in_bus();
                out.copy_from_slice(
                    &self.0.open(name, ChannelKind::Audio, channels, cx)?.0.samples[sounding],
                );
            }
            AnyOut::Signal(mut out) => {
                out.set(self.0.open(name, ChannelKind::Control, channels, cx)?.0.value)
            }
            AnyOut::Text(out) => {
                let (channel, pool) = self.0.open(name, ChannelKind::Text, channels, cx)?;
                out.set(pool, &channel.text)?;
            }
            _ => {}
        }
        Ok(())
    }
}

#[derive(Default)]
struct CabbageGetValue {
    last_channel: LastChannel,
    last: f64,
}

impl Opcode for CabbageGetValue {
    type Args<'a> = ([Out<'a>; 2], Key<'a>, Channels);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        ([mut out, mut changed], name, channels): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let value = self.last_channel.open(name, ChannelKind::Control, channels, cx)?.0.value;
        out.set(value);
        changed
            .set((std::mem::replace(&mut self.last, value) != value && !cx.in_init_pass()).into());
        Ok(())
    }
}

#[derive(Default)]
struct Chnset<const ADDS: bool>(LastChannel);

impl<const ADDS: bool> Opcode for Chnset<ADDS> {
    type Args<'a> = (Any<'a>, &'a str, ChannelsMut);

    fn perform(&mut self, (value, name, channels): Self::Args<'_>, cx: &mut Context) -> Outcome {
        match value {
            Any::Audio(signal) if ADDS => self.0.change_audio(name, channels, cx, |sums| {
                sums.iter_mut().zip(signal).for_each(|(sum, sample)| *sum += sample)
            }),
            value => self.0.set(name, value, channels, cx),
        }
    }
}

#[derive(Default)]
struct Outvalue(LastChannel);

impl Opcode for Outvalue {
    type Args<'a> = (Key<'a>, Any<'a>, ChannelsMut);

    fn perform(&mut self, (name, value, channels): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.set(spelt(name, &mut ArrayString::new()), value, channels, cx)
    }
}

#[derive(Default)]
struct Chnclear;

impl Opcode for Chnclear {
    type Args<'a> = (Rest<'a, &'a str>, ChannelsMut);

    fn perform(&mut self, (names, channels): Self::Args<'_>, cx: &mut Context) -> Outcome {
        names.iter().try_for_each(|name| {
            LastChannel(0).change_audio(name, channels, cx, |samples| samples.fill(0.0))
        })
    }
}
