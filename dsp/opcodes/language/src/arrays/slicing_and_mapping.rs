//! `genarray`, `slicearray`, `maparray`, `scalearray` and `trim`: arrays made from a range or from
//! other arrays, and arrays changed in place.

use endop_runtime::prelude::*;
use endop_units::random::Fractional;

declare! {
    /// An array that counts from `kstart` by `istep` as far as `kend`. `genarray_i` makes it once, at init.
    opcode Genarray => [
        "ires[] = genarray(istart, iend, istep=1)", "kres[] = genarray(kstart, kend, istep=1)",
        "kres[] = genarray_i(istart, iend, istep=1) @i",
    ];
    /// Every `istride`th element from position `ifirst` to `ilast`, both included. `slicearray_i` copies once, at init.
    opcode Slicearray => [
        "ires[] = slicearray|slicearray_i(ix[], ifirst, ilast, istride=1)",
        "kres[] = slicearray(kx[], ifirst, ilast, istride=1)", "kres[] = slicearray_i(kx[], ifirst, ilast, istride=1) @i",
        "ares[] = slicearray(ax[], ifirst, ilast, istride=1)",
        "Sres[] = slicearray(Sx[], ifirst, ilast, istride=1) @ik", "Sres[] = slicearray_i(Sx[], ifirst, ilast, istride=1) @i",
    ];
    /// Each element through the built-in function of one number that `Sfunction` names, such as `"sqrt"`.
    /// `maparray_i` does it once, at init.
    opcode Maparray => [
        "ires[] = maparray|maparray_i(ix[], Sfunction)", "kres[] = maparray(kx[], Sfunction)",
        "kres[] = maparray_i(kx[], Sfunction) @i",
    ];
    /// Stretches the values from position `kstart` up to but not including `kend` so that they run from `klow` to
    /// `khigh`. A negative `kend` is the array's end.
    opcode Scalearray => [
        "scalearray(&ix[], ilow, ihigh, kstart=0, kend=-1) @i", "scalearray(&kx[], klow, khigh, kstart=0, kend=-1)",
    ];
    /// Gives a one-dimensional array a new length, keeping the elements that fit. New ones are 0 or empty.
    /// `trim_i` does it once, at init.
    opcode Trim => ["trim(&ix[], ilength) @i", "trim(&*array[], klength)", "trim_i(&*array[], ilength) @i"];
    /// The old name of `genarray_i`.
    opcode Genarray => ["kres[] = tabgen(istart, iend, istep=1) @i"];
    /// The old name of `slicearray`.
    opcode Slicearray => ["kres[] = tabslice(kx[], ifirst, ilast, istride=1)"];
    /// The old names of `maparray` and `maparray_i`. `tabmap` works at init too.
    opcode Maparray => ["kres[] = tabmap(kx[], Sfunction) @ik", "kres[] = tabmap_i(kx[], Sfunction) @i"];
    /// The old name of `scalearray`.
    opcode Scalearray => ["scalet(&kx[], klow, khigh, kstart=0, kend=-1)"];
}

#[derive(Default)]
struct Genarray;

impl Genarray {
    fn len([start, end, step]: [f64; 3]) -> Option<usize> {
        let steps = (end - start) / step;
        (steps >= 0.0 && step != 0.0).then(|| (steps as usize).saturating_add(1))
    }
}

impl Opcode for Genarray {
    type Args<'a> = (&'a mut Array, [f64; 3]);

    fn init(&mut self, (out, range): Self::Args<'_>, cx: &mut Context) -> Outcome {
        // Control values need not make sense before the first period.
        out.resize(cx.pool(), Self::len(range).unwrap_or(0))
    }

    fn perform(
        &mut self,
        (out, range @ [start, end, step]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let len = Self::len(range)
            .ok_or_else(|| fault!("steps of {step} do not lead from {start} to {end}"))?;
        out.resize(cx.pool(), len)?;
        let mut next = start;
        for element in out.iter_mut() {
            (*element, next) = (next, next + step);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Slicearray;

impl Slicearray {
    /// Shapes the output, and gives the first and last positions and the stride.
    fn plan(out: &mut AnyOut, [first, last, stride]: [f64; 3], pool: &Pool) -> Outcome<[usize; 3]> {
        require!(first >= 0.0 && last >= first, "positions {first} to {last} are not a range");
        require!(stride >= 1.0, "the stride must be 1 or more");
        let plan @ [first, last, stride] = [first, last, stride].map(|number| number as usize);
        out.reshape(pool, &Shape::flat(((last - first) / stride).saturating_add(1)))?;
        Ok(plan)
    }
}

impl Opcode for Slicearray {
    type Args<'a> = (AnyOut<'a>, Any<'a>, [f64; 3]);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (mut out, _, range): Self::Args<'_>, cx: &mut Context) -> Outcome {
        Self::plan(&mut out, range, cx.pool()).map(drop)
    }

    fn perform(&mut self, (mut out, input, range): Self::Args<'_>, cx: &mut Context) -> Outcome {
        fn copy<'a, T: Value>(
            to: &mut [T],
            from: impl Iterator<Item = &'a T>,
            pool: &Pool,
        ) -> Outcome {
            to.iter_mut().zip(from).try_for_each(|(to, from)| to.copy_from(pool, from))
        }
        let ([first, last, stride], len) =
            (Self::plan(&mut out, range, cx.pool())?, input.shape().map_or(0, Shape::elements));
        require!(last < len, "position {last} is past the end of an array of {len}");

        match (out, input) {
            (AnyOut::Numbers(to), Any::Numbers(from)) => {
                copy(to, from[first..].iter().step_by(stride), cx.pool())?
            }
            (AnyOut::Texts(to), Any::Texts(from)) => {
                copy(to, from[first..].iter().step_by(stride), cx.pool())?
            }
            (AnyOut::Signals(mut to), Any::Signals(from)) => {
                to.iter_mut()
                    .zip(from.iter().skip(first).step_by(stride))
                    .for_each(|(to, from)| to.copy_from_slice(from));
            }
            _ => return Err(fault!("the two arrays are of different types")),
        }
        Ok(())
    }
}

#[derive(Default)]
struct Maparray;

impl Opcode for Maparray {
    type Args<'a> = (&'a mut Array, &'a Array, &'a str, Random);
    const COST: Cost<Self> = Cost::PerElement(21);

    fn init(&mut self, (out, input, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.reshape(cx.pool(), input.shape())
    }

    fn perform(&mut self, (out, input, name, random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.copy_from(cx.pool(), input)?;
        if let "rnd" | "birnd" = name {
            let (shared, draw) = (
                random.get::<Fractional>(cx)?,
                if name == "rnd" { Fractional::unit } else { Fractional::bipolar },
            );
            let mut source = shared.write()?;
            for element in out.iter_mut() {
                *element *= draw(&mut source);
            }
            return Ok(());
        }
        let function = cx.function_named(name);
        let function = function
            .ok_or_else(|| fault!("\"{name}\" is not a built-in function of one number"))?;
        out.iter_mut().for_each(|element| *element = function(*element, 0.0, cx.header()));
        Ok(())
    }
}

#[derive(Default)]
struct Scalearray;

impl Opcode for Scalearray {
    type Args<'a> = (InPlace<&'a mut Array>, [f64; 4]);
    const COST: Cost<Self> = Cost::PerElement(2);

    fn perform(
        &mut self,
        (InPlace(array), [low, high, start, end]): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let len = array.len();
        let [start, end] = [start, if end < 0.0 { f64::MAX } else { end }]
            .map(|at| (at.round_ties_even() as usize).min(len));
        let values = &mut array[start.min(end)..start.max(end)];
        let (least, most) = values
            .iter()
            .fold((f64::MAX, f64::MIN), |(least, most), &x| (least.min(x), most.max(x)));
        let scale = if most > least { (high - low) / (most - least) } else { 0.0 };
        values.iter_mut().for_each(|x| *x = (*x - least) * scale + low);
        Ok(())
    }
}

#[derive(Default)]
struct Trim;

impl Opcode for Trim {
    type Args<'a> = (InPlace<AnyOut<'a>>, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (InPlace(mut array), len): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(len >= 0.0, "an array's length cannot be negative");
        array.reshape(cx.pool(), &Shape::flat(len as usize))
    }
}
