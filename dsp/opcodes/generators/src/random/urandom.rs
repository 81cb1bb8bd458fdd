//! `urandom`: values that no seed can repeat.

use endop_runtime::prelude::*;
use endop_units::entropy::seed_from_entropy;
use endop_units::random::Twister;

use super::rand::within;

declare! {
    /// Evenly spread values between `ilow` and `ihigh` that differ in every run, whatever `seed` says. They come from a
    /// generator that the system seeds.
    opcode Urandom => [
        "ires = urandom(ilow=-1, ihigh=1)", "kres = urandom(ilow=-1, ihigh=1)", "ares = urandom(ilow=-1, ihigh=1)",
    ];
}

struct UnrepeatableSequence(Twister);

impl Default for UnrepeatableSequence {
    fn default() -> Self {
        Self(Twister::new(seed_from_entropy()))
    }
}

impl Generator for UnrepeatableSequence {}

#[derive(Default)]
struct Urandom {
    source: Shared<UnrepeatableSequence>,
}

impl Opcode for Urandom {
    type Args<'a> = (Out<'a>, f64, f64, Random);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.source = random.get(cx)?;
        Ok(())
    }

    fn perform(&mut self, (mut out, low, high, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        let mut source = self.source.write()?;
        out.generate(|_| within(source.0.unit(), low, high));
        Ok(())
    }
}
