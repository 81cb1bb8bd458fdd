//! `seqtime`, `seqtime2`, `trigseq` and `splitrig`: stepping through the times and values in a table.

use endop_runtime::prelude::*;

declare! {
    /// Triggers after each of a table's times, in units of `kunit` seconds. A trigger's value is the time to the next.
    /// It begins at step `kfirst` and loops from `kstart` up to but not including `kend`. A negative `kend` runs
    /// backwards, and one equal to `kstart` plays once.
    opcode Seqtime => ["kres = seqtime(kunit, kstart, kend, kfirst, ktable)"];
    /// Like `seqtime`, but it first waits for the time of step `kfirst`, and goes back to that step whenever `kreset` is not 0.
    ///
    /// ```csound
    /// giRhythm ftgen 0, 0, 4, -2, 0.2, 0.1, 0.1, 0.3
    /// instr 1
    ///   kLength seqtime2 metro(1), 1, 0, 4, 0, giRhythm
    ///   schedkwhen kLength, 0, 0, 2, 0, kLength
    /// endin
    /// instr 2
    ///   outall oscili(line:a(0.3, p3, 0), 660)
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Seqtime2 => ["kres = seqtime2(kreset, kunit, kstart, kend, kfirst, ktable)"];
    /// Whenever the trigger is not 0, copies a table's next group of values into the variables. The groups
    /// are counted and looped as the steps of `seqtime` are.
    opcode Trigseq => ["trigseq(ktrigger, kstart, kend, kfirst, ktable, &kvariables...)"];
    /// Whenever the trigger is not 0, copies the next row of a looped pattern into the variables, which are otherwise 0.
    /// In the table each pattern is its number of rows and then room for `irows` rows. Changing pattern starts it afresh.
    opcode Splitrig => ["splitrig(ktrigger, kpattern, irows, itable, &kvariables...)"];
}

arguments!(
    struct SequencePosition {
        start: f64,
        end: f64,
        first: f64,
        table: f64,
    }
);

impl SequencePosition {
    /// The step that follows, or `None` at the end of a single pass. Running backwards, it wraps
    /// below `lowest`.
    fn after(&self, step: i64, lowest: i64) -> Option<i64> {
        let (start, end) = (whole(self.start), whole(self.end));
        match end {
            1.. if (step + 1) % end == 0 => (start != end).then_some(start),
            1.. => Some((step + 1) % end),
            0 => Some(step),
            _ if step > lowest => Some(step - 1),
            _ => (-end > start).then(|| lowest + (step - 1 - lowest).rem_euclid(-end - start)),
        }
    }

    fn read(&self, position: i64, tables: Tables, cx: &mut Context) -> Outcome<f64> {
        let table = tables.get(self.table, cx)?;
        let value = table.read()?.points().get(position as usize).copied();
        value.ok_or_else(|| fault!("table {} has no position {position}", self.table))
    }
}

fn whole(number: f64) -> i64 {
    i64::from(number as i32)
}

#[derive(Default)]
struct Seqtime {
    /// `None` once a single pass is over.
    step: Option<i64>,
    /// The next trigger is due so many units after the start. Csound's sum rounds in this way.
    start_seconds: f64,
    due_units: f64,
    unit_seconds: f64,
    is_first_period: bool,
}

/// The time of the start of a period, counted from this one.
fn period_seconds(later: u64, cx: &Context) -> f64 {
    (cx.now_samples() / cx.ksmps() as u64 + later) as f64 * (1.0 / cx.control_rate_hz())
}

impl Opcode for Seqtime {
    type Args<'a> = (Out<'a>, f64, SequencePosition, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, unit, steps, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let first = whole(steps.first);
        let due_units = if first > 0 { steps.read(first - 1, tables, cx)? } else { 0.0 };
        *self = Self {
            step: Some(first),
            start_seconds: period_seconds(0, cx),
            due_units,
            unit_seconds: unit,
            is_first_period: true,
        };
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, unit, steps, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        out.set(0.0);
        let Some(mut step) = self.step else { return Ok(()) };
        if std::mem::take(&mut self.is_first_period) {
            // The first period always triggers, and moves a first step that is outside the loop into it.
            let before = if steps.end >= 1.0 { step - 1 } else { step };
            step = steps.after(before, 0).unwrap_or(whole(steps.start));
            self.step = Some(step);
            out.set(steps.read(step, tables, cx)?);
        }
        if let Some(value) = self.trigger_if_due(step, unit, &steps, tables, cx)? {
            out.set(value);
        }
        Ok(())
    }
}

impl Seqtime {
    #[inline]
    fn trigger_if_due(
        &mut self,
        step: i64,
        unit: f64,
        steps: &SequencePosition,
        tables: Tables,
        cx: &mut Context,
    ) -> Outcome<Option<f64>> {
        if unit != self.unit_seconds {
            // The trigger that is due keeps its time.
            self.start_seconds += self.due_units * (self.unit_seconds - unit);
            self.unit_seconds = unit;
        }
        let is_due = period_seconds(1, cx) > self.due_units * unit + self.start_seconds;
        if !is_due {
            return Ok(None);
        }
        let units = steps.read(step, tables, cx)?;
        (self.step, self.due_units) = (steps.after(step, 0), self.due_units + units);
        Ok(Some(if self.step.is_some() { unit * units } else { 0.0 }))
    }
}

#[derive(Default)]
struct Seqtime2(Seqtime);

impl Opcode for Seqtime2 {
    type Args<'a> = (Out<'a>, [f64; 2], SequencePosition, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, [_, unit], steps, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let first = whole(steps.first);
        self.0 = Seqtime {
            step: steps.after(first, 0).or(Some(whole(steps.start))),
            start_seconds: period_seconds(0, cx),
            due_units: steps.read(first, tables, cx)?,
            unit_seconds: unit,
            is_first_period: true,
        };
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, [reset, unit], steps, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        out.set(0.0);
        let Some(step) = &mut self.0.step else { return Ok(()) };
        if reset != 0.0 {
            *step = whole(steps.first);
        }
        let step = *step;
        match self.0.trigger_if_due(step, unit, &steps, tables, cx)? {
            Some(value) => out.set(value),
            // As in Csound, the first period in which nothing is due triggers too.
            None if std::mem::take(&mut self.0.is_first_period) => {
                out.set(steps.read(step, tables, cx)?)
            }
            None => {}
        }
        Ok(())
    }
}

#[derive(Default)]
struct Trigseq {
    /// `None` once a single pass is over.
    step: Option<i64>,
}

impl Opcode for Trigseq {
    type Args<'a> = (f64, SequencePosition, InPlaceRest<'a>, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, steps, _, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.step = Some(whole(steps.first));
        tables.get(steps.table, cx).map(drop)
    }

    fn perform(
        &mut self,
        (trigger, steps, variables, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let Some(step) = self.step.filter(|_| trigger != 0.0) else { return Ok(()) };
        for (position, InPlace(mut variable)) in (step * variables.len() as i64..).zip(variables) {
            variable.set(steps.read(position, tables, cx)?);
        }
        self.step = steps.after(step, whole(steps.start));
        Ok(())
    }
}

#[derive(Default)]
struct Splitrig {
    table: TableRef,
    pattern: usize,
    row: usize,
}

impl Opcode for Splitrig {
    type Args<'a> = ([f64; 4], InPlaceRest<'a>, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, ([.., table], _, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        *self = Self { table: tables.get(table, cx)?, pattern: 0, row: 0 };
        Ok(())
    }

    fn perform(
        &mut self,
        ([trigger, pattern, rows, _], variables, _): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        if trigger == 0.0 {
            variables.for_each(|InPlace(mut variable)| variable.set(0.0));
            return Ok(());
        }
        if std::mem::replace(&mut self.pattern, pattern as usize) != self.pattern {
            self.row = 0;
        }
        let (table, width) = (self.table.read()?, variables.len());
        let start =
            self.pattern.saturating_mul(width.saturating_mul(rows as usize).saturating_add(1));
        let found = table.points().get(start..).and_then(|points| {
            Some((*points.first()?, points.get(1 + self.row * width..)?.get(..width)?))
        });
        let (used_rows, row) = found.ok_or_else(|| {
            fault!("the table ends before row {} of pattern {}", self.row, self.pattern)
        })?;
        variables.zip(row).for_each(|(InPlace(mut variable), &value)| variable.set(value));
        self.row = (self.row + 1) % (used_rows as usize).max(1);
        Ok(())
    }
}
