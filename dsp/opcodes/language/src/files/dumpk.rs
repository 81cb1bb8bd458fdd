//! `dumpk` and its kin: control signals into a file.

use endop_runtime::prelude::*;

use super::open_files::{DataFileAccess, HeldDataFile, file_name};

declare! {
    /// Writes control signals to a file every `iseconds`, in whole periods and at least one. Each note starts the file
    /// afresh. In the plugin it writes nothing.
    ///
    /// `iformat` is 1, 4 or 5 for whole numbers of 8, 16 or 32 bits, 6 for 32-bit floats, 7 for whole numbers as text,
    /// and 8 for text with four decimals. The file has no header. A number as `Tfile` stands for its string from `strset`,
    /// or else for `dumpk.` and that number.
    ///
    /// ```csound
    /// instr 1
    ///   kPitch = 330 + oscili:k(20, 5)
    ///   dumpk kPitch, "vibrato.txt", 8, 0.01
    ///   aTone = oscili(0.2, kPitch)
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Dumpk<1> => ["dumpk(ksig, Tfile, iformat, iseconds)"];
    /// Like `dumpk`, for two signals. In text they share a line.
    opcode Dumpk<2> => ["dumpk2(ksig1, ksig2, Tfile, iformat, iseconds)"];
    /// Like `dumpk2`, for three signals.
    opcode Dumpk<3> => ["dumpk3(ksig1, ksig2, ksig3, Tfile, iformat, iseconds)"];
    /// Like `dumpk2`, for four signals.
    opcode Dumpk<4> => ["dumpk4(ksig1, ksig2, ksig3, ksig4, Tfile, iformat, iseconds)"];
}

#[derive(Clone, Copy, Default)]
pub(super) enum DumpFormat {
    Bits8,
    Bits16,
    Bits32,
    Float32,
    WholeText,
    #[default]
    DecimalText,
}

impl DumpFormat {
    pub(super) fn numbered(number: f64) -> Outcome<Self> {
        Ok(match number as i32 {
            1 => Self::Bits8,
            4 => Self::Bits16,
            5 => Self::Bits32,
            6 => Self::Float32,
            7 => Self::WholeText,
            8 => Self::DecimalText,
            _ => return Err(fault!("the format is 1, or from 4 to 8, and not {number}")),
        })
    }
}

/// Comes round once in so many periods.
#[derive(Default)]
pub(super) struct PeriodCountdown {
    periods: u64,
    left: u64,
}

impl PeriodCountdown {
    pub(super) fn due_at_once(seconds: f64, cx: &Context) -> Self {
        Self { periods: ((seconds * cx.control_rate_hz()) as u64).max(1), left: 0 }
    }

    fn due_at_end(seconds: f64, cx: &Context) -> Self {
        let Self { periods, .. } = Self::due_at_once(seconds, cx);
        Self { periods, left: periods - 1 }
    }

    pub(super) fn is_due(&mut self) -> bool {
        let is_due = self.left == 0;
        self.left = if is_due { self.periods } else { self.left }.saturating_sub(1);
        is_due
    }
}

#[derive(Default)]
struct Dumpk<const SIGNALS: usize> {
    file: HeldDataFile,
    format: DumpFormat,
    countdown: PeriodCountdown,
    word: Text,
}

impl<const SIGNALS: usize> Opcode for Dumpk<SIGNALS> {
    type Args<'a> = ([f64; SIGNALS], Key<'a>, [f64; 2], DataFileAccess);
    const COST: Cost<Self> = Cost::PerCall(|_| 100 * SIGNALS);

    fn init(
        &mut self,
        (_, file, [format, seconds], access): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        (self.format, self.countdown) =
            (DumpFormat::numbered(format)?, PeriodCountdown::due_at_end(seconds, cx));
        let name = file_name(file, "dumpk", cx)?;
        HeldDataFile::open(Key::Name(&name), access, cx).map(|file| self.file = file)
    }

    fn perform(&mut self, (values, .., access): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if !self.countdown.is_due() {
            return Ok(());
        }
        for (index, value) in values.into_iter().enumerate() {
            let (whole, ending) = (value as i64, if index + 1 < SIGNALS { '\t' } else { '\n' });
            let (whole_bytes, float_bytes) = (whole.to_le_bytes(), (value as f32).to_le_bytes());
            self.word.clear();
            let bytes = match self.format {
                DumpFormat::Bits8 => &whole_bytes[..1],
                DumpFormat::Bits16 => &whole_bytes[..2],
                DumpFormat::Bits32 => &whole_bytes[..4],
                DumpFormat::Float32 => &float_bytes,
                DumpFormat::WholeText => {
                    self.word.push_fmt(cx.pool(), format_args!("{whole}{ending}"))?;
                    self.word.as_bytes()
                }
                DumpFormat::DecimalText => {
                    self.word.push_fmt(cx.pool(), format_args!("{value:.4}{ending}"))?;
                    self.word.as_bytes()
                }
            };
            self.file.write(bytes, access, cx)?;
        }
        Ok(())
    }
}
