//! The orchestra's output and input.

use crate::opcode::prelude::*;

declare! {
    /// Adds signals to the output, from channel 1 on. Any beyond `nchnls` are left out.
    opcode Output => ["out|outs|outq|outh|outo|outx|outc(afirst, amore...)"] touches WRITES_AUDIO;
    /// The same for an array of signals.
    opcode OutputArray => ["out(asignals[])"] touches WRITES_AUDIO;
    /// Adds signals to the output, each after the number of its channel.
    opcode OutputTo => ["outch(kchannel, asig, xmore...)"] touches WRITES_AUDIO;
    /// Adds a signal to the one channel that the name ends in.
    opcode OutputToOne => ["outs1|outs2|outq1|outq2|outq3|outq4(asig)"] touches WRITES_AUDIO;
    /// Adds a signal to every channel of the output.
    opcode OutputToAll => ["outall(asig)"] touches WRITES_AUDIO;
    /// What has been added to the output so far in this period.
    opcode Listen<false> => ["achannels... = monitor()", "achannels[] = monitor()"] touches READS_AUDIO;
    /// The audio input, from channel 1 on.
    opcode Listen<true> => ["achannels... = in|ins|inx()", "achannels[] = in()"] touches READS_AUDIO;
    /// Channels of the audio input, by number. One that does not exist is silent.
    opcode InputFrom => ["achannels... = inch(kchannel, kmore...)"] touches READS_AUDIO;
}

#[inline(always)]
fn add_to_output(channel: usize, signal: &[f64], cx: &mut Context) -> Outcome {
    // One note's NaN would silence all the others that a host is playing.
    require!(!cx.world.is_live || is_finite(signal), "the signal is NaN or infinite");
    let samples = cx.sounding_in_bus();
    match (cx.world.output.slice(channel, samples.clone()), cx.note.fade) {
        (None, _) => {}
        (Some(bus), Some(fade)) => fade.after(samples.start).add(bus, signal, 1.0),
        (Some([bus]), None) => *bus += signal[0],
        (Some(bus), None) => wide! { move
            for (bus, sample) in bus.iter_mut().zip(signal) {
                *bus += sample;
            }
        },
    }
    Ok(())
}

fn is_finite(signal: &[f64]) -> bool {
    wide! { move signal.iter().fold(true, |all, sample| all & (sample.abs() < f64::INFINITY)) }
}

fn copy_from_bus(is_input: bool, channel: usize, signal: &mut [f64], cx: &mut Context) {
    let samples = cx.sounding_in_bus();
    match if is_input { &mut cx.world.input } else { &mut cx.world.output }.slice(channel, samples)
    {
        Some(bus) => signal.copy_from_slice(bus),
        None => signal.fill(0.0),
    }
}

/// Channels count from 1, so 0 and below become one that does not exist.
fn channel_index(number: f64) -> usize {
    ((number + 0.5) as usize).wrapping_sub(1)
}

stateless! {
    fn Output(signals: Rest<'a, &'a [f64]>, cx) {
        for (channel, signal) in signals.iter().enumerate() {
            add_to_output(channel, signal, cx)?;
        }
    }

    fn OutputArray(signals: Signals<'a>, cx) {
        signals.iter().enumerate().try_for_each(|(channel, signal)| add_to_output(channel, signal, cx))?;
    }

    fn OutputTo(pairs: Rest<'a, Signal<'a>>, cx) {
        for first in (0..pairs.len()).step_by(2) {
            let pair = pairs.get(first).and_then(|channel| channel.constant()).zip(pairs.get(first + 1).and_then(|signal| signal.samples()));
            let (channel, signal) = pair.ok_or_else(|| fault!("each channel's number needs an audio signal after it"))?;
            add_to_output(channel_index(channel), signal, cx)?;
        }
    }

    fn OutputToOne(signal: &'a [f64], cx) {
        let channel = cx.name().bytes().next_back().map_or(0, |digit| digit - b'1');
        add_to_output(channel.into(), signal, cx)?;
    }

    fn OutputToAll(signal: &'a [f64], cx) {
        (0..cx.header().output_channels).try_for_each(|channel| add_to_output(channel, signal, cx))?;
    }

    fn InputFrom((outs, channels): (Outs<'a>, Rest<'a>), cx) {
        require!(outs.len() == channels.len(), "each output needs one channel's number");
        outs.zip(channels.iter()).for_each(|(mut out, channel)| copy_from_bus(true, channel_index(channel), &mut out, cx));
    }
}

#[derive(Default)]
struct Listen<const IS_INPUT: bool>;

impl<const IS_INPUT: bool> Opcode for Listen<IS_INPUT> {
    type Args<'a> = Outs<'a, AnyOut<'a>>;

    fn init(&mut self, mut outs: Self::Args<'_>, cx: &mut Context) -> Outcome {
        let channels =
            if IS_INPUT { cx.header().input_channels } else { cx.header().output_channels };
        outs.try_for_each(|mut out| out.reshape(cx.pool(), &Shape::flat(channels)))
    }

    fn perform(&mut self, outs: Self::Args<'_>, cx: &mut Context) -> Outcome {
        for (channel, out) in outs.enumerate() {
            match out {
                AnyOut::Signal(mut signal) => copy_from_bus(IS_INPUT, channel, &mut signal, cx),
                AnyOut::Signals(mut all) => all
                    .iter_mut()
                    .enumerate()
                    .for_each(|(channel, signal)| copy_from_bus(IS_INPUT, channel, signal, cx)),
                _ => {}
            }
        }
        Ok(())
    }
}
