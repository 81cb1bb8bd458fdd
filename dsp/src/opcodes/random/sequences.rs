//! Seeding the shared generators, and the sequences that `seed` leaves alone.

use crate::opcode::prelude::*;
use crate::units::generators::{
    Congruential, Fractional, Lehmer, MinimalStandard, Twister, seed_from_clock,
};

declare! {
    /// Restarts the random sequences that the orchestra shares, from a whole number below 2^31, or from the
    /// clock if it is 0. `rand`, `randh`, `randi`, `rnd`, `birnd` and `rnd31` have sequences of their own.
    opcode Seed => ["seed(iseed) @i"] touches RANDOM;
    /// An evenly spread value from 0 to the input.
    opcode Fraction => ["ires = rnd(irange)", "kres = rnd(krange)"] touches RANDOM;
    /// An evenly spread value between the input and its negative.
    opcode BipolarFraction => ["ires = birnd(irange)", "kres = birnd(krange)"] touches RANDOM;
    /// Values between `-kamp` and `kamp`. A `kpower` above 1 gathers them near 0, one below -1 near the ends,
    /// and 0 spreads them evenly. A positive `iseed` always gives the same sequence. Without one, the
    /// i-rate form carries on with a sequence that the orchestra shares, and the others start from the clock.
    opcode Shaped => [
        "ires = rnd31(iamp, ipower, iseed=0)", "kres = rnd31(kamp, kpower, iseed=0)", "ares = rnd31(kamp, kpower, iseed=0)",
    ] touches RANDOM;
    /// Restarts the sequence of `rnd` and `birnd`, from a value between 0 and 1. At first it is 0.5.
    opcode SeedFractions => ["rndseed(iseed) @i"] touches RANDOM;
}

const SEED_LIMIT: u32 = 0x7FFF_FFFE;

stateless! {
    fn Seed(seed: f64, cx) {
        let seed = match seed {
            0.0 => seed_from_clock(),
            0.0..2_147_483_647.0 => (seed + 0.5) as u32,
            _ => 0,
        };
        *cx.shared::<Twister>()?.write()? = Twister::new(seed);
        *cx.shared::<Congruential>()?.write()? = Congruential(seed & 0x7FFF_FFFF);
        // From 0 this generator would never move.
        *cx.shared::<Lehmer>()?.write()? = Lehmer((seed % SEED_LIMIT).max(1));
    }

    fn SeedFractions(seed: f64, cx) {
        *cx.shared::<Fractional>()?.write()? = Fractional(seed.abs().fract());
    }

    fn Fraction((mut out, range): (Out<'a>, f64), cx) {
        out.set(range * cx.shared::<Fractional>()?.write()?.unit());
    }

    fn BipolarFraction((mut out, range): (Out<'a>, f64), cx) {
        out.set(range * cx.shared::<Fractional>()?.write()?.bipolar());
    }
}

/// Behind the i-rate `rnd31`, and the source of the others' seeds, so that notes of one moment differ.
#[derive(Default)]
struct SharedSequence(Option<MinimalStandard>);

#[derive(Default)]
struct Shaped {
    own: MinimalStandard,
}

impl Opcode for Shaped {
    type Args<'a> = (Out<'a>, [f64; 3]);

    fn init(&mut self, (_, [.., seed]): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.own = if seed >= 0.5 {
            MinimalStandard::warmed_up((seed + 0.5) as u32)
        } else {
            MinimalStandard(0)
        };
        Ok(())
    }

    fn perform(&mut self, (mut out, [amp, power, _]): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let mut own = self.own;
        if own.0 == 0 || cx.in_init_pass() {
            let shared = cx.shared::<SharedSequence>()?;
            let mut shared = shared.write()?;
            let sequence =
                shared.0.get_or_insert_with(|| MinimalStandard::warmed_up(seed_from_clock()));
            if cx.in_init_pass() {
                own = if own.0 == 0 { *sequence } else { own };
                *sequence = own;
                sequence.step();
            } else {
                own = MinimalStandard::warmed_up(
                    seed_from_clock()
                        ^ sequence.0.wrapping_add(cx.note.serial as u32).reverse_bits(),
                );
            }
        }
        out.generate(|_| amp * own.shaped(power));
        self.own = own;
        Ok(())
    }
}
