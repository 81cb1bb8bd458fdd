//! `duserrnd`, `urd` and `cuserrnd`: values of a distribution that a table describes.

use endop_runtime::prelude::*;
use endop_units::random::Congruential;

declare! {
    /// A point of the table, picked at random. GEN 41 and 42 make such tables.
    /// As in Csound, at audio rate it is always the first point.
    opcode Duserrnd => ["ires = duserrnd|urd(itable)", "kres = duserrnd|urd(ktable)", "ares = duserrnd|urd(ktable)"];
    /// The table read at a random place, between points too, and mapped from 0 to 1 to a range. GEN 40 makes such tables.
    opcode Cuserrnd => [
        "ires = cuserrnd(ilow, ihigh, itable)", "kres = cuserrnd(klow, khigh, ktable)", "ares = cuserrnd(klow, khigh, ktable)",
    ];
}

/// Gives `value` the points on both sides of each random place, and how far it is between them.
fn draw(
    out: &mut Out,
    table: f64,
    tables: Tables,
    random: Random,
    cx: &mut Context,
    value: impl Fn(f64, f64, f64) -> f64,
) -> Outcome {
    let (table, shared) = (tables.get(table, cx)?, random.get::<Congruential>(cx)?);
    let (table, mut source) = (table.read()?, shared.write()?);
    out.generate(|_| {
        let place = source.unit() * table.len() as f64;
        let index = (place as usize).min(table.len() - 1);
        value(table.points()[index], table.points()[index + 1], place - index as f64)
    });
    Ok(())
}

#[derive(Default)]
struct Duserrnd;

impl Opcode for Duserrnd {
    type Args<'a> = (Out<'a>, f64, Tables, Random);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        (mut out, table, tables, random): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        draw(&mut out, table, tables, random, cx, |point, _, _| point)?;
        if out.is_audio() {
            out.set(tables.get(table, cx)?.read()?.points()[0]);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Cuserrnd;

impl Opcode for Cuserrnd {
    type Args<'a> = (Out<'a>, [f64; 3], Tables, Random);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        (mut out, [low, high, table], tables, random): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        draw(&mut out, table, tables, random, cx, |from, to, share| {
            (from + (to - from) * share) * (high - low) + low
        })
    }
}
