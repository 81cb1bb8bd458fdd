//! `clip`, `distort`, `distort1`, `powershape` and `fold`: waveshapers and foldover.

use std::f64::consts::FRAC_PI_2;

use endop_runtime::prelude::*;
use endop_units::approximations::{exp, limit, pow, sin, tanh};

use super::rms_balance_follow::MeanSquare;

declare! {
    /// Rounds a signal off so that it stays within `ilimit`. `imethod` 0 bends it from `iknee` times
    /// the limit on, and levels off half-way from there to the limit. 1 follows a sine and 2 a tanh.
    opcode Clip => ["ares = clip(asig, imethod, ilimit, iknee=0.5)"];
    /// Shapes a signal with table `ifn` and restores its level. The signal's RMS level, measured at
    /// `icutoff` Hz, is scaled to `kamount` of the way from the table's middle to its ends.
    opcode Distort => ["ares = distort(asig, kamount, ifn, icutoff=10, iskip=0)"];
    /// A tanh curve whose upper and lower ends are tilted by `kupper` and `klower`. `imode` 0 suits
    /// signals up to 32768 and 1 those up to full scale; 2 takes the gains as they are, and the
    /// tilts as parts of `kpregain`.
    opcode Distort1 => ["ares = distort1(asig, kpregain, kpostgain, kupper, klower, imode=0)"];
    /// Raises the signal's size, as a part of `ifullscale`, to `kpower`, and keeps its sign.
    opcode Powershape => ["ares = powershape(asig, kpower, ifullscale=1)"];
    /// Holds a sample for each `ksamples`, which lowers the sample rate and adds aliases.
    opcode Fold => ["ares = fold(asig, ksamples)"];
}

#[inline(always)]
pub(super) fn shape(out: &mut [f64], input: &[f64], curve: impl Fn(f64) -> f64) {
    for (out, &input) in out.iter_mut().zip(input) {
        *out = curve(input);
    }
}

#[derive(Default)]
struct Clip;

impl Opcode for Clip {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64, f64);

    fn perform(
        &mut self,
        (mut out, input, method, bound, knee): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let scale = 1.0 / bound;
        match (method + 0.5) as i32 {
            _ if bound == 0.0 => out.fill(0.0),
            1 => shape(&mut out, input, |x| bound * sin(limit(x * scale, 1.0) * FRAC_PI_2)),
            2 => shape(&mut out, input, |x| {
                bound * const { 1.0 / TANH_OF_ONE } * tanh(limit(x * scale, 1.0))
            }),
            3 => shape(&mut out, input, |x| limit(x, bound)),
            _ => {
                let knee = bound * if (0.0..=1.0).contains(&knee) { knee } else { 0.999 };
                let reach = (bound - knee).max(f64::MIN_POSITIVE).recip();
                shape(&mut out, input, |x| {
                    let excess = (x.abs().min(bound) - knee).max(0.0);
                    limit(x, knee) + (excess / (1.0 + (excess * reach).powi(2))).copysign(x)
                });
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Distort1;

impl Opcode for Distort1 {
    type Args<'a> = (Out<'a>, &'a [f64], [f64; 5]);

    fn perform(
        &mut self,
        (mut out, input, [pregain, postgain, upper, lower, mode]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let unit = if mode < 0.5 { 1.0 } else { cx.zero_dbfs() / 32_768.0 };
        let [drive, level, upper, lower] = match mode < 1.5 {
            true => [
                pregain / (5000.0 * unit),
                postgain * 20_000.0 * unit,
                upper / (8000.0 * unit),
                lower / (8000.0 * unit),
            ],
            false => [pregain, postgain, upper * pregain, -lower * pregain],
        };
        wide(
            #[inline(always)]
            || {
                shape(
                    &mut out,
                    input,
                    #[inline(always)]
                    |x| {
                        // Dividing through by the largest exponential keeps loud signals finite.
                        let (driven, size) = (x * drive, (x * drive).abs());
                        level * (exp(x * upper + driven - size) - exp(x * lower - driven - size))
                            / (1.0 + exp(-2.0 * size))
                    },
                );
            },
        );
        Ok(())
    }
}

#[derive(Default)]
struct Powershape;

impl Opcode for Powershape {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64);

    fn perform(
        &mut self,
        (mut out, input, power, full): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        require!(full > 0.0, "the full scale must be above 0, not {full}");
        wide(
            #[inline(always)]
            || {
                shape(
                    &mut out,
                    input,
                    #[inline(always)]
                    |x| {
                        let raised = (pow(x.abs() / full, power) * full).copysign(x);
                        if x == 0.0 {
                            0.0
                        } else if power == 0.0 {
                            full
                        } else {
                            raised
                        }
                    },
                )
            },
        );
        Ok(())
    }
}

const TANH_OF_ONE: f64 = 0.761_594_155_955_764_9;

#[derive(Default)]
struct Distort {
    table: TableRef,
    power: MeanSquare,
    /// The input level that reaches the table's ends.
    reach: f64,
}

impl Opcode for Distort {
    type Args<'a> = (Out<'a>, &'a [f64], f64, f64, f64, f64, Tables);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(
        &mut self,
        (.., table, cutoff_hz, skip, tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.table = tables.get(table, cx)?;
        self.power.start(cutoff_hz, skip, cx);
        if skip == 0.0 || self.reach == 0.0 {
            self.reach = cx.zero_dbfs() * 1000.0 / 32_768.0;
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, input, amount, ..): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let target =
            self.power.level_after(input).max(cx.zero_dbfs() / 32_768.0) / amount.max(0.001);
        let (table, mut reach) = (self.table.read()?, std::mem::replace(&mut self.reach, target));
        let (points, end, step) =
            (table.points(), table.len() as f64, (target - reach) / input.len() as f64);
        for (out, input) in out.iter_mut().zip(input) {
            let position = (0.5 * end * (1.0 + input / reach)).clamp(0.0, end);
            let index = (position as usize).min(table.len() - 1);
            *out = reach
                * (points[index] + (points[index + 1] - points[index]) * (position - index as f64));
            reach += step;
        }
        Ok(())
    }
}

#[derive(Clone, Copy, Default)]
struct Fold {
    elapsed_samples: f64,
    due_samples: f64,
    held: f64,
}

impl Opcode for Fold {
    type Args<'a> = (Out<'a>, &'a [f64], f64);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self::default();
        Ok(())
    }

    fn perform(&mut self, (mut out, input, samples): Self::Args<'_>, _: &mut Context) -> Outcome {
        let mut fold = *self;
        for (out, &input) in out.iter_mut().zip(input) {
            if fold.due_samples < fold.elapsed_samples {
                (fold.due_samples, fold.held) = (fold.due_samples + samples, input);
            }
            fold.elapsed_samples += 1.0;
            *out = fold.held;
        }
        *self = fold;
        Ok(())
    }
}
