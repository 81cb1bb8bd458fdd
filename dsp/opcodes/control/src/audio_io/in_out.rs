//! The orchestra's output and input: `out`, `outs`, `outch`, `in`, `inch`, `monitor` and the like.

use endop_runtime::prelude::*;

declare! {
    /// Adds signals to the output, from channel 1 on. Any beyond `nchnls` are left out.
    opcode OutOpcode => ["out|outs|outq|outh|outo|outx|out32|outc(afirst, amore...)"];
    /// The same for an array of signals.
    opcode OutArray => ["out(asignals[])"];
    /// Adds signals to the output, each after the number of its channel.
    opcode Outch => ["outch(kchannel, asig, xmore...)"];
    /// Adds a signal to the one channel that the name ends in.
    opcode Outs1 => ["outs1|outs2|outq1|outq2|outq3|outq4(asig)"];
    /// Adds a signal to every channel of the output.
    opcode Outall => ["outall(asig)"];
    /// What has been added to the output so far in this period.
    opcode InOrMonitor<false> => ["achannels... = monitor()", "achannels[] = monitor()"];
    /// The audio input, from channel 1 on.
    opcode InOrMonitor<true> => ["achannels... = in|ins|inq|inh|ino|inx|in32()", "achannels[] = in()"];
    /// Channels of the audio input, by number. One that does not exist is silent.
    opcode Inch => ["achannels... = inch(kchannel, kmore...)"];
}

/// Channels count from 1, so 0 and below become one that does not exist.
fn channel_index(number: f64) -> usize {
    ((number + 0.5) as usize).wrapping_sub(1)
}

#[derive(Default)]
struct OutOpcode;

impl Opcode for OutOpcode {
    type Args<'a> = (Rest<'a, &'a [f64]>, AudioOut);

    fn perform(&mut self, (signals, output): Self::Args<'_>, cx: &mut Context) -> Outcome {
        for (channel, signal) in signals.iter().enumerate() {
            output.add(channel, signal, cx)?;
        }
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        let signals: Option<Vec<_>> = (0..tracer.input_count())
            .map(|channel| Some((channel, tracer.input(channel)?)))
            .collect();
        AudioOut::trace_adding(tracer, &signals?)
    }
}

#[derive(Default)]
struct OutArray;

impl Opcode for OutArray {
    type Args<'a> = (Signals<'a>, AudioOut);

    fn perform(&mut self, (signals, output): Self::Args<'_>, cx: &mut Context) -> Outcome {
        signals.iter().enumerate().try_for_each(|(channel, signal)| output.add(channel, signal, cx))
    }
}

#[derive(Default)]
struct Outch;

impl Opcode for Outch {
    type Args<'a> = (Rest<'a, Signal<'a>>, AudioOut);

    fn perform(&mut self, (pairs, output): Self::Args<'_>, cx: &mut Context) -> Outcome {
        for first in (0..pairs.len()).step_by(2) {
            let pair = pairs
                .get(first)
                .and_then(|channel| channel.constant())
                .zip(pairs.get(first + 1).and_then(|signal| signal.samples()));
            let (channel, signal) =
                pair.ok_or_else(|| fault!("each channel's number needs an audio signal after it"))?;
            output.add(channel_index(channel), signal, cx)?;
        }
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        let pair = |first| {
            let [channel, signal] = tracer.inputs(first)?;
            Some((
                channel_index(channel.constant()?),
                Some(signal).filter(|signal| signal.is_audio())?,
            ))
        };
        let signals: Option<Vec<_>> = (0..tracer.input_count()).step_by(2).map(pair).collect();
        AudioOut::trace_adding(tracer, &signals?)
    }
}

fn channel_in_name(name: &str) -> usize {
    name.bytes().next_back().map_or(0, |digit| digit - b'1').into()
}

#[derive(Default)]
struct Outs1;

impl Opcode for Outs1 {
    type Args<'a> = (&'a [f64], AudioOut);

    fn perform(&mut self, (signal, output): Self::Args<'_>, cx: &mut Context) -> Outcome {
        output.add(channel_in_name(cx.name()), signal, cx)
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        AudioOut::trace_adding(tracer, &[(channel_in_name(tracer.name()), tracer.input(0)?)])
    }
}

#[derive(Default)]
struct Outall;

impl Opcode for Outall {
    type Args<'a> = (&'a [f64], AudioOut);

    fn perform(&mut self, (signal, output): Self::Args<'_>, cx: &mut Context) -> Outcome {
        (0..cx.header().output_channels).try_for_each(|channel| output.add(channel, signal, cx))
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        let signal = tracer.input(0)?;
        AudioOut::trace_adding(
            tracer,
            &Vec::from_iter((0..tracer.header().output_channels).map(|channel| (channel, signal))),
        )
    }
}

#[derive(Default)]
struct Inch;

impl Opcode for Inch {
    type Args<'a> = (Outs<'a>, Rest<'a>, AudioIn);

    fn perform(&mut self, (outs, channels, input): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(outs.len() == channels.len(), "each output needs one channel's number");
        outs.zip(channels.iter())
            .for_each(|(mut out, channel)| input.read(channel_index(channel), &mut out, cx));
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        let channels = (0..tracer.input_count())
            .map(|index| Some(channel_index(tracer.input(index)?.constant()?)));
        AudioIn::trace_reading(tracer, &channels.collect::<Option<Vec<_>>>()?)
    }
}

#[derive(Default)]
struct InOrMonitor<const IS_INPUT: bool>;

impl<const IS_INPUT: bool> Opcode for InOrMonitor<IS_INPUT> {
    type Args<'a> = (Outs<'a, AnyOut<'a>>, AudioIn);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (mut outs, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let channels =
            if IS_INPUT { cx.header().input_channels } else { cx.header().output_channels };
        outs.try_for_each(|mut out| out.reshape(cx.pool(), &Shape::flat(channels)))
    }

    fn perform(&mut self, (outs, input): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let read = |channel, signal: &mut [f64], cx: &mut Context| match IS_INPUT {
            true => input.read(channel, signal, cx),
            false => input.monitor(channel, signal, cx),
        };
        for (channel, out) in outs.enumerate() {
            match out {
                AnyOut::Signal(mut signal) => read(channel, &mut signal, cx),
                AnyOut::Signals(mut all) => all
                    .iter_mut()
                    .enumerate()
                    .for_each(|(channel, signal)| read(channel, signal, cx)),
                _ => {}
            }
        }
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        IS_INPUT
            .then(|| AudioIn::trace_reading(tracer, &Vec::from_iter(0..tracer.output_count())))?
    }
}
