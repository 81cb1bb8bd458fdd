//! Values of a distribution that a table describes.

use crate::opcode::prelude::*;
use crate::units::generators::Congruential;

declare! {
    /// A point of the table, picked at random. GEN 41 and 42 make such tables.
    opcode Pick => ["ires = duserrnd|urd(itable)", "kres = duserrnd|urd(ktable)", "ares = duserrnd|urd(ktable)"] touches RANDOM | READS_TABLES;
    /// The table read at a random place, between points too, and mapped from 0 to 1 to a range. GEN 40 makes such tables.
    opcode Interpolate => [
        "ires = cuserrnd(ilow, ihigh, itable)", "kres = cuserrnd(klow, khigh, ktable)", "ares = cuserrnd(klow, khigh, ktable)",
    ] touches RANDOM | READS_TABLES;
}

/// Gives `value` the points on both sides of each random place, and how far it is between them.
fn draw(
    out: &mut Out,
    table: f64,
    cx: &mut Context,
    value: impl Fn(f64, f64, f64) -> f64,
) -> Outcome {
    let (table, shared) = (cx.table(table)?, cx.shared::<Congruential>()?);
    let (table, mut source) = (table.read()?, shared.write()?);
    out.generate(|_| {
        let place = source.unit() * table.len() as f64;
        let index = (place as usize).min(table.len() - 1);
        value(table.points()[index], table.points()[index + 1], place - index as f64)
    });
    Ok(())
}

stateless! {
    fn Pick((mut out, table): (Out<'a>, f64), cx) {
        draw(&mut out, table, cx, |point, _, _| point)?;
    }

    fn Interpolate((mut out, [low, high, table]): (Out<'a>, [f64; 3]), cx) {
        draw(&mut out, table, cx, |from, to, share| (from + (to - from) * share) * (high - low) + low)?;
    }
}
