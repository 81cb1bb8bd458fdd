//! Named channels. One is made when it is first used.

use crate::engine::{ChannelDeclaration, ChannelKind, Curve};
use crate::opcode::prelude::*;

declare! {
    /// Reads a channel.
    opcode Get => [
        "ires = chnget|invalue|cabbageGetValue(Sname)", "kres = chnget(Sname)", "kres = invalue|cabbageGetValue(Sname) @ik",
        "ares = chnget(Sname)", "Sres = chnget|invalue(Sname) @i",
    ] touches READS_CHANNELS;
    /// Reads a channel, and gives 1 beside it in a period in which it has changed.
    opcode GetWithTrigger => ["kres, kchanged = cabbageGetValue(Sname) @ik"] touches READS_CHANNELS;
    /// Writes a channel.
    opcode Set<false> => ["chnset(ivalue, Sname) @i", "chnset(kvalue, Sname)", "chnset(avalue, Sname)", "chnset(Svalue, Sname) @i"]
        touches WRITES_CHANNELS;
    /// Adds to an audio channel.
    opcode Set<true> => ["chnmix(avalue, Sname)"] touches WRITES_CHANNELS;
    /// Silences audio channels.
    opcode Clear => ["chnclear(Sname, Smore...)"] touches WRITES_CHANNELS;
    /// Declares a control channel. `Tmode` is 1 or "r" for an input, 2 or "w" for an output, or 3 or "rw".
    /// `icurve` is 1 for whole numbers, 2 for linear or 3 for exponential; with one, the channel starts at
    /// `idefault`. In the plugin, an input that is declared outside any instrument becomes a parameter.
    opcode Declare => ["chn_k(Sname, Tmode, icurve=0, idefault=0, iminimum=0, imaximum=0, Tlayout...) @i"] touches WRITES_CHANNELS;
}

/// The part of an audio channel in which the note sounds.
fn audio_channel<'a>(name: &str, index: &mut usize, cx: &'a mut Context) -> Outcome<&'a mut [f64]> {
    let (sounding, world) = (cx.sounding_in_bus(), &mut *cx.world);
    let samples = &mut world.channels.reopen(&world.pool, name, ChannelKind::Audio, index)?.samples;
    if samples.is_empty() {
        samples.reset(&world.pool, world.header.ksmps)?;
    }
    Ok(&mut samples[sounding])
}

/// The index that the channel had last time.
#[derive(Default)]
struct Get(usize);

impl Opcode for Get {
    type Args<'a> = (AnyOut<'a>, &'a str);

    fn perform(&mut self, (out, name): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (channels, pool) = (&mut cx.world.channels, &cx.world.pool);
        match out {
            AnyOut::Signal(mut out) if out.is_audio() => out.copy_from_slice(audio_channel(name, &mut self.0, cx)?),
            AnyOut::Signal(mut out) => out.set(channels.reopen(pool, name, ChannelKind::Control, &mut self.0)?.value),
            AnyOut::Text(out) => out.set(pool, &channels.reopen(pool, name, ChannelKind::Text, &mut self.0)?.text)?,
            _ => {}
        }
        Ok(())
    }
}

#[derive(Default)]
struct GetWithTrigger {
    index: usize,
    last: f64,
}

impl Opcode for GetWithTrigger {
    type Args<'a> = ([Out<'a>; 2], &'a str);

    fn perform(&mut self, ([mut out, mut changed], name): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let value = cx.world.channels.reopen(&cx.world.pool, name, ChannelKind::Control, &mut self.index)?.value;
        out.set(value);
        changed.set((std::mem::replace(&mut self.last, value) != value && !cx.in_init_pass()).into());
        Ok(())
    }
}

#[derive(Default)]
struct Set<const ADDS: bool>(usize);

impl<const ADDS: bool> Opcode for Set<ADDS> {
    type Args<'a> = (Any<'a>, &'a str);

    fn perform(&mut self, (value, name): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (channels, pool) = (&mut cx.world.channels, &cx.world.pool);
        match value {
            Any::Audio(signal) if ADDS => audio_channel(name, &mut self.0, cx)?.iter_mut().zip(signal).for_each(|(sum, sample)| *sum += sample),
            Any::Audio(signal) => audio_channel(name, &mut self.0, cx)?.copy_from_slice(signal),
            Any::Number(value) => {
                let channel = channels.reopen(pool, name, ChannelKind::Control, &mut self.0)?;
                (channel.value, channel.is_set) = (value, true);
            }
            Any::Text(text) => channels.reopen(pool, name, ChannelKind::Text, &mut self.0)?.text.set(pool, text)?,
            _ => {}
        }
        Ok(())
    }
}

arguments! {
    struct DeclareArgs<'a> { name: &'a str, mode: Key<'a>, curve: f64, default: f64, minimum: f64, maximum: f64, _layout: Rest<'a, Key<'a>> }
}

stateless! {
    fn Clear(names: Rest<'a, &'a str>, cx) {
        names.iter().try_for_each(|name| audio_channel(name, &mut 0, cx).map(|samples| samples.fill(0.0)))?;
    }

    fn Declare(args: DeclareArgs<'a>, cx) {
        let is_input = match args.mode {
            Key::Number(1.0 | 3.0) | Key::Name("r" | "rw") => true,
            Key::Number(2.0) | Key::Name("w") => false,
            mode => return Err(fault!("the mode is 1, 2, 3, \"r\", \"w\" or \"rw\", not {mode}")),
        };
        let DeclareArgs { default, minimum, maximum, .. } = args;
        let curve = [Curve::Whole, Curve::Linear, Curve::Exponential].get((args.curve as usize).wrapping_sub(1)).copied();
        require!(curve.is_some() || args.curve == 0.0, "the curve is from 0 to 3");
        let is_range = minimum < maximum && (minimum..=maximum).contains(&default) && (maximum - minimum).is_finite();
        require!(curve.is_none() || is_range, "the default must lie between the minimum and a greater maximum");
        require!(curve != Some(Curve::Exponential) || minimum * maximum > 0.0, "an exponential range cannot reach zero");
        let channel = cx.world.channels.reopen(&cx.world.pool, args.name, ChannelKind::Control, &mut 0)?;
        if curve.is_some() && !channel.is_set {
            channel.value = default;
        }
        let plain = ChannelDeclaration { name: (), curve: Curve::Linear, default: 0.0, minimum: 0.0, maximum: 1.0 };
        channel.declaration = is_input.then(|| curve.map_or(plain, |curve| ChannelDeclaration { name: (), curve, default, minimum, maximum }));
    }
}
