//! `linsegb`, `expsegb` and `expsegba`: envelopes with breakpoints timed from the note's start.

use endop_runtime::prelude::*;

use super::linseg_expseg::{Expseg, Segments, Straight, pairs};

declare! {
    /// Like `linseg`, but each time counts from the note's start. As in Csound 6.18, that holds only at
    /// control rate: at audio rate it is the same as `linseg`.
    opcode Linsegb => ["kres = linsegb(istart, iseconds, inext...)", "ares = linsegb(istart, iseconds, inext...)"];
    /// Like `expseg`, but each time counts from the note's start.
    opcode Expsegb => ["kres = expsegb(istart, iseconds, inext...)", "ares = expsegb|expsegba(istart, iseconds, inext...)"];
}

type Points<'a> = (Out<'a>, f64, Rest<'a>);

/// Each segment's length in seconds and the value at its end. `snap` rounds each point's time.
pub(super) fn lengths(
    points: Rest<'_>,
    snap: impl Fn(f64) -> f64,
) -> Outcome<impl Iterator<Item = (f64, f64)>> {
    let pairs = pairs(points)?;
    require!(
        pairs.clone().map(|(seconds, _)| seconds).is_sorted(),
        "the times must not go backwards"
    );

    let pairs = pairs.map(move |(seconds, value)| (snap(seconds), value));
    Ok(pairs.scan(0.0, |earlier, (seconds, value)| {
        Some((seconds - std::mem::replace(earlier, seconds), value))
    }))
}

#[derive(Default)]
struct Linsegb(Segments<Straight, false>);

impl Opcode for Linsegb {
    type Args<'a> = Points<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (out, start, points): Points, cx: &mut Context) -> Outcome {
        let rate_hz = cx.control_rate_hz();
        let lengths = lengths(points, move |seconds| (seconds * rate_hz).round() / rate_hz)?;
        match points.first() {
            [seconds] if seconds <= 0.0 => Ok(()),
            _ if out.is_audio() => self.0.start(start, true, pairs(points)?, cx),
            _ => self.0.start(start, false, lengths, cx),
        }
    }

    fn perform(&mut self, (mut out, ..): Points, cx: &mut Context) -> Outcome {
        self.0.run(&mut out, cx);
        Ok(())
    }
}

#[derive(Default)]
struct Expsegb(Expseg);

impl Opcode for Expsegb {
    type Args<'a> = Points<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, start, points): Points, cx: &mut Context) -> Outcome {
        let lengths = lengths(points, |seconds| seconds)?;
        if points.first::<1>()[0] > 0.0 { self.0.start(start, lengths, cx) } else { Ok(()) }
    }

    fn perform(&mut self, (mut out, ..): Points, _: &mut Context) -> Outcome {
        self.0.run(&mut out)
    }
}
