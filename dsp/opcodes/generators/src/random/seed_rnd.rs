//! `seed` and `getseed`, for the shared generators, and `rnd`, `birnd`, `rnd31` and `rndseed`, whose
//! sequences they leave alone.

use endop_runtime::prelude::*;
use endop_units::entropy::seed_from_entropy;
use endop_units::random::{Congruential, Fractional, Lehmer, MinimalStandard, Twister};

declare! {
    /// Restarts the random sequences that the orchestra shares, from a whole number below 2^31, or from the
    /// clock if it is 0. `rand`, `randh`, `randi`, `rnd`, `birnd` and `rnd31` have sequences of their own.
    opcode Seed => ["seed(iseed) @i"];
    /// The number that `seed` was given or took from the clock, so that a lucky take can be played again. It is 15937
    /// without `seed`. As in Csound, it moves on whenever a physical model, `gendy` or a random first phase draws a value.
    ///
    /// ```csound
    /// seed 2024
    /// instr 1
    ///   prints "This take has the seed %d\n", getseed:i()
    ///   aTone = oscili(0.2, randomh:k(200, 800, 6, 3))
    ///   out aTone, aTone
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Getseed => ["ires = getseed()", "kres = getseed()"];
    /// An evenly spread value from 0 to the input.
    opcode Rnd => ["ires = rnd(irange)", "kres = rnd(krange)"];
    /// An evenly spread value between the input and its negative.
    opcode Birnd => ["ires = birnd(irange)", "kres = birnd(krange)"];
    /// Values between `-kamp` and `kamp`. A `kpower` above 1 gathers them near 0, one below -1 near the ends,
    /// and 0 spreads them evenly. A positive `iseed` always gives the same sequence. Without one, the
    /// i-rate form carries on with a sequence that the orchestra shares, and the others start from the clock.
    opcode Rnd31 => [
        "ires = rnd31(iamp, ipower, iseed=0)", "kres = rnd31(kamp, kpower, iseed=0)", "ares = rnd31(kamp, kpower, iseed=0)",
    ];
    /// Restarts the sequence of `rnd` and `birnd`, from a value between 0 and 1. At first it is 0.5.
    opcode Rndseed => ["rndseed(iseed) @i"];
}

const SEED_LIMIT: u32 = 0x7FFF_FFFE;

#[derive(Default)]
struct Seed;

impl Opcode for Seed {
    type Args<'a> = (f64, Random);

    fn perform(&mut self, (seed, random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let seed = match seed {
            0.0 => seed_from_entropy(),
            0.0..2_147_483_647.0 => (seed + 0.5) as u32,
            _ => 0,
        };
        *random.get::<Twister>(cx)?.write()? = Twister::new(seed);
        *random.get::<Congruential>(cx)?.write()? = Congruential(u64::from(seed & 0x7FFF_FFFF));
        // From 0 this generator would never move.
        *random.get::<Lehmer>(cx)?.write()? = Lehmer((seed % SEED_LIMIT).max(1));
        Ok(())
    }
}

#[derive(Default)]
struct Getseed;

impl Opcode for Getseed {
    type Args<'a> = (Out<'a>, Random);

    fn perform(&mut self, (mut out, random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(random.get::<Lehmer>(cx)?.read()?.0.into());
        Ok(())
    }
}

#[derive(Default)]
struct Rndseed;

impl Opcode for Rndseed {
    type Args<'a> = (f64, Random);

    fn perform(&mut self, (seed, random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        *random.get::<Fractional>(cx)?.write()? = Fractional(seed.abs().fract());
        Ok(())
    }
}

#[derive(Default)]
struct Rnd;

impl Opcode for Rnd {
    type Args<'a> = (Out<'a>, f64, Random);

    fn perform(&mut self, (mut out, range, random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(range * random.get::<Fractional>(cx)?.write()?.unit());
        Ok(())
    }
}

#[derive(Default)]
struct Birnd;

impl Opcode for Birnd {
    type Args<'a> = (Out<'a>, f64, Random);

    fn perform(&mut self, (mut out, range, random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(range * random.get::<Fractional>(cx)?.write()?.bipolar());
        Ok(())
    }
}

/// The generator of the i-rate `rnd31`. It seeds the other rates, so that notes that start together
/// differ.
#[derive(Default)]
struct SharedSequence(Option<MinimalStandard>);

impl Generator for SharedSequence {}

#[derive(Default)]
struct Rnd31 {
    own: MinimalStandard,
}

impl Opcode for Rnd31 {
    type Args<'a> = (Out<'a>, [f64; 3], Random);

    fn init(&mut self, (_, [.., seed], _): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.own = if seed >= 0.5 {
            MinimalStandard::warmed_up((seed + 0.5) as u32)
        } else {
            MinimalStandard(0)
        };
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, [amp, power, _], random): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let mut own = self.own;
        if own.0 == 0 || cx.in_init_pass() {
            let shared = random.get::<SharedSequence>(cx)?;
            let mut shared = shared.write()?;
            let sequence =
                shared.0.get_or_insert_with(|| MinimalStandard::warmed_up(seed_from_entropy()));
            if cx.in_init_pass() {
                own = if own.0 == 0 { *sequence } else { own };
                *sequence = own;
                sequence.step();
            } else {
                own = MinimalStandard::warmed_up(
                    seed_from_entropy()
                        ^ sequence.0.wrapping_add(cx.note.serial as u32).reverse_bits(),
                );
            }
        }
        out.generate(|_| amp * own.shaped(power));
        self.own = own;
        Ok(())
    }
}
