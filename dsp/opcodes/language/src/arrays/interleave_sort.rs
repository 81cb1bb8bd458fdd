//! `interleave`, `deinterleave`, `sorta` and `sortd`: an array's elements in another order.

use endop_runtime::prelude::*;

use super::mapping::{ArrayMapping, MappedArray};

declare! {
    /// The elements of two arrays of one length, in turns. As in Csound, it works only at init.
    ///
    /// ```csound
    /// instr 1
    ///   iBass[] fillarray 48, 43, 45, 41
    ///   iTune[] fillarray 72, 67, 76, 69
    ///   iKeys[] interleave iBass, sorta(iTune)
    ///   iLow[], iHigh[] deinterleave sortd(iKeys)
    ///   kStep = phasor:k(1)
    ///   out oscili(0.2, mtof(iKeys[int(kStep * 8)])), oscili(0.2, mtof(iHigh[int(kStep * 4)]))
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Interleave => ["ires[] = interleave(ifirst[], isecond[])", "kres[] = interleave(kfirst[], ksecond[]) @i"];
    /// The first of each pair of elements, and the second. As in Csound, it works only at init.
    opcode Deinterleave => [
        "ifirst[], isecond[] = deinterleave(ipairs[])", "kfirst[], ksecond[] = deinterleave(kpairs[]) @i",
    ];
    /// The elements from the lowest to the highest.
    opcode MappedArray<Sorted<false>> => ["ires[] = sorta(ix[])", "kres[] = sorta(kx[])"];
    /// The elements from the highest to the lowest.
    opcode MappedArray<Sorted<true>> => ["ires[] = sortd(ix[])", "kres[] = sortd(kx[])"];
}

#[derive(Default)]
struct Interleave;

impl Opcode for Interleave {
    type Args<'a> = (&'a mut Array, &'a Array, &'a Array);

    fn perform(&mut self, (out, first, second): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(first.len() == second.len(), "the two arrays must be of one length");
        out.resize(cx.pool(), 2 * first.len())?;
        for (pair, (first, second)) in
            out.as_chunks_mut().0.iter_mut().zip(first.iter().zip(second.iter()))
        {
            *pair = [*first, *second];
        }
        Ok(())
    }
}

#[derive(Default)]
struct Deinterleave;

impl Opcode for Deinterleave {
    type Args<'a> = ([&'a mut Array; 2], &'a Array);

    fn perform(&mut self, (outs, pairs): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let pairs = pairs.as_chunks::<2>().0;
        for (side, out) in outs.into_iter().enumerate() {
            out.resize(cx.pool(), pairs.len())?;
            out.iter_mut().zip(pairs).for_each(|(out, pair)| *out = pair[side]);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Sorted<const DESCENDS: bool>;

impl<const DESCENDS: bool> ArrayMapping for Sorted<DESCENDS> {
    const STEPS_PER_ELEMENT: usize = 20;

    fn map(&mut self, out: &mut [f64], input: &[f64], _: &Pool) -> Outcome {
        out.copy_from_slice(input);
        out.sort_unstable_by(|x, y| if DESCENDS { y.total_cmp(x) } else { x.total_cmp(y) });
        Ok(())
    }
}
