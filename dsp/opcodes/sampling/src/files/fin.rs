//! `fin` and `fink`: a sound file's samples as they are, at audio or control rate.

use std::sync::Arc;

use endop_runtime::prelude::*;
use endop_runtime::sound_files::Sound;

declare! {
    /// Sets its signals to the samples of a sound file, from frame `iskip` on, and to 0 after its end.
    ///
    /// There should be a signal for each channel. The file's sample rate is not looked at. An `iformat` of -1 is 16-bit
    /// samples and -2 is 32-bit floats, both with no header and in the orchestra's units. Any other reads the header.
    /// As in Csound, `iskip` is multiplied by the number of channels.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice init 0
    ///   fin "voice.wav", 2400, 0, aVoice
    ///   out aVoice, aVoice
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Fin => ["fin(Tfile, iskip, iformat, &asig...)"];
    /// The same for the signals of an array. One that has no size gets the file's channels.
    opcode FinArray => ["fin(Tfile, iskip, iformat, &asigs[])"];
    /// Like `fin`, with a frame of the file in each period. It reads what `foutk` has written.
    opcode Fin => ["fink(Tfile, iskip, iformat, &ksig...)"];
}

arguments!(
    struct FinSource<'a> {
        file: Key<'a>,
        skipped_frames: f64,
        format: f64,
        files: Files,
    }
);

#[derive(Default)]
struct Fin {
    sound: Option<Arc<Sound>>,
    /// Among the interleaved samples.
    position: usize,
    gain: f64,
}

impl Fin {
    /// Gives the file's channels.
    fn open(&mut self, source: FinSource, signals: usize, cx: &mut Context) -> Outcome<usize> {
        const RAW_16_BITS: u32 = 4;
        const RAW_FLOATS: u32 = 6;
        let (raw_format, gain) = match source.format as i32 {
            -1 => (RAW_16_BITS, 32_768.0),
            -2 => (RAW_FLOATS, 1.0),
            _ => (0, cx.zero_dbfs()),
        };
        let sound = source.files.sound(
            source.file,
            Sound::options(raw_format, signals, cx.sample_rate_hz()),
            cx,
        )?;
        let channels = sound.channels;
        *self = Self {
            position: (source.skipped_frames as usize).saturating_mul(channels * channels),
            sound: Some(sound),
            gain,
        };
        Ok(channels)
    }

    fn read(
        &mut self,
        outs: impl ExactSizeIterator<Item = impl std::ops::DerefMut<Target = [f64]>>,
    ) {
        let all = self.sound.as_ref().map_or(&[][..], |sound| &sound.samples);
        let (rest, channels, mut frames) =
            (all.get(self.position..).unwrap_or_default(), outs.len(), 0);
        for (channel, mut out) in outs.enumerate() {
            let samples = rest.get(channel..).unwrap_or_default();
            frames = out.len();
            let (sounding, silent) = out.split_at_mut(frames.min(samples.len().div_ceil(channels)));
            for (index, out) in sounding.iter_mut().enumerate() {
                *out = f64::from(samples[index * channels]) * self.gain;
            }
            silent.fill(0.0);
        }
        self.position = self.position.saturating_add(frames * channels);
    }
}

impl Opcode for Fin {
    type Args<'a> = (FinSource<'a>, InPlaceRest<'a>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (source, signals): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.open(source, signals.len(), cx).map(drop)
    }

    fn perform(&mut self, (_, signals): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.read(signals.map(|InPlace(signal)| signal));
        Ok(())
    }
}

#[derive(Default)]
struct FinArray(Fin);

impl Opcode for FinArray {
    type Args<'a> = (FinSource<'a>, InPlace<SignalsOut<'a>>);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(
        &mut self,
        (source, InPlace(mut signals)): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let count = signals.iter_mut().len();
        let channels = self.0.open(source, count, cx)?;
        if count == 0 { signals.reshape(cx.pool(), &Shape::flat(channels)) } else { Ok(()) }
    }

    fn perform(&mut self, (_, InPlace(mut signals)): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0.read(signals.iter_mut());
        Ok(())
    }
}
