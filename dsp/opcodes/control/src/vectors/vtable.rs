//! `vtablek`, `vtabk`, `vtablewk` and the like: a table as rows of several values.

use endop_runtime::prelude::*;

declare! {
    /// Reads row `kindex` of table `kfn` into the variables, of which there are as many as a row has points.
    ///
    /// If `kinterpolate` is not 0, it reads between rows. If `imode` is not 0, the index is from 0 to 1 for the whole table.
    /// An index past the last row wraps round.
    ///
    /// ```csound
    /// giChords ftgen 0, 0, 8, -2, 220, 330, 247, 311, 262, 392, 294, 370
    /// instr 1
    ///   kLow, kHigh init 0
    ///   vtablek phasor:k(1), giChords, 0, 1, kLow, kHigh
    ///   outs oscili(0.2, kLow), oscili(0.2, kHigh)
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Vtable => [
        "vtablei(iindex, ifn, iinterpolate, imode, &ivariables...) @i",
        "vtablek(kindex, kfn, kinterpolate, imode, &kvariables...)",
        "vtablea(aindex, kfn, kinterpolate, imode, &avariables...)",
    ];
    /// Reads row `kindex` of table `ifn` into the variables, as `vtablek` does with no interpolation and a plain index.
    opcode Vtab => ["vtabi(iindex, ifn, &ivariables...) @i", "vtabk(kindex, ifn, &kvariables...)", "vtaba(aindex, ifn, &avariables...)"];
    /// Reads the first points of table `kfn` into the variables.
    opcode Vtable1k => ["vtable1k(kfn, &kvariables...)"];
    /// Writes the values to row `kindex` of table `kfn`, which is counted as by `vtablek`.
    ///
    /// ```csound
    /// giLoop ftgen 0, 0, 16384, -2, 0
    /// instr 1
    ///   aLeft, aRight init 0
    ///   vtablewa phasor:a(sr / 8192), giLoop, 1, oscili(0.2, 220), oscili(0.2, 330)
    ///   vtablea phasor:a(sr / 16384), giLoop, 1, 1, aLeft, aRight
    ///   outs aLeft, aRight
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Vtablew => [
        "vtablewi(iindex, ifn, imode, ivalues...) @i", "vtablewk(kindex, kfn, imode, kvalues...)", "vtablewa(aindex, kfn, imode, avalues...)",
    ];
    /// Writes the values to row `kindex` of table `ifn`, as `vtablewk` does with a plain index.
    opcode Vtabw => ["vtabwi(iindex, ifn, ivalues...) @i", "vtabwk(kindex, ifn, kvalues...)", "vtabwa(aindex, ifn, avalues...)"];
}

/// How indices fall on the rows of a table.
#[derive(Clone, Copy)]
struct TableRows {
    width: usize,
    count: usize,
    per_index: f64,
}

impl TableRows {
    #[inline(always)]
    fn new(len: usize, width: usize, mode: f64) -> Outcome<Self> {
        require!(
            (1..=len).contains(&width),
            "a row has from 1 to the table's {len} points, not {width}"
        );
        let per_index = if mode == 0.0 { 1.0 } else { len as f64 / width as f64 };
        Ok(Self { width, count: len / width, per_index })
    }

    /// Where a row starts, and how far the index is on the way to the next.
    #[inline(always)]
    fn locate(self, index: f64) -> (usize, f64) {
        let position = index * self.per_index;
        let whole = position as i64;
        let row = match (whole as u64) < self.count as u64 {
            true => whole,
            false => whole.rem_euclid(self.count as i64),
        };
        (row as usize * self.width, position - whole as f64)
    }
}

/// A table whose number can change.
#[derive(Default)]
struct RowTable<T> {
    table: T,
    number: Option<f64>,
}

impl<T> RowTable<T> {
    #[inline(always)]
    fn get(&mut self, number: f64, open: impl FnOnce() -> Outcome<T>) -> Outcome<&T> {
        if self.number != Some(number) {
            (self.table, self.number) = (open()?, Some(number));
        }
        Ok(&self.table)
    }
}

#[derive(Default)]
struct Vtable {
    table: RowTable<TableRef>,
    /// For each sample, what [`TableRows::locate`] gives.
    places: Buffer<(usize, f64)>,
}

impl Opcode for Vtable {
    type Args<'a> = (Signal<'a>, [f64; 3], InPlaceRest<'a>, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (index, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.table.number = None;
        self.places.reset(cx.pool(), if index.is_audio() { cx.ksmps() } else { 1 })
    }

    #[inline(always)]
    fn perform(
        &mut self,
        (index, [number, interpolates, mode], variables, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let table = self.table.get(number, || tables.get(number, cx))?.read()?;
        let rows = TableRows::new(table.len(), variables.len(), mode)?;
        let samples = index.samples().map_or(1, <[f64]>::len);
        for (sample, place) in self.places.iter_mut().take(samples).enumerate() {
            *place = rows.locate(index.at(sample));
        }
        let last_row = (rows.count - 1) * rows.width;
        for (column, InPlace(mut variable)) in variables.enumerate() {
            let (points, pairs) =
                (&table.points()[column..], variable.iter_mut().zip(self.places.iter()));
            if interpolates == 0.0 {
                pairs.for_each(|(value, &(row, _))| *value = points[row]);
                continue;
            }
            for (value, &(row, share)) in pairs {
                let next = if row == last_row { 0 } else { row + rows.width };
                *value = points[row] + (points[next] - points[row]) * share;
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Vtab(Vtable);

impl Opcode for Vtab {
    type Args<'a> = (Signal<'a>, f64, InPlaceRest<'a>, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(
        &mut self,
        (index, number, variables, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.0.init((index, [number, 0.0, 0.0], variables, tables), cx)?;
        self.0.table.get(number, || tables.get(number, cx)).map(drop)
    }

    fn perform(
        &mut self,
        (index, number, variables, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.0.perform((index, [number, 0.0, 0.0], variables, tables), cx)
    }
}

#[derive(Default)]
struct Vtable1k(RowTable<TableRef>);

impl Opcode for Vtable1k {
    type Args<'a> = (f64, InPlaceRest<'a>, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0.number = None;
        Ok(())
    }

    fn perform(
        &mut self,
        (number, variables, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let table = self.0.get(number, || tables.get(number, cx))?.read()?;
        require!(
            variables.len() <= table.points().len(),
            "table {number} has fewer points than there are variables"
        );
        variables
            .zip(table.points())
            .for_each(|(InPlace(mut variable), &point)| variable.set(point));
        Ok(())
    }
}

#[derive(Default)]
struct Vtablew(RowTable<TableMut>);

impl Opcode for Vtablew {
    type Args<'a> = (Signal<'a>, [f64; 2], Rest<'a, Signal<'a>>, TablesMut);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.0.number = None;
        Ok(())
    }

    #[inline(always)]
    fn perform(
        &mut self,
        (index, [number, mode], values, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let mut table = self.0.get(number, || tables.get(number, cx))?.write()?;
        let rows = TableRows::new(table.len(), values.len(), mode)?;
        let samples = index.samples().map_or(1, <[f64]>::len);
        for (column, value) in values.iter().enumerate() {
            let points = &mut table.points_mut()[column..];
            (0..samples)
                .for_each(|sample| points[rows.locate(index.at(sample)).0] = value.at(sample));
        }
        Ok(())
    }
}

#[derive(Default)]
struct Vtabw(Vtablew);

impl Opcode for Vtabw {
    type Args<'a> = (Signal<'a>, f64, Rest<'a, Signal<'a>>, TablesMut);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, number, _, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.0 = RowTable { table: tables.get(number, cx)?, number: Some(number) };
        Ok(())
    }

    fn perform(
        &mut self,
        (index, number, values, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.0.perform((index, [number, 0.0], values, tables), cx)
    }
}
