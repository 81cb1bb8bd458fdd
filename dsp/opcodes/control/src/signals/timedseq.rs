//! `timedseq`: a list of notes in a table, played by a pointer.

use endop_runtime::prelude::*;

declare! {
    /// Copies a row of table `ifn` into the variables, and triggers, when the pointer `ktime` passes the row's time.
    ///
    /// A row has as many points as there are variables, and its second is its time. The last row starts with a number
    /// below 0, and its time is the length of the loop, round which the pointer wraps. As in Csound, the trigger's value is
    /// the first point of the row that follows, and a row at time 0 plays only if the pointer falls exactly on it.
    /// Going backwards, it gives the row after the one that is passed.
    ///
    /// ```csound
    /// giTune ftgen 0, 0, 16, -2, 2, 0.01, 60, 2, 1, 64, 2, 1.5, 67, 2, 3, 72, -1, 4, 0
    /// instr 1
    ///   kInstrument, kTime, kKey init 0
    ///   kPlays timedseq phasor:k(1) * 4, giTune, kInstrument, kTime, kKey
    ///   schedkwhen kPlays, 0, 0, kInstrument, 0, 0.2, kKey
    /// endin
    /// instr 2
    ///   outall oscili(line:a(0.3, p3, 0), cpsmidinn(p4))
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Timedseq => ["ktrigger = timedseq(ktime, ifn, &kvariables...)"];
}

#[derive(Default)]
struct Timedseq {
    table: TableRef,
    /// With the one that ends the list.
    rows: usize,
    loop_length: f64,
    /// The row that plays when the pointer leaves `span`, or `None` before the first period.
    coming: Option<usize>,
    span: [f64; 2],
    trigger: f64,
    searched_rows: usize,
}

impl Timedseq {
    /// Finds the rows on either side of the pointer. Gives one that it falls on exactly.
    fn locate(&mut self, time: f64, row_time: impl Fn(usize) -> f64) -> Option<usize> {
        let passed = (0..self.rows).take_while(|&row| row_time(row) <= time).count();
        let exact = passed.checked_sub(1).filter(|&row| row_time(row) == time);
        // As in Csound, such a row in the list's second half plays again when the pointer moves on.
        let coming = exact.filter(|&row| 2 * row >= self.rows).unwrap_or(passed).min(self.rows - 1);
        self.span = [coming.checked_sub(1).map_or(0.0, &row_time), row_time(coming)];
        (self.coming, self.searched_rows) = (Some(coming), passed);
        exact
    }
}

impl Opcode for Timedseq {
    type Args<'a> = (Out<'a>, [f64; 2], InPlaceRest<'a>, Tables);
    const COST: Cost<Self> = Cost::PerCall(|own| own.searched_rows);

    fn init(
        &mut self,
        (_, [_, number], variables, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (table, width) = (tables.get(number, cx)?, variables.len());
        require!(width >= 2, "a row needs two variables or more, of which the second is its time");
        let rows = table.read()?;
        let last = rows.points().chunks_exact(width).enumerate().find(|(_, row)| row[0] < 0.0);
        let (last, &loop_length) = last.map(|(index, row)| (index, &row[1])).ok_or_else(|| {
            fault!("table {number} needs a last row that starts with a number below 0")
        })?;
        require!(loop_length > 0.0, "the last row's time must be above 0");
        *self = Self {
            table: table.clone(),
            rows: last + 1,
            loop_length,
            searched_rows: last,
            ..Self::default()
        };
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, [mut time, _], variables, _): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let length = self.loop_length;
        if time > length {
            time -= ((time / length).ceil() - 1.0) * length;
        } else if time < 0.0 {
            time -= (time / length).floor() * length;
        }
        if self.coming.is_some() && !(time < self.span[0] || time > self.span[1]) {
            (self.trigger, self.searched_rows) = (0.0, 0);
            out.set(0.0);
            return Ok(());
        }
        let (table, width, passed) = (self.table.clone(), variables.len(), self.coming);
        let table = table.read()?;
        let row = |index: usize| &table.points()[index * width..][..width];
        // The last row leaves the trigger as it was.
        if let Some(following) = passed.map(|row| row + 1).filter(|&row| row < self.rows) {
            self.trigger = row(following)[0];
        }
        let exact = self.locate(time, |index| row(index)[1]);
        if exact.is_some() {
            self.trigger = 1.0;
        }
        if let Some(played) = exact.or(passed) {
            variables
                .zip(row(played))
                .for_each(|(InPlace(mut variable), &value)| variable.set(value));
        }
        out.set(self.trigger);
        Ok(())
    }
}
