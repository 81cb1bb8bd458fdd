//! `fprints`, `fprintks`, `fouti` and `foutir`: writing text, and lines of a score.

use endop_runtime::prelude::*;

use super::open_files::{DataFileAccess, HeldDataFile};
use crate::printing::format;

declare! {
    /// Like `prints`, to the file with this name or this handle from `fiopen`. In the plugin it writes nothing.
    ///
    /// The file starts afresh when it is opened, and stays open until `ficlose` or the end of the piece.
    ///
    /// ```csound
    /// instr 1
    ///   fprints "played.txt", "key %d\n", p4
    ///   kLevel = linen:k(0.2, 0.01, p3, 0.1)
    ///   if metro(10) == 1 then
    ///     fprintks "played.txt", "  level %.3f\n", kLevel
    ///   endif
    ///   aTone = oscili(kLevel, mtof(p4))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1, 60
    /// ```
    opcode Fprints => ["fprints(Tfile, Sformat, Uvalues...) @i"];
    /// Like `fprints`, each time it is performed. Unless the file is from `fiopen`, it is closed when the last note
    /// that writes it in this way is over, and the next starts it afresh.
    opcode Fprintks => ["fprintks(Tfile, Sformat, Uvalues...)"];
    /// Writes its `ivalues` at init to the file with the handle `ihandle` from `fiopen`: as a line of text if `iformat`
    /// is 0, and otherwise as 64-bit floats. In the plugin it writes nothing.
    ///
    /// An `iprefix` of 1 makes the line an `i` statement, with the note's instrument, start and length. With 2 the
    /// start counts from the first such line. 3 writes nothing, and lets that count begin again.
    ///
    /// ```csound
    /// giLog fiopen "notes.txt", 0
    /// instr 1
    ///   foutir giLog, 0, 1, p4
    ///   aTone = oscili(linen:k(0.2, 0.01, p3, 0.1), mtof(p4))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 0.5, 60
    /// schedule 1, 0.5, 0.5, 67
    /// ```
    opcode Fouti => ["fouti(ihandle, iformat, iprefix, ivalues...) @i"];
    /// Like `fouti`, when the note is released, so that it knows the length of a held note. The note gets a
    /// period of extra time for this, which counts to that length.
    opcode Foutir => ["foutir(ihandle, iformat, iprefix, ivalues...)"];
}

#[derive(Default)]
struct Fprints;

impl Opcode for Fprints {
    type Args<'a> = (Key<'a>, &'a str, Rest<'a, Key<'a>>, DataFileAccess);
    const COST: Cost<Self> = Cost::PerCall(|_| FORMATTING_STEPS);

    fn perform(
        &mut self,
        (file, template, values, access): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let mut text = Text::default();
        format(&mut text, cx.pool(), template, values.iter(), true)?;
        write_once(file, text.as_bytes(), access, cx)
    }
}

const FORMATTING_STEPS: usize = 300;

fn write_once(file: Key, bytes: &[u8], access: DataFileAccess, cx: &mut Context) -> Outcome {
    let list = access.list.get(cx)?;
    let mut list = list.write()?;
    let handle = list.open(file, true, access.files, cx)?;
    list.write(handle, bytes, access.files, cx)
}

#[derive(Default)]
struct Fprintks {
    file: HeldDataFile,
    text: Text,
}

impl Opcode for Fprintks {
    type Args<'a> = (Key<'a>, &'a str, Rest<'a, Key<'a>>, DataFileAccess);
    const COST: Cost<Self> = Cost::PerCall(|own| FORMATTING_STEPS + own.text.len());

    fn init(&mut self, (file, .., access): Self::Args<'_>, cx: &mut Context) -> Outcome {
        HeldDataFile::open(file, access, cx).map(|file| self.file = file)
    }

    fn perform(
        &mut self,
        (_, template, values, access): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        format(&mut self.text, cx.pool(), template, values.iter(), true)?;
        self.file.write(self.text.as_bytes(), access, cx)
    }
}

/// The time from which the starts of notes count, with a prefix of 2.
#[derive(Default)]
struct WrittenScoreOrigin(Option<u64>);

impl FamilyState for WrittenScoreOrigin {}

arguments!(
    struct FoutiArgs<'a> {
        handle: f64,
        format: f64,
        prefix: f64,
        values: Rest<'a>,
        access: DataFileAccess,
        origin: Writes<WrittenScoreOrigin>,
    }
);

impl FoutiArgs<'_> {
    /// What to write for a note. One that is held has no length.
    fn record(
        &self,
        start_samples: u64,
        seconds: Option<f64>,
        cx: &mut Context,
    ) -> Outcome<Buffer<u8>> {
        let (origin, pool) = (self.origin.get(cx)?, cx.pool());
        let (origin, mut bytes) = (&mut origin.write()?.0, Buffer::new());
        if self.format != 0.0 {
            self.values
                .iter()
                .try_for_each(|value| bytes.extend_from_slice(pool, &value.to_le_bytes()))?;
            return Ok(bytes);
        }
        let start_samples = match self.prefix as i32 {
            1 => Some(start_samples),
            2 => Some(start_samples.saturating_sub(*origin.get_or_insert(start_samples))),
            3 => {
                *origin = None;
                return Ok(bytes);
            }
            _ => None,
        };
        let mut line = Text::default();
        if let Some(samples) = start_samples {
            let (instrument, start_seconds) =
                (cx.note.p1 as u32, samples as f64 / cx.sample_rate_hz());
            line.push_fmt(pool, format_args!("i {instrument} {start_seconds:.6} "))?;
            match seconds {
                Some(seconds) => line.push_fmt(pool, format_args!("{seconds:.6} "))?,
                None => line.push_str(pool, ". ")?,
            }
        }
        self.values
            .iter()
            .try_for_each(|value| line.push_fmt(pool, format_args!(" {value:.6}")))?;
        line.push_str(pool, "\n")?;
        bytes.assign(pool, line.as_bytes()).map(|()| bytes)
    }
}

#[derive(Default)]
struct Fouti;

impl Opcode for Fouti {
    type Args<'a> = FoutiArgs<'a>;
    const COST: Cost<Self> = Cost::PerCall(|_| FORMATTING_STEPS);

    fn perform(&mut self, args: FoutiArgs, cx: &mut Context) -> Outcome {
        let seconds = Some(cx.fields.get(3)).filter(|&seconds| seconds > 0.0);
        let record = args.record(cx.now_samples(), seconds, cx)?;
        write_once(Key::Number(args.handle), &record, args.access, cx)
    }
}

#[derive(Default)]
struct Foutir {
    file: HeldDataFile,
    /// `None` once the note has been written.
    start_samples: Option<u64>,
}

impl Opcode for Foutir {
    type Args<'a> = FoutiArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: FoutiArgs, cx: &mut Context) -> Outcome {
        let file = HeldDataFile::open(Key::Number(args.handle), args.access, cx)?;
        *self = Self { file, start_samples: Some(cx.now_samples()) };
        cx.extend_release(cx.control_rate_hz().recip());
        Ok(())
    }

    fn perform(&mut self, args: FoutiArgs, cx: &mut Context) -> Outcome {
        let Some(start_samples) = self.start_samples.take_if(|_| cx.note.is_releasing) else {
            return Ok(());
        };
        let seconds = cx.clock_samples().saturating_sub(start_samples) as f64 / cx.sample_rate_hz();
        let record = args.record(start_samples, Some(seconds), cx)?;
        self.file.write(&record, args.access, cx)
    }
}
