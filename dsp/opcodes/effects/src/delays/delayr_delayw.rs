//! `delay`, `delayr`, `delayw` and `deltapi`: fixed delays, and lines that are read, tapped and
//! written by separate opcodes.

use endop_runtime::opcode::Touches;
use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;
use endop_units::interpolation::{on_line, tap_by_fours};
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
        if skip != 0.0 && !self.0.is_empty() {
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

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        if !tracer.is_short() {
            return None;
        }
        let (input, line) = (tracer.input(0)?, own.at(member!(Self, 0)).line());
        let oldest = line.oldest();
        tracer.each_sample(|| {
            tracer.set_output(
                0,
                oldest.sample().update(|oldest| std::mem::replace(oldest, input.get())),
            )
        });
        line.advance();
        Some(())
    }
}

/// The delay lines that this note's init pass has opened and no `delayw` has closed, earliest first.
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
        if !self.0.is_set() {
            self.0 = Shared::new(cx.pool(), DelayLine::default())?;
        }
        // The line comes first, since the init runs again if its memory is late.
        if skip == 0.0 || self.0.read()?.is_empty() {
            let samples = (seconds * cx.sample_rate_hz()).round_ties_even();
            require!(
                samples >= cx.ksmps() as f64,
                "the delay of {seconds} s is shorter than one control period"
            );
            self.0.write()?.reset(cx.pool(), samples)?;
        }
        let count = with_open_lines(open_lines, cx, |lines, pool| {
            lines.push(pool, self.0.clone()).map(|()| lines.len())
        })?;
        number.into_iter().for_each(|mut number| number.set(-(count as f64)));
        Ok(())
    }

    fn perform(&mut self, (mut out, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let line = self.0.read()?;
        match line.run(0, out.len()) {
            Some(run) => out.copy_from_slice(run),
            None => out.generate(|index| line.at(index as isize)),
        }
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        if !tracer.is_short() {
            return None;
        }
        let oldest = own.at(member!(Self, 0)).follow().line().oldest();
        tracer.each_sample(|| tracer.set_output(0, oldest.sample().get()));
        Some(())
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

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        if !tracer.is_short() {
            return None;
        }
        let (input, line) = (tracer.input(0)?, own.at(member!(Self, 0)).follow().line());
        let oldest = line.oldest();
        tracer.each_sample(|| oldest.sample().set(input.get()));
        line.advance();
        Some(())
    }
}

#[derive(Default)]
struct Deltapi(Shared<DelayLine>);

/// The signed offset of the later sample, and how far towards the earlier one the delay reaches.
#[inline(always)]
pub(super) fn split_delay<V: Lanes>(samples: V) -> (V::Int, V) {
    let [least, most] = [i32::MIN, i32::MAX].map(f64::from);
    let above_least = V::select(samples.less(least), least, samples);
    let whole = V::select(V::splat(most).less(above_least), most, above_least).to_int();
    (V::Int::from(0).wrapping_sub(whole), samples - V::from_int(whole))
}

#[inline(always)]
fn tap(line: &DelayLine, now: isize, delay_samples: f64) -> f64 {
    let (back, fraction) = split_delay(delay_samples);
    on_line(line.window(now + back as isize - 1), fraction)
}

impl Opcode for Deltapi {
    type Args<'a> = (Out<'a>, Signal<'a>, f64, Writes<OpenLines>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., number, open_lines): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = open_line(number, open_lines, cx)?;
        Ok(())
    }

    fn perform(&mut self, (mut out, seconds, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (line, rate_hz) = (self.0.read()?, cx.sample_rate_hz());
        let steady = seconds.constant().and_then(|seconds| {
            let (back, fraction) = split_delay(seconds * rate_hz);
            let back = back as isize;
            prefetch(line.run(back + out.len() as isize, out.len() + 8).unwrap_or_default());
            Some((line.run(back - 1, out.len() + 1)?, fraction))
        });
        match steady {
            Some((run, fraction)) => out
                .iter_mut()
                .zip(run.windows(2))
                .for_each(|(out, pair)| *out = on_line([pair[0], pair[1]], fraction)),
            None => out.generate(|index| tap(&line, index as isize, seconds.at(index) * rate_hz)),
        }
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let seconds = tracer.input(0)?;
        if seconds.varies() {
            return tracer.call_kernel(own, [seconds], []);
        }
        tracer.is_short_for_pairs().then_some(())?;
        let line = own.at(member!(Self, 0)).follow().line();
        let (back, fraction) = split_delay(seconds.get() * tracer.header().sample_rate_hz);
        let taps = line.taps(back.wrapping_sub(1));
        tracer.each_sample(|| {
            tracer.set_output(0, on_line(taps.map(|tap| tap.sample().get()), fraction));
        });
        Some(())
    }
}

/// For an audio-rate delay.
impl Kernel<1, 0> for Deltapi {
    #[inline(always)]
    fn run(
        &mut self,
        period: KernelPeriod,
        [seconds]: [KernelSignal; 1],
        []: [f64; 0],
    ) -> Option<()> {
        let KernelSignal::Audio(seconds) = seconds else { return None };
        let delays = (seconds, period.header.sample_rate_hz);
        tap_by_fours(&*self.0.try_read()?, period.out, delays, on_line, tap);
        Some(())
    }
}
