//! `tab` and `tabw`: tables as plain lists. An index is rounded, and one outside is an error.

use endop_runtime::prelude::*;
use endop_units::wavetable::{Points, round_to_32_bits, round_wrapping};

declare! {
    /// The point of table `ifn` nearest to an index. With `iscaled`, 1 is the table's length.
    /// An index outside the table is an error.
    opcode Tab => [
        "ires = tab_i(iindex, ifn, iscaled=0)", "kres = tab(kindex, ifn, iscaled=0)", "ares = tab(xindex, ifn, iscaled=0)",
    ];
    /// Writes a value to a table, with the indexing of `tab`.
    opcode Tabw => [
        "tabw_i(ivalue, iindex, ifn, iscaled=0) @i", "tabw(kvalue, kindex, ifn, iscaled=0)", "tabw(avalue, aindex, ifn, iscaled=0)",
    ];
}

/// Gives the function from an index to its point. The guard point can be indexed except at init.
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

/// Leaves an index that is outside the table to `perform`.
fn traced_point<'t>(
    tracer: &'t Tracer<'t>,
    [index, _, is_scaled]: [TracedInput<'t>; 3],
    len: TracedInt<'t>,
) -> Option<TracedInt<'t>> {
    (tracer.samples() == 1).then_some(())?;
    let position = match is_scaled.constant()? {
        0.0 => index.get(),
        _ => index.get() * TracedFloat::from_int(len),
    };
    let point = round_to_32_bits(position);
    tracer.require(point.below(len));
    tracer.require(position.abs().less(f64::from(i32::MAX)));
    Some(point)
}

#[derive(Default)]
struct Tab(TableRef);

impl Opcode for Tab {
    type Args<'a> = (Out<'a>, Signal<'a>, f64, f64, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., table, _, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        tables.get(table, cx).map(|table| self.0 = table)
    }

    fn perform(
        &mut self,
        (mut out, index, _, is_scaled, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let table = self.0.read()?;
        let locate = locator(&table, is_scaled, cx);
        for (sample, out) in out.iter_mut().enumerate() {
            *out = table.points()[locate(index.at(sample))?];
        }
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let points = own.at(member!(Self, 0)).points();
        let point = traced_point(tracer, tracer.inputs(0)?, points.count())?;
        tracer.set_output(0, points.pair(point)[0]);
        Some(())
    }
}

#[derive(Default)]
struct Tabw(TableMut);

impl Opcode for Tabw {
    type Args<'a> = (Signal<'a>, Signal<'a>, f64, f64, TablesMut);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., table, _, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        tables.get(table, cx).map(|table| self.0 = table)
    }

    fn perform(
        &mut self,
        (value, index, _, is_scaled, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let mut table = self.0.write()?;
        let locate = locator(&table, is_scaled, cx);
        for sample in 0..value.samples().map_or(1, <[f64]>::len) {
            table.points_mut()[locate(index.at(sample))?] = value.at(sample);
        }
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let points = own.at(member!(Self, 0)).points_mut();
        let point = traced_point(tracer, tracer.inputs(1)?, points.total())?;
        points.item(point).set(tracer.input(0)?.get());
        Some(())
    }
}
