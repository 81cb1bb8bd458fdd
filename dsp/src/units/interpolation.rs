//! Reading a delay line between its samples.

use std::f64::consts::PI;

use super::delay_line::DelayLine;

/// A number of samples as the whole number at or below it, and the fraction that is left.
#[inline(always)]
pub fn split(samples: f64) -> (isize, f64) {
    let whole = samples as i32;
    let fraction = samples - f64::from(whole);
    if fraction < 0.0 { (whole as isize - 1, fraction + 1.0) } else { (whole as isize, fraction) }
}

/// The signal `delay_samples` before the sample that is `now` samples from the line's head.
#[inline(always)]
pub fn linear(line: &DelayLine, now: isize, delay_samples: f64) -> f64 {
    let (back, fraction) = split(delay_samples);
    let [earlier, later] = line.window(now - back - 1);
    later + (earlier - later) * fraction
}

/// The same, on the cubic through the four nearest samples.
#[inline(always)]
pub fn cubic(line: &DelayLine, now: isize, delay_samples: f64) -> f64 {
    let (back, fraction) = split(delay_samples);
    let [earliest, earlier, later, latest] = line.window(now - back - 2);
    let cube = (earliest - latest) * (1.0 / 6.0) + (later - earlier) * 0.5;
    let square = (latest + earlier) * 0.5 - later;
    let slope = (earlier - later) - (square + cube);
    ((cube * fraction + square) * fraction + slope) * fraction + later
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

    /// Gives `visit` each whole delay that has a part in `delay_samples`, with its weight.
    #[inline(always)]
    pub fn spread(&self, delay_samples: f64, mut visit: impl FnMut(isize, f64)) {
        let (whole, fraction) = split(delay_samples);
        // So near a sample the weights would be 0/0.
        if fraction * (1.0 - fraction) < 1e-8 {
            return visit(whole + isize::from(fraction > 0.5), 1.0);
        }
        let mut sine = (PI * fraction).sin() / PI;
        for step in 1 - self.half_width..self.half_width + 1 {
            let distance = f64::from(step) - fraction;
            let window = 1.0 - distance * distance * self.curvature;
            visit(whole + step as isize, sine * window * window / distance);
            sine = -sine;
        }
    }

    /// Like [`linear`].
    #[inline(always)]
    pub fn read(&self, line: &DelayLine, now: isize, delay_samples: f64) -> f64 {
        let mut sum = 0.0;
        self.spread(delay_samples, |back, weight| sum += weight * line.at(now - back));
        sum
    }
}
