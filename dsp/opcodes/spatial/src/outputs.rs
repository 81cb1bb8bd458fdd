//! Results for any number of speakers, as separate outputs or as one array.

use endop_runtime::prelude::*;

/// Gives an array that has no size yet `count` elements, and says how many channels the outputs have.
pub fn channel_count(outs: Outs<AnyOut>, count: usize, cx: &Context) -> Outcome<usize> {
    let mut channels = 0;
    for mut out in outs {
        let len = match &out {
            AnyOut::Signals(signals) => signals.samples() / cx.ksmps(),
            AnyOut::Numbers(array) => array.len(),
            _ => 1,
        };
        if len == 0 {
            out.reshape(cx.pool(), &Shape::flat(count))?;
        }
        channels += if len == 0 { count } else { len };
    }
    Ok(channels)
}

/// Visits each channel's index and samples. A control value is one sample.
#[inline(always)]
pub fn each_channel(outs: Outs<AnyOut>, mut visit: impl FnMut(usize, &mut [f64])) {
    for (index, out) in outs.enumerate() {
        match out {
            AnyOut::Signal(mut out) => visit(index, &mut out),
            AnyOut::Signals(mut signals) => {
                signals.iter_mut().enumerate().for_each(|(index, out)| visit(index, out))
            }
            AnyOut::Numbers(array) => {
                array.chunks_mut(1).enumerate().for_each(|(index, out)| visit(index, out))
            }
            _ => {}
        }
    }
}

#[inline(always)]
pub fn scale_into(out: &mut [f64], input: &[f64], gain: f64) {
    out.iter_mut().zip(input).for_each(|(out, sample)| *out = gain * sample);
}
