//! `resonbnk`: a bank of resonators whose settings come in an array.

use std::f64::consts::TAU;

use endop_runtime::prelude::*;

use crate::reading::between;

declare! {
    /// A resonator like `reson` for each pair of frequency and bandwidth in `kpairs`, as `apoleparams` makes them.
    ///
    /// The pairs are read every `iperiod` samples, and each filter glides to its new setting over that time. One whose frequency is
    /// not between `kmin` and `kmax` keeps the setting that it has, which at first lets its input through. The filters are in series
    /// if `imode` is 0, and else side by side. `iscale` is 0 for raw gain, 1 for a peak gain of 1, or 2 for an RMS gain of 1.
    /// `iskip` keeps what the last note left in them.
    ///
    /// ```csound
    /// instr 1
    ///   kFormants[] fillarray 700, 90, 1100, 110, 2600, 170
    ///   kFormants[0] = line(700, p3, 300)
    ///   aVowel resonbnk vco2(0.1, 110), kFormants, 50, 8000, 64, 1, 2
    ///   outs aVowel, aVowel
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Resonbnk => [
        "ares = resonbnk(asig, kpairs[], kmin, kmax, iperiod, imode=1, iscale=0, iskip=0)",
    ];
}

#[derive(Clone, Copy, Default)]
struct GlidingResonator {
    /// The weights of the last output and of the one before it, at the start of the glide and at its end.
    from: [f64; 2],
    to: [f64; 2],
    /// What `to` was worked out from.
    setting: Option<[f64; 2]>,
    outputs: [f64; 2],
}

impl GlidingResonator {
    #[inline(always)]
    fn tick<const SCALE: u8>(&mut self, input: f64, glided: f64) -> f64 {
        let first = between(self.from[0], self.to[0], glided);
        let second = between(self.from[1], self.to[1], glided);
        let gain = match SCALE {
            // The quotient is 0 over 0 before the first glide has begun.
            1 if second > 0.0 => {
                (1.0 - second) * (1.0 - first * first / (4.0 * second)).max(0.0).sqrt()
            }
            2 => (((1.0 + second).powi(2) - first * first) * (1.0 - second) / (1.0 + second))
                .max(0.0)
                .sqrt(),
            _ => 1.0,
        };
        let [last, before] = self.outputs;
        self.outputs = [first * last - second * before + gain * input, last];
        self.outputs[0]
    }
}

arguments!(
    struct ResonbnkArgs<'a> {
        out: Out<'a>,
        input: &'a [f64],
        pairs: &'a Array,
        min_hz: f64,
        max_hz: f64,
        period_samples: f64,
        mode: f64,
        scale: f64,
        skip: f64,
    }
);

#[derive(Default)]
struct Resonbnk {
    resonators: Buffer<GlidingResonator>,
    glided_samples: usize,
}

impl Resonbnk {
    fn start_glides(&mut self, args: &ResonbnkArgs, sample_rate_hz: f64) {
        self.resonators.iter_mut().for_each(|resonator| resonator.from = resonator.to);
        for (resonator, &[hz, bandwidth_hz]) in
            self.resonators.iter_mut().zip(args.pairs.as_chunks().0)
        {
            let setting = Some([hz, bandwidth_hz]);
            if hz > args.min_hz && hz < args.max_hz && resonator.setting != setting {
                let second = (-TAU * bandwidth_hz / sample_rate_hz).exp();
                let first = 4.0 * second * (TAU * hz / sample_rate_hz).cos() / (1.0 + second);
                (resonator.to, resonator.setting) = ([first, second], setting);
            }
        }
    }

    fn run<const SCALE: u8>(&mut self, mut args: ResonbnkArgs, sample_rate_hz: f64) {
        let period = (args.period_samples as usize).max(1);
        let (step, is_serial) = (1.0 / period as f64, args.mode == 0.0);
        for (index, &input) in args.input.iter().enumerate() {
            if self.glided_samples == 0 {
                self.start_glides(&args, sample_rate_hz);
            }
            let (resonators, glided) =
                (self.resonators.iter_mut(), self.glided_samples as f64 * step);
            args.out[index] = if is_serial {
                resonators.fold(input, |signal, own| own.tick::<SCALE>(signal, glided))
            } else {
                resonators.map(|own| own.tick::<SCALE>(input, glided)).sum()
            };
            self.glided_samples += 1;
            if self.glided_samples >= period {
                self.glided_samples = 0;
            }
        }
    }
}

impl Opcode for Resonbnk {
    type Args<'a> = ResonbnkArgs<'a>;
    const COST: Cost<Self> = Cost::PerSample(|own| 6 * own.resonators.len());

    fn init(&mut self, args: Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!((0.0..3.0).contains(&args.scale), "the scale is 0, 1 or 2");
        if args.skip == 0.0 {
            self.resonators.clear();
        }
        self.glided_samples = 0;
        self.resonators.resize(cx.pool(), args.pairs.len().div_ceil(2))
    }

    fn perform(&mut self, args: Self::Args<'_>, cx: &mut Context) -> Outcome {
        match args.scale as u8 {
            1 => self.run::<1>(args, cx.sample_rate_hz()),
            2 => self.run::<2>(args, cx.sample_rate_hz()),
            _ => self.run::<0>(args, cx.sample_rate_hz()),
        }
        Ok(())
    }
}
