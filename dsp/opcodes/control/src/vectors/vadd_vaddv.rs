//! `vadd`, `vaddv`, `vcopy`, `vmap` and the like: arithmetic on stretches of tables.

use std::marker::PhantomData;
use std::ops::Range;

use endop_runtime::prelude::*;

declare! {
    /// Adds `kvalue` to `kcount` points of table `ifn`, from point `koffset` on, in every period. `vadd_i` does so once.
    ///
    /// Points outside the table are left out, with a warning at init or if `kverbose` is not 0.
    ///
    /// ```csound
    /// giPitches ftgen 0, 0, 2, -2, 220, 330
    /// instr 1
    ///   vmult_i giPitches, 1.5, 2
    ///   vadd giPitches, 0.05, 1, 1
    ///   outs oscili(0.2, tab:k(0, giPitches)), oscili(0.2, tab:k(1, giPitches))
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode WithNumber<PointSum> => ["vadd(ifn, kvalue, kcount, koffset=0, kverbose=0)", "vadd_i(ifn, ivalue, icount, ioffset=0) @i"];
    /// Multiplies points of a table by `kvalue`. The arguments are those of `vadd`.
    opcode WithNumber<PointProduct> => ["vmult(ifn, kvalue, kcount, koffset=0, kverbose=0)", "vmult_i(ifn, ivalue, icount, ioffset=0) @i"];
    /// Raises points of a table to the power `kvalue`. The arguments are those of `vadd`.
    opcode WithNumber<PointPower> => ["vpow(ifn, kvalue, kcount, koffset=0, kverbose=0)", "vpow_i(ifn, ivalue, icount, ioffset=0) @i"];
    /// Adds to points of a table `kvalue` to the power of each, as in Csound. The arguments are those of `vadd`.
    opcode WithNumber<PointPlusExponential> => ["vexp(ifn, kvalue, kcount, koffset=0, kverbose=0)"];
    /// Replaces points of a table with `ivalue` to the power of each. The arguments are those of `vadd_i`.
    opcode WithNumber<PointExponential> => ["vexp_i(ifn, ivalue, icount, ioffset=0) @i"];
    /// Copies `kcount` points of table `isource`, from point `kfrom` on, to table `ifn`, from point `kto` on, in every period. `vcopy_i` does so once.
    ///
    /// Each table's guard point counts. A point outside the source is 0, and one outside `ifn` is left out.
    /// Going past either's end gives a warning, at init or if `kverbose` is not 0.
    ///
    /// ```csound
    /// giChord ftgen 0, 0, 4, -2, 220, 275, 330, 440
    /// giDetuning ftgen 0, 0, 2, -2, 1, 1.01
    /// giPair ftgen 0, 0, 2, -2, 0
    /// instr 1
    ///   vcopy giPair, giChord, 2, 0, int(phasor:k(2) * 3)
    ///   vmultv giPair, giDetuning, 2
    ///   outs oscili(0.2, tab:k(0, giPair)), oscili(0.2, tab:k(1, giPair))
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode WithVector<PointCopy> => ["vcopy(ifn, isource, kcount, kto=0, kfrom=0, kverbose=0)", "vcopy_i(ifn, isource, icount, ito=0, ifrom=0) @i"];
    /// Adds points of table `isource` to those of table `ifn`. The arguments are those of `vcopy`.
    ///
    /// A point whose partner is outside the source stays as it is. As in Csound, the forms that end in `_i`
    /// zero one whose partner is before the source's start.
    opcode WithVector<PointSum> => ["vaddv(ifn, isource, kcount, kto=0, kfrom=0, kverbose=0)", "vaddv_i(ifn, isource, icount, ito=0, ifrom=0) @i"];
    /// Subtracts points of table `isource` from those of table `ifn`, as `vaddv` adds them.
    opcode WithVector<PointDifference> => ["vsubv(ifn, isource, kcount, kto=0, kfrom=0, kverbose=0)", "vsubv_i(ifn, isource, icount, ito=0, ifrom=0) @i"];
    /// Multiplies points of table `ifn` by those of table `isource`, as `vaddv` adds them.
    opcode WithVector<PointProduct> => ["vmultv(ifn, isource, kcount, kto=0, kfrom=0, kverbose=0)", "vmultv_i(ifn, isource, icount, ito=0, ifrom=0) @i"];
    /// Divides points of table `ifn` by those of table `isource`, as `vaddv` adds them.
    opcode WithVector<PointQuotient> => ["vdivv(ifn, isource, kcount, kto=0, kfrom=0, kverbose=0)", "vdivv_i(ifn, isource, icount, ito=0, ifrom=0) @i"];
    /// Raises points of table `ifn` to the powers in table `isource`, as `vaddv` adds them.
    opcode WithVector<PointPower> => ["vpowv(ifn, isource, kcount, kto=0, kfrom=0, kverbose=0)", "vpowv_i(ifn, isource, icount, ito=0, ifrom=0) @i"];
    /// Replaces each point of table `ifn` with that of table `isource` to its power, as `vaddv` adds them.
    opcode WithVector<PointExponential> => ["vexpv(ifn, isource, kcount, kto=0, kfrom=0, kverbose=0)", "vexpv_i(ifn, isource, icount, ito=0, ifrom=0) @i"];
    /// Takes `icount` points of table `ifn`, from point `ito` on, as indices into table `isource`, and replaces each with what it finds there.
    /// The indices count from point `ifrom`.
    opcode Vmap => ["vmap(ifn, isource, icount, ito=0, ifrom=0) @i"];
}

/// What becomes of a point, given the other operand.
trait PointOperation: Default + 'static {
    /// About what one point takes from the budget.
    const STEPS: usize = 1;

    fn apply(point: f64, other: f64) -> f64;
}

macro_rules! point_operations {
    ($($name:ident, $steps:literal: $function:expr;)+) => {$(
        #[derive(Default)]
        struct $name;

        impl PointOperation for $name {
            const STEPS: usize = $steps;

            #[inline(always)]
            fn apply(point: f64, other: f64) -> f64 {
                let function: fn(f64, f64) -> f64 = $function;
                function(point, other)
            }
        }
    )+};
}

point_operations! {
    PointCopy, 1: |_, other| other;
    PointSum, 1: |point, other| point + other;
    PointDifference, 1: |point, other| point - other;
    PointProduct, 1: |point, other| point * other;
    PointQuotient, 1: |point, other| point / other;
    PointPower, 20: |point, other| point.powf(other);
    PointExponential, 20: |point, other| other.powf(point);
    PointPlusExponential, 20: |point, other| point + other.powf(point);
}

fn whole(number: f64) -> i64 {
    i64::from(number as i32)
}

/// The part of `count` points from `first` on that lies in a table.
fn inside(first: i64, count: i64, len: usize) -> Range<usize> {
    let clamped = |index: i64| index.clamp(0, len as i64) as usize;
    clamped(first)..clamped(first + count.max(0))
}

fn warn_past_end(table: f64, cx: &mut Context) {
    cx.warn(format_args!("{}: the points go past the end of table {table}", cx.name()));
}

#[derive(Default)]
struct WithNumber<P> {
    table: TableMut,
    /// As in Csound, some round their count and their offset, and the others cut them down.
    rounds: [bool; 2],
    changed_points: usize,
    operation: PhantomData<P>,
}

impl<P: PointOperation> Opcode for WithNumber<P> {
    type Args<'a> = ([f64; 4], Option<f64>, TablesMut);
    const COST: Cost<Self> = Cost::PerCall(|own| own.changed_points * P::STEPS);

    fn init(&mut self, ([table, ..], _, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.table = tables.get(table, cx)?;
        let rounds_both = matches!(cx.name(), "vadd_i" | "vmult_i");
        self.rounds = [rounds_both, rounds_both || cx.name() == "vadd"];
        Ok(())
    }

    fn perform(
        &mut self,
        ([number, value, count, first], verbose, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let rounded = |size: f64, rounds| whole(if rounds { size.round_ties_even() } else { size });
        let (count, first) = (rounded(count, self.rounds[0]), rounded(first, self.rounds[1]));
        let mut table = self.table.write()?;
        if verbose != Some(0.0) && first + count > table.len() as i64 {
            warn_past_end(number, cx);
        }
        let part = inside(first, count, table.len());
        self.changed_points = part.len();
        let points = &mut table.points_mut()[part];
        wide(
            #[inline(always)]
            move || points.iter_mut().for_each(|point| *point = P::apply(*point, value)),
        );
        Ok(())
    }
}

/// How the points that are to change line up with those of a source.
struct PointPairing {
    /// Those whose partners are before the source's start, inside it, and past its end.
    early: Range<usize>,
    paired: Range<usize>,
    late: Range<usize>,
    /// The partner of the first paired one.
    source: usize,
}

impl PointPairing {
    /// Warns, if it is to, of a stretch that goes past a table's end. Guard points count.
    fn new(
        [table, source, count, to, from]: [f64; 5],
        [len, source_len]: [usize; 2],
        warns: bool,
        cx: &mut Context,
    ) -> Self {
        let [count, to, from] = [count, to, from].map(whole);
        for (number, first, len) in [(table, to, len), (source, from, source_len)] {
            if warns && first + count > len as i64 {
                warn_past_end(number, cx);
            }
        }
        let all = inside(to, count, len);
        let partner_of = |index: i64| (index + to - from).clamp(all.start as i64, all.end as i64);
        let [start, end] = [0, source_len as i64].map(|index| partner_of(index) as usize);
        let source = (start as i64 + from - to).clamp(0, source_len as i64) as usize;
        Self { early: all.start..start, paired: start..end, late: end..all.end, source }
    }
}

#[derive(Default)]
struct WithVector<P> {
    tables: [TableMut; 2],
    /// Whether it zeroes the points whose partners are before the source, and those whose partners are past it.
    zeroes: [bool; 2],
    /// As in Csound, `vaddv_i` within one table sees the sums that it has made so far.
    is_running_sum: bool,
    changed_points: usize,
    operation: PhantomData<P>,
}

impl<P: PointOperation> WithVector<P> {
    fn combine_within(&self, points: &mut [f64], pairing: &PointPairing) {
        let PointPairing { paired, source, .. } = pairing;
        let combine = |(to, from): (usize, usize)| points[to] = P::apply(points[to], points[from]);
        let pairs = paired.clone().zip(*source..source + paired.len());
        if paired.start > *source && !self.is_running_sum {
            pairs.rev().for_each(combine);
        } else {
            pairs.for_each(combine);
        }
    }
}

impl<P: PointOperation> Opcode for WithVector<P> {
    type Args<'a> = ([f64; 5], Option<f64>, TablesMut);
    const COST: Cost<Self> = Cost::PerCall(|own| own.changed_points * P::STEPS);

    fn init(
        &mut self,
        ([table, source, ..], verbose, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.tables = [tables.get(table, cx)?, tables.get(source, cx)?];
        let copies = cx.name().starts_with("vcopy");
        self.zeroes = [copies || verbose.is_none(), copies || cx.name() == "vmultv_i"];
        self.is_running_sum = cx.name() == "vaddv_i";
        Ok(())
    }

    fn perform(&mut self, (inputs, verbose, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let [table, source] = &self.tables;
        let source = if table.is_same(source) { None } else { Some(source.read()?) };
        let mut table = table.write()?;
        let points = table.points_mut();
        let lens = [points.len(), source.as_ref().map_or(points.len(), |own| own.points().len())];
        let pairing = PointPairing::new(inputs, lens, verbose != Some(0.0), cx);
        if self.zeroes[0] {
            points[pairing.early.clone()].fill(0.0);
        }
        match &source {
            Some(source) => {
                let pairs = points[pairing.paired.clone()]
                    .iter_mut()
                    .zip(&source.points()[pairing.source..]);
                wide(
                    #[inline(always)]
                    move || pairs.for_each(|(point, &other)| *point = P::apply(*point, other)),
                );
            }
            None => self.combine_within(points, &pairing),
        }
        if self.zeroes[1] {
            points[pairing.late.clone()].fill(0.0);
        }
        self.changed_points = pairing.late.end - pairing.early.start;
        Ok(())
    }
}

#[derive(Default)]
struct Vmap;

impl Opcode for Vmap {
    type Args<'a> = ([f64; 5], TablesMut);

    fn perform(&mut self, (inputs, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (table, source) = (tables.get(inputs[0], cx)?, tables.get(inputs[1], cx)?);
        require!(!table.is_same(&source), "the two tables must differ");
        let (mut table, source) = (table.write()?, source.read()?);
        let (points, source) = (table.points_mut(), source.points());
        let pairing = PointPairing::new(inputs, [points.len(), source.len()], true, cx);
        for point in &mut points[pairing.paired] {
            let index = usize::try_from(pairing.source as i64 + whole(*point)).ok();
            let found = index.and_then(|index| source.get(index));
            *point =
                *found.ok_or_else(|| fault!("the index {point} is outside table {}", inputs[1]))?;
        }
        points[pairing.early].fill(0.0);
        points[pairing.late].fill(0.0);
        Ok(())
    }
}
