//! Writing sound files. Samples gather in the pool, and the worker writes them a batch at a time.

use std::sync::Arc;

use endop_lang::options::SampleFormat;

use crate::engine::{Files, Sound, World};
use crate::opcode::prelude::*;
use crate::sound_files::destination::{Destination, Layout};
use crate::sound_files::encoding::Encoding;

declare! {
    /// Writes signals to a sound file, which starts afresh unless a sounding note has it open. The last digit
    /// of `iformat` is 1 for signed 8-bit, 2 A-law, 3 µ-law, 4 16-bit, 5 32-bit, 6 float, 7 unsigned 8-bit, 8 24-bit or
    /// 9 double, and the one before it 1 WAV, 2 AIFF or 3 no header. Alone, 0 and 1 are float and 16-bit with no header,
    /// and 2 is 16-bit. Without a header, samples are in the orchestra's units. In the plugin it writes nothing.
    opcode Record => ["fout(Sfile, iformat, asig...)", "fout(Sfile, iformat, asigs[])"] touches OTHER;
}

const BATCH_SAMPLES: usize = 1 << 15;

/// A file that notes have written to, or still do.
struct Tape {
    name: Text,
    destination: Arc<Destination>,
    channels: usize,
    /// The notes that have it open.
    users: usize,
    /// Interleaved.
    pending: Buffer<f64>,
}

impl Tape {
    fn flush(&mut self, files: &mut Files) -> Outcome {
        let (destination, samples) = (&self.destination, &self.pending[..]);
        let written = files.wait_for(|| destination.append(samples));
        self.pending.clear();
        written?
    }
}

impl Drop for Tape {
    /// Tapes go only with their patch, off the processing thread. One can be cut off in mid-note.
    fn drop(&mut self) {
        let _nobody_to_tell =
            self.destination.append(&self.pending).and_then(|()| self.destination.close());
    }
}

#[derive(Default)]
struct Tapes(Buffer<Tape>);

fn let_go(world: &mut World, index: usize) -> Outcome {
    let tapes = world.shared.get::<Tapes>(&world.pool)?;
    let tape = &mut tapes.write()?.0[index];
    tape.users -= 1;
    if tape.users == 0 {
        tape.flush(&mut world.files)?;
        let destination = &tape.destination;
        world.files.wait_for(|| destination.close())??;
        world.files.forget::<Sound>(&tape.name);
    }
    Ok(())
}

/// Warns of a format that it has to replace.
fn layout(name: &str, format: f64, channels: usize, cx: &mut Context) -> Layout {
    let number = format.round() as i32;
    let sample_format = match (number, number % 10) {
        (0, _) | (_, 6) => SampleFormat::Float32,
        (-1 | 1 | 2 | 10 | 20 | 30, _) | (_, 4) => SampleFormat::Int16,
        (_, 5) => SampleFormat::Int32,
        // A WAV file has no signed bytes.
        (11 | 41, _) | (_, 7) => SampleFormat::Unsigned8,
        (_, 1) => SampleFormat::Signed8,
        (_, 2) => SampleFormat::ALaw,
        (_, 3) => SampleFormat::MuLaw,
        (_, 8) => SampleFormat::Int24,
        (_, 9) => SampleFormat::Float64,
        _ => {
            cx.warn(format_args!(
                "fout: Endop lacks format {number}, and writes 16-bit samples instead"
            ));
            SampleFormat::Int16
        }
    };
    if (40..50).contains(&number) {
        cx.warn(format_args!("fout: Endop writes WAV in place of IRCAM files"));
    }
    let is_named_aiff = [".aif", ".aiff", ".aifc"].iter().any(|end| name.ends_with(end));
    let is_aiff = number / 10 == 2 || (number == -1 || (2..10).contains(&number)) && is_named_aiff;
    let has_header = !matches!(number, 0 | 1 | 30..40);
    let full_scale = match sample_format {
        _ if has_header => cx.zero_dbfs(),
        SampleFormat::Signed8 | SampleFormat::Unsigned8 => 2f64.powi(7),
        SampleFormat::Int16 | SampleFormat::ALaw | SampleFormat::MuLaw => 2f64.powi(15),
        SampleFormat::Int24 => 2f64.powi(23),
        SampleFormat::Int32 => 2f64.powi(31),
        SampleFormat::Float32 | SampleFormat::Float64 => 1.0,
    };
    let encoding =
        Encoding { is_aiff, format: sample_format, channels, sample_rate_hz: cx.sample_rate_hz() };
    Layout { encoding, has_header, full_scale }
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
struct Record {
    tapes: Shared<Tapes>,
    /// Empty where nothing may be written.
    index: Option<usize>,
}

impl Opcode for Record {
    type Args<'a> = (&'a str, f64, Rest<'a, Any<'a>>);

    fn init(&mut self, (name, format, inputs): Self::Args<'_>, cx: &mut Context) -> Outcome {
        *self = Self { tapes: cx.shared()?, index: None };
        if !cx.world.files.may_write() {
            cx.warn(format_args!("fout: no file can be written here, so \"{name}\" is left out"));
            return Ok(());
        }
        let mut channels = 0;
        for_each_signal(inputs, |_| channels += 1);
        require!(
            (1..=usize::from(u8::MAX)).contains(&channels),
            "a file has from 1 to {} channels",
            u8::MAX
        );
        let tapes = &mut self.tapes.write()?.0;
        let index = tapes.iter().position(|tape| *tape.name == *name).unwrap_or(tapes.len());
        if index == tapes.len() {
            let (destination, name) =
                (cx.world.files.fetch(name, [0; 4])?, Text::new(cx.pool(), name)?);
            tapes.push(
                cx.pool(),
                Tape { name, destination, channels, users: 0, pending: Buffer::new() },
            )?;
        }
        let tape = &mut tapes[index];
        if tape.users == 0 {
            let (layout, destination) = (layout(name, format, channels, cx), &tape.destination);
            cx.world.files.wait_for(|| destination.open(layout))??;
            tape.channels = channels;
            tape.pending.reserve(cx.pool(), BATCH_SAMPLES + channels * cx.header().ksmps)?;
        }
        require!(
            tape.channels == channels,
            "\"{name}\" is open already, with {} channels",
            tape.channels
        );
        cx.at_note_end(
            |world, [index, ..]| {
                if let Err(fault) = let_go(world, index as usize) {
                    world
                        .console
                        .warn(Default::default(), format_args!("fout: {}", fault.message()));
                }
            },
            [index as f64; 3],
        )?;
        (tape.users, self.index) = (tape.users + 1, Some(index));
        Ok(())
    }

    fn perform(&mut self, (.., inputs): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let Some(index) = self.index else { return Ok(()) };
        let tape = &mut self.tapes.write()?.0[index];
        let (mut first, channels) = (tape.pending.len(), tape.channels);
        tape.pending.resize(cx.pool(), first + channels * cx.sounding().len())?;
        for_each_signal(inputs, |samples| {
            tape.pending
                .iter_mut()
                .skip(first)
                .step_by(channels)
                .zip(samples)
                .for_each(|(place, sample)| *place = *sample);
            first += 1;
        });
        if tape.pending.len() >= BATCH_SAMPLES { tape.flush(&mut cx.world.files) } else { Ok(()) }
    }
}
