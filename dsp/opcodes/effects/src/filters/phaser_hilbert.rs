//! `phaser1`, `phaser2` and `hilbert`: chains of all-pass filters.

use std::f64::consts::{PI, TAU};

use endop_runtime::prelude::*;
use endop_units::memo::Memo;
use endop_units::wide::four;

use super::biquad_eq::all_pass;
use super::tonex_resony::{ChainStage, STAGE_STEPS, stage_count};

declare! {
    /// A chain of `kcount` first-order all-passes, each turning `khz` by 90 degrees, with `kfeedback`
    /// from its end. Add it to the input to get notches. The count is read when the note starts, and with none it is silent.
    opcode Phaser1 => ["ares = phaser1(asig, khz, kcount, kfeedback, iskip=0)"];
    /// A chain of `kcount` second-order all-passes, each making a notch as sharp as `kq` when it is added
    /// to the input. The first is at `khz`, and each next one is `kspacing` times `khz` higher (`kmode` 1)
    /// or `kspacing` times as high (`kmode` 2). The count and the mode are read when the note starts.
    opcode Phaser2 => ["ares = phaser2(asig, khz, kq, kcount, kmode, kspacing, kfeedback)"];
    /// Two copies of the input that are 90 degrees apart, from 15 Hz to 15 kHz.
    opcode Hilbert => ["afirst, asecond = hilbert(asig)"];
}

/// None is allowed, since a control is 0 until the note is reinitialised with its value.
fn phaser_stages(count: f64) -> Outcome<usize> {
    if count < 0.5 { Ok(0) } else { stage_count(count) }
}

fn first_order_pole(hz: f64, rate_hz: f64) -> f64 {
    let half_angle = PI * hz / rate_hz;
    (1.0 - half_angle) / (1.0 + half_angle)
}

/// It inverts low frequencies.
#[inline(always)]
fn first_order([last_input, last]: &mut [f64; 2], pole: f64, input: f64) -> f64 {
    (*last_input, *last) = (input, pole * (input + *last) - *last_input);
    *last
}

/// One sample through a chain of [`first_order`] stages. `last_input` and `outputs` are the last sample's.
///
/// What a stage adds to `pole` times its input is known in advance. So four stages' parts are summed
/// first, and the signal passes all four in one step, where it would have waited for each.
#[inline(always)]
fn through_chain(last_input: &mut f64, outputs: &mut [f64], pole: f64, mut signal: f64) -> f64 {
    let mut before = std::mem::replace(last_input, signal);
    let square = pole * pole;
    let powers = [pole, square, square * pole, square * square];
    let (fours, rest) = outputs.as_chunks_mut::<4>();
    for four in fours {
        let first = pole * four[0] - before;
        let second = (pole * four[1] - four[0]) + pole * first;
        let third = (pole * four[2] - four[1]) + pole * second;
        let fourth = (pole * four[3] - four[2]) + pole * third;
        before = four[3];
        *four = four!(|stage| powers[stage] * signal + [first, second, third, fourth][stage]);
        signal = four[3];
    }
    for output in rest {
        signal = pole * signal + (pole * *output - before);
        before = std::mem::replace(output, signal);
    }
    signal
}

#[derive(Default)]
struct Phaser1 {
    /// The last output of each.
    stages: Buffer<f64>,
    last_input: f64,
    /// As in Csound, this one sample of feedback carries over to the next note.
    last: f64,
}

impl Opcode for Phaser1 {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64, f64, f64);
    const COST: Cost<Self> = Cost::PerSample(|own| STAGE_STEPS * own.stages.len());

    fn init(&mut self, (.., count, _, skip): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if skip == 0.0 {
            self.stages.clear();
            self.last_input = 0.0;
        }
        self.stages.resize(cx.pool(), phaser_stages(count)?)
    }

    fn perform(
        &mut self,
        (mut out, input, hz, _, feedback, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (stages, pole) = (&mut *self.stages, first_order_pole(hz.abs(), cx.sample_rate_hz()));
        if stages.is_empty() {
            out.fill(0.0);
            return Ok(());
        }
        let (mut last_input, mut last) = (self.last_input, self.last);
        for (out, input) in out.iter_mut().zip(input) {
            last = through_chain(&mut last_input, stages, pole, input + feedback * last);
            *out = last;
        }
        (self.last_input, self.last) = (last_input, last);
        Ok(())
    }
}

#[derive(Default)]
struct Phaser2 {
    stages: Buffer<ChainStage<2, 2>>,
    design: Memo<3, ()>,
    is_geometric: bool,
    /// It carries over, like that of [`Phaser1`].
    last: f64,
}

impl Opcode for Phaser2 {
    type Args<'a> = (Out<'a>, &'a [f64], [f64; 6]);
    const COST: Cost<Self> = Cost::PerSample(|own| STAGE_STEPS * own.stages.len());

    fn init(&mut self, (.., [_, _, count, mode, ..]): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!((0.0..3.0).contains(&mode), "the mode is 1 or 2, not {mode}");
        (self.design, self.is_geometric) = (Memo::default(), mode as u8 != 1);
        self.stages.reset(cx.pool(), phaser_stages(count)?)
    }

    fn perform(
        &mut self,
        (mut out, input, [first_hz, q, _, _, spacing, feedback]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (stages, rate_hz, mut last) = (&mut *self.stages, cx.sample_rate_hz(), self.last);
        if stages.is_empty() {
            out.fill(0.0);
            return Ok(());
        }
        self.design.get([first_hz, q, spacing], |_| {
            let mut hz = first_hz;
            for stage in stages.iter_mut() {
                let radius = (-PI * hz / (rate_hz * q)).exp();
                stage.coefficients = [-2.0 * radius * (TAU * hz / rate_hz).cos(), radius * radius];
                hz = if self.is_geometric {
                    hz * spacing.abs()
                } else {
                    hz + first_hz * spacing.abs()
                };
            }
        });
        for (out, input) in out.iter_mut().zip(input) {
            last = stages.iter_mut().fold(input + feedback * last, |signal, stage| {
                all_pass(&mut stage.state, &stage.coefficients, signal)
            });
            *out = last;
        }
        self.last = last;
        Ok(())
    }
}

const HILBERT_LOWEST_HZ: f64 = 15.0;
/// Hutchins's network from Electronotes, as multiples of the lowest frequency: a pole of each chain a row.
const HILBERT_POLES: [[f64; 2]; 6] = [
    [1.2524, 0.3609],
    [5.5671, 2.7412],
    [22.3423, 11.1573],
    [89.6271, 44.7581],
    [364.7914, 179.6242],
    [2770.1114, 798.4578],
];

#[derive(Default)]
struct Hilbert {
    poles: [[f64; 2]; 6],
    states: [[[f64; 2]; 2]; 6],
}

impl Opcode for Hilbert {
    type Args<'a> = (Out<'a>, Out<'a>, &'a [f64]);

    fn init(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        let pole = |ratio: f64| first_order_pole(ratio * HILBERT_LOWEST_HZ, cx.sample_rate_hz());
        *self = Self { poles: HILBERT_POLES.map(|row| row.map(pole)), ..Self::default() };
        Ok(())
    }

    fn perform(
        &mut self,
        (mut first, mut second, input): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let mut states = self.states;
        for ((first, second), &input) in first.iter_mut().zip(second.iter_mut()).zip(input) {
            [*first, *second] =
                states.iter_mut().zip(&self.poles).fold([input; 2], |signals, (states, poles)| {
                    std::array::from_fn(|chain| {
                        first_order(&mut states[chain], poles[chain], signals[chain])
                    })
                });
        }
        self.states = states;
        Ok(())
    }
}
