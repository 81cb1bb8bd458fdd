//! `timedseq`: a list of notes in a table, played by a pointer.

use endop_runtime::prelude::*;

declare! {
    /// Copies a row of table `ifn` into the variables, and triggers, when the pointer `ktime` passes the row's time.
    ///
    /// A row has as many points as there are variables, and its second is its time. The last row starts with a number
    /// below 0, and its time is the length of the loop, round which the pointer wraps. As in Csound, the trigger's value is
    /// the first point of the row that follows, and a row at time 0 is missed on most passes.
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
    /// As in Csound, a pointer that has only just passed a row steps to the next without a search. After
    /// the last note that is the first row, which then plays as soon as the pointer stops rising.
    awaits_wrap: bool,
    last_time: f64,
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
        (self.coming, self.searched_rows, self.awaits_wrap) = (Some(coming), passed, false);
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
            // As in Csound, the first period may leave the last note's trigger as it was.
            trigger: self.trigger,
            ..Self::default()
        };
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, [mut time, _], variables, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let length = self.loop_length;
        if time > length {
            time -= ((time / length).ceil() - 1.0) * length;
        } else if time < 0.0 {
            time -= (time / length).floor() * length;
        }
        let last_time = std::mem::replace(&mut self.last_time, time);
        let is_inside = !(time < self.span[0] || time > self.span[1]);
        if self.coming.is_some() && !self.awaits_wrap && is_inside {
            (self.trigger, self.searched_rows) = (0.0, 0);
            out.set(0.0);
            return Ok(());
        }
        let (table, width, passed) = (self.table.clone(), variables.len(), self.coming);
        let table = table.read()?;
        let row = |index: usize| &table.points()[index * width..][..width];
        // The last row leaves the trigger as it was.
        let following = passed.map(|row| row + 1).filter(|&row| row < self.rows);
        self.trigger = following.map_or(self.trigger, |following| row(following)[0]);
        let period = 1.0 / cx.control_rate_hz();
        let is_prompt = time > self.span[1] && time - self.span[1] < period;
        let mut exact = None;
        if self.awaits_wrap && time > last_time {
            self.trigger = 0.0;
        } else if self.awaits_wrap && time < row(0)[1] && row(0)[1] - time < period && self.rows > 2
        {
            // Just short of the first row, Csound steps back to the last note.
            (self.coming, self.awaits_wrap) = (Some(self.rows - 2), false);
            self.span = [row(self.rows - 3)[1], row(self.rows - 2)[1]];
        } else if let Some(following) = following.filter(|_| is_prompt && !self.awaits_wrap) {
            self.awaits_wrap = following == self.rows - 1;
            self.coming = Some(if self.awaits_wrap { 0 } else { following });
            self.span = [self.span[1], row(following)[1]];
        } else {
            exact = self.locate(time, |index| row(index)[1]);
            self.trigger = if exact.is_some() { 1.0 } else { self.trigger };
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
