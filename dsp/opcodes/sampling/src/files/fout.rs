//! `fout`, `foutk` and `soundout`: writing sound files. Samples gather in the pool, and the file worker
//! writes them a batch at a time.

use std::sync::Arc;

use endop_lang::options::SampleFormat;
use endop_runtime::files::FileCache;
use endop_runtime::opcode::handles::OpenFiles;
use endop_runtime::prelude::*;
use endop_runtime::sound_files::Sound;
use endop_runtime::sound_files::destination::{FileType, OutputFile};

use super::format_numbers::layout;

declare! {
    /// Writes signals to a sound file, which starts afresh unless a sounding note has it open. In the plugin it writes nothing.
    ///
    /// The last digit of `iformat` is 1 for signed 8-bit, 2 A-law, 3 µ-law, 4 16-bit, 5 32-bit, 6 float, 7 unsigned 8-bit,
    /// 8 24-bit or 9 double, and the one before it 1 WAV, 2 AIFF, 3 no header or 4 IRCAM. What is left out, or 0, follows the flags
    /// such as `-A` and `-3`, and is else WAV and 16-bit. Alone, 0 and 1 are float and 16-bit with no header, 2 is 16-bit,
    /// and -1 follows the flags. 50 is Ogg Vorbis. Without a header, samples are in the orchestra's units.
    opcode Fout => ["fout(Sfile, iformat, asig...)", "fout(Sfile, iformat, asigs[])"];
    /// Writes control signals to a file with no header, a frame in each period, in the orchestra's units. In the plugin
    /// it writes nothing.
    ///
    /// `iformat` is 0 or 6 for float, 3 for µ-law, 5 for 32-bit, 7 for unsigned 8-bit, 8 for 24-bit and 9 for double.
    /// Any other is 16-bit.
    ///
    /// ```csound
    /// instr 1
    ///   aVoice diskin2 "voice.wav", 1
    ///   foutk "loudness.raw", 0, rms(aVoice)
    ///   out aVoice, aVoice
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Foutk => ["foutk(Tfile, iformat, ksig...)"];
    /// The old way to write one signal to a file, which has no header and is in the orchestra's units. `iformat` is the
    /// last digit of `fout`'s. A number as `Tfile` stands for its string from `strset`, or else for `soundout.` and that number.
    opcode Soundout<1> => ["soundout(asig, Tfile, iformat=0)"];
    /// Like `soundout`, for two signals.
    opcode Soundout<2> => ["soundouts(aleft, aright, Tfile, iformat=0)"];
}

const BATCH_SAMPLES: usize = 1 << 15;

/// A file that notes have written to, or still do.
struct WrittenFile {
    name: Text,
    destination: Arc<OutputFile>,
    channels: usize,
    /// The notes that have it open.
    users: usize,
    /// As Csound does for 16 and 24 bits, where there is no header and so a step can be a whole unit of the orchestra.
    rounds_down: bool,
    /// Interleaved.
    pending: Buffer<f64>,
}

impl WrittenFile {
    fn round_pending(&mut self) {
        const HALF_STEP_OF_32_BITS: f64 = 0.5 / 65_536.0;
        if self.rounds_down {
            self.pending
                .iter_mut()
                .for_each(|sample| *sample = (*sample + HALF_STEP_OF_32_BITS).floor());
        }
    }

    fn flush(&mut self, files: &mut FileCache) -> Outcome {
        self.round_pending();
        let (destination, samples) = (&self.destination, &self.pending[..]);
        let written = files.wait_for(|| destination.append(samples));
        self.pending.clear();
        written?
    }
}

impl Drop for WrittenFile {
    /// It is dropped only with its patch, off the audio thread, perhaps while a note still has it open.
    fn drop(&mut self) {
        self.round_pending();
        let _cannot_be_reported =
            self.destination.append(&self.pending).and_then(|()| self.destination.close());
    }
}

#[derive(Default)]
struct WrittenFiles(Buffer<WrittenFile>);

impl FamilyState for WrittenFiles {}

impl OpenFiles for WrittenFiles {
    const OPCODE: &str = "fout";

    fn release(&mut self, index: usize, files: &mut FileCache) -> Outcome {
        let file = &mut self.0[index];
        file.users -= 1;
        if file.users == 0 {
            file.flush(files)?;
            let destination = &file.destination;
            files.wait_for(|| destination.close())??;
            files.forget::<Sound>(&file.name);
        }
        Ok(())
    }
}

/// Hands over each signal, whether they come one by one or as an array.
fn for_each_signal<'a>(inputs: Rest<'a, Any<'a>>, mut take: impl FnMut(&[f64])) {
    for input in inputs.iter() {
        match input {
            Any::Audio(samples) => take(samples),
            Any::Signals(signals) => signals.iter().for_each(&mut take),
            _ => {}
        }
    }
}

arguments!(
    #[derive(Clone, Copy)]
    struct SoundWriting {
        written_files: Writes<WrittenFiles>,
        files: Files,
    }
);

#[derive(Default)]
struct Fout {
    written: Shared<WrittenFiles>,
    /// `None` where no file may be written.
    index: Option<usize>,
}

impl Fout {
    fn open(
        &mut self,
        (name, format, channels): (&str, f64, usize),
        SoundWriting { written_files, files }: SoundWriting,
        cx: &mut Context,
    ) -> Outcome {
        *self = Self { written: written_files.get(cx)?, index: None };
        let Some(destination) = files.output(Key::Name(name), cx)? else { return Ok(()) };
        require!(
            (1..=usize::from(u8::MAX)).contains(&channels),
            "a file has from 1 to {} channels",
            u8::MAX
        );
        let written = &mut self.written.write()?.0;
        let index = written.iter().position(|file| *file.name == *name).unwrap_or(written.len());
        if index == written.len() {
            let name = Text::new(cx.pool(), name)?;
            written.push(
                cx.pool(),
                WrittenFile {
                    name,
                    destination,
                    channels,
                    users: 0,
                    rounds_down: false,
                    pending: Buffer::new(),
                },
            )?;
        }
        let file = &mut written[index];
        if file.users == 0 {
            let (layout, destination) = (layout(format, channels, files, cx)?, &file.destination);
            files.cache(cx).wait_for(|| destination.open(layout))??;
            file.channels = channels;
            file.rounds_down = layout.file_type == FileType::Headerless
                && matches!(layout.encoding.format, SampleFormat::Int16 | SampleFormat::Int24);
            file.pending.reserve(cx.pool(), BATCH_SAMPLES + channels * cx.header().ksmps)?;
        }
        require!(
            file.channels == channels,
            "\"{name}\" is open already, with {} channels",
            file.channels
        );
        files.release_at_note_end::<WrittenFiles>(index, cx)?;
        (file.users, self.index) = (file.users + 1, Some(index));
        Ok(())
    }

    /// `each_channel` hands over this many frames of every channel in turn.
    fn append(
        &self,
        frames: usize,
        each_channel: impl FnOnce(&mut dyn FnMut(&[f64])),
        writing: SoundWriting,
        cx: &mut Context,
    ) -> Outcome {
        let Some(index) = self.index else { return Ok(()) };
        let file = &mut self.written.write()?.0[index];
        let (mut first, channels) = (file.pending.len(), file.channels);
        file.pending.resize(cx.pool(), first + channels * frames)?;
        each_channel(&mut |samples| {
            file.pending
                .iter_mut()
                .skip(first)
                .step_by(channels)
                .zip(samples)
                .for_each(|(place, sample)| *place = *sample);
            first += 1;
        });
        if file.pending.len() >= BATCH_SAMPLES {
            file.flush(writing.files.cache(cx))
        } else {
            Ok(())
        }
    }
}

impl Opcode for Fout {
    type Args<'a> = (&'a str, f64, Rest<'a, Any<'a>>, SoundWriting);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(
        &mut self,
        (name, format, inputs, writing): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let mut channels = 0;
        for_each_signal(inputs, |_| channels += 1);
        self.open((name, format, channels), writing, cx)
    }

    fn perform(&mut self, (.., inputs, writing): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.append(cx.sounding().len(), |take| for_each_signal(inputs, take), writing, cx)
    }
}

/// The first of `fout`'s formats that have no header.
const HEADERLESS: f64 = 30.0;

#[derive(Default)]
struct Foutk(Fout);

impl Opcode for Foutk {
    type Args<'a> = (Key<'a>, f64, Rest<'a>, SoundWriting);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(
        &mut self,
        (file, format, values, writing): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let Key::Name(name) = file else {
            return Err(fault!(
                "it needs a file's name: a handle from `fiopen` is not for samples"
            ));
        };
        let digit = match format.round() as i32 {
            0 => 6,
            digit @ (3 | 5..=9) => digit,
            _ => 4,
        };
        self.0.open((name, HEADERLESS + f64::from(digit), values.len()), writing, cx)
    }

    fn perform(&mut self, (.., values, writing): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.append(1, |take| values.iter().for_each(|value| take(&[value])), writing, cx)
    }
}

#[derive(Default)]
struct Soundout<const CHANNELS: usize>(Fout);

impl<const CHANNELS: usize> Opcode for Soundout<CHANNELS> {
    type Args<'a> = ([&'a [f64]; CHANNELS], Key<'a>, f64, SoundWriting);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, file, format, writing): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!((0.0..=9.0).contains(&format), "the format is from 0 to 9, not {format}");
        let mut name = Text::default();
        match file {
            Key::Number(number) if cx.numbered_string(number).is_none() => {
                name.push_fmt(cx.pool(), format_args!("soundout.{}", number.round() as i32))?;
            }
            _ => cx.resolve_name(&mut name, file)?,
        }
        self.0.open((&name, HEADERLESS + format, CHANNELS), writing, cx)
    }

    fn perform(&mut self, (signals, .., writing): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.append(cx.sounding().len(), |take| signals.into_iter().for_each(take), writing, cx)
    }
}
