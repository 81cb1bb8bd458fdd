//! Reading a delay line between its samples.

use crate::delay_line::DelayLine;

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
