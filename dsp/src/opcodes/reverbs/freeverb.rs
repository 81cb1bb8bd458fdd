//! Jezar's Freeverb: for each channel, eight damped combs side by side and four all-passes after them.

use crate::opcode::prelude::*;
use crate::units::delay_line::DelayLine;
use crate::units::memo::Memo;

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
const STRETCH_SAMPLES: usize = 64;

/// Single precision lets twice as many reverberators fit the cache. Its noise is near -135 dB.
#[derive(Default)]
struct Channel {
    combs: [DelayLine<f32>; COMBS],
    damped: [f32; COMBS],
    all_passes: [DelayLine<f32>; 4],
}

impl Channel {
    /// Takes as much of the input as reaches the end of no comb, and returns how much that is.
    #[inline(always)]
    fn stretch(&mut self, input: &[f64], out: &mut [f64], feedback: f32, damping: f32) -> usize {
        let runs = self.combs.each_mut().map(DelayLine::ahead);
        let len =
            runs.iter().map(|run| run.len()).fold(input.len().min(STRETCH_SAMPLES), usize::min);
        let (runs, input) = (runs.map(|run| &mut run[..len]), &input[..len]);
        let mut sums = [0.0; STRETCH_SAMPLES];
        let (sums, mut damped, passing) = (&mut sums[..len], self.damped, 1.0 - damping);
        for index in 0..len {
            let (input, mut sum) = (input[index] as f32, 0.0);
            for comb in 0..COMBS {
                let delayed = runs[comb][index];
                sum += delayed;
                damped[comb] = damped[comb] * damping + delayed * passing;
                runs[comb][index] = input + damped[comb] * feedback;
            }
            sums[index] = sum;
        }
        self.damped = damped;
        self.combs.iter_mut().for_each(|comb| comb.advance(len, |_, _| {}));
        for line in &mut self.all_passes {
            line.advance(len, |done, run| {
                for (stored, signal) in run.iter_mut().zip(&mut sums[done..]) {
                    (*stored, *signal) = (*signal + *stored * 0.5, *stored - *signal);
                }
            });
        }
        out.iter_mut().zip(sums).for_each(|(out, sum)| *out = f64::from(*sum) * OUTPUT_GAIN);
        len
    }
}

#[derive(Default)]
struct Freeverb {
    channels: [Channel; 2],
    rate_scale: f64,
    damping: Memo<1, f32>,
}

impl Opcode for Freeverb {
    type Args<'a> = (Out<'a>, Out<'a>, &'a [f64], &'a [f64], f64, f64, f64, f64);

    fn init(&mut self, (.., rate_hz, skip): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if skip != 0.0 && self.rate_scale != 0.0 {
            return Ok(());
        }
        let scale = if rate_hz >= 1000.0 { rate_hz / DESIGN_RATE_HZ } else { 1.0 };
        (self.rate_scale, self.damping) = (0.0, Memo::default());
        for (channel, extra) in self.channels.iter_mut().zip([0.0, RIGHT_EXTRA_SAMPLES]) {
            channel.damped.fill(0.0);
            let lines = channel.combs.iter_mut().chain(&mut channel.all_passes);
            for (line, samples) in lines.zip(COMB_SAMPLES.iter().chain(&ALL_PASS_SAMPLES)) {
                line.reset(cx.pool(), (samples + extra) * scale + 0.5)?;
            }
        }
        self.rate_scale = scale;
        Ok(())
    }

    fn perform(
        &mut self,
        (out_left, out_right, left, right, size, damping, ..): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        require!(self.rate_scale != 0.0, "the reverberator was not initialised");
        let feedback = (size * 0.28 + 0.7) as f32;
        let damping = self
            .damping
            .get([damping], |[damping]| (damping * 0.4).powf(self.rate_scale.powf(-0.8)) as f32);
        for (channel, (input, mut out)) in
            self.channels.iter_mut().zip([(left, out_left), (right, out_right)])
        {
            wide! {
                let mut done = 0;
                while done < input.len() {
                    done += channel.stretch(&input[done..], &mut out[done..], feedback, damping);
                }
            }
        }
        Ok(())
    }
}
