//! `readk`, `readks`, `readf` and their kin: control signals and lines of text from a file.

use endop_runtime::prelude::*;

use super::dumpk::{DumpFormat, PeriodCountdown};
use super::open_files::{DataCursor, file_name};
use crate::leading_number::leading_number;

declare! {
    /// The next value of each signal from a file, in the first period and then every `iseconds`. After its end they are 0.
    ///
    /// `iformat` and `iseconds` are as for `dumpk`. Both text formats take any numbers with spaces or line breaks after
    /// them, and a `;` starts a comment. A number as `Tfile` stands for its string from `strset`, or else for `readk.`
    /// and that number.
    ///
    /// ```csound
    /// instr 1
    ///   kKey readk "keys.txt", 8, 0.125
    ///   aTone = oscili(0.2, mtof(kKey))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Readk => [
        "kres = readk(Tfile, iformat, iseconds)", "k1, k2 = readk2(Tfile, iformat, iseconds)",
        "k1, k2, k3 = readk3(Tfile, iformat, iseconds)", "k1, k2, k3, k4 = readk4(Tfile, iformat, iseconds)",
    ];
    /// The next line of a file, with its line break, in the first period and then every `iseconds`. The file is named as
    /// for `readk`. Reading past its end is an error.
    opcode Readks => ["Sline = readks(Tfile, iseconds)"];
    /// The next line of a file, with its line break, and its number from 1. After the end they are empty and -1.
    ///
    /// `readf` reads a line in each period. `readfi` reads one each time the note's init pass comes to it, as in a loop,
    /// and starts again after the end. A number as `Tfile` stands for its string from `strset`, or else for `input.`
    /// and that number.
    ///
    /// ```csound
    /// instr 1
    ///   Sline, iLine readfi "keys.txt"
    ///   iKeys[] string2array Sline
    ///   out oscili(0.2, mtof(iKeys[0])), oscili(0.2, mtof(iKeys[2]))
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Readf => ["Sline, kline = readf(Tfile)", "Sline, iline = readfi(Tfile) @i"];
}

/// As in Csound, a word that is no number is 0, and so is one that nothing follows.
fn next_word_as_number(cursor: &mut DataCursor) -> Option<f64> {
    loop {
        cursor.take_while(|byte| byte.is_ascii_whitespace());
        if !cursor.rest().starts_with(b";") {
            break;
        }
        cursor.take_while(|byte| byte != b'\n');
    }
    let number = leading_number(cursor.take_while(|byte| !byte.is_ascii_whitespace()));
    number.filter(|_| !cursor.rest().is_empty()).map(|(number, _)| number)
}

#[derive(Default)]
struct Readk {
    cursor: DataCursor,
    format: DumpFormat,
    countdown: PeriodCountdown,
    values: [f64; 4],
}

impl Opcode for Readk {
    type Args<'a> = (Outs<'a>, Key<'a>, [f64; 2], Files);
    const COST: Cost<Self> = Cost::PerCall(|_| 50);

    fn init(
        &mut self,
        (_, file, [format, seconds], files): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        *self = Self {
            format: DumpFormat::numbered(format)?,
            cursor: DataCursor::open(&file_name(file, "readk", cx)?, files, cx)?,
            countdown: PeriodCountdown::due_at_once(seconds, cx),
            values: [0.0; 4],
        };
        Ok(())
    }

    fn perform(&mut self, (outs, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let (is_due, cursor) = (self.countdown.is_due(), &mut self.cursor);
        for (mut out, value) in outs.zip(&mut self.values) {
            if is_due {
                let number = match self.format {
                    DumpFormat::Bits8 => cursor.take_bytes().map(i8::from_le_bytes).map(f64::from),
                    DumpFormat::Bits16 => {
                        cursor.take_bytes().map(i16::from_le_bytes).map(f64::from)
                    }
                    DumpFormat::Bits32 => {
                        cursor.take_bytes().map(i32::from_le_bytes).map(f64::from)
                    }
                    DumpFormat::Float32 => {
                        cursor.take_bytes().map(f32::from_le_bytes).map(f64::from)
                    }
                    DumpFormat::WholeText | DumpFormat::DecimalText => next_word_as_number(cursor),
                };
                *value = number.unwrap_or(0.0);
            }
            out.set(*value);
        }
        Ok(())
    }
}

/// Says whether there was a line. What is not UTF-8 is taken for Latin-1.
fn read_line(cursor: &mut DataCursor, line: &mut Text, pool: &Pool) -> Outcome<bool> {
    let len = cursor.rest().split_inclusive(|&byte| byte == b'\n').next().map_or(0, <[u8]>::len);
    line.clear();
    for chunk in cursor.rest()[..len].utf8_chunks() {
        line.push_str(pool, chunk.valid())?;
        for &byte in chunk.invalid() {
            line.push_str(pool, char::from(byte).encode_utf8(&mut [0; 2]))?;
        }
    }
    cursor.take(len);
    Ok(len > 0)
}

#[derive(Default)]
struct Readks {
    cursor: DataCursor,
    countdown: PeriodCountdown,
    line: Text,
}

impl Opcode for Readks {
    type Args<'a> = (&'a mut Text, Key<'a>, f64, Files);
    const COST: Cost<Self> = Cost::PerElement(2);

    fn init(&mut self, (_, file, seconds, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.cursor = DataCursor::open(&file_name(file, "readk", cx)?, files, cx)?;
        self.countdown = PeriodCountdown::due_at_once(seconds, cx);
        Ok(())
    }

    fn perform(&mut self, (out, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if self.countdown.is_due() {
            require!(
                read_line(&mut self.cursor, &mut self.line, cx.pool())?,
                "the file has no more lines"
            );
        }
        out.copy_from(cx.pool(), &self.line)
    }
}

#[derive(Default)]
struct Readf {
    cursor: DataCursor,
    lines_read: usize,
    /// The note whose init pass is part of the way through the file, and the file's name.
    reader: Option<(u64, Text)>,
}

impl Opcode for Readf {
    type Args<'a> = (&'a mut Text, Out<'a>, Key<'a>, Files);
    const COST: Cost<Self> = Cost::PerElement(2);

    fn init(&mut self, (.., file, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let name = file_name(file, "input", cx)?;
        if !self
            .reader
            .as_ref()
            .is_some_and(|(note, own)| *note == cx.note.serial && **own == *name)
        {
            *self = Self {
                cursor: DataCursor::open(&name, files, cx)?,
                lines_read: 0,
                reader: Some((cx.note.serial, name)),
            };
        }
        Ok(())
    }

    fn perform(&mut self, (line, mut number, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let has_line = read_line(&mut self.cursor, line, cx.pool())?;
        self.lines_read += 1;
        number.set(if has_line { self.lines_read as f64 } else { -1.0 });
        if !has_line || !cx.in_init_pass() {
            self.reader = None;
        }
        Ok(())
    }
}
