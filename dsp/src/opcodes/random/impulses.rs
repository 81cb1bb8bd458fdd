//! Impulses at random times.

use std::f64::consts::TAU;

use crate::opcode::prelude::*;
use crate::opcodes::maths::ranges::mirror;
use crate::units::generators::Lehmer;

declare! {
    /// Impulses of random heights up to `kamp`, on average `kdensity` of them a second.
    opcode Dust<false> => ["kres = dust(kamp, kdensity)", "ares = dust(kamp, kdensity)"] touches RANDOM;
    /// Like `dust`, with impulses of either sign.
    opcode Dust<true> => ["kres = dust2(kamp, kdensity)", "ares = dust2(kamp, kdensity)"] touches RANDOM;
    /// Impulses of height `kamp`, about `khz` times a second. Each gap strays by up to `kstray` (0 to 1) of its
    /// length. `iwait` leaves out the impulse at the start. `imode` has no effect, as in Csound 6.18.
    opcode Uneven => [
        "kres = gausstrig(kamp, khz, kstray, imode=0, iwait=0)", "ares = gausstrig(kamp, khz, kstray, imode=0, iwait=0)",
    ] touches RANDOM;
}

/// Csound spends one value of the sequence on starting each of these.
fn skip_one(cx: &mut Context) -> Outcome {
    cx.shared::<Lehmer>()?.write()?.step();
    Ok(())
}

#[derive(Default)]
struct Dust<const IS_BIPOLAR: bool>;

impl<const IS_BIPOLAR: bool> Opcode for Dust<IS_BIPOLAR> {
    type Args<'a> = (Out<'a>, f64, f64);

    fn init(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        skip_one(cx)
    }

    fn perform(&mut self, (mut out, amp, density): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (shared, chance) = (cx.shared::<Lehmer>()?, density / cx.output_rate_hz());
        let mut shared = shared.write()?;
        let (scale, offset) = if IS_BIPOLAR { (2.0 / chance, -1.0) } else { (1.0 / chance, 0.0) };
        let mut source = *shared;
        out.generate(|_| {
            let drawn = source.unit();
            if drawn < chance { amp * (drawn * scale + offset) } else { 0.0 }
        });
        *shared = source;
        Ok(())
    }
}

arguments! {
    struct UnevenArgs<'a> { out: Out<'a>, amp: f64, hz: f64, stray: f64, _mode: f64, waits: f64 }
}

#[derive(Default)]
struct Uneven {
    steps_to_next: i64,
    skips_next: bool,
}

impl Opcode for Uneven {
    type Args<'a> = UnevenArgs<'a>;

    fn init(&mut self, args: UnevenArgs, cx: &mut Context) -> Outcome {
        *self = Self { steps_to_next: 0, skips_next: args.waits > 0.0 };
        skip_one(cx)
    }

    fn perform(&mut self, UnevenArgs { mut out, amp, hz, stray, .. }: UnevenArgs, cx: &mut Context) -> Outcome {
        const SLOWEST_HZ: f64 = 0.001;
        let (shared, mean_steps) = (cx.shared::<Lehmer>()?, (cx.output_rate_hz() / hz.max(SLOWEST_HZ)).trunc());
        let mut source = shared.write()?;
        out.generate(|_| {
            let mut height = 0.0;
            if self.steps_to_next <= 0 {
                let normal = (-2.0 * source.unit().ln()).sqrt() * (TAU * source.unit()).sin();
                self.steps_to_next = ((mean_steps + mean_steps * stray * mirror(normal, -1.0, 1.0)) as i64).max(1);
                height = if std::mem::take(&mut self.skips_next) { 0.0 } else { amp };
            }
            self.steps_to_next -= 1;
            height
        });
        Ok(())
    }
}
