//! `lfsr`: a looping shift register whose bits change by chance.

use endop_runtime::prelude::*;
use endop_units::random::GnuRandom;

declare! {
    /// A loop of `ibits` bits, up to 31, as a whole number. In each period it turns by one bit, and the bit that comes
    /// round is flipped with a chance of `ichance` in 255.
    ///
    /// So 0 repeats a pattern, 255 repeats one of twice the length, and 128 is the most random. `istart` is the first
    /// pattern, with all bits set for -1. Csound takes the chances from the clock, so only their odds are the same here.
    ///
    /// ```csound
    /// instr 1
    ///   kStep init 0
    ///   if metro(8) == 1 then
    ///     kStep lfsr 4, 0, 9
    ///   endif
    ///   outall oscili(0.2, cpsmidinn(60 + kStep))
    /// endin
    /// schedule 1, 0, 2
    /// ```
    opcode Lfsr => ["kres = lfsr(ibits, ichance, istart=-1)"];
}

const CERTAIN: u8 = 255;

#[derive(Default)]
struct Lfsr {
    register: u32,
    generator: Shared<GnuRandom>,
}

impl Opcode for Lfsr {
    type Args<'a> = (Out<'a>, [f64; 3], Random);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, [bits, _, start], random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!((0.0..32.0).contains(&bits), "the loop has up to 31 bits, not {bits}");
        *self = Self { register: start as i64 as u32, generator: random.get(cx)? };
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, [bits, chance, _], _): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let (mut generator, mask) = (self.generator.write()?, (1u32 << (bits as u32).min(31)) - 1);
        let (top_bit, chance) = (mask ^ mask >> 1, chance as i64 as u8);
        let flips = generator.below(CERTAIN.into()) < chance.into();
        let comes_round_set = (self.register & 1 == 1) != flips;
        self.register = self.register >> 1 & !top_bit | if comes_round_set { top_bit } else { 0 };
        // An empty loop may get a bit, so that it does not stay empty for good.
        if self.register == 0 && generator.below(2) == 1 {
            self.register = top_bit;
        }
        out.set((self.register & mask).into());
        Ok(())
    }
}
