//! `lphasor`, `lposcil` and `lposcil3`: a read position that goes round a loop.

use std::marker::PhantomData;

use endop_runtime::prelude::*;
use endop_units::wavetable::{Cubic, Cycle, Interpolation, Linear};

use super::recorded_rate_hz;

declare! {
    /// An index for reading a sample: it starts at `ifirst` and moves by `xspeed` each sample. On
    /// reaching `iend` it loops to `istart`, with `imode` 0 never, 1 forwards, 2 backwards or 3 back and
    /// forth. `ikeep` carries on from the last note.
    opcode Lphasor => ["ares = lphasor(xspeed, istart=0, iend=0, imode=0, ifirst=0, ikeep=0)"];
    /// Plays table `ifn` from point `ifirst` at `kspeed` times its own speed, and loops from point
    /// `kend` (0 is the table's end) to `kstart`.
    opcode Lposcil<Linear> => ["ares = lposcil(kamp, kspeed, kstart, kend, ifn=-1, ifirst=0)"];
    /// Like `lposcil`, with cubic interpolation.
    opcode Lposcil<Cubic> => ["ares = lposcil3(kamp, kspeed, kstart, kend, ifn=-1, ifirst=0)"];
}

#[derive(Clone, Copy, Default)]
struct Lphasor {
    position: f64,
    is_backwards: bool,
    start: f64,
    end: f64,
    turns_at_start: bool,
    turns_at_end: bool,
}

impl Lphasor {
    /// Brings a position that has left the loop back into it.
    #[cold]
    fn wrap_into_loop(&mut self, is_rising: bool) {
        let len = self.end - self.start;
        let turns = if is_rising {
            self.position -= ((self.position - self.start) / len).floor() * len;
            self.turns_at_end
        } else {
            self.position += ((self.end - self.position) / len).floor() * len;
            self.turns_at_start
        };
        if turns {
            (self.position, self.is_backwards) =
                (self.start + self.end - self.position, !self.is_backwards);
        }
    }
}

impl Opcode for Lphasor {
    type Args<'a> = (Out<'a>, Signal<'a>, (f64, f64), f64, f64, f64);

    fn init(
        &mut self,
        (_, _, (start, end), mode, position, keeps): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        if keeps == 0.0 {
            let mode = if end > start { mode.round() as i64 & 3 } else { 0 };
            let (turns_at_start, turns_at_end) = (mode & 1 != 0, mode & 2 != 0);
            *self =
                Self { position, is_backwards: false, start, end, turns_at_start, turns_at_end };
        }
        Ok(())
    }

    fn perform(&mut self, (mut out, speed, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let (mut state, loops) = (*self, self.turns_at_start || self.turns_at_end);
        out.generate(|sample| {
            let (position, speed) = (state.position, speed.at(sample));
            state.position += if state.is_backwards { -speed } else { speed };
            let is_rising = (speed < 0.0) == state.is_backwards;
            if loops
                && if is_rising {
                    state.position >= state.end
                } else {
                    state.position <= state.start
                }
            {
                state.wrap_into_loop(is_rising);
            }
            position
        });
        *self = state;
        Ok(())
    }
}

arguments!(
    struct LposcilArgs<'a> {
        out: Out<'a>,
        amp: f64,
        speed: f64,
        start: f64,
        end: f64,
        table: f64,
        first: f64,
        tables: Tables,
    }
);

impl LposcilArgs<'_> {
    /// The loop's start and end, inside a table of `len` points.
    fn bounds(&self, len: f64) -> (f64, f64) {
        let end = if self.end > 0.0 && self.end < len { self.end } else { len };
        (if self.start > 0.0 && self.start < end { self.start } else { 0.0 }, end)
    }
}

/// A position past the loop's end, or before the table, brought into the loop.
#[inline(always)]
fn looped(position: f64, (start, end): (f64, f64)) -> f64 {
    if (0.0..end).contains(&position) {
        position
    } else {
        start + (position - start).rem_euclid(end - start)
    }
}

#[derive(Default)]
struct Lposcil<I> {
    table: TableRef,
    position: f64,
    interpolation: PhantomData<I>,
}

impl<I: Interpolation> Opcode for Lposcil<I> {
    type Args<'a> = LposcilArgs<'a>;
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, args: LposcilArgs, cx: &mut Context) -> Outcome {
        self.table = args.tables.get(args.table, cx)?;
        if args.first >= 0.0 {
            self.position = looped(args.first, args.bounds(self.table.read()?.len() as f64));
        }
        Ok(())
    }

    fn perform(&mut self, mut args: LposcilArgs, cx: &mut Context) -> Outcome {
        let table = self.table.read()?;
        let (cycle, bounds) = (Cycle::new(table.points()), args.bounds(table.len() as f64));
        let (mut position, step) =
            (self.position, args.speed * recorded_rate_hz(&table, cx) / cx.sample_rate_hz());
        args.out.generate(|_| {
            let index = position as u32;
            let value = I::read(cycle, index as usize, position - f64::from(index));
            position = looped(position + step, bounds);
            value * args.amp
        });
        self.position = position;
        Ok(())
    }
}
