//! `fout`: writing sound files. Samples gather in the pool, and the file worker writes them a batch
//! at a time.

use std::sync::Arc;

use endop_runtime::files::FileCache;
use endop_runtime::opcode::handles::OpenFiles;
use endop_runtime::prelude::*;
use endop_runtime::sound_files::Sound;
use endop_runtime::sound_files::destination::OutputFile;

use super::format_numbers::layout;

declare! {
    /// Writes signals to a sound file, which starts afresh unless a sounding note has it open. In the plugin it writes nothing.
    ///
    /// The last digit of `iformat` is 1 for signed 8-bit, 2 A-law, 3 µ-law, 4 16-bit, 5 32-bit, 6 float, 7 unsigned 8-bit,
    /// 8 24-bit or 9 double, and the one before it 1 WAV, 2 AIFF, 3 no header or 4 IRCAM. What is left out, or 0, follows the flags
    /// such as `-A` and `-3`, and is else WAV and 16-bit. Alone, 0 and 1 are float and 16-bit with no header, 2 is 16-bit,
    /// and -1 follows the flags. 50 is Ogg Vorbis. Without a header, samples are in the orchestra's units.
    opcode Fout => ["fout(Sfile, iformat, asig...)", "fout(Sfile, iformat, asigs[])"];
}

const BATCH_SAMPLES: usize = 1 << 15;

/// A file that notes have written to, or still do.
struct WrittenFile {
    name: Text,
    destination: Arc<OutputFile>,
    channels: usize,
    /// The notes that have it open.
    users: usize,
    /// Interleaved.
    pending: Buffer<f64>,
}

impl WrittenFile {
    fn flush(&mut self, files: &mut FileCache) -> Outcome {
        let (destination, samples) = (&self.destination, &self.pending[..]);
        let written = files.wait_for(|| destination.append(samples));
        self.pending.clear();
        written?
    }
}

impl Drop for WrittenFile {
    /// It is dropped only with its patch, off the audio thread, perhaps while a note still has it open.
    fn drop(&mut self) {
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

#[derive(Default)]
struct Fout {
    written: Shared<WrittenFiles>,
    /// `None` where no file may be written.
    index: Option<usize>,
}

impl Opcode for Fout {
    type Args<'a> = (&'a str, f64, Rest<'a, Any<'a>>, Writes<WrittenFiles>, Files);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(
        &mut self,
        (name, format, inputs, written_files, files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        *self = Self { written: written_files.get(cx)?, index: None };
        let Some(destination) = files.output(Key::Name(name), cx)? else { return Ok(()) };
        let mut channels = 0;
        for_each_signal(inputs, |_| channels += 1);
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
                WrittenFile { name, destination, channels, users: 0, pending: Buffer::new() },
            )?;
        }
        let file = &mut written[index];
        if file.users == 0 {
            let (layout, destination) = (layout(format, channels, files, cx)?, &file.destination);
            files.cache(cx).wait_for(|| destination.open(layout))??;
            file.channels = channels;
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

    fn perform(&mut self, (.., inputs, _, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let Some(index) = self.index else { return Ok(()) };
        let file = &mut self.written.write()?.0[index];
        let (mut first, channels) = (file.pending.len(), file.channels);
        file.pending.resize(cx.pool(), first + channels * cx.sounding().len())?;
        for_each_signal(inputs, |samples| {
            file.pending
                .iter_mut()
                .skip(first)
                .step_by(channels)
                .zip(samples)
                .for_each(|(place, sample)| *place = *sample);
            first += 1;
        });
        if file.pending.len() >= BATCH_SAMPLES { file.flush(files.cache(cx)) } else { Ok(()) }
    }
}
