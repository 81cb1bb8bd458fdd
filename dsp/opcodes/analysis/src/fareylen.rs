//! `fareylen` and `fareyleni`: how long a table of the GEN routine `"farey"` has to be.

use endop_runtime::prelude::*;

declare! {
    /// How many fractions from 0 to 1, both included, have a denominator of at most `korder` in their lowest terms.
    ///
    /// That is the length of the sequence that the GEN routine `"farey"` makes.
    ///
    /// ```csound
    /// giScale ftgen 0, 0, -fareyleni(5), "farey", 5, 4
    /// instr 1
    ///   kStep = int(line:k(0, p3, 1) * (fareylen(5) - 1))
    ///   aTone poscil 0.2, 220 * table:k(kStep, giScale)
    ///   outs aTone, aTone
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Fareylen => ["kres = fareylen(korder)", "ires = fareyleni(iorder)"];
}

const MAX_ORDER: usize = 1 << 22;

#[derive(Default)]
struct Fareylen {
    /// The length for each order from 0 up, as far as has been asked.
    lengths: Buffer<u64>,
    steps: usize,
}

impl Fareylen {
    /// Sums Euler's totient, which a sieve gives: a number is the sum of the totients of its divisors.
    fn count_up_to(&mut self, pool: &Pool, most: usize) -> Outcome {
        self.lengths.reset(pool, most + 1)?;
        let lengths = &mut self.lengths[..];
        lengths[0] = 1;
        for order in 1..=most {
            let totient = order as u64 - lengths[order];
            lengths.iter_mut().step_by(order).skip(2).for_each(|multiple| *multiple += totient);
            lengths[order] = lengths[order - 1] + totient;
        }
        self.steps = 20 * most;
        Ok(())
    }
}

impl Opcode for Fareylen {
    type Args<'a> = (Out<'a>, f64);
    const COST: Cost<Self> = Cost::PerCall(|own| own.steps);

    fn perform(&mut self, (mut out, order): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let order = order as usize;
        require!(order <= MAX_ORDER, "the order is above the limit of {MAX_ORDER}");
        self.steps = 0;
        if order >= self.lengths.len() {
            self.count_up_to(cx.pool(), order.next_power_of_two())?;
        }
        out.set(self.lengths[order] as f64);
        Ok(())
    }
}
