//! `sumarray`, `sum`, `product`, `maxarray` and `minarray`: single values from whole arrays.

use endop_runtime::prelude::*;

declare! {
    /// The sum of an array's elements.
    opcode Sumarray => ["ires = sumarray|sum(ix[])", "kres = sumarray|sum(kx[])"];
    /// The mix of an array's signals.
    opcode SumarrayAudio => ["ares = sumarray(ax[])"];
    /// The product of an array's elements.
    opcode Product => ["ires = product(ix[])", "kres = product(kx[])"];
    /// An array's highest value, and the first position that has it.
    opcode Maxarray => ["ires, iposition? = maxarray(ix[])", "kres, kposition? = maxarray(kx[])"];
    /// An array's lowest value, and the first position that has it.
    opcode Minarray => ["ires, iposition? = minarray(ix[])", "kres, kposition? = minarray(kx[])"];
}

type ExtremeArgs<'a> = (Out<'a>, Option<Out<'a>>, &'a Array);

fn extreme((mut out, position, array): ExtremeArgs, beats: impl Fn(f64, f64) -> bool) -> Outcome {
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

#[derive(Default)]
struct Sumarray;

impl Opcode for Sumarray {
    type Args<'a> = (Out<'a>, &'a Array);

    fn perform(&mut self, (mut out, array): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.set(array.iter().fold(0.0, |total, x| total + x));
        Ok(())
    }
}

#[derive(Default)]
struct SumarrayAudio;

impl Opcode for SumarrayAudio {
    type Args<'a> = (Out<'a>, Signals<'a>);

    fn perform(&mut self, (mut out, signals): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.fill(0.0);
        signals.iter().for_each(|signal| out.iter_mut().zip(signal).for_each(|(out, x)| *out += x));
        Ok(())
    }
}

#[derive(Default)]
struct Product;

impl Opcode for Product {
    type Args<'a> = (Out<'a>, &'a Array);

    fn perform(&mut self, (mut out, array): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.set(array.iter().product());
        Ok(())
    }
}

#[derive(Default)]
struct Maxarray;

impl Opcode for Maxarray {
    type Args<'a> = ExtremeArgs<'a>;

    fn perform(&mut self, args: Self::Args<'_>, _: &mut Context) -> Outcome {
        extreme(args, |other, best| other > best)
    }
}

#[derive(Default)]
struct Minarray;

impl Opcode for Minarray {
    type Args<'a> = ExtremeArgs<'a>;

    fn perform(&mut self, args: Self::Args<'_>, _: &mut Context) -> Outcome {
        extreme(args, |other, best| other < best)
    }
}
