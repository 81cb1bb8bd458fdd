//! `tb0` to `tb15`: sixteen tables that can be read as functions of one number.

use endop_runtime::prelude::*;

declare! {
    /// Makes table `ifn` the one that the `tb` opcode of the same number reads, in every instrument.
    opcode TbInit => ["tb0_init|tb1_init|tb2_init|tb3_init|tb4_init|tb5_init|tb6_init|tb7_init|tb8_init|tb9_init|tb10_init|tb11_init|tb12_init|tb13_init|tb14_init|tb15_init(ifn) @i"];
    /// The point nearest to an index, in the table that `tb0_init` or its like has chosen. It is the old way to write `tab`.
    ///
    /// ```csound
    /// giKeys ftgen 0, 0, 4, -2, 57, 60, 64, 69
    /// tb0_init giKeys
    /// instr 1
    ///   aTone = oscili(0.2, mtof(tb0(phasor:k(1) * 3)))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Tb => [
        "ires = tb0|tb1|tb2|tb3|tb4|tb5|tb6|tb7|tb8|tb9|tb10|tb11|tb12|tb13|tb14|tb15(iindex)",
        "kres = tb0|tb1|tb2|tb3|tb4|tb5|tb6|tb7|tb8|tb9|tb10|tb11|tb12|tb13|tb14|tb15(kindex)",
    ];
}

#[derive(Default)]
struct TbTables([TableRef; 16]);

impl FamilyState for TbTables {}

/// The number in the name by which the opcode was called.
fn slot(cx: &Context) -> usize {
    cx.name().trim_matches(|letter: char| !letter.is_ascii_digit()).parse().unwrap_or(0)
}

#[derive(Default)]
struct TbInit;

impl Opcode for TbInit {
    type Args<'a> = (f64, Tables, Writes<TbTables>);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (number, tables, chosen): Self::Args<'_>, cx: &mut Context) -> Outcome {
        chosen.get(cx)?.write()?.0[slot(cx)] = tables.get(number, cx)?;
        Ok(())
    }
}

#[derive(Default)]
struct Tb {
    chosen: ReadOnly<TbTables>,
    slot: usize,
}

impl Opcode for Tb {
    type Args<'a> = (Out<'a>, f64, Reads<TbTables>, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, _, chosen, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        *self = Self { chosen: chosen.get(cx)?, slot: slot(cx) };
        Ok(())
    }

    fn perform(&mut self, (mut out, index, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        let (chosen, slot) = (self.chosen.read()?, self.slot);
        require!(chosen.0[slot].is_set(), "`tb{slot}_init` must choose a table first");
        let table = chosen.0[slot].read()?;
        let point = table.points().get(index.round_ties_even() as i64 as usize);
        out.set(
            *point.ok_or_else(|| {
                fault!("index {index} is outside a table of {} points", table.len())
            })?,
        );
        Ok(())
    }
}
