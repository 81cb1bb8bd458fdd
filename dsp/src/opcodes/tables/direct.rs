//! Tables as plain lists: an index is rounded, and one outside the table is an error.

use crate::opcode::prelude::*;
use crate::units::wavetable::round_wrapping;

declare! {
    /// The point of table `ifn` nearest to an index. With `iscaled`, 1 is the table's length.
    /// An index outside the table is an error.
    opcode Read => [
        "ires = tab_i(iindex, ifn, iscaled=0)", "kres = tab(kindex, ifn, iscaled=0)", "ares = tab(xindex, ifn, iscaled=0)",
    ] touches READS_TABLES;
    /// Writes a value to a table, with the indexing of `tab`.
    opcode Write => [
        "tabw_i(ivalue, iindex, ifn, iscaled=0) @i", "tabw(kvalue, kindex, ifn, iscaled=0)", "tabw(avalue, aindex, ifn, iscaled=0)",
    ] touches WRITES_TABLES;
}

/// Gives the function from an index to its point. The guard point is in reach except at init.
#[inline(always)]
fn locator(table: &Table, is_scaled: f64, cx: &Context) -> impl Fn(f64) -> Outcome<usize> + use<> {
    let len = table.len();
    let (scale, reach) =
        (if is_scaled == 0.0 { 1.0 } else { len as f64 }, len + usize::from(!cx.in_init_pass()));
    move |index| {
        let point = round_wrapping(index * scale) as usize;
        require!(
            point < reach && (index * scale).abs() < f64::from(i32::MAX),
            "index {} is outside a table of {len} points",
            index * scale
        );
        Ok(point)
    }
}

#[derive(Default)]
struct Read(TableRef);

impl Opcode for Read {
    type Args<'a> = (Out<'a>, Signal<'a>, f64, f64);

    fn init(&mut self, (.., table, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        cx.table(table).map(|table| self.0 = table)
    }

    fn perform(
        &mut self,
        (mut out, index, _, is_scaled): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let table = self.0.read()?;
        let locate = locator(&table, is_scaled, cx);
        for (sample, out) in out.iter_mut().enumerate() {
            *out = table.points()[locate(index.at(sample))?];
        }
        Ok(())
    }
}

#[derive(Default)]
struct Write(TableRef);

impl Opcode for Write {
    type Args<'a> = (Signal<'a>, Signal<'a>, f64, f64);

    fn init(&mut self, (.., table, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        cx.table(table).map(|table| self.0 = table)
    }

    fn perform(
        &mut self,
        (value, index, _, is_scaled): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let mut table = self.0.write()?;
        let locate = locator(&table, is_scaled, cx);
        for sample in 0..value.samples().map_or(1, <[f64]>::len) {
            table.points_mut()[locate(index.at(sample))?] = value.at(sample);
        }
        Ok(())
    }
}
