//! `pvsfread` and `pvsdiskin`: a spectral stream from a file.

use endop_runtime::prelude::*;
use endop_runtime::pvoc_files::PvocFile;
use endop_runtime::values::Bin;

use super::FILE_STEM;
use crate::reading::{HeldFile, between};

declare! {
    /// A stream of the frames at the time `kseconds` in a PVOC-EX file, from `pvsfwrite` or Csound's `pvanal`.
    ///
    /// `ichannel` counts from 0. The file's hop is at least ksmps. A number stands for the file `pvoc.N`.
    ///
    /// ```csound
    /// instr 1
    ///   fSlow pvsfread line(0, p3, 0.2), "voice.pvx"
    ///   aSlow pvsynth fSlow
    ///   outs aSlow, aSlow
    /// endin
    /// schedule 1, 0, 0.6
    /// ```
    opcode Pvsfread => ["fres = pvsfread(kseconds, Tfile, ichannel=0)"];
    /// A stream that loops through a PVOC-EX file at `kspeed`, which can be negative, with its amplitudes times `kgain`.
    ///
    /// `ichannel` counts from 1. `ioffset` is where it starts; as in Csound, each second of it skips only
    /// `sr` over the FFT size frames.
    ///
    /// ```csound
    /// instr 1
    ///   fLoop pvsdiskin "voice.pvx", line(1.5, p3, -0.5), 0.8
    ///   aLoop pvsynth fLoop
    ///   outs aLoop, aLoop
    /// endin
    /// schedule 1, 0, 0.6
    /// ```
    opcode Pvsdiskin => ["fres = pvsdiskin(Tfile, kspeed, kgain, ioffset=0, ichannel=1)"];
}

/// One channel of a file, and the time since its stream's last frame.
#[derive(Default)]
struct FileStream {
    file: HeldFile<PvocFile>,
    channel: usize,
    waited_samples: usize,
}

impl FileStream {
    fn open(out: &mut Spectrum, name: Key, files: Files, cx: &mut Context) -> Outcome<Self> {
        let file = HeldFile::<PvocFile>::open(name, FILE_STEM, files, cx)?;
        out.reset(cx.pool(), file.get()?.analysis)?;
        Ok(Self { file, ..Self::default() })
    }

    /// Whether a frame falls in this period.
    fn is_due(&mut self, cx: &Context) -> Outcome<bool> {
        let left = self.waited_samples.checked_sub(self.file.get()?.analysis.hop_samples);
        self.waited_samples = left.unwrap_or(self.waited_samples) + cx.ksmps();
        Ok(left.is_some())
    }

    /// Writes what lies a fraction of the way from a frame to the next.
    fn write(&self, out: &mut Spectrum, index: usize, fraction: f64, gain: f64) -> Outcome {
        let file = self.file.get()?;
        let [earlier, later] = [index, index + 1].map(|index| file.frame(index, self.channel));
        let blend = |a: f32, b: f32| between(a.into(), b.into(), fraction);
        for ((bin, a), b) in out.bins_mut().iter_mut().zip(earlier).zip(later) {
            *bin = Bin { amp: (gain * blend(a.amp, b.amp)) as f32, hz: blend(a.hz, b.hz) as f32 };
        }
        Ok(())
    }
}

#[derive(Default)]
struct Pvsfread(FileStream);

impl Opcode for Pvsfread {
    type Args<'a> = (&'a mut Spectrum, f64, Key<'a>, f64, Files);
    const COST: Cost<Self> = Cost::PerElement(2);

    fn init(
        &mut self,
        (out, _, name, channel, files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let stream = FileStream::open(out, name, files, cx)?;
        let file = stream.file.get()?;
        require!((0.0..file.channels as f64).contains(&channel), "{name} has no channel {channel}");
        let hop = file.analysis.hop_samples;
        require!(hop >= cx.ksmps(), "the hop of {name} is {hop} samples, which is below ksmps");
        self.0 = FileStream { channel: channel as usize, ..stream };
        self.0.write(out, 0, 0.0, cx.zero_dbfs())
    }

    fn perform(&mut self, (out, seconds, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if self.0.is_due(cx)? {
            let file = self.0.file.get()?;
            let position = seconds * (cx.sample_rate_hz() / file.analysis.hop_samples as f64);
            let position = position.max(0.0).min(file.frames() as f64);
            // The first frame is only what the stream starts with, so time 0 is the second.
            self.0.write(out, position as usize + 1, position.fract(), cx.zero_dbfs())?;
            out.frame_count += 1;
        }
        Ok(())
    }
}

#[derive(Default)]
struct Pvsdiskin {
    stream: FileStream,
    /// In frames, and not wrapped.
    position: f64,
}

impl Opcode for Pvsdiskin {
    type Args<'a> = (&'a mut Spectrum, Key<'a>, [f64; 4], Files);
    const COST: Cost<Self> = Cost::PerElement(2);

    fn init(
        &mut self,
        (out, name, [.., offset, channel], files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let stream = FileStream::open(out, name, files, cx)?;
        let PvocFile { analysis, channels, .. } = *stream.file.get()?;
        let channel = (channel as usize).clamp(1, channels) - 1;
        self.stream = FileStream { channel, waited_samples: analysis.hop_samples, ..stream };
        self.position = offset * cx.sample_rate_hz() / analysis.fft_size as f64;
        Ok(())
    }

    fn perform(
        &mut self,
        (out, _, [speed, gain, ..], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if self.stream.is_due(cx)? {
            let spans = (self.stream.file.get()?.frames() - 1).max(1) as f64;
            // Less than a frame before the start, Csound extends the line between the first two.
            let position = match self.position {
                before if before > -1.0 && before < 0.0 => before,
                position => position.rem_euclid(spans),
            };
            self.stream.write(out, position as usize, position.fract(), gain * cx.zero_dbfs())?;
            self.position += speed;
            out.frame_count += 1;
        }
        Ok(())
    }
}
