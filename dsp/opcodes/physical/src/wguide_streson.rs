//! `wguide1`, `wguide2` and `streson`: tuned loops of a delay and a low-pass filter, for an input
//! to excite.

use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;
use endop_units::filters::pole;
use endop_units::interpolation::{on_line, points_by_four};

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

/// The guides during one period.
#[derive(Clone, Copy)]
struct GuideMix<const COUNT: usize> {
    guides: [Waveguide; 2],
    sum: f64,
}

impl<const COUNT: usize> GuideMix<COUNT> {
    #[inline(always)]
    fn tick(&mut self, tap: impl Fn(usize) -> f64) -> f64 {
        for (number, guide) in self.guides[..COUNT].iter_mut().enumerate() {
            guide.last = tap(number) * (1.0 - guide.pole) + guide.last * guide.pole;
        }
        let [first, second] = self.guides;
        self.sum = if COUNT == 1 { first.last } else { first.last + second.last };
        self.sum
    }

    /// Sample by sample, from the one with this index in the period.
    #[inline(never)]
    fn in_turn(
        mut self,
        line: &mut DelayLine,
        (out, input, first): (&mut [f64], &[f64], usize),
        hz: &[Signal; COUNT],
        [feedback, rate_hz]: [f64; 2],
    ) -> Self {
        for (index, (out, sample)) in (first..).zip(out.iter_mut().zip(input)) {
            line.push(sample + self.sum * feedback);
            *out = self.tick(|guide| {
                let samples = delay_samples(hz[guide].at(index), rate_hz);
                let whole = samples as i32;
                on_line(line.window(-2 - whole as isize), samples - f64::from(whole))
            });
        }
        self
    }
}

#[inline(always)]
fn delay_samples<V: Lanes>(hz: V, rate_hz: f64) -> V {
    let lowest = V::splat(LOWEST_WAVEGUIDE_HZ);
    V::splat(rate_hz) / V::select(lowest.less(hz), hz, lowest)
}

/// What each guide takes from the line for four samples from `first` on, unless they are to hear one another.
#[inline(always)]
fn taps_ahead<const COUNT: usize>(
    line: &DelayLine,
    hz: &[Signal; COUNT],
    first: usize,
    rate_hz: f64,
) -> Option<[Four; COUNT]> {
    let (mut taps, longest) = ([[0.0; 4]; COUNT], line.len() as i32 as f64 - 2.0);
    for (tap, hz) in taps.iter_mut().zip(hz) {
        let hz = match hz.samples() {
            Some(samples) => Pack(*samples.get(first..)?.first_chunk()?),
            None => Pack::splat(hz.at(0)),
        };
        let delays = delay_samples(hz, rate_hz);
        let is_clear = Pack::splat(4.0).less(delays) & delays.less(longest);
        let Pack(delays) = Lanes::select(is_clear, delays, -1.0);
        let (points, fraction) = points_by_four(line, 0, delays)?;
        *tap = on_line(points, fraction).0;
    }
    Some(taps)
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
        let (line, out) = (&mut self.line, &mut *out);
        self.guides = wide(
            #[inline(always)]
            move || {
                let mut mix = GuideMix::<COUNT> { guides, sum: guides[0].last + guides[1].last };
                let ((fours, rest), mut done) = (out.as_chunks_mut::<4>(), 0);
                for (out, &input) in fours.iter_mut().zip(input.as_chunks::<4>().0) {
                    match taps_ahead(line, &hz, done, rate_hz) {
                        Some(taps) => {
                            let mut fed = input;
                            for (index, (out, fed)) in out.iter_mut().zip(&mut fed).enumerate() {
                                *fed += mix.sum * feedback;
                                *out = mix.tick(|guide| taps[guide][index]);
                            }
                            line.push_all(&fed);
                        }
                        None => {
                            mix = mix.in_turn(line, (out, &input, done), &hz, [feedback, rate_hz])
                        }
                    }
                    done += 4;
                }
                if !rest.is_empty() {
                    mix = mix.in_turn(line, (rest, &input[done..], done), &hz, [feedback, rate_hz]);
                }
                mix.guides
            },
        );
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
