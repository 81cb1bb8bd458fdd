//! Reading and writing a table that is chosen at control rate.

use std::marker::PhantomData;

use super::access::Indexing;
use crate::opcode::prelude::*;
use crate::units::resampling::SincWindow;
use crate::units::wavetable::{Interpolation, Linear, Truncated, lagrange};

declare! {
    /// Like `table`, with a table number that can change.
    opcode Read<Truncated> => [
        "kres = tablekt(kindex, kfn, iscaled=0, ioffset=0, iwraps=0)",
        "ares = tablekt(xindex, kfn, iscaled=0, ioffset=0, iwraps=0)",
    ] touches READS_TABLES;
    /// Like `tablei`, with a table number that can change.
    opcode Read<Linear> => [
        "kres = tableikt(kindex, kfn, iscaled=0, ioffset=0, iwraps=0)",
        "ares = tableikt(xindex, kfn, iscaled=0, ioffset=0, iwraps=0)",
    ] touches READS_TABLES;
    /// Like `tablew`, with a table number that can change.
    opcode Write => [
        "tablewkt(kvalue, kindex, kfn, iscaled=0, ioffset=0, iwraps=0)",
        "tablewkt(avalue, aindex, kfn, iscaled=0, ioffset=0, iwraps=0)",
    ] touches WRITES_TABLES;
    /// Like `tablekt`, interpolating between `ipoints` points: 2 linear, 4 cubic, or 8 to 1024 with a
    /// windowed sinc. A `kspeed` above 1 lowers the sinc's cutoff to suit reading that fast.
    opcode Resample => ["ares = tablexkt(xindex, kfn, kspeed, ipoints, iscaled=0, ioffset=0, iwraps=0)"] touches READS_TABLES;
}

/// A table that is looked up again only when its number changes.
#[derive(Default)]
pub struct ChosenTable {
    number: f64,
    table: TableRef,
}

impl ChosenTable {
    #[inline]
    pub fn get(&mut self, number: f64, cx: &mut Context) -> Outcome<&TableRef> {
        if number != self.number || !self.table.is_set() {
            *self = Self { number, table: cx.table(number)? };
        }
        Ok(&self.table)
    }
}

#[derive(Default)]
struct Read<I>(ChosenTable, PhantomData<I>);

impl<I: Interpolation> Opcode for Read<I> {
    type Args<'a> = (Out<'a>, Signal<'a>, Indexing);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self::default();
        Ok(())
    }

    fn perform(&mut self, (out, index, indexing): Self::Args<'_>, cx: &mut Context) -> Outcome {
        indexing.read::<I>(&*self.0.get(indexing.table, cx)?.read()?, index, out);
        Ok(())
    }
}

#[derive(Default)]
struct Write(ChosenTable);

impl Opcode for Write {
    type Args<'a> = (Signal<'a>, Signal<'a>, Indexing);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self::default();
        Ok(())
    }

    fn perform(&mut self, (value, index, indexing): Self::Args<'_>, cx: &mut Context) -> Outcome {
        indexing.write(&mut *self.0.get(indexing.table, cx)?.write()?, index, value);
        Ok(())
    }
}

arguments! {
    struct ResampleArgs<'a> {
        out: Out<'a>, index: Signal<'a>, table: f64, speed: f64, points: f64, is_scaled: f64, offset: f64, wraps: f64,
    }
}

#[derive(Default)]
struct Resample {
    table: ChosenTable,
    /// Empty for linear and cubic interpolation.
    window: Option<SincWindow>,
}

impl Opcode for Resample {
    type Args<'a> = ResampleArgs<'a>;

    fn init(&mut self, args: ResampleArgs, _: &mut Context) -> Outcome {
        let window = (args.points >= 5.5).then(|| SincWindow::new(args.points));
        *self = Self { window, ..Self::default() };
        Ok(())
    }

    fn perform(&mut self, mut args: ResampleArgs, cx: &mut Context) -> Outcome {
        cx.spend(self.window.map_or(0, SincWindow::steps) * args.out.len());
        let table = self.table.get(args.table, cx)?.read()?;
        let (points, len, wraps) = (table.points(), table.len() as i64, args.wraps != 0.0);
        let scale = if args.is_scaled == 0.0 { 1.0 } else { len as f64 };
        let point = |index: i64| match index {
            _ if (0..len).contains(&index) => points[index as usize],
            _ if wraps => points[index.rem_euclid(len) as usize],
            _ => points[index.clamp(0, len) as usize],
        };
        let sinc = self.window.map(|window| window.kernel(args.speed));
        args.out.generate(|sample| {
            let position = match (args.index.at(sample) + args.offset) * scale {
                inside if (0.0..len as f64).contains(&inside) => inside,
                outside if wraps => outside.rem_euclid(len as f64),
                outside => outside.clamp(0.0, len as f64),
            };
            let index = position as i64;
            let fraction = position - index as f64;
            match &sinc {
                Some(sinc) => sinc.read(fraction, |offset| point(index + offset)),
                None if args.points < 2.5 => {
                    point(index) + (point(index + 1) - point(index)) * fraction
                }
                None => lagrange([-1, 0, 1, 2].map(|offset| point(index + offset)), fraction),
            }
        });
        Ok(())
    }
}
