//! `vlinseg`, `vexpseg` and `vphaseseg`: paths through a row of vectors.

use endop_runtime::prelude::*;

use super::vector::{TableVector, element_count};

declare! {
    /// Moves the first `icount` points of table `iout` from those of table `ifirst` to those of other tables, each of
    /// which follows the seconds that it takes to get there.
    ///
    /// `vlinseg` moves in straight lines. `vexpseg` follows the square of the time, so that it starts each step slowly.
    /// Both hold the last table, or the first whose time is not above 0.
    ///
    /// ```csound
    /// giNow ftgen 0, 0, 2, -2, 0
    /// giFifth ftgen 0, 0, 2, -2, 220, 330
    /// giThird ftgen 0, 0, 2, -2, 264, 330
    /// giOctave ftgen 0, 0, 2, -2, 220, 440
    /// instr 1
    ///   vlinseg giNow, 2, giFifth, 0.5, giThird, 0.3, giOctave
    ///   outs oscili(0.2, tab:k(0, giNow)), oscili(0.2, tab:k(1, giNow))
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Vlinseg => ["vlinseg|vexpseg(iout, icount, ifirst, isteps...)"];
    /// Sets the first `icount` points of table `iout` to a place on a path from table `ifirst` through other tables, each
    /// of which follows its distance from the one before.
    ///
    /// `kphase` is 0 at the path's start, and comes round to there again at 1.
    ///
    /// ```csound
    /// giNow ftgen 0, 0, 2, -2, 0
    /// giLow ftgen 0, 0, 2, -2, 220, 330
    /// giHigh ftgen 0, 0, 2, -2, 440, 550
    /// instr 1
    ///   vphaseseg phasor:k(2), giNow, 2, giLow, 3, giHigh, 1, giLow
    ///   outs oscili(0.2, tab:k(0, giNow)), oscili(0.2, tab:k(1, giNow))
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Vphaseseg => ["vphaseseg(kphase, iout, icount, ifirst, isteps...)"];
}

arguments!(
    struct VectorPathArguments<'a> {
        out: f64,
        count: f64,
        first: f64,
        steps: Rest<'a>,
        tables: TablesMut,
    }
);

#[derive(Default)]
struct VectorPath {
    out: TableVector,
    corners: Buffer<TableVector>,
    /// From each corner to the next.
    lengths: Buffer<f64>,
    values: Buffer<f64>,
}

impl VectorPath {
    fn open(&mut self, arguments: VectorPathArguments, cx: &mut Context) -> Outcome {
        let VectorPathArguments { out, count, first, steps, tables } = arguments;
        require!(
            !steps.is_empty() && steps.len().is_multiple_of(2),
            "each step needs a length and then a table"
        );
        let count = element_count(count)?;
        self.out = TableVector::open(out, count, tables, cx)?;
        self.values.reset(cx.pool(), count)?;
        self.corners.clear();
        self.lengths.clear();
        for table in [first].into_iter().chain(steps.iter().skip(1).step_by(2)) {
            let corner = TableVector::open(table, count, tables, cx)?;
            self.corners.push(cx.pool(), corner)?;
        }
        steps.iter().step_by(2).try_for_each(|length| self.lengths.push(cx.pool(), length))
    }

    /// Goes to a share of the way from a corner to the next.
    fn go_to(&mut self, corner: usize, share: f64) -> Outcome {
        let values = &mut self.values[..];
        self.corners[corner].read(|from| values.copy_from_slice(from))?;
        if let Some(next) = self.corners.get(corner + 1).filter(|_| share != 0.0) {
            next.read(|to| {
                values.iter_mut().zip(to).for_each(|(value, to)| *value += (to - *value) * share)
            })?;
        }
        self.out.store(values)
    }
}

#[derive(Default)]
struct Vlinseg {
    /// Its lengths are in control periods.
    path: VectorPath,
    corner: usize,
    /// How many periods of the step come after this one.
    periods_left: f64,
    is_curved: bool,
}

impl Opcode for Vlinseg {
    type Args<'a> = VectorPathArguments<'a>;
    const COST: Cost<Self> = Cost::PerCall(|own| 2 * own.path.out.len());

    fn init(&mut self, arguments: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.path.open(arguments, cx)?;
        let VectorPath { corners, lengths, .. } = &mut self.path;
        lengths.iter_mut().for_each(|length| *length *= cx.control_rate_hz());
        if let Some(last) = lengths.iter().position(|&length| length <= 0.0 || length.is_nan()) {
            lengths.truncate(last);
            corners.truncate(last + 2);
        }
        self.periods_left = lengths.first().map_or(0.0, |length| length.round_ties_even());
        (self.corner, self.is_curved) = (0, cx.name() == "vexpseg");
        Ok(())
    }

    fn perform(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        let Some(&length) = self.path.lengths.get(self.corner) else {
            return self.path.go_to(self.path.corners.len() - 1, 0.0);
        };
        // As in Csound, a step that is not whole periods long waits at its start, and falls short of its end.
        let share = (length.floor() - self.periods_left).max(0.0) / length;
        self.path.go_to(self.corner, if self.is_curved { share * share } else { share })?;
        self.periods_left -= 1.0;
        while self.periods_left < 0.0 {
            self.corner += 1;
            let next = self.path.lengths.get(self.corner);
            self.periods_left = next.map_or(0.0, |length| length.round_ties_even() - 1.0);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Vphaseseg {
    path: VectorPath,
    whole_length: f64,
}

impl Opcode for Vphaseseg {
    type Args<'a> = (f64, VectorPathArguments<'a>);
    const COST: Cost<Self> = Cost::PerCall(|own| 2 * own.path.out.len() + own.path.lengths.len());

    fn init(&mut self, (_, arguments): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.path.open(arguments, cx)?;
        self.whole_length = self.path.lengths.iter().sum();
        let is_forwards = self.path.lengths.iter().all(|&length| length >= 0.0);
        require!(
            is_forwards && self.whole_length > 0.0,
            "no distance can be below 0, and one must be above"
        );
        Ok(())
    }

    fn perform(&mut self, (phase, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        let (mut distance, mut corner) = (phase.max(0.0).fract() * self.whole_length, 0);
        let lengths = &self.path.lengths;
        while corner < lengths.len() && distance >= lengths[corner] {
            distance -= lengths[corner];
            corner += 1;
        }
        self.path.go_to(corner, lengths.get(corner).map_or(0.0, |length| distance / length))
    }
}
