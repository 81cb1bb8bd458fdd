//! `tablekt`, `tableikt`, `table3kt`, `tablewkt` and `tablexkt`: a table that is chosen at control rate.

use std::marker::PhantomData;

use endop_runtime::prelude::*;
use endop_units::resampling::SincWindow;
use endop_units::wavetable::{Interpolation, Linear, Truncated, lagrange};

use super::table::{CubicInside, TableIndexing};

declare! {
    /// Like `table`, with a table number that can change.
    opcode Tablekt<Truncated> => [
        "kres = tablekt(kindex, kfn, iscaled=0, ioffset=0, iwraps=0)",
        "ares = tablekt(xindex, kfn, iscaled=0, ioffset=0, iwraps=0)",
    ];
    /// Like `tablei`, with a table number that can change.
    opcode Tablekt<Linear> => [
        "kres = tableikt(kindex, kfn, iscaled=0, ioffset=0, iwraps=0)",
        "ares = tableikt(xindex, kfn, iscaled=0, ioffset=0, iwraps=0)",
    ];
    /// Like `table3`, with a table number that can change.
    ///
    /// ```csound
    /// gi1 ftgen 1, 0, 32, 10, 1
    /// gi2 ftgen 2, 0, 32, 10, 1, 0, 0.4
    /// instr 1
    ///   aTone = 0.2 * table3kt:a(phasor:a(220), timeinsts() < 0.5 ? 1 : 2, 1, 0, 1)
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Tablekt<CubicInside> => [
        "kres = table3kt(kindex, kfn, iscaled=0, ioffset=0, iwraps=0)",
        "ares = table3kt(aindex, kfn, iscaled=0, ioffset=0, iwraps=0)",
    ];
    /// Like `tablew`, with a table number that can change.
    opcode Tablewkt => [
        "tablewkt(kvalue, kindex, kfn, iscaled=0, ioffset=0, iwraps=0)",
        "tablewkt(avalue, aindex, kfn, iscaled=0, ioffset=0, iwraps=0)",
    ];
    /// Like `tablekt`, interpolating between `ipoints` points: 2 linear, 4 cubic, or 8 to 1024 with a
    /// windowed sinc. A `kspeed` above 1 lowers the sinc's cutoff to suit reading that fast.
    opcode Tablexkt => ["ares = tablexkt(xindex, kfn, kspeed, ipoints, iscaled=0, ioffset=0, iwraps=0)"];
}

/// A table that is looked up again only when its number changes.
#[derive(Default)]
pub struct ChosenTable<T = TableRef>(Option<(f64, T)>);

impl<T> ChosenTable<T> {
    #[inline]
    pub fn get(&mut self, number: f64, open: impl FnOnce() -> Outcome<T>) -> Outcome<&T> {
        match &mut self.0 {
            Some((own, _)) if *own == number => {}
            chosen => *chosen = Some((number, open()?)),
        }
        self.0.as_ref().map(|(_, table)| table).ok_or_else(Fault::uninitialised)
    }
}

#[derive(Default)]
struct Tablekt<I>(ChosenTable, PhantomData<I>);

impl<I: Interpolation> Opcode for Tablekt<I> {
    type Args<'a> = (Out<'a>, Signal<'a>, TableIndexing, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self::default();
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, index, indexing, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let table = self.0.get(indexing.table, || tables.get(indexing.table, cx))?;
        indexing.read::<I>(table, index, &mut out, cx)
    }
}

#[derive(Default)]
struct Tablewkt(ChosenTable<TableMut>);

impl Opcode for Tablewkt {
    type Args<'a> = (Signal<'a>, Signal<'a>, TableIndexing, TablesMut);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self::default();
        Ok(())
    }

    fn perform(
        &mut self,
        (value, index, indexing, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        indexing.write(
            self.0.get(indexing.table, || tables.get(indexing.table, cx))?.write()?,
            index,
            value,
        );
        Ok(())
    }
}

arguments!(
    struct TablexktArgs<'a> {
        out: Out<'a>,
        index: Signal<'a>,
        table: f64,
        speed: f64,
        points: f64,
        is_scaled: f64,
        offset: f64,
        wraps: f64,
        tables: Tables,
    }
);

#[derive(Default)]
struct Tablexkt {
    table: ChosenTable,
    /// `None` for linear and cubic interpolation.
    window: Option<SincWindow>,
}

impl Opcode for Tablexkt {
    type Args<'a> = TablexktArgs<'a>;
    const COST: Cost<Self> = Cost::PerSample(|own| own.window.map_or(0, SincWindow::steps));

    fn init(&mut self, args: TablexktArgs, _: &mut Context) -> Outcome {
        let window = (args.points >= 5.5).then(|| SincWindow::new(args.points));
        *self = Self { window, ..Self::default() };
        Ok(())
    }

    fn perform(&mut self, mut args: TablexktArgs, cx: &mut Context) -> Outcome {
        let table = self.table.get(args.table, || args.tables.get(args.table, cx))?.read()?;
        let (points, len, wraps) = (table.points(), table.len() as i64, args.wraps != 0.0);
        let scale = if args.is_scaled == 0.0 { 1.0 } else { len as f64 };
        let point = |index: i64| match index {
            _ if (0..len).contains(&index) => points[index as usize],
            _ if wraps => points[index.rem_euclid(len) as usize],
            _ => points[index.clamp(0, len) as usize],
        };
        let mut sinc = self.window.map(|window| window.kernel(args.speed));
        let run = |first: i64| points[..len as usize].get(first as usize..).unwrap_or_default();
        wide(
            #[inline(always)]
            || {
                args.out.generate(
                    #[inline(always)]
                    |sample| {
                        let position = match (args.index.at(sample) + args.offset) * scale {
                            inside if (0.0..len as f64).contains(&inside) => inside,
                            outside if wraps => outside.rem_euclid(len as f64),
                            outside => outside.clamp(0.0, len as f64),
                        };
                        let index = position as i64;
                        let fraction = position - index as f64;
                        match &mut sinc {
                            Some(sinc) => sinc.read(
                                fraction,
                                |offset| point(index + offset),
                                |offset| run(index + offset),
                            ),
                            None if args.points < 2.5 => {
                                point(index) + (point(index + 1) - point(index)) * fraction
                            }
                            None => lagrange(
                                [-1, 0, 1, 2].map(|offset| point(index + offset)),
                                fraction,
                            ),
                        }
                    },
                )
            },
        );
        Ok(())
    }
}
