//! `wguide1`, `wguide2` and `streson`: tuned loops of a delay and a low-pass filter, for an input
//! to excite.

use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;
use endop_units::filters::pole;

declare! {
    /// A waveguide: a delay tuned to `xhz`, at least 5, and a one-pole low-pass filter at `kcutoff` Hz, fed back.
    opcode Wguide<1> => ["ares = wguide1(asig, xhz, kcutoff, kfeedback)"];
    /// A struck plate: two `wguide1`s whose sum feeds both. It is stable while the feedbacks add up to less than 0.5.
    opcode Wguide<2> => ["ares = wguide2(asig, xhz1, xhz2, kcutoff1, kcutoff2, kfeedback1, kfeedback2)"];
    /// A string that resonates with the input at `khz`, at least 20. A `kfeedback` near 1 or -1 rings long.
    opcode Streson => ["ares = streson(asig, khz, kfeedback)"];
}

const LOWEST_WAVEGUIDE_HZ: f64 = 5.0;
const LOWEST_STRING_HZ: f64 = 20.0;

#[derive(Default)]
struct Wguide<const COUNT: usize> {
    /// The guides are fed alike, so they share one line.
    line: DelayLine,
    guides: [Waveguide; 2],
}

#[derive(Clone, Copy, Default)]
struct Waveguide {
    cutoff_hz: Option<f64>,
    pole: f64,
    last: f64,
}

impl<const COUNT: usize> Opcode for Wguide<COUNT> {
    type Args<'a> = (Out<'a>, &'a [f64], [Signal<'a>; COUNT], [f64; COUNT], [f64; COUNT]);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.guides = Default::default();
        self.line.reset(cx.pool(), cx.sample_rate_hz() / LOWEST_WAVEGUIDE_HZ)
    }

    fn perform(
        &mut self,
        (mut out, input, hz, cutoffs_hz, feedbacks): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (rate_hz, feedback, mut guides) =
            (cx.sample_rate_hz(), feedbacks.iter().sum::<f64>(), self.guides);
        for (guide, cutoff_hz) in guides.iter_mut().zip(cutoffs_hz) {
            if guide.cutoff_hz.replace(cutoff_hz) != Some(cutoff_hz) {
                guide.pole = pole(cutoff_hz, rate_hz);
            }
        }
        let delay_at = |hz: f64| {
            let samples = rate_hz / hz.max(LOWEST_WAVEGUIDE_HZ);
            (samples as i32 as isize, samples - f64::from(samples as i32))
        };
        let steady = hz.map(|hz| hz.constant().map(delay_at));
        let mut sum = guides[0].last + guides[1].last;
        for (index, (out, sample)) in out.iter_mut().zip(input).enumerate() {
            self.line.push(sample + sum * feedback);
            for number in 0..COUNT {
                let (whole, fraction) =
                    steady[number].unwrap_or_else(|| delay_at(hz[number].at(index)));
                let (newer, older, guide) =
                    (self.line.at(-1 - whole), self.line.at(-2 - whole), &mut guides[number]);
                guide.last = (newer + (older - newer) * fraction) * (1.0 - guide.pole)
                    + guide.last * guide.pole;
            }
            sum = if COUNT == 1 { guides[0].last } else { guides[0].last + guides[1].last };
            *out = sum;
        }
        self.guides = guides;
        Ok(())
    }
}

#[derive(Default)]
struct Streson {
    line: DelayLine,
    /// Of the averaging filter and of the all-pass that tunes the loop.
    state: [f64; 2],
}

impl Opcode for Streson {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.state = [0.0; 2];
        self.line.reset(cx.pool(), cx.sample_rate_hz() / LOWEST_STRING_HZ)
    }

    fn perform(
        &mut self,
        (mut out, input, hz, feedback): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        // Averaging delays by half a sample.
        let delay_samples = (cx.sample_rate_hz() / hz.max(LOWEST_STRING_HZ) - 0.5).max(0.0);
        let (whole, fraction) = (delay_samples as isize, delay_samples.fract());
        let (tuning, [mut last, mut held]) = ((1.0 - fraction) / (1.0 + fraction), self.state);
        for (out, sample) in out.iter_mut().zip(input) {
            let fed = sample + self.line.at(-whole);
            let mean = (fed + std::mem::replace(&mut last, fed)) * 0.5;
            *out = held + mean * tuning;
            held = mean - *out * tuning;
            self.line.push(*out * feedback);
        }
        self.state = [last, held];
        Ok(())
    }
}
