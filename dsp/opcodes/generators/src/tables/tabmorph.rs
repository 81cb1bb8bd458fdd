//! `tabmorph` and its kin: reading a blend of tables.

use std::cell::Ref;

use endop_runtime::prelude::*;

use super::tablera_tablewa::wrapped;

declare! {
    /// Point `kindex` of a blend of the tables `ifn`, which must be of one length. The index goes round.
    ///
    /// `kfirst` and `ksecond` each pick a table by its place in the list, from 0. A fraction blends it with the next,
    /// and the last is followed by the first. `kweight` then fades from the first pick at 0 to the second at 1.
    opcode Tabmorph => ["kres = tabmorph(kindex, kweight, kfirst, ksecond, ifn...)"];
    /// Like `tabmorph`, with linear interpolation. As in Csound, only the fraction of `kweight` counts.
    opcode InterpolatedTabmorph => ["kres = tabmorphi(kindex, kweight, kfirst, ksecond, ifn...)"];
    /// Like `tabmorphi` at audio rate, with an index for which 1 is the tables' length.
    ///
    /// ```csound
    /// giSine ftgen 0, 0, 1024, 10, 1
    /// giHollow ftgen 0, 0, 1024, 10, 1, 0, 0.3, 0, 0.2
    /// giBright ftgen 0, 0, 1024, 10, 1, 0.5, 0.3, 0.25, 0.2
    /// instr 1
    ///   aPhase = phasor(110)
    ///   aSlow tabmorphak aPhase, 0.2, line(0, p3, 2), 0, giSine, giHollow, giBright
    ///   aFast tabmorpha aPhase, oscili(0.4, 55) + 0.5, a(1), a(2), giSine, giHollow, giBright
    ///   out aSlow * 0.3, aFast * 0.3
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode InterpolatedTabmorph => [
        "ares = tabmorpha(aindex, aweight, afirst, asecond, ifn...)",
        "ares = tabmorphak(aindex, kweight, kfirst, ksecond, ifn...)",
    ];
}

#[derive(Default)]
struct MorphedTables {
    tables: Buffer<TableRef>,
    len: usize,
}

/// Two neighbours in the list, and the share of the second.
struct TablePick<'a> {
    tables: [Ref<'a, Table>; 2],
    share: f64,
}

#[inline(always)]
fn blend(from: f64, to: f64, share: f64) -> f64 {
    from + (to - from) * share
}

/// Towards zero, so that a negative position has a negative fraction, as in Csound.
#[inline(always)]
fn whole_and_fraction(position: f64) -> (i64, f64) {
    let whole = position as i64;
    (whole, position - whole as f64)
}

impl MorphedTables {
    fn open(&mut self, numbers: Rest, tables: Tables, cx: &mut Context) -> Outcome {
        self.tables.clear();
        for number in numbers.iter() {
            let table = tables.get(number, cx)?;
            let len = table.read()?.len();
            require!(
                self.tables.is_empty() || len == self.len,
                "table {number} differs in length from the first"
            );
            self.len = len;
            self.tables.push(cx.pool(), table)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn pick(&self, place: f64) -> Outcome<TablePick<'_>> {
        let ((whole, share), count) = (whole_and_fraction(place), self.tables.len());
        require!(count > 0, "it needs at least one table");
        let first = wrapped(whole, count);
        let second = if first + 1 == count { 0 } else { first + 1 };
        Ok(TablePick { tables: [self.tables[first].read()?, self.tables[second].read()?], share })
    }
}

/// The four tables of two picks, each with its gain.
struct TableBlend<'a>([(&'a [f64], f64); 4]);

impl<'a> TableBlend<'a> {
    #[inline(always)]
    fn new([first, second]: &'a [TablePick; 2], weight: f64) -> Self {
        Self([
            (first.tables[0].points(), (1.0 - weight) * (1.0 - first.share)),
            (first.tables[1].points(), (1.0 - weight) * first.share),
            (second.tables[0].points(), weight * (1.0 - second.share)),
            (second.tables[1].points(), weight * second.share),
        ])
    }

    #[inline(always)]
    fn point(&self, index: usize) -> f64 {
        let [a, b, c, d] = self.0.map(|(points, gain)| points[index] * gain);
        (a + b) + (c + d)
    }

    #[inline(always)]
    fn read(&self, position: f64, len: usize) -> f64 {
        let (whole, fraction) = whole_and_fraction(position);
        let index = wrapped(whole, len);
        blend(self.point(index), self.point(index + 1), fraction)
    }
}

#[derive(Default)]
struct Tabmorph(MorphedTables);

impl Opcode for Tabmorph {
    type Args<'a> = (Out<'a>, [f64; 4], Rest<'a>, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., numbers, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.open(numbers, tables, cx)
    }

    fn perform(
        &mut self,
        (mut out, [index, weight, first, second], ..): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let picks = [self.0.pick(first)?, self.0.pick(second)?];
        out.set(
            TableBlend::new(&picks, weight.clamp(0.0, 1.0))
                .point(wrapped(index as i64, self.0.len)),
        );
        Ok(())
    }
}

#[derive(Default)]
struct InterpolatedTabmorph(MorphedTables);

impl Opcode for InterpolatedTabmorph {
    type Args<'a> = (Out<'a>, [Signal<'a>; 4], Rest<'a>, Tables);
    const COST: Cost<Self> = Cost::PerSample(|_| 10);

    fn init(&mut self, (.., numbers, tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.open(numbers, tables, cx)
    }

    fn perform(
        &mut self,
        (mut out, [index, weight, first, second], ..): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let len = self.0.len;
        let scale = if out.is_audio() { len as f64 } else { 1.0 };
        if let Some(weight) = weight.constant() {
            let picks = [self.0.pick(first.at(0))?, self.0.pick(second.at(0))?];
            let blend = TableBlend::new(&picks, whole_and_fraction(weight).1);
            out.generate(|sample| blend.read(index.at(sample) * scale, len));
            return Ok(());
        }
        for (sample, out) in out.iter_mut().enumerate() {
            let picks = [self.0.pick(first.at(sample))?, self.0.pick(second.at(sample))?];
            let weight = whole_and_fraction(weight.at(sample)).1.max(0.0);
            *out = TableBlend::new(&picks, weight).read(index.at(sample) * scale, len);
        }
        Ok(())
    }
}
