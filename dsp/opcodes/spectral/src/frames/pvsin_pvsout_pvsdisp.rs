//! `pvsin`, `pvsout` and `pvsdisp`: streams on numbered channels, and in the editor.

use endop_runtime::prelude::*;
use endop_runtime::shared::PlotView;
use endop_runtime::values::Analysis;

use crate::stream::{self, FrameWatcher};

declare! {
    /// Sends a stream to a numbered channel, for `pvsin`.
    ///
    /// ```csound
    /// instr 1
    ///   fVoice pvsanal diskin2:a("voice.wav"), 1024, 256, 1024, 1
    ///   pvsout fVoice, 1
    ///   fNew pvsin 1
    ///   aOut pvsynth fNew
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvsout => ["pvsout(fsig, kchannel)"];
    /// The stream that `pvsout` has sent to a channel. Until there is one it is silent, with the format that the other
    /// arguments give as they do to `pvsinit`. An `ifftsize` of 0 means 1024.
    ///
    /// ```csound
    /// instr 1
    ///   fVoice pvsanal diskin2:a("voice.wav"), 1024, 256, 1024, 1
    ///   fHigh pvscale fVoice, 2
    ///   pvsout fHigh, 2
    ///   fNew pvsin 2, 1024, 256
    ///   aOut pvsynth fNew
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvsin => ["fres = pvsin(kchannel, ifftsize=0, ihop=0, iwindowsize=0, iwindowtype=1, iformat=0)"];
    /// Draws the amplitudes of each frame in the editor: the first `ibins` of them, or all if that is 0.
    /// Nothing waits for a picture, whatever `iwait` is.
    ///
    /// ```csound
    /// instr 1
    ///   fVoice pvsanal diskin2:a("voice.wav"), 1024, 256, 1024, 1
    ///   pvsdisp fVoice, 100
    ///   aOut pvsynth fVoice
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvsdisp => ["pvsdisp(fsig, ibins=0, iwait=0)"];
}

const DEFAULT_FFT_SIZE: f64 = 1024.0;
const MAX_CHANNELS: usize = 1024;

/// Each channel's number and latest frame.
#[derive(Default)]
struct SpectrumChannels(Buffer<(i64, Spectrum)>);

impl FamilyState for SpectrumChannels {}

impl SpectrumChannels {
    fn place(&self, channel: f64) -> Option<usize> {
        self.0.iter().position(|(number, _)| *number == channel as i64)
    }

    fn find(&self, channel: f64) -> Option<&Spectrum> {
        self.place(channel).map(|place| &self.0[place].1).filter(|sent| !sent.bins().is_empty())
    }
}

#[derive(Default)]
struct Pvsout(Shared<SpectrumChannels>);

impl Opcode for Pvsout {
    type Args<'a> = (&'a Spectrum, f64, Writes<SpectrumChannels>);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(&mut self, (input, channel, channels): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = channels.get(cx)?;
        stream::format_of(input)?;
        self.perform((input, channel, channels), cx)
    }

    fn perform(&mut self, (input, channel, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let mut channels = self.0.write()?;
        let place = channels.place(channel).unwrap_or(channels.0.len());
        if place == channels.0.len() {
            require!(
                place < MAX_CHANNELS,
                "more channels are in use than the limit of {MAX_CHANNELS}"
            );
            channels.0.push(cx.pool(), (channel as i64, Spectrum::default()))?;
        }
        channels.0[place].1.copy_from(cx.pool(), input)
    }
}

#[derive(Default)]
struct Pvsin(ReadOnly<SpectrumChannels>);

impl Opcode for Pvsin {
    type Args<'a> = (&'a mut Spectrum, [f64; 6], Reads<SpectrumChannels>);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(
        &mut self,
        (out, [channel, size, hop, window, window_type, format], channels): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.0 = channels.get(cx)?;
        if let Some(sent) = self.0.read()?.find(channel) {
            return out.copy_from(cx.pool(), sent);
        }
        let size = if size == 0.0 { DEFAULT_FFT_SIZE } else { size };
        let hop = if hop == 0.0 { (size / 4.0).max(1.0) } else { hop };
        let analysis = stream::hopping(size, hop, window, window_type)?;
        let analysis = Analysis { format: format as i32, ..analysis };
        out.reset(cx.pool(), stream::sliding_if_needed(analysis, cx))
    }

    fn perform(&mut self, (out, [channel, ..], _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.read()?.find(channel).map_or(Ok(()), |sent| out.copy_from(cx.pool(), sent))
    }
}

#[derive(Default)]
struct Pvsdisp {
    watcher: FrameWatcher,
    amps: Buffer<f64>,
}

impl Opcode for Pvsdisp {
    type Args<'a> = (&'a Spectrum, [f64; 2], Console);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (input, [bins, _], _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let all = stream::format_of(input)?.bins();
        self.amps.reset(cx.pool(), if bins >= 1.0 { all.min(bins as usize) } else { all })?;
        self.watcher.watch(input)
    }

    fn perform(&mut self, (input, _, console): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if !self.watcher.has_new_frame(input)? {
            return Ok(());
        }
        self.amps.iter_mut().zip(input.frame(0)).for_each(|(amp, bin)| *amp = bin.amp.into());
        let step_hz = cx.sample_rate_hz() / input.analysis().fft_size as f64;
        console.draw(&PlotView::Amplitudes { step_hz }, [&self.amps, &[]], cx)
    }
}
