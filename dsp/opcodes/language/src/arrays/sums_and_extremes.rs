//! `sumarray`, `sum`, `product`, `maxarray`, `minarray` and `dot`: single values from whole arrays.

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
    /// The old name of `sumarray`.
    opcode Sumarray => ["kres = sumtab(kx[])"];
    /// The old name of `maxarray`.
    opcode Maxarray => ["kres, kposition? = maxtab(kx[])"];
    /// The old name of `minarray`.
    opcode Minarray => ["kres, kposition? = mintab(kx[])"];
    /// The sum of the products of two arrays' elements. The second must be at least as long as the first.
    ///
    /// ```csound
    /// instr 1
    ///   kDepths[] fillarray 30, 8, 2
    ///   kWaves[] fillarray oscil:k(1, 1), oscil:k(1, 5), oscil:k(1, 17)
    ///   aTone = oscili(0.2, 440 + dot(kDepths, kWaves))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode DotProduct => ["ires = dot(ix[], iy[])", "kres = dot(kx[], ky[])"];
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

#[derive(Default)]
struct DotProduct;

impl Opcode for DotProduct {
    type Args<'a> = (Out<'a>, &'a Array, &'a Array);

    fn perform(&mut self, (mut out, x, y): Self::Args<'_>, _: &mut Context) -> Outcome {
        require!(y.len() >= x.len(), "the second array is shorter than the first");
        // Four sums do not wait for each other.
        let ((x, x_rest), (y, y_rest)) = (x.as_chunks::<4>(), y[..x.len()].as_chunks::<4>());
        let sums = x.iter().zip(y).fold([0.0; 4], |sums: [f64; 4], (x, y)| {
            std::array::from_fn(|lane| sums[lane] + x[lane] * y[lane])
        });
        let rest = x_rest.iter().zip(y_rest).map(|(x, y)| x * y);
        out.set(sums.into_iter().chain(rest).fold(0.0, |total, term| total + term));
        Ok(())
    }
}
