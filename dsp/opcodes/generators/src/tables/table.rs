//! `table`, `tablei`, `table3`, `tablew` and the like: reading and writing tables by index.

use std::marker::PhantomData;

use endop_runtime::prelude::*;
use endop_runtime::values::TableWriter;
use endop_units::wavetable::{
    Cubic, Cycle, FEWEST_WIDE_SAMPLES, Interpolation, Linear, Points, Truncated, split_wrapping,
};

declare! {
    /// The point of table `ifn` at an index plus `ioffset`. With `iscaled`, 1 is the table's length.
    /// An index outside the table goes round if `iwraps` is set, and otherwise stops at its end.
    opcode TableRead<Truncated> => [
        "ires = table|ptable(iindex, ifn, iscaled=0, ioffset=0, iwraps=0)",
        "kres = table|ptable(kindex, ifn, iscaled=0, ioffset=0, iwraps=0)",
        "ares = table|ptable(xindex, ifn, iscaled=0, ioffset=0, iwraps=0)",
    ];
    /// Like `table`, with linear interpolation.
    opcode TableRead<Linear> => [
        "ires = tablei|ptablei(iindex, ifn, iscaled=0, ioffset=0, iwraps=0)",
        "kres = tablei|ptablei(kindex, ifn, iscaled=0, ioffset=0, iwraps=0)",
        "ares = tablei|ptablei(xindex, ifn, iscaled=0, ioffset=0, iwraps=0)",
    ];
    /// Like `table`, with cubic interpolation except at the table's two ends.
    opcode TableRead<CubicInside> => [
        "ires = table3|ptable3(iindex, ifn, iscaled=0, ioffset=0, iwraps=0)",
        "kres = table3|ptable3(kindex, ifn, iscaled=0, ioffset=0, iwraps=0)",
        "ares = table3|ptable3(xindex, ifn, iscaled=0, ioffset=0, iwraps=0)",
    ];
    /// Writes a value to a table, with the indexing of `table`. With `iwraps` at 2 the index is
    /// rounded, and the guard point follows the first.
    opcode Tablew => [
        "tablew|tableiw|ptableiw(ivalue, iindex, ifn, iscaled=0, ioffset=0, iwraps=0) @i",
        "tablew|ptablew(kvalue, kindex, ifn, iscaled=0, ioffset=0, iwraps=0)",
        "tablew|ptablew(avalue, aindex, ifn, iscaled=0, ioffset=0, iwraps=0)",
    ];
}

arguments!(
    #[derive(Clone, Copy)]
    pub(super) struct TableIndexing {
        pub(super) table: f64,
        is_scaled: f64,
        offset: f64,
        wraps: f64,
    }
);

/// The signed number of the point before a position, and how far past it the position is.
#[inline(always)]
fn split_position<V: Lanes>(position: V) -> (V::Int, V) {
    let whole = position.floor_to_int();
    (whole, position - V::from_int(whole))
}

/// To wrap, the length must be a power of two.
#[inline(always)]
fn point_inside<I: IntLanes>(whole: I, len: I, wraps: bool) -> I {
    let last = len.wrapping_sub(1u64);
    if wraps { whole.and(last) } else { I::select(whole.less(0u64), 0u64, whole).at_most(last) }
}

impl TableIndexing {
    /// The point that an index falls on, and how far past it.
    #[inline(always)]
    fn locate(self, index: f64, len: usize, rounding: f64) -> (usize, f64) {
        let scale = if self.is_scaled == 0.0 { 1.0 } else { len as f64 };
        let (whole, fraction) = split_position((index + self.offset) * scale + rounding);
        let point = match self.wraps != 0.0 {
            true if !len.is_power_of_two() => (whole as i64).rem_euclid(len as i64) as u64,
            wraps => point_inside(whole, len as u64, wraps),
        };
        (point as usize, fraction)
    }

    #[inline(always)]
    pub(super) fn read<I: Interpolation>(
        self,
        table: &TableRef,
        index: Signal,
        out: &mut [f64],
        cx: &mut Context,
    ) -> Outcome {
        if self.wraps != 0.0 && index.is_audio() && out.len() >= FEWEST_WIDE_SAMPLES {
            let mut reader = TableRead::<I>(table.clone(), PhantomData);
            return run_kernel(&mut reader, out, [index], [self.is_scaled, self.offset], cx);
        }
        self.read_singly::<I>(Cycle::new(table.read()?.points()), index, out);
        Ok(())
    }

    #[inline(always)]
    fn read_singly<I: Interpolation>(self, cycle: Cycle, index: Signal, out: &mut [f64]) {
        for (sample, out) in out.iter_mut().enumerate() {
            let (point, fraction) = self.locate(index.at(sample), cycle.len(), 0.0);
            *out = I::read(cycle, point, fraction);
        }
    }

    #[inline(always)]
    pub(super) fn write(self, mut table: TableWriter, index: Signal, value: Signal) {
        let (len, keeps_guard) = (table.len(), self.wraps == 2.0);
        for sample in 0..value.samples().map_or(1, <[f64]>::len) {
            let (point, _) =
                self.locate(index.at(sample), len, if keeps_guard { 0.5 } else { 0.0 });
            table.points_mut()[point] = value.at(sample);
            if keeps_guard && point == 0 {
                table.points_mut()[len] = value.at(sample);
            }
        }
    }
}

#[derive(Default)]
pub(super) struct CubicInside;

impl Interpolation for CubicInside {
    const READS_NEIGHBOURS: bool = true;

    #[inline(always)]
    fn interpolate<V: Lanes>(points: impl Points<V>, index: V::Int, fraction: V) -> V {
        let is_at_an_end = index.equal(0u64)
            | !index.wrapping_add(1u64).below(points.count())
            | points.count().below(4u64);
        V::select(
            is_at_an_end,
            Linear::interpolate(points, index, fraction),
            Cubic::interpolate(points, index, fraction),
        )
    }
}

#[derive(Default)]
struct TableRead<I>(TableRef, PhantomData<I>);

impl<I: Interpolation> Opcode for TableRead<I> {
    type Args<'a> = (Out<'a>, Signal<'a>, TableIndexing, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., indexing, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        tables.get(indexing.table, cx).map(|table| self.0 = table)
    }

    fn perform(
        &mut self,
        (mut out, index, indexing, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        indexing.read::<I>(&self.0, index, &mut out, cx)
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [index, _, is_scaled, offset, wraps] = tracer.inputs(0)?;
        let wraps = wraps.constant()? != 0.0;
        if wraps && index.is_audio() && tracer.samples() >= FEWEST_WIDE_SAMPLES {
            return tracer.call_kernel(own, [index], [is_scaled, offset]);
        }
        let is_scaled = is_scaled.constant()? != 0.0;
        let points = own.at(member!(Self, 0)).points();
        let len = points.count();
        if wraps {
            tracer.require(len.and(len.wrapping_sub(1)).equal(0));
        }
        let scale = is_scaled.then(|| TracedFloat::from_int(len));
        tracer.each_sample(|| {
            // Adding 0 or multiplying by 1 would change only the sign of a zero, which no point depends on.
            let moved = if offset.constant() == Some(0.0) {
                index.get()
            } else {
                index.get() + offset.get()
            };
            let position = scale.map_or(moved, |scale| moved * scale);
            let (whole, fraction) =
                if wraps { split_wrapping(position) } else { split_position(position) };
            tracer.set_output(0, I::interpolate(points, point_inside(whole, len, wraps), fraction));
        });
        Some(())
    }
}

/// For an audio index that wraps.
impl<I: Interpolation> Kernel<1, 2> for TableRead<I> {
    #[inline(always)]
    fn run(
        &mut self,
        period: KernelPeriod,
        [index]: [KernelSignal; 1],
        [is_scaled, offset]: [f64; 2],
    ) -> Option<()> {
        #[inline(never)]
        fn read_any_length<I: Interpolation>(
            cycle: Cycle,
            indices: &[f64],
            out: &mut [f64],
            is_scaled: f64,
            offset: f64,
        ) {
            TableIndexing { table: 0.0, is_scaled, offset, wraps: 1.0 }.read_singly::<I>(
                cycle,
                Signal::audio(indices),
                out,
            );
        }
        let (KernelPeriod { out, samples, fusing, .. }, KernelSignal::Audio(indices)) =
            (period, index)
        else {
            return None;
        };
        let table = self.0.try_read()?;
        let cycle = table.cycle()?;
        let len = cycle.len() as i32 as f64;
        if let Some(curve) =
            table.curve_for::<I>(samples).filter(|_| cycle.len() & (cycle.len() - 1) == 0)
        {
            curve.read(
                out,
                indices,
                [offset, if is_scaled == 0.0 { 1.0 / len } else { 1.0 }],
                fusing,
            );
        } else if cycle
            .read_round::<I>(
                out,
                indices,
                [offset, if is_scaled == 0.0 { 1.0 } else { len }],
                fusing,
            )
            .is_none()
        {
            read_any_length::<I>(
                cycle,
                indices.as_flattened(),
                out.as_flattened_mut(),
                is_scaled,
                offset,
            );
        }
        Some(())
    }
}

#[derive(Default)]
struct Tablew(TableMut);

impl Opcode for Tablew {
    type Args<'a> = (Signal<'a>, Signal<'a>, TableIndexing, TablesMut);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., indexing, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        tables.get(indexing.table, cx).map(|table| self.0 = table)
    }

    fn perform(&mut self, (value, index, indexing, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        indexing.write(self.0.write()?, index, value);
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [value, index, _, is_scaled, offset, wraps] = tracer.inputs(0)?;
        let (is_scaled, wraps) =
            (is_scaled.constant()? != 0.0, wraps.constant().filter(|&wraps| wraps != 2.0)? != 0.0);
        let points = own.at(member!(Self, 0)).points_mut();
        let len = points.total();
        if wraps {
            tracer.require(len.and(len.wrapping_sub(1)).equal(0));
        }
        let scale = if is_scaled { TracedFloat::from_int(len) } else { 1.0.into() };
        tracer.each_sample(|| {
            let (whole, _) = split_position((index.get() + offset.get()) * scale);
            points.item(point_inside(whole, len, wraps)).set(value.get());
        });
        Some(())
    }
}
