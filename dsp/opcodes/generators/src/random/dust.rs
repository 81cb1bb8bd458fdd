//! `dust`, `dust2` and `gausstrig`: impulses at random times.

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_units::random::Lehmer;
use endop_units::ranges::mirror;

declare! {
    /// Impulses of random heights up to `kamp`, on average `kdensity` of them a second.
    opcode Dust<false> => ["kres = dust(kamp, kdensity)", "ares = dust(kamp, kdensity)"];
    /// Like `dust`, with impulses of either sign.
    opcode Dust<true> => ["kres = dust2(kamp, kdensity)", "ares = dust2(kamp, kdensity)"];
    /// Impulses of height `kamp`, about `khz` times a second. Each gap strays by up to `kstray` (0 to 1) of its
    /// length. `iwait` leaves out the impulse at the start. `imode` has no effect, as in Csound 6.18.
    opcode Gausstrig => [
        "kres = gausstrig(kamp, khz, kstray, imode=0, iwait=0)", "ares = gausstrig(kamp, khz, kstray, imode=0, iwait=0)",
    ];
}

/// As in Csound, it ignores a local ksmps.
fn rate_hz(out: &Out, cx: &Context) -> f64 {
    if out.is_audio() { cx.sample_rate_hz() } else { cx.header().control_rate_hz() }
}

/// A generator that starts from the shared one's next value.
fn own_generator(random: Random, cx: &mut Context) -> Outcome<Lehmer> {
    Ok(Lehmer(random.get::<Lehmer>(cx)?.write()?.step()))
}

#[derive(Default)]
struct Dust<const IS_BIPOLAR: bool>(Lehmer);

impl<const IS_BIPOLAR: bool> Opcode for Dust<IS_BIPOLAR> {
    type Args<'a> = (Out<'a>, f64, f64, Random);

    fn init(&mut self, (.., random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = own_generator(random, cx)?;
        Ok(())
    }

    fn perform(&mut self, (mut out, amp, density, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (mut source, chance) = (self.0, density / rate_hz(&out, cx));
        let (scale, offset) = if IS_BIPOLAR { (2.0 / chance, -1.0) } else { (1.0 / chance, 0.0) };

        out.generate(|_| {
            let drawn = source.unit();
            if drawn < chance { amp * (drawn * scale + offset) } else { 0.0 }
        });
        self.0 = source;
        Ok(())
    }
}

arguments!(
    struct GausstrigArgs<'a> {
        out: Out<'a>,
        amp: f64,
        hz: f64,
        deviation: f64,
        _mode: f64,
        waits: f64,
        random: Random,
    }
);

#[derive(Default)]
struct Gausstrig {
    source: Lehmer,
    steps_to_next: u64,
    skips_next: bool,
}

impl Opcode for Gausstrig {
    type Args<'a> = GausstrigArgs<'a>;

    fn init(&mut self, args: GausstrigArgs, cx: &mut Context) -> Outcome {
        *self = Self {
            source: own_generator(args.random, cx)?,
            steps_to_next: 0,
            skips_next: args.waits > 0.0,
        };
        Ok(())
    }

    fn perform(
        &mut self,
        GausstrigArgs { mut out, amp, hz, deviation, .. }: GausstrigArgs,
        cx: &mut Context,
    ) -> Outcome {
        const SLOWEST_HZ: f64 = 0.001;
        let (source, mean_steps) =
            (&mut self.source, (rate_hz(&out, cx) / hz.max(SLOWEST_HZ)).trunc());
        out.generate(|_| {
            let mut height = None;
            while self.steps_to_next == 0 && height.is_none() {
                let normal = (-2.0 * source.unit().ln()).sqrt() * (TAU * source.unit()).sin();
                // As in Csound, it is mirrored only once.
                let offset = mirror(normal.clamp(-3.0, 3.0), -1.0, 1.0);
                self.steps_to_next = (mean_steps + mean_steps * deviation * offset) as u64;
                height = (!std::mem::take(&mut self.skips_next)).then_some(amp);
            }
            self.steps_to_next = self.steps_to_next.saturating_sub(1);
            height.unwrap_or(0.0)
        });
        Ok(())
    }
}
