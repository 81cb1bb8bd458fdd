//! `mp3in`, the properties of an MP3 file, and `filebit`.

use std::sync::Arc;

use endop_runtime::prelude::*;
use endop_runtime::sound_files::PaddedMp3;
use endop_runtime::sound_files::sample_format::StoredFormat;

declare! {
    /// Plays an MP3 file once, in 16 bits and one frame for each sample, whatever its own sample rate is.
    /// `diskin2` plays MP3 files too, and does better on both counts.
    ///
    /// One output mixes a stereo file down, and two play a mono file alike. It starts `iskip` seconds in,
    /// which as in Csound is rounded down to whole buffers of `ibuffer` bytes, by default 9216. Also as in
    /// Csound, a nonzero `iskipinit` plays what is left of the last note's buffer and then the file from its
    /// very start, and `iformat` changes nothing.
    ///
    /// ```csound
    /// instr 1
    ///   aLeft, aRight mp3in "chime.mp3"
    ///   out aLeft, aRight
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Mp3in<1> => ["ares = mp3in(Tfile, iskip=0, iformat=0, iskipinit=0, ibuffer=0)"];
    /// The same in stereo.
    opcode Mp3in<2> => ["aleft, aright = mp3in(Tfile, iskip=0, iformat=0, iskipinit=0, ibuffer=0)"];
    /// The length of an MP3 file in seconds, as `mp3in` plays it.
    opcode Mp3len => ["iseconds = mp3len(Tfile)"];
    /// The sample rate of an MP3 file.
    opcode Mp3sr => ["ihz = mp3sr(Tfile)"];
    /// The number of channels in an MP3 file.
    opcode Mp3nchnls => ["ichannels = mp3nchnls(Tfile)"];
    /// The mean bit rate of an MP3 file, in whole kilobits a second.
    opcode Mp3bitrate => ["ikilobits = mp3bitrate(Tfile)"];
    /// The bits in each sample of a sound file.
    ///
    /// Samples that are not plain integers give a negative code: -1 single precision, -2 double precision,
    /// -16 µ-law, -17 A-law, -18 and -19 ADPCM, -96 Vorbis, -100 Opus, -112 to -115 ALAC, or -130 MP3. A
    /// file with no header counts as 16-bit, or gives 0 if `iallowraw` is 0.
    ///
    /// ```csound
    /// instr 1
    ///   ; The voice with 12 bits fewer than it has.
    ///   iSteps = 2 ^ (filebit("voice.wav") - 12)
    ///   aVoice diskin2 "voice.wav"
    ///   aCoarse = round(aVoice * iSteps) / iSteps * 0.5
    ///   out aCoarse, aCoarse
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Filebit => ["ibits = filebit(Tfile, iallowraw=1)"];
}

const DEFAULT_BUFFER_BYTES: usize = 9216;
const RAW_BITS: f64 = 16.0;

#[derive(Default)]
struct Mp3in<const CHANNELS: usize> {
    file: Option<Arc<PaddedMp3>>,
    next_frame: usize,
    /// Where the buffer that the last note has left ends.
    rewind_frame: Option<usize>,
}

impl<const CHANNELS: usize> Opcode for Mp3in<CHANNELS> {
    type Args<'a> = ([Out<'a>; CHANNELS], Key<'a>, [f64; 4], Files);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(
        &mut self,
        (_, file, [skip_seconds, _, rewinds, buffer_bytes], files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.file = Some(files.fetch(file, [0; 4], cx)?);
        let bytes = if buffer_bytes >= 1.0 { buffer_bytes as usize } else { DEFAULT_BUFFER_BYTES };
        let buffer_frames = (bytes / (2 * CHANNELS)).clamp(1, u32::MAX as usize);
        if rewinds == 0.0 {
            let last_skipped = (skip_seconds * cx.sample_rate_hz() - 1.0) as u32 as usize;
            (self.next_frame, self.rewind_frame) =
                (last_skipped - last_skipped % buffer_frames, None);
        } else {
            self.rewind_frame = Some(self.next_frame.next_multiple_of(buffer_frames));
        }
        Ok(())
    }

    fn perform(&mut self, (mut outs, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let sound = &self.file.as_deref().ok_or_else(Fault::uninitialised)?.0;
        let (channels, gain) = (sound.channels, cx.zero_dbfs() / f64::from(i16::MAX));
        for sample in 0..outs[0].len() {
            if self.rewind_frame.take_if(|frame| *frame == self.next_frame).is_some() {
                self.next_frame = 0;
            }
            let first = self.next_frame * channels;
            let sides = [first, first + channels - 1]
                .map(|index| sound.samples.get(index).copied().unwrap_or(0.0));
            for (out, side) in outs.iter_mut().zip(sides) {
                let value = if CHANNELS == 1 { (sides[0] + sides[1]) / 2.0 } else { side };
                out[sample] = f64::from(PaddedMp3::in_16_bits(value)) * gain;
            }
            self.next_frame += 1;
        }
        Ok(())
    }
}

#[derive(Default)]
struct Mp3len;

impl Opcode for Mp3len {
    type Args<'a> = (Out<'a>, Key<'a>, Files);

    fn perform(&mut self, (mut out, file, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let sound = &files.fetch::<PaddedMp3>(file, [0; 4], cx)?.0;
        out.set(sound.frames() as f64 / sound.sample_rate_hz);
        Ok(())
    }
}

#[derive(Default)]
struct Mp3sr;

impl Opcode for Mp3sr {
    type Args<'a> = (Out<'a>, Key<'a>, Files);

    fn perform(&mut self, (mut out, file, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(files.fetch::<PaddedMp3>(file, [0; 4], cx)?.0.sample_rate_hz);
        Ok(())
    }
}

#[derive(Default)]
struct Mp3nchnls;

impl Opcode for Mp3nchnls {
    type Args<'a> = (Out<'a>, Key<'a>, Files);

    fn perform(&mut self, (mut out, file, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(files.fetch::<PaddedMp3>(file, [0; 4], cx)?.0.channels as f64);
        Ok(())
    }
}

#[derive(Default)]
struct Mp3bitrate;

impl Opcode for Mp3bitrate {
    type Args<'a> = (Out<'a>, Key<'a>, Files);

    fn perform(&mut self, (mut out, file, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let StoredFormat::Mp3 { bits_per_second } = *files.fetch(file, [0; 4], cx)? else {
            return Err(fault!("{file} is not an MP3 file"));
        };
        out.set((bits_per_second / 1000.0).round());
        Ok(())
    }
}

#[derive(Default)]
struct Filebit;

impl Opcode for Filebit {
    type Args<'a> = (Out<'a>, Key<'a>, f64, Files);

    fn perform(
        &mut self,
        (mut out, file, allows_raw, files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        out.set(match *files.fetch(file, [0; 4], cx)? {
            StoredFormat::Integers { bits } => bits.into(),
            StoredFormat::Float32 => -1.0,
            StoredFormat::Float64 => -2.0,
            StoredFormat::MuLaw => -16.0,
            StoredFormat::ALaw => -17.0,
            StoredFormat::ImaAdpcm => -18.0,
            StoredFormat::MicrosoftAdpcm => -19.0,
            StoredFormat::Vorbis => -96.0,
            StoredFormat::Opus => -100.0,
            StoredFormat::Alac { bits: ..=16 } => -112.0,
            StoredFormat::Alac { bits: ..=20 } => -113.0,
            StoredFormat::Alac { bits: ..=24 } => -114.0,
            StoredFormat::Alac { .. } => -115.0,
            StoredFormat::Mp3 { .. } => -130.0,
            StoredFormat::Headerless if allows_raw != 0.0 => RAW_BITS,
            StoredFormat::Headerless => 0.0,
        });
        Ok(())
    }
}
