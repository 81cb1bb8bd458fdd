//! `noise`, `pinkish` and `pinker`: noise with a sloping spectrum.

use endop_runtime::prelude::*;
use endop_units::entropy::seed_from_entropy;
use endop_units::pink::{EconomyFilter, InterpolatedOctaves, RefinedFilter, SteppedOctaves};
use endop_units::random::Lehmer;

declare! {
    /// White noise through a one-pole filter. `kpole` is between -1 and 1: above 0 it darkens the noise,
    /// and below 0 it brightens it.
    opcode Noise => ["ares = noise(xamp, kpole)"];
    /// Pink noise. Method 0 sums `ibands` octaves (4 to 32; 0 means 20) of noise of amplitude `xin`, from
    /// `iseed`, or from the clock if that is 0. Methods 1 and 2 instead filter the audio `xin` by 3 dB an
    /// octave, 2 more roughly. `iskip` carries on from the last note.
    opcode Pinkish => ["ares = pinkish(xin, imethod=0, ibands=0, iseed=0, iskip=0)"];
    /// Pink noise within 1 of 0, by Stefan Stenzel's method. Each use has a sequence of its own.
    opcode Pinker => ["ares = pinker()"];
}

#[derive(Default)]
struct Noise {
    last: f64,
}

impl Opcode for Noise {
    type Args<'a> = (Out<'a>, Signal<'a>, f64, Random);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.last = 0.0;
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, amp, pole, random): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        const LEVEL: f64 = 0.785;
        let (input_gain, level) = ((1.0 - pole * pole).sqrt(), LEVEL / (1.0 + pole));
        let shared = random.get::<Lehmer>(cx)?;
        let mut shared = shared.write()?;
        let (mut source, mut last) = (*shared, self.last);
        out.generate(|index| {
            last = pole * last + input_gain * (2.0 * source.unit() - 1.0);
            last * level * amp.at(index)
        });
        (*shared, self.last) = (source, last);
        Ok(())
    }
}

arguments!(
    struct PinkishArgs<'a> {
        out: Out<'a>,
        input: Signal<'a>,
        method: f64,
        bands: f64,
        seed: f64,
        skips: f64,
    }
);

#[derive(Default)]
struct Pinkish {
    octaves: SteppedOctaves,
    refined: RefinedFilter,
    economy: EconomyFilter,
}

impl Opcode for Pinkish {
    type Args<'a> = PinkishArgs<'a>;

    fn init(&mut self, args: PinkishArgs, cx: &mut Context) -> Outcome {
        const USUAL_BANDS: usize = 20;
        require!([0.0, 1.0, 2.0].contains(&args.method), "the method must be 0, 1 or 2");
        require!(
            args.method == 0.0 || args.input.is_audio(),
            "methods 1 and 2 need audio to filter"
        );
        if args.skips != 0.0 && self.octaves.has_bands() {
            return Ok(());
        }
        let bands = Some(args.bands as usize)
            .filter(|bands| (4..=SteppedOctaves::MAX_BANDS).contains(bands));
        if bands.is_none() && args.bands != 0.0 && args.method == 0.0 {
            cx.warn(format_args!("pinkish has 4 to 32 bands, so it uses {USUAL_BANDS}"));
        }
        let seed = match args.seed {
            0.0 => seed_from_entropy(),
            seed if seed.abs() < 1.0 => (seed * 2_147_483_648.0) as i64 as u32,
            seed => seed as i64 as u32,
        };
        *self = Self {
            octaves: SteppedOctaves::new(bands.unwrap_or(USUAL_BANDS), seed),
            ..Self::default()
        };
        Ok(())
    }

    fn perform(
        &mut self,
        PinkishArgs { mut out, input, method, .. }: PinkishArgs,
        _: &mut Context,
    ) -> Outcome {
        match method {
            1.0 => out.generate(|index| self.refined.filter(input.at(index))),
            2.0 => out.generate(|index| self.economy.filter(input.at(index))),
            _ => out.generate(|index| self.octaves.draw() * input.at(index)),
        }
        Ok(())
    }
}

#[derive(Default)]
struct PinkersStarted(u32);

impl Generator for PinkersStarted {}

#[derive(Default)]
struct Pinker(InterpolatedOctaves);

impl Opcode for Pinker {
    type Args<'a> = (Out<'a>, Random);

    fn init(&mut self, (.., random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let shared = random.get::<PinkersStarted>(cx)?;
        let mut started = shared.write()?;
        self.0 = InterpolatedOctaves::new(started.0);
        started.0 = started.0.wrapping_add(1);
        Ok(())
    }

    fn perform(&mut self, (mut out, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        let mut own = self.0;
        out.generate(|_| own.draw());
        self.0 = own;
        Ok(())
    }
}
