//! `tabrec`, `tabplay` and `tabsum`: control signals recorded in a table, and the sum of its points.

use endop_runtime::prelude::*;

declare! {
    /// Records its `kvalues` in table `kfn`, all of them in each period, while there is room.
    ///
    /// It starts afresh whenever `kstart` is not 0, and the first time writes `kticks` to point 0. It then counts the
    /// periods in which `ktick` is not 0, and stops in the one after `kticks` of them.
    ///
    /// ```csound
    /// giGesture ftgen 0, 0, 1024, -2, 0
    /// instr 1
    ///   kPitch = 330 + oscili:k(50, 3)
    ///   tabrec timeinstk() == 1 ? 1 : 0, 0, 1, giGesture, kPitch
    ///   kAgain init 330
    ///   tabplay metro(5), 1, giGesture, kAgain
    ///   out oscili(0.2, kPitch), oscili(0.2, kAgain)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Tabrec => ["tabrec(kstart, ktick, kticks, kfn, kvalues...)"];
    /// Sets its `kvalues` to what `tabrec` has recorded, a period at a time. It starts when `ktick` is first not 0, and
    /// starts again after every `kticks` such periods. At the table's end the values stay as they are. As in Csound,
    /// it too writes `kticks` to the table's first point.
    opcode Tabplay => ["tabplay(ktick, kticks, kfn, &kvalues...)"];
    /// The sum of the points of table `ifn` from `kfirst` to `klast`, both included, or of all if both are 0.
    ///
    /// ```csound
    /// giSteps ftgen 0, 0, 8, -2, 60, 2, 2, 1, 2, 2, 2, 1
    /// instr 1
    ///   aTone = oscili(0.2, mtof(tabsum(giSteps, 0, line(1, p3, 7))))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Tabsum => ["kres = tabsum(ifn, kfirst=0, klast=0)"];
}

/// The point before it holds the number of ticks.
const FIRST_FRAME: usize = 1;

#[derive(Default)]
struct Tabrec {
    has_started: bool,
    /// `None` while it is not recording.
    table: Option<TableMut>,
    position: usize,
    ticks: f64,
}

impl Opcode for Tabrec {
    type Args<'a> = ([f64; 4], Rest<'a>, TablesMut);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self::default();
        Ok(())
    }

    fn perform(
        &mut self,
        ([start, tick, ticks, number], values, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if start != 0.0 {
            let table = tables.get(number, cx)?;
            if !self.has_started {
                table.write()?.points_mut()[0] = ticks;
            }
            *self =
                Self { has_started: true, table: Some(table), position: FIRST_FRAME, ticks: 0.0 };
        }
        if tick != 0.0 {
            if self.ticks >= ticks {
                self.table = None;
            }
            self.ticks += 1.0;
        }
        let Some(table) = &self.table else { return Ok(()) };
        let (mut table, end) = (table.write()?, self.position + values.len());
        if end <= table.len() {
            let frame = &mut table.points_mut()[self.position..end];
            frame.iter_mut().zip(values.iter()).for_each(|(point, value)| *point = value);
            self.position = end;
        }
        Ok(())
    }
}

#[derive(Default)]
struct Tabplay {
    /// `None` until the first tick.
    table: Option<TableMut>,
    position: usize,
    ticks: f64,
}

impl Opcode for Tabplay {
    type Args<'a> = ([f64; 3], InPlaceRest<'a>, TablesMut);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self::default();
        Ok(())
    }

    fn perform(
        &mut self,
        ([tick, ticks, number], values, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        if tick != 0.0 {
            if self.table.is_none() || self.ticks >= ticks.trunc() {
                let table = tables.get(number, cx)?;
                if self.table.is_none() {
                    table.write()?.points_mut()[0] = ticks;
                }
                *self = Self { table: Some(table), position: FIRST_FRAME, ticks: 0.0 };
            }
            self.ticks += 1.0;
        }
        let Some(table) = &self.table else { return Ok(()) };
        let (table, end) = (table.read()?, self.position + values.len());
        if end <= table.len() {
            let frame = &table.points()[self.position..end];
            values.zip(frame).for_each(|(InPlace(mut value), point)| value.set(*point));
            self.position = end;
        }
        Ok(())
    }
}

#[derive(Default)]
struct Tabsum {
    table: TableRef,
    count: usize,
}

impl Opcode for Tabsum {
    type Args<'a> = (Out<'a>, f64, [f64; 2], Tables);
    const COST: Cost<Self> = Cost::PerCall(|own| own.count);

    fn init(&mut self, (_, number, _, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        tables.get(number, cx).map(|table| self.table = table)
    }

    fn perform(&mut self, (mut out, _, ends, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        let table = self.table.read()?;
        let points = match ends.map(|end| (end.round_ties_even() as usize).min(table.len())) {
            [0, 0] => &table.points()[..table.len()],
            [first, last] => &table.points()[first.min(last)..=first.max(last)],
        };
        self.count = points.len();
        out.set(points.iter().sum());
        Ok(())
    }
}
