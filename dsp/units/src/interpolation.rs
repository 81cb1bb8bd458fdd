//! Reading a delay line between its samples.

use crate::delay_line::DelayLine;
use crate::lanes::{Lanes, Pack};
use crate::wide::{Four, four, stop_auto_vectorising};

/// A number of samples as the whole number at or below it, and the fraction that is left.
#[inline(always)]
pub fn split(samples: f64) -> (isize, f64) {
    let whole = samples as i32;
    let fraction = samples - f64::from(whole);
    if fraction < 0.0 { (whole as isize - 1, fraction + 1.0) } else { (whole as isize, fraction) }
}

/// `fraction` of the way back from the later of two samples.
#[inline(always)]
pub fn on_line<V: Lanes>([earlier, later]: [V; 2], fraction: V) -> V {
    later + (earlier - later) * fraction
}

/// The same between the middle two of four, on the cubic through them all.
#[inline(always)]
pub fn on_cubic<V: Lanes>([earliest, earlier, later, latest]: [V; 4], fraction: V) -> V {
    let cube = (earliest - latest) * (1.0 / 6.0) + (later - earlier) * 0.5;
    let square = (latest + earlier) * 0.5 - later;
    let slope = (earlier - later) - (square + cube);
    ((cube * fraction + square) * fraction + slope) * fraction + later
}

/// How a sample is shared among four in a row, when it lies `fraction` past the second.
#[inline(always)]
pub fn cubic_weights(fraction: f64) -> [f64; 4] {
    let rest = 1.0 - fraction;
    let (outer, inner) = (fraction * rest * (-1.0 / 6.0), (1.0 + fraction) * (1.0 + rest) * 0.5);
    [outer * (1.0 + rest), inner * rest, inner * fraction, outer * (1.0 + fraction)]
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

/// The points around four samples in a row, each its own delay back, and the fractions between the middle
/// ones. `now` is that of the first. Nothing if a delay is negative, or if some points do not lie together.
#[inline(always)]
pub fn points_by_four<const POINTS: usize>(
    line: &DelayLine,
    now: isize,
    delays_samples: Four,
) -> Option<([Pack<4>; POINTS], Pack<4>)> {
    /// Adding it leaves a whole number in the low bits.
    const SHIFTER: f64 = (1u64 << 52) as f64;
    let (samples, head) = line.ring();
    let (delays, len) = (Pack(delays_samples), Pack::splat(samples.len() as i32 as f64));
    let back = delays.floor();
    let first = (head as isize + now - POINTS as isize / 2) as f64;
    let index = Pack([0.0, 1.0, 2.0, 3.0]) + first - back;
    let index = Pack::select(index.less(0.0), index + len, index);
    let index = Pack::select(delays.less(0.0), -1.0, index);
    // Whatever is negative or NaN becomes a huge index.
    let index = (index + SHIFTER).to_bits().0;
    let runs: [&[f64; POINTS]; 4] = four!(|lane| {
        let first = usize::try_from(index[lane].wrapping_sub(SHIFTER.to_bits())).ok()?;
        samples.get(first..)?.first_chunk()?
    });
    let mut points = [Pack::splat(0.0); POINTS];
    for (point, pack) in points.iter_mut().enumerate() {
        *pack = Pack(four!(|lane| runs[lane][point]));
    }
    Some((points, delays - back))
}

/// Taps the line from its head on, each sample `scale` times its own delay back. `singly` takes a sample's
/// offset and its delay, wherever [`points_by_four`] does not.
#[inline(always)]
pub fn tap_by_fours<const POINTS: usize>(
    line: &DelayLine,
    out: &mut [Four],
    (delays, scale): (&[Four], f64),
    curve: impl Fn([Pack<4>; POINTS], Pack<4>) -> Pack<4>,
    singly: impl Fn(&DelayLine, isize, f64) -> f64,
) {
    #[inline(never)]
    fn in_turn(out: &mut Four, mut sample: impl FnMut(usize) -> f64) {
        out.iter_mut().enumerate().for_each(|(lane, out)| *out = sample(lane));
    }
    for (now, (out, given)) in (0..).step_by(4).zip(out.iter_mut().zip(delays)) {
        match points_by_four(line, now, (Pack(*given) * scale).0) {
            Some((points, fraction)) => *out = curve(points, fraction).0,
            None => in_turn(out, |lane| singly(line, now + lane as isize, given[lane] * scale)),
        }
        stop_auto_vectorising();
    }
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
