//! Single values from whole arrays.

use crate::opcode::prelude::*;

declare! {
    /// The sum of an array's elements.
    opcode Total => ["ires = sumarray|sum(ix[])", "kres = sumarray|sum(kx[])"];
    /// The mix of an array's signals.
    opcode Mix => ["ares = sumarray(ax[])"];
    /// The product of an array's elements.
    opcode Product => ["ires = product(ix[])", "kres = product(kx[])"];
    /// An array's highest value, and the first position that has it.
    opcode Highest => ["ires, iposition? = maxarray(ix[])", "kres, kposition? = maxarray(kx[])"];
    /// An array's lowest value, and the first position that has it.
    opcode Lowest => ["ires, iposition? = minarray(ix[])", "kres, kposition? = minarray(kx[])"];
}

type ExtremeArgs<'a> = (Out<'a>, Option<Out<'a>>, &'a Array);

fn extreme(
    (mut out, position, array): ExtremeArgs,
    beats: impl Fn(f64, f64) -> bool,
    cx: &mut Context,
) -> Outcome {
    cx.spend(array.len());
    let best = array
        .iter()
        .copied()
        .enumerate()
        .reduce(|best, other| if beats(other.1, best.1) { other } else { best });
    let (index, value) = best.ok_or_else(|| fault!("the array is empty"))?;
    out.set(value);
    if let Some(mut position) = position {
        position.set(index as f64);
    }
    Ok(())
}

stateless! {
    fn Total((mut out, array): (Out<'a>, &'a Array), cx) {
        out.set(array.iter().fold(0.0, |total, x| total + x));
        cx.spend(array.len());
    }

    fn Mix((mut out, signals): (Out<'a>, Signals<'a>), cx) {
        out.fill(0.0);
        signals.iter().for_each(|signal| out.iter_mut().zip(signal).for_each(|(out, x)| *out += x));
        cx.spend(signals.iter().len() * out.len());
    }

    fn Product((mut out, array): (Out<'a>, &'a Array), cx) {
        out.set(array.iter().product());
        cx.spend(array.len());
    }

    fn Highest(args: ExtremeArgs<'a>, cx) {
        extreme(args, |other, best| other > best, cx)?;
    }

    fn Lowest(args: ExtremeArgs<'a>, cx) {
        extreme(args, |other, best| other < best, cx)?;
    }
}
