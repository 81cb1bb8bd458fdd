//! `dcblock`, `dcblock2` and `denorm`: taking away or adding a DC offset.

use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;

declare! {
    /// Removes a constant offset. The nearer `ipole` is to 1, the less bass goes with it.
    filter Dcblock => ["ares = dcblock(asig, ipole=0)"];
    /// Removes a constant offset without bending the phase, by subtracting an average taken four
    /// times over `iorder` samples (128 if 0). It delays by twice that. `iskip` keeps the last note's state.
    opcode Dcblock2 => ["ares = dcblock2(asig, iorder=0, iskip=0)"];
    /// Adds an offset far too small to hear, which keeps a decaying signal from becoming denormal.
    /// Endop does not need it for speed.
    opcode Denorm => ["denorm(&asig...)"];
}

#[derive(Default)]
struct Dcblock {
    pole: f64,
}

impl Filter<0, 1, 2> for Dcblock {
    fn init(&mut self, state: &mut [f64; 2], settings: Rest, _: &mut Context) -> Outcome {
        let [pole] = settings.first();
        self.pole = if pole != 0.0 && pole.abs() < 1.0 { pole } else { 0.99 };
        state.fill(0.0);
        Ok(())
    }

    fn design(&self, []: [f64; 0], _: f64) -> [f64; 1] {
        [self.pole]
    }

    #[inline(always)]
    fn tick<V: Lanes>([last_input, last]: &mut [V; 2], &[pole]: &[V; 1], input: V) -> V {
        (*last_input, *last) = (input, input - *last_input + pole * *last);
        *last
    }
}

/// After Yates and Lyons, "DC blocker algorithms" (2008).
#[derive(Default)]
struct Dcblock2 {
    dry: DelayLine,
    /// What went into each of the four running sums.
    summed: DelayLine<[f64; 4]>,
    sums: [f64; 4],
}

impl Opcode for Dcblock2 {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., order, skip): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let order = if order.trunc() == 0.0 { 128.0 } else { order.trunc().max(4.0) };
        if skip != 0.0 && self.summed.len() as f64 == order {
            return Ok(());
        }
        self.sums.fill(0.0);
        self.dry.reset(cx.pool(), 2.0 * (order - 1.0))?;
        self.summed.reset(cx.pool(), order)
    }

    fn perform(&mut self, (mut out, input, ..): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.play(&mut out, input);
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, own: Object<'t, Self>) -> Option<()> {
        tracer.call_kernel(own, [tracer.input(0)?], [])
    }
}

impl Kernel<1, 0> for Dcblock2 {
    #[inline(always)]
    fn run(
        &mut self,
        period: KernelPeriod,
        [input]: [KernelSignal; 1],
        []: [f64; 0],
    ) -> Option<()> {
        self.play(period.sounding(), input.samples()?);
        Some(())
    }
}

impl Dcblock2 {
    #[inline(always)]
    fn play(&mut self, out: &mut [f64], input: &[f64]) {
        let mut sums = self.sums;
        // Two stages at a time. A loop with all four is too long for its turns to overlap.
        self.summed.advance(
            out.len(),
            #[inline(always)]
            |done, run| {
                let out = &mut out[done..];
                for ((oldest, out), &input) in run.iter_mut().zip(&mut *out).zip(&input[done..]) {
                    *out = (0..2).fold(input, |signal, stage| {
                        add_to_sum(&mut sums[stage], &mut oldest[stage], signal)
                    });
                }
                for (oldest, out) in run.iter_mut().zip(out) {
                    *out = (2..4).fold(*out, |signal, stage| {
                        add_to_sum(&mut sums[stage], &mut oldest[stage], signal)
                    });
                }
            },
        );
        self.sums = sums;
        let scale = (self.summed.len() as i32 as f64).powi(4).recip();
        self.dry.advance(
            out.len(),
            #[inline(always)]
            |done, run| {
                for ((stored, out), &input) in
                    run.iter_mut().zip(&mut out[done..]).zip(&input[done..])
                {
                    *out = std::mem::replace(stored, input) - *out * scale;
                }
            },
        );
    }
}

/// The newest sample takes the oldest one's place in a running sum.
#[inline(always)]
fn add_to_sum(sum: &mut f64, oldest: &mut f64, newest: f64) -> f64 {
    *sum += newest - std::mem::replace(oldest, newest);
    *sum
}

/// Its sign changes each period, so that it passes high-pass filters too.
#[derive(Default)]
struct Denorm {
    is_negative: bool,
}

impl Opcode for Denorm {
    type Args<'a> = InPlaceRest<'a, Out<'a>>;

    fn perform(&mut self, signals: Self::Args<'_>, _: &mut Context) -> Outcome {
        self.is_negative = !self.is_negative;
        let offset = if self.is_negative { -2e-56 } else { 2e-56 };
        signals
            .for_each(|InPlace(mut signal)| signal.iter_mut().for_each(|sample| *sample += offset));
        Ok(())
    }
}
