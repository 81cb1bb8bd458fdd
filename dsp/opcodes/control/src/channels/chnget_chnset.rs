//! `chnget`, `chnset`, `chnmix`, `chnclear`, `invalue` and `outvalue`: named channels. One is made
//! when it is first used.

use std::fmt::Write;

use arrayvec::ArrayString;
use endop_runtime::prelude::*;
use endop_runtime::shared::{Channel, ChannelKind};

declare! {
    /// Reads a channel. `chngetks` does not read its string at init. `invalue` also takes a number as a name.
    opcode Chnget => [
        "ires = chnget|cabbageGetValue(Sname)", "kres = chnget(Sname)", "kres = cabbageGetValue(Sname) @ik",
        "ares = chnget(Sname)", "Sres = chnget(Sname) @ik", "Sres = chngetks(Sname)",
        "ires = invalue(Tname)", "kres = invalue(Tname) @ik", "Sres = invalue(Tname) @ik",
    ];
    /// Reads a channel, and gives 1 beside it in a period in which it has changed.
    opcode CabbageGetValue => ["kres, kchanged = cabbageGetValue(Sname) @ik"];
    /// Writes a channel. `chnsetks` does not write its string at init.
    opcode Chnset<false> => [
        "chnset(ivalue, Sname) @i", "chnset(kvalue, Sname)", "chnset(avalue, Sname)", "chnset(Svalue, Sname) @ik", "chnsetks(Svalue, Sname)",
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
fn channel_name<'a>(name: Key<'a>, digits: &'a mut ArrayString<24>) -> &'a str {
    match name {
        Key::Name(name) => name,
        Key::Number(number) => write!(digits, "{}", number.round() as i64).map_or("", |()| digits),
    }
}

/// The index that the channel had last time.
#[derive(Default)]
struct LastChannel {
    index: usize,
    is_known: bool,
}

impl LastChannel {
    #[inline(always)]
    fn open<'a>(
        &mut self,
        name: Key,
        kind: ChannelKind,
        channels: Channels,
        cx: &'a mut Context,
    ) -> Outcome<(&'a Channel, &'a Pool)> {
        let opened =
            channels.read(channel_name(name, &mut ArrayString::new()), kind, &mut self.index, cx);
        self.is_known = opened.is_ok();
        opened
    }

    /// A constant name keeps its channel's index for good. `name` is its position among the inputs.
    fn traced_index<'t>(
        tracer: &'t Tracer<'t>,
        own: Object<'t, Self>,
        name: usize,
    ) -> Option<TracedInt<'t>> {
        (tracer.is_constant(name) && tracer.is_short_for_pairs()).then(|| {
            tracer.require(own.at(member!(Self, is_known)).get());
            own.at(member!(Self, index)).get()
        })
    }

    fn trace_writing<'t>(
        tracer: &'t Tracer<'t>,
        own: Object<'t, Self>,
        [name, value]: [usize; 2],
        adds: bool,
    ) -> Option<()> {
        let value = tracer.input(value)?;
        let channel = ChannelsMut::traced(tracer, Self::traced_index(tracer, own, name)?);
        if value.is_audio() {
            let bus = channel.at(member!(Channel, samples)).bus(0.into());
            tracer.each_sample(|| {
                if adds { bus.add(value.get()) } else { bus.sample().set(value.get()) }
            });
        } else {
            tracer.require(channel.at(member!(Channel, is_set)).get());
            channel.at(member!(Channel, value)).set(value.get());
        }
        Some(())
    }

    #[inline(always)]
    fn write(
        &mut self,
        name: &str,
        kind: ChannelKind,
        channels: ChannelsMut,
        cx: &mut Context,
        change: impl FnOnce(&mut Channel, &Pool) -> Outcome,
    ) -> Outcome {
        let written = channels.write(name, kind, &mut self.index, cx, change);
        self.is_known = written.is_ok();
        written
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
        self.write(name, ChannelKind::Audio, channels, cx, |channel, _| {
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
                self.write(name, ChannelKind::Control, channels, cx, |channel, _| {
                    (channel.value, channel.is_set) = (value, true);
                    Ok(())
                })
            }
            Any::Text(text) => {
                self.write(name, ChannelKind::Text, channels, cx, |channel, pool| {
                    channel.text.set(pool, text)
                })
            }
            _ => Ok(()),
        }
    }
}

#[derive(Default)]
pub(super) struct Chnget(LastChannel);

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

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let channel = Channels::traced(
            tracer,
            LastChannel::traced_index(tracer, own.at(member!(Self, 0)), 0)?,
        );
        if tracer.gives_audio() {
            let bus = channel.at(member!(Channel, samples)).bus(0.into());
            tracer.each_sample(|| tracer.set_output(0, bus.sample().get()));
        } else {
            tracer.set_output(0, channel.at(member!(Channel, value)).get());
        }
        Some(())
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
pub(super) struct Chnset<const ADDS: bool>(LastChannel);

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

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        LastChannel::trace_writing(tracer, own.at(member!(Self, 0)), [1, 0], ADDS)
    }
}

#[derive(Default)]
struct Outvalue(LastChannel);

impl Opcode for Outvalue {
    type Args<'a> = (Key<'a>, Any<'a>, ChannelsMut);

    fn perform(&mut self, (name, value, channels): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.set(channel_name(name, &mut ArrayString::new()), value, channels, cx)
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        LastChannel::trace_writing(tracer, own.at(member!(Self, 0)), [0, 1], false)
    }
}

/// It remembers its first channel.
#[derive(Default)]
struct Chnclear(LastChannel);

impl Opcode for Chnclear {
    type Args<'a> = (&'a str, Rest<'a, &'a str>, ChannelsMut);

    fn perform(&mut self, (first, others, channels): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.change_audio(first, channels, cx, |samples| samples.fill(0.0))?;
        others.iter().try_for_each(|name| {
            LastChannel::default().change_audio(name, channels, cx, |samples| samples.fill(0.0))
        })
    }
}
