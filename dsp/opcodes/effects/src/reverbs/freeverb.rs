//! `freeverb`, after Jezar: for each channel, eight damped combs in parallel and four all-passes
//! after them.

use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;
use endop_units::memo::Memo;
use endop_units::transposition::{Aligned, transpose};

declare! {
    /// A stereo reverberator. `ksize` sets the length of the tail and `kdamping` how much sooner its
    /// treble dies, both from 0 to 1. The loops are sized for a sample rate of `irate` Hz.
    /// `iskip` keeps the last note's tail.
    opcode Freeverb => ["aoutleft, aoutright = freeverb(aleft, aright, ksize, kdamping, irate=-1, iskip=0)"];
}

/// The rate at which the loops have the lengths below.
const DESIGN_RATE_HZ: f64 = 44_100.0;
const COMB_SAMPLES: [f64; COMBS] = [1116.0, 1188.0, 1277.0, 1356.0, 1422.0, 1491.0, 1557.0, 1617.0];
const ALL_PASS_SAMPLES: [f64; 4] = [556.0, 441.0, 341.0, 225.0];
const RIGHT_EXTRA_SAMPLES: f64 = 23.0;
const COMBS: usize = 8;
const OUTPUT_GAIN: f64 = 0.015;

/// Single precision lets twice as many reverberators fit the cache. Its noise is near -135 dB.
#[derive(Default)]
struct Freeverb {
    /// The left channel's, and then the right's.
    combs: [DelayLine<f32>; 2 * COMBS],
    damped: [f32; 2 * COMBS],
    all_passes: [[DelayLine<f32>; 4]; 2],
    rate_scale: f64,
    damping: Memo<1, f32>,
}

impl Freeverb {
    /// Processes `LEN` samples. No delay line is shorter, so all can be read before any is written.
    #[inline(always)]
    fn stretch<const LEN: usize>(
        &mut self,
        inputs: [&[f64]; 2],
        outs: [&mut [f64]; 2],
        [feedback, damping]: [f32; 2],
    ) {
        let mut delayed = const { Aligned([[0.0; LEN]; 2 * COMBS]) };
        let mut sums = [[0.0; LEN]; 2];
        for (index, (comb, delayed)) in self.combs.iter().zip(&mut delayed.0).enumerate() {
            comb.read_oldest(delayed);
            sums[index / COMBS].iter_mut().zip(delayed).for_each(|(sum, one)| *sum += *one);
        }
        let mut frames = const { Aligned([[0.0; 2 * COMBS]; LEN]) };
        transpose(&delayed.0, &mut frames.0);
        let mut damped = self.damped;
        for frame in &mut frames.0 {
            for (damped, sample) in damped.iter_mut().zip(&*frame) {
                *damped = *damped * damping + sample * (1.0 - damping);
            }
            *frame = damped;
        }
        self.damped = damped;
        transpose(&frames.0, &mut delayed.0);
        for (side, (mut signal, out)) in sums.into_iter().zip(outs).enumerate() {
            let (mut input, mut fed) = ([0.0; LEN], [0.0; LEN]);
            input.iter_mut().zip(&inputs[side][..LEN]).for_each(|(to, &from)| *to = from as f32);
            for comb in side * COMBS..(side + 1) * COMBS {
                for index in 0..LEN {
                    fed[index] = input[index] + delayed.0[comb][index] * feedback;
                }
                self.combs[comb].push_all(&fed);
            }
            for line in &mut self.all_passes[side] {
                line.read_oldest(&mut fed);
                for (stored, signal) in fed.iter_mut().zip(&mut signal) {
                    (*stored, *signal) = (*signal + *stored * 0.5, *stored - *signal);
                }
                line.push_all(&fed);
            }
            for (out, signal) in out[..LEN].iter_mut().zip(signal) {
                *out = f64::from(signal) * OUTPUT_GAIN;
            }
        }
    }

    /// Works from sample `done` on in stretches of `LEN`, and gives where it got to.
    fn run<const LEN: usize>(
        &mut self,
        mut done: usize,
        [left, right]: [&[f64]; 2],
        [out_left, out_right]: &mut [Out; 2],
        gains: [f32; 2],
    ) -> usize {
        while done + LEN <= left.len() && LEN <= self.all_passes[0][3].len() {
            let outs = [&mut out_left[done..], &mut out_right[done..]];
            wide(
                #[inline(always)]
                || self.stretch::<LEN>([&left[done..], &right[done..]], outs, gains),
            );
            done += LEN;
        }
        done
    }
}

impl Opcode for Freeverb {
    type Args<'a> = ([Out<'a>; 2], [&'a [f64]; 2], f64, f64, f64, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (.., rate_hz, skip): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if skip != 0.0 && self.rate_scale != 0.0 {
            return Ok(());
        }
        let scale = if rate_hz >= 1000.0 { rate_hz / DESIGN_RATE_HZ } else { 1.0 };
        (self.rate_scale, self.damping) = (0.0, Memo::default());
        self.damped.fill(0.0);
        let sides = self.combs.chunks_mut(COMBS).zip(&mut self.all_passes);
        for ((combs, all_passes), extra) in sides.zip([0.0, RIGHT_EXTRA_SAMPLES]) {
            let lines = combs.iter_mut().chain(all_passes);
            for (line, samples) in lines.zip(COMB_SAMPLES.iter().chain(&ALL_PASS_SAMPLES)) {
                line.reset(cx.pool(), (samples + extra) * scale + 0.5)?;
            }
        }
        self.rate_scale = scale;
        Ok(())
    }

    fn perform(
        &mut self,
        (mut outs, inputs, size, damping, ..): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        require!(self.rate_scale != 0.0, "the reverberator was not initialised");
        let feedback = (size * 0.28 + 0.7) as f32;
        let damping = self
            .damping
            .get([damping], |[damping]| (damping * 0.4).powf(self.rate_scale.powf(-0.8)) as f32);
        let gains = [feedback, damping];
        let done = self.run::<32>(0, inputs, &mut outs, gains);
        let done = self.run::<16>(done, inputs, &mut outs, gains);
        let done = self.run::<8>(done, inputs, &mut outs, gains);
        self.run::<1>(done, inputs, &mut outs, gains);
        Ok(())
    }
}
