//! `inrg`, `outrg` and `nchnls_hw`: neighbouring channels of the input and the output.

use endop_runtime::prelude::*;

declare! {
    /// Reads neighbouring channels of the audio input into the variables, from channel `kfirst` on. One that does not exist is silent.
    opcode Inrg => ["inrg(kfirst, &avariables...)"];
    /// Adds signals to neighbouring channels of the output, from channel `kfirst` on. Any beyond `nchnls` are left out.
    ///
    /// ```csound
    /// instr 1
    ///   outrg 1 + int(phasor:k(2) * 2), oscili(0.2, 440)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Outrg => ["outrg(kfirst, asignals...)"];
    /// How many channels of output and of input a host is serving: `nchnls` and `nchnls_i`.
    /// Both are 0 in a render to a file, which has no device.
    opcode NchnlsHw => ["ioutputs, iinputs = nchnls_hw()"];
}

/// The indices of the channels from the one with this number on.
fn channels_from(first: f64) -> Outcome<std::ops::RangeFrom<usize>> {
    require!(first >= 1.0, "channels count from 1, not from {first}");
    Ok(first as u32 as usize - 1..)
}

#[derive(Default)]
struct Inrg;

impl Opcode for Inrg {
    type Args<'a> = (f64, InPlaceRest<'a>, AudioIn);

    fn perform(&mut self, (first, variables, input): Self::Args<'_>, cx: &mut Context) -> Outcome {
        for (channel, InPlace(mut variable)) in channels_from(first)?.zip(variables) {
            input.read(channel, &mut variable, cx);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Outrg;

impl Opcode for Outrg {
    type Args<'a> = (f64, Rest<'a, &'a [f64]>, AudioOut);

    fn perform(&mut self, (first, signals, output): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let mut pairs = channels_from(first)?.zip(signals.iter());
        pairs.try_for_each(|(channel, signal)| output.add(channel, signal, cx))
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        let channels = channels_from(tracer.input(0)?.constant()?).ok()?;
        let signals = (1..tracer.input_count()).filter_map(|index| tracer.input(index));
        AudioOut::trace_adding(tracer, &Vec::from_iter(channels.zip(signals)))
    }
}

#[derive(Default)]
struct NchnlsHw;

impl Opcode for NchnlsHw {
    type Args<'a> = [Out<'a>; 2];

    fn perform(&mut self, outs: Self::Args<'_>, cx: &mut Context) -> Outcome {
        let counts = [cx.header().output_channels, cx.header().input_channels];
        for (mut out, count) in outs.into_iter().zip(counts) {
            out.set(if cx.is_live() { count as f64 } else { 0.0 });
        }
        Ok(())
    }
}
