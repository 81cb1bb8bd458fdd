//! Reading a delay line between its samples.

use std::f64::consts::PI;

use crate::approximations::sin;
use crate::delay_line::DelayLine;
use crate::lanes::Pack;

/// A number of samples as the whole number at or below it, and the fraction that is left.
#[inline(always)]
pub fn split(samples: f64) -> (isize, f64) {
    let whole = samples as i32;
    let fraction = samples - f64::from(whole);
    if fraction < 0.0 { (whole as isize - 1, fraction + 1.0) } else { (whole as isize, fraction) }
}

/// `fraction` of the way back from the later of two samples.
#[inline(always)]
pub fn on_line([earlier, later]: [f64; 2], fraction: f64) -> f64 {
    later + (earlier - later) * fraction
}

/// The same between the middle two of four, on the cubic through them all.
#[inline(always)]
pub fn on_cubic([earliest, earlier, later, latest]: [f64; 4], fraction: f64) -> f64 {
    let cube = (earliest - latest) * (1.0 / 6.0) + (later - earlier) * 0.5;
    let square = (latest + earlier) * 0.5 - later;
    let slope = (earlier - later) - (square + cube);
    ((cube * fraction + square) * fraction + slope) * fraction + later
}

/// The signal `delay_samples` before the sample that is `now` samples from the line's head.
#[inline(always)]
fn between<const POINTS: usize>(
    line: &DelayLine,
    now: isize,
    delay_samples: f64,
    curve: impl Fn([f64; POINTS], f64) -> f64,
) -> f64 {
    let (back, fraction) = split(delay_samples);
    curve(line.window(now - back - POINTS as isize / 2), fraction)
}

#[inline(always)]
pub fn linear(line: &DelayLine, now: isize, delay_samples: f64) -> f64 {
    between(line, now, delay_samples, on_line)
}

#[inline(always)]
pub fn cubic(line: &DelayLine, now: isize, delay_samples: f64) -> f64 {
    between(line, now, delay_samples, on_cubic)
}

/// Passes a signal through the line, which delays each sample by its own time in `out`.
#[inline(always)]
pub fn delay_each<const POINTS: usize>(
    line: &mut DelayLine,
    input: &[f64],
    out: &mut [f64],
    curve: impl Fn([f64; POINTS], f64) -> f64 + Copy,
) {
    // A delay seldom crosses a whole sample in a stretch, and then its points lie in one run.
    const STRETCH: usize = 8;
    let (stretches, rest) = out.as_chunks_mut::<STRETCH>();
    let (inputs, last_inputs) = input.as_chunks::<STRETCH>();
    let safe = (POINTS / 2) as f64..line.len() as f64 - (input.len() + POINTS) as f64;
    let is_safe = |delay: &f64| (*delay >= safe.start) & (*delay < safe.end);
    let in_turn = |line: &mut DelayLine, input: &[f64], out: &mut [f64]| {
        for (out, &input) in out.iter_mut().zip(input) {
            line.push(input);
            *out = between(line, -1, *out, curve);
        }
    };
    if !stretches.as_flattened().iter().fold(true, |all, delay| all & is_safe(delay)) {
        return in_turn(line, input, out);
    }
    line.push_all(inputs.as_flattened());
    let mut now = -(inputs.as_flattened().len() as isize);
    for delays in stretches {
        let back = delays[0].floor();
        let is_steady = delays.iter().fold(true, |all, delay| all & (delay.floor() == back));
        let run = line.run(now - back as isize - POINTS as isize / 2, STRETCH + POINTS - 1);
        if let Some(run) = run.filter(|_| is_steady) {
            let mut delayed = *delays;
            for (index, out) in delayed.iter_mut().enumerate() {
                let mut points = [0.0; POINTS];
                points.copy_from_slice(&run[index..index + POINTS]);
                *out = curve(points, *out - back);
            }
            *delays = delayed;
        } else {
            for (now, out) in (now..).zip(delays) {
                *out = between(line, now, *out, curve);
            }
        }
        now += STRETCH as isize;
    }
    in_turn(line, last_inputs, rest);
}

/// Band-limited interpolation: a sinc under a squared parabola.
#[derive(Clone, Copy, Default)]
pub struct Sinc {
    half_width: i32,
    curvature: f64,
}

impl Sinc {
    /// The width is rounded to a multiple of 4, from 4 to 1024.
    pub fn new(width_samples: f64) -> Self {
        let half_width = ((width_samples / 4.0 + 0.5) as i32).clamp(1, 256) * 2;
        let half = f64::from(half_width);
        let edge = (2.0 * half * 0.85172).powf(-0.89624);
        Self { half_width, curvature: (1.0 - edge) / (half * half) }
    }

    pub fn width_samples(&self) -> usize {
        2 * self.half_width as usize
    }

    /// The weight of each of the samples around a point that is `fraction` past the middle one.
    #[inline(always)]
    fn weights(&self, fraction: f64) -> impl Fn(usize) -> f64 + use<> {
        let (first, curvature) = (f64::from(1 - self.half_width) - fraction, self.curvature);
        let sine = sin(PI * fraction.min(1.0 - fraction)) / PI;
        #[inline(always)]
        move |index| {
            let distance = first + f64::from(index as i32);
            let window = 1.0 - distance * distance * curvature;
            f64::from_bits(sine.to_bits() ^ (index as u64) << 63) * window * window / distance
        }
    }

    /// Adds a sample to the line, around the place that is `ahead_samples` from its head.
    #[inline(always)]
    pub fn write(&self, line: &mut DelayLine, ahead_samples: f64, sample: f64) {
        let (whole, fraction) = split(ahead_samples);
        if is_nearly_whole(fraction) {
            return line.add(whole + isize::from(fraction > 0.5), sample);
        }
        let (first, weight) = (whole + 1 - self.half_width as isize, self.weights(fraction));
        match line.run_mut(first, self.width_samples()) {
            Some(run) => {
                for (index, stored) in run.iter_mut().enumerate() {
                    *stored += sample * weight(index);
                }
            }
            None => (0..self.width_samples())
                .for_each(|index| line.add(first + index as isize, sample * weight(index))),
        }
    }

    /// Like [`linear`].
    #[inline(always)]
    pub fn read(&self, line: &DelayLine, now: isize, delay_samples: f64) -> f64 {
        let (back, fraction) = split(delay_samples);
        if is_nearly_whole(fraction) {
            return line.at(now - back - isize::from(fraction > 0.5));
        }
        let (first, weight) = (now - back - self.half_width as isize, self.weights(1.0 - fraction));
        match line.run(first, self.width_samples()) {
            Some(run) => weighted_sum(run, weight),
            None => (0..self.width_samples())
                .map(|index| line.at(first + index as isize) * weight(index))
                .sum(),
        }
    }
}

/// So near a sample the weights would be 0/0.
#[inline(always)]
fn is_nearly_whole(fraction: f64) -> bool {
    fraction * (1.0 - fraction) < 1e-8
}

/// It runs as vectors. The points are a multiple of 4.
#[inline(always)]
pub fn weighted_sum(points: &[f64], weight: impl Fn(usize) -> f64) -> f64 {
    const STRETCH: usize = 32;
    let (mut sums, mut terms) = ([0.0; STRETCH], 0);
    for (stretch, points) in points.chunks(STRETCH).enumerate() {
        for (index, (sum, point)) in sums.iter_mut().zip(points).enumerate() {
            *sum += point * weight(stretch * STRETCH + index);
        }
        terms = terms.max(points.len());
    }
    let add = |sum: Pack<4>, four: &[f64; 4]| sum + Pack(*four);
    sums[..terms].as_chunks().0.iter().fold(Pack([0.0; 4]), add).0.iter().sum()
}
