//! Fixed delays, and lines that are read, tapped and written by separate opcodes.

use endop_runtime::opcode::Touches;
use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;
use endop_units::wide::prefetch;

declare! {
    /// The input, `iseconds` later. `iskip` keeps what the last note left in the line.
    opcode Delay => ["ares = delay(asig, iseconds, iskip=0)"];
    /// Reads the end of a new line of `iseconds`, which a later `delayw` writes. The second output
    /// counts the lines that are open, for a tap to name this one.
    opcode Delayr => ["ares, iline? = delayr(iseconds, iskip=0)"];
    /// Writes to the earliest line that `delayr` has opened and no `delayw` has taken.
    opcode Delayw => ["delayw(asig)"];
    /// Taps an open line `xseconds` back, with linear interpolation. `iline` is 0 for the latest,
    /// or counts back from it; a negative one counts on from the earliest.
    opcode Deltapi => ["ares = deltapi(xseconds, iline=0)"];
}

#[derive(Default)]
struct Delay(DelayLine);

impl Opcode for Delay {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., seconds, skip): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if skip != 0.0 && self.0.len() > 0 {
            Ok(())
        } else {
            self.0.reset(cx.pool(), (seconds * cx.sample_rate_hz()).round_ties_even())
        }
    }

    fn perform(&mut self, (mut out, input, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0.advance(out.len(), |done, run| {
            out[done..][..run.len()].copy_from_slice(run);
            run.copy_from_slice(&input[done..][..run.len()]);
        });
        Ok(())
    }
}

/// The lines of the note in its init pass that still wait for their `delayw`, earliest first.
#[derive(Default)]
pub(super) struct OpenLines {
    note_serial: u64,
    lines: Buffer<Shared<DelayLine>>,
}

impl FamilyState for OpenLines {
    const WRITING: Touches = Touches::OWN_DELAY_LINES;
}

fn with_open_lines<T>(
    open_lines: Writes<OpenLines>,
    cx: &mut Context,
    work: impl FnOnce(&mut Buffer<Shared<DelayLine>>, &Pool) -> Outcome<T>,
) -> Outcome<T> {
    let shared = open_lines.get(cx)?;
    let open = &mut *shared.write()?;
    if std::mem::replace(&mut open.note_serial, cx.note.serial) != cx.note.serial {
        open.lines.clear();
    }
    work(&mut open.lines, cx.pool())
}

fn no_open_line() -> Fault {
    fault!("there is no open `delayr` for this")
}

/// The line that a tap's `iline` names.
pub(super) fn open_line(
    number: f64,
    open_lines: Writes<OpenLines>,
    cx: &mut Context,
) -> Outcome<Shared<DelayLine>> {
    let number = number.round();
    with_open_lines(open_lines, cx, |lines, _| {
        let line = if number < 0.0 {
            lines.get(-number as usize - 1)
        } else {
            lines.iter().rev().nth(number as usize)
        };
        line.cloned().ok_or_else(no_open_line)
    })
}

#[derive(Default)]
struct Delayr(Shared<DelayLine>);

impl Opcode for Delayr {
    type Args<'a> = (Out<'a>, Option<Out<'a>>, f64, f64, Writes<OpenLines>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(
        &mut self,
        (_, number, seconds, skip, open_lines): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let is_new = !self.0.is_set();
        if is_new {
            self.0 = Shared::new(cx.pool(), DelayLine::default())?;
        }
        let count = with_open_lines(open_lines, cx, |lines, pool| {
            lines.push(pool, self.0.clone()).map(|()| lines.len())
        })?;
        number.into_iter().for_each(|mut number| number.set(-(count as f64)));
        if skip != 0.0 && !is_new {
            return Ok(());
        }
        let samples = (seconds * cx.sample_rate_hz()).round_ties_even();
        require!(
            samples >= cx.ksmps() as f64,
            "the delay of {seconds} s is shorter than one control period"
        );
        self.0.write()?.reset(cx.pool(), samples)
    }

    fn perform(&mut self, (mut out, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let line = self.0.read()?;
        match line.run(0, out.len()) {
            Some(run) => out.copy_from_slice(run),
            None => out.generate(|index| line.at(index as isize)),
        }
        Ok(())
    }
}

#[derive(Default)]
struct Delayw(Shared<DelayLine>);

impl Opcode for Delayw {
    type Args<'a> = (&'a [f64], Writes<OpenLines>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., open_lines): Self::Args<'_>, cx: &mut Context) -> Outcome {
        with_open_lines(open_lines, cx, |lines, _| lines.remove(0).ok_or_else(no_open_line))
            .map(|line| self.0 = line)
    }

    fn perform(&mut self, (input, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0.write()?.push_all(input);
        Ok(())
    }
}

#[derive(Default)]
struct Deltapi(Shared<DelayLine>);

impl Opcode for Deltapi {
    type Args<'a> = (Out<'a>, Signal<'a>, f64, Writes<OpenLines>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., number, open_lines): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = open_line(number, open_lines, cx)?;
        Ok(())
    }

    fn perform(&mut self, (mut out, seconds, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (line, rate_hz) = (self.0.read()?, cx.sample_rate_hz());
        let split = |seconds: f64| {
            (
                -((seconds * rate_hz) as i32 as isize),
                (seconds * rate_hz) - f64::from((seconds * rate_hz) as i32),
            )
        };
        let steady = seconds.constant().map(split).and_then(|(back, fraction)| {
            prefetch(line.run(back + out.len() as isize, out.len() + 8).unwrap_or_default());
            Some((line.run(back - 1, out.len() + 1)?, fraction))
        });
        match steady {
            Some((run, fraction)) => out
                .iter_mut()
                .zip(run.windows(2))
                .for_each(|(out, pair)| *out = pair[1] + (pair[0] - pair[1]) * fraction),
            None => out.generate(|index| {
                let (back, fraction) = split(seconds.at(index));
                let (later, earlier) =
                    (line.at(back + index as isize), line.at(back + index as isize - 1));
                later + (earlier - later) * fraction
            }),
        }
        Ok(())
    }
}
