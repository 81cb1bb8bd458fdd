//! `mvclpf1` to `mvclpf4`: Adriaensen's models of the Moog ladder.

use endop_runtime::prelude::*;
use endop_units::memo::Memo;

declare! {
    /// A four-pole low-pass filter whose first stage saturates. `xresonance` goes from 0 to 1.
    /// `iskip` keeps the last note's state.
    filter Mvclpf<1> => ["ares = mvclpf1(asig, xcutoff, xresonance, iskip=0)"];
    /// Like `mvclpf1`, with saturation at the input and in every stage.
    filter Mvclpf<2> => ["ares = mvclpf2(asig, xcutoff, xresonance, iskip=0)"];
    /// Like `mvclpf2` at twice the sample rate, so that its resonance holds at high cutoffs.
    filter Mvclpf<3> => ["ares = mvclpf3(asig, xcutoff, xresonance, iskip=0)"];
    /// The outputs of all four stages of `mvclpf3`, which fall by 6, 12, 18 and 24 dB an octave.
    opcode Mvclpf4 => ["a6, a12, a18, a24 = mvclpf4(asig, xcutoff, xresonance, iskip=0)"];
}

/// Csound's tuning strays by up to 7 parts in a million, in the same way in each octave.
pub(super) fn slightly_out_of_tune(hz: f64) -> f64 {
    let pitch = hz.log2();
    let (octaves, part) = (pitch.floor(), pitch - pitch.floor());
    let ratio = 1.0 + part * (0.693 + part * (0.2416 + part * (0.0517 + part * 0.0137)));
    if hz > 0.0 { octaves.exp2() * ratio } else { hz }
}

/// Its state is the four stages and the smoothed feedback, in units of full scale.
#[derive(Default)]
struct Mvclpf<const NUMBER: u8> {
    scale: f64,
}

impl<const NUMBER: u8> Filter<2, 4, 5> for Mvclpf<NUMBER> {
    const TICK_CYCLES: usize = 150;

    fn init(&mut self, state: &mut [f64; 5], settings: Rest, cx: &mut Context) -> Outcome {
        self.scale = cx.zero_dbfs();
        if settings.first() == [0.0] {
            state.fill(0.0);
        }
        Ok(())
    }

    fn design(&self, [cutoff_hz, resonance]: [f64; 2], rate_hz: f64) -> [f64; 4] {
        let scaled_hz = cutoff_hz * [6.909_779_1, 6.402_522, 3.179_148_3][usize::from(NUMBER) - 1];
        let w = slightly_out_of_tune(scaled_hz) / rate_hz;
        let gain = match NUMBER {
            3 if w < 0.75 => w * (1.005 - w * (0.624 - w * (0.65 - w * 0.54))),
            3 => (w * 0.6748).min(0.82),
            _ if w < 0.8 => w * (1.0 - w * (0.4 + w * 0.125)),
            _ => (w * 0.6).min(0.92),
        };
        let most_feedback = [4.2, 4.5, 4.3 - 0.2 * gain][usize::from(NUMBER) - 1];
        [gain, most_feedback * resonance.clamp(0.0, 1.0), 1.0 / self.scale, self.scale]
    }

    #[inline(always)]
    fn tick<V: Lanes>(
        [stages @ .., fed_back]: &mut [V; 5],
        &[gain, feedback, scale_in, scale_out]: &[V; 4],
        input: V,
    ) -> V {
        for _ in 0..if NUMBER == 3 { 2 } else { 1 } {
            let mut signal = input * scale_in - feedback * *fed_back;
            if NUMBER != 1 {
                signal = signal / (signal * signal + 1.0).sqrt();
            }
            for (index, stage) in stages.iter_mut().enumerate() {
                let bent = |level: V| {
                    if (NUMBER, index) == (1, 0) { level / (level.abs() + 1.0) } else { level }
                };
                let is_linear = NUMBER == 1 || (NUMBER, index) == (3, 3);
                let step = (signal - bent(*stage))
                    * if is_linear { gain } else { gain / (*stage * *stage + 1.0) };
                // Passing on only a part of the step gives each stage a zero, which evens the resonance.
                signal = bent(*stage + if NUMBER == 3 { step * 0.77 } else { step });
                *stage += step;
            }
            *fed_back += (stages[3] - *fed_back) * if NUMBER == 3 { 0.85 } else { 0.5 };
        }
        stages[3] * scale_out
    }
}

#[derive(Default)]
struct Mvclpf4 {
    model: Mvclpf<3>,
    state: [f64; 5],
    coefficients: Memo<2, [f64; 4]>,
}

impl Opcode for Mvclpf4 {
    type Args<'a> = ([Out<'a>; 4], &'a [f64], Signal<'a>, Signal<'a>, Rest<'a>);

    fn init(&mut self, (.., settings): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.coefficients = Memo::default();
        self.model.init(&mut self.state, settings, cx)
    }

    fn perform(
        &mut self,
        (mut outs, input, cutoff_hz, resonance, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let mut state = self.state;
        for (index, &input) in input.iter().enumerate() {
            let controls = [cutoff_hz.at(index), resonance.at(index)];
            let coefficients = self
                .coefficients
                .get(controls, |controls| self.model.design(controls, cx.sample_rate_hz()));
            Mvclpf::<3>::tick(&mut state, &coefficients, input);
            outs.iter_mut()
                .zip(state)
                .for_each(|(out, stage)| out[index] = stage * self.model.scale);
        }
        self.state = state;
        Ok(())
    }
}
