//! `rms`, `gain`, `balance`, `follow` and the like: measuring a signal's level, and setting it.

use endop_runtime::prelude::*;
use endop_units::filters::pole;
use endop_units::memo::Memo;

declare! {
    /// The RMS level, measured through a low-pass filter at `icutoff` Hz. `iskip` keeps the last note's level.
    opcode Rms => ["kres = rms(asig, icutoff=10, iskip=0)"];
    /// The signal at an RMS level of `klevel`, measured as by `rms`.
    opcode Gain => ["ares = gain(asig, klevel, icutoff=10, iskip=0)"];
    /// The first signal at the RMS level of the second, both measured through a low-pass filter at
    /// `icutoff` Hz. `iskip` keeps the last note's levels.
    opcode Balance => ["ares = balance(asig, acomparator, icutoff=10, iskip=0)"];
    /// Like `balance`, with a new gain for every sample.
    opcode Balance2 => ["ares = balance2(asig, acomparator, icutoff=10, iskip=0)"];
    /// The highest level in each stretch of `iseconds`, held during the next.
    opcode Follow => ["ares = follow(asig, iseconds)"];
    /// The signal's envelope, which takes `kattack` seconds to rise by 60 dB and `krelease` to fall.
    opcode Follow2 => ["ares = follow2(asig, kattack, krelease)"];
}

/// A running mean of a signal's square.
#[derive(Clone, Copy)]
pub(super) struct MeanSquare {
    pole: f64,
    mean: f64,
}

impl Default for MeanSquare {
    /// As in Csound, one whose init was skipped stays at 0.
    fn default() -> Self {
        Self { pole: 1.0, mean: 0.0 }
    }
}

impl MeanSquare {
    pub fn start(&mut self, cutoff_hz: f64, skip: f64, cx: &Context) {
        *self = Self {
            pole: pole(cutoff_hz, cx.sample_rate_hz()),
            mean: if skip == 0.0 { 0.0 } else { self.mean },
        };
    }

    #[inline(always)]
    fn next(&mut self, sample: f64) -> f64 {
        self.mean = Self::after(self.mean, self.pole, sample);
        self.mean
    }

    #[inline(always)]
    fn after<V: Lanes>(mean: V, pole: V, sample: V) -> V {
        (V::splat(1.0) - pole) * sample * sample + pole * mean
    }

    /// Takes in the samples, and gives the RMS level after them.
    pub fn level_after(&mut self, samples: &[f64]) -> f64 {
        samples.iter().fold(self.mean, |_, &sample| self.next(sample)).sqrt()
    }
}

#[derive(Default)]
struct Rms(MeanSquare);

impl Opcode for Rms {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64);

    fn init(&mut self, (.., cutoff_hz, skip): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.start(cutoff_hz, skip, cx);
        Ok(())
    }

    fn perform(&mut self, (mut out, input, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.set(self.0.level_after(input));
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let (input, pole, mean) = (
            tracer.input(0)?,
            own.at(member!(Self, 0)).at(member!(MeanSquare, pole)),
            own.at(member!(Self, 0)).at(member!(MeanSquare, mean)),
        );
        tracer.each_sample(|| mean.set(MeanSquare::after(mean.get(), pole.get(), input.get())));
        tracer.set_output(0, mean.get().sqrt());
        Some(())
    }
}

#[inline(always)]
fn ramp_gain(out: &mut [f64], input: &[f64], gain: &mut f64, target: f64) {
    let first = std::mem::replace(gain, target);
    let step = (target - first) / out.len() as i32 as f64;
    for (index, (out, input)) in (0..).zip(out.iter_mut().zip(input)) {
        *out = input * (first + step * f64::from(index));
    }
}

#[derive(Default)]
struct Gain {
    power: MeanSquare,
    gain: f64,
}

impl Opcode for Gain {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64, f64);

    fn init(&mut self, (.., cutoff_hz, skip): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.power.start(cutoff_hz, skip, cx);
        if skip == 0.0 {
            self.gain = 0.0;
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, input, wanted, ..): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let level = self.power.level_after(input);
        let target = if level > 0.0 { wanted / level } else { wanted };
        ramp_gain(&mut out, input, &mut self.gain, target);
        Ok(())
    }
}

/// The gain that takes the first power to the second.
#[inline(always)]
fn balancing<V: Lanes>(own: V, wanted: V) -> V {
    V::select(own.equal(0.0), wanted, wanted / own).sqrt()
}

#[derive(Default)]
struct Balance {
    powers: [MeanSquare; 2],
    gain: f64,
}

impl Opcode for Balance {
    type Args<'a> = (Out<'a>, &'a [f64], &'a [f64], f64, f64);

    fn init(&mut self, (.., cutoff_hz, skip): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.powers.iter_mut().for_each(|power| power.start(cutoff_hz, skip, cx));
        if skip == 0.0 {
            self.gain = 0.0;
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, input, comparator, ..): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        self.play(&mut out, input, comparator);
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let inputs = tracer.inputs::<2>(0)?;
        if tracer.samples() > 1 {
            return tracer.call_kernel(own, inputs, []);
        }
        let [level, wanted] = [0, 1].map(|index| {
            let power = own.at(member!(Self, powers)).each()[index];
            let (pole, mean) =
                (power.at(member!(MeanSquare, pole)).get(), power.at(member!(MeanSquare, mean)));
            let after = MeanSquare::after(mean.get(), pole, inputs[index].get());
            mean.set(after);
            after
        });
        // The one sample is the first of a ramp, which counts its step no times.
        let target = balancing(level, wanted);
        let first = own.at(member!(Self, gain)).update(|gain| std::mem::replace(gain, target));
        tracer.set_output(0, inputs[0].get() * (first + (target - first) * 0.0));
        Some(())
    }
}

impl Balance {
    #[inline(always)]
    fn play(&mut self, out: &mut [f64], input: &[f64], comparator: &[f64]) {
        let [first, second] = self.powers;
        let (mut means, poles) = (Pack([first.mean, second.mean]), Pack([first.pole, second.pole]));
        for (&input, &comparator) in input.iter().zip(comparator).take(out.len()) {
            means = MeanSquare::after(means, poles, Pack([input, comparator]));
        }
        [self.powers[0].mean, self.powers[1].mean] = means.0;
        ramp_gain(out, input, &mut self.gain, balancing(means.0[0], means.0[1]));
    }
}

impl Kernel<2, 0> for Balance {
    #[inline(always)]
    fn run(
        &mut self,
        period: KernelPeriod,
        [input, comparator]: [KernelSignal; 2],
        []: [f64; 0],
    ) -> Option<()> {
        self.play(period.sounding(), input.samples()?, comparator.samples()?);
        Some(())
    }
}

#[derive(Default)]
struct Balance2([MeanSquare; 2]);

impl Opcode for Balance2 {
    type Args<'a> = (Out<'a>, &'a [f64], &'a [f64], f64, f64);

    fn init(&mut self, (.., cutoff_hz, skip): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.iter_mut().for_each(|power| power.start(cutoff_hz, skip, cx));
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, input, comparator, ..): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let mut powers = self.0;
        for ((out, &input), &comparator) in out.iter_mut().zip(input).zip(comparator) {
            powers[0].next(input);
            powers[1].next(comparator);
            *out = input * balancing(powers[0].mean, powers[1].mean);
        }
        self.0 = powers;
        Ok(())
    }
}

#[derive(Clone, Copy, Default)]
struct Follow {
    stretch_samples: u64,
    elapsed_samples: u64,
    highest: f64,
    held: f64,
}

impl Opcode for Follow {
    type Args<'a> = (Out<'a>, &'a [f64], f64);

    fn init(&mut self, (.., seconds): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let samples = seconds * cx.sample_rate_hz();
        *self = Self {
            stretch_samples: if samples >= 1.0 { samples } else { cx.sample_rate_hz() } as u64,
            ..Self::default()
        };
        Ok(())
    }

    fn perform(&mut self, (mut out, input, _): Self::Args<'_>, _: &mut Context) -> Outcome {
        let mut peaks = *self;
        for (out, input) in out.iter_mut().zip(input) {
            peaks.highest = peaks.highest.max(input.abs());
            peaks.elapsed_samples += 1;
            if peaks.elapsed_samples >= peaks.stretch_samples {
                (peaks.held, peaks.highest, peaks.elapsed_samples) = (peaks.highest, 0.0, 0);
            }
            *out = peaks.held;
        }
        *self = peaks;
        Ok(())
    }
}

#[derive(Default)]
struct Follow2 {
    level: f64,
    poles: Memo<2, [f64; 2]>,
}

impl Follow2 {
    fn poles(&mut self, seconds: [f64; 2], cx: &Context) -> [f64; 2] {
        let pole = |seconds: f64| {
            0.001f64.powf(1.0 / (if seconds > 0.0 { seconds } else { 0.1 } * cx.sample_rate_hz()))
        };
        self.poles.get(seconds, |seconds| seconds.map(pole))
    }

    #[inline(always)]
    fn tick<V: Lanes>(level: &mut V, [attack, release]: [V; 2], input: V) -> V {
        let size = input.abs();
        *level = size + (*level - size) * V::select(level.less(size), attack, release);
        *level
    }
}

impl Opcode for Follow2 {
    type Args<'a> = (Out<'a>, &'a [f64], [f64; 2]);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.level = 0.0;
        Ok(())
    }

    fn perform(&mut self, (mut out, input, seconds): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (poles, mut level) = (self.poles(seconds, cx), self.level);
        out.iter_mut()
            .zip(input)
            .for_each(|(out, &input)| *out = Self::tick(&mut level, poles, input));
        self.level = level;
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        let [input, attack, release] = tracer.inputs(0)?;
        let poles = own.at(member!(Self, poles)).fresh::<Self>([attack.get(), release.get()]).get();
        tracer.each_sample(|| {
            tracer.set_output(
                0,
                own.at(member!(Self, level)).update(|level| Self::tick(level, poles, input.get())),
            )
        });
        Some(())
    }

    fn refresh(&mut self, (.., seconds): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.poles(seconds, cx);
        Ok(())
    }
}
