//! GEN53 and `wave`: the impulse responses of filters.

use std::f64::consts::LN_2;

use endop_units::fault::{Outcome, require};
use endop_units::fft::{Complex, RealFft};
use endop_units::memory::Pool;

use super::TableFill;
use crate::values::Table;

// The flags of GEN53. Csound's manual has the first two the other way round, and the others inverted.
const MINIMUM_PHASE: u32 = 1;
const FROM_IMPULSE_RESPONSE: u32 = 2;
const SKIPS_FIRST_WINDOW: u32 = 4;
const SKIPS_SECOND_WINDOW: u32 = 8;

/// Multiplies the samples by a window, from a fraction of its length to its end.
fn taper(samples: &mut [f64], window: &Table, start: f64) {
    let (len, points) = (window.len() as f64, window.points());
    let step = (1.0 - start) * len / samples.len() as f64;
    for (index, sample) in samples.iter_mut().enumerate() {
        let position = start * len + index as f64 * step;
        let [here, next] = [0, 1].map(|ahead| points[position as usize + ahead]);
        *sample *= here + (next - here) * position.fract();
    }
}

/// Gives a response that is centred on its middle the same gains with the least delay. Its phases
/// are the Hilbert transform of the logarithms of those gains.
fn make_minimum_phase(points: &mut [f64], pool: &Pool) -> Outcome {
    let (len, mut fft, mut gains) = (points.len() - 1, RealFft::default(), RealFft::default());
    fft.reset(pool, 2 * len)?;
    gains.reset(pool, 2 * len)?;
    gains.samples[..len / 2].copy_from_slice(&points[len / 2..len]);
    gains.samples[2 * len - len / 2..].copy_from_slice(&points[..len / 2]);
    gains.forward();
    for (log, gain) in fft.bins.iter_mut().zip(gains.bins.iter()) {
        *log = if gain.re == 0.0 { 0.0 } else { gain.re.abs().ln() }.into();
    }
    fft.inverse();
    // As in Csound, the transform's kernel is a ramp, which eases it near the zeros.
    for (index, sample) in fft.samples.iter_mut().enumerate() {
        *sample *= (1.0 - index as f64 / len as f64) / (2 * len) as f64;
    }
    fft.forward();
    for (gain, phase) in gains.bins.iter_mut().zip(fft.bins.iter()) {
        *gain = Complex::from_polar(gain.re.abs() / (2 * len) as f64, phase.im);
    }
    gains.inverse();
    points.copy_from_slice(&gains.samples[..=len]);
    Ok(())
}

pub(super) fn impulse_response(mut fill: TableFill) -> Outcome {
    let (len, mode) = (fill.len(), fill.argument(1, 0.0) as u32);
    let (source, window) = (fill.table(fill.argument(0, 0.0))?, fill.argument(2, 0.0));
    let window = if window == 0.0 { None } else { Some(fill.table(window)?) };
    let (source, mut fft) = (source.read()?, RealFft::default());
    require!(len.is_power_of_two() && len > 1, "the size must be a power of two");
    fft.reset(fill.pool, len)?;
    if mode & FROM_IMPULSE_RESPONSE != 0 {
        require!(source.len() == len, "an impulse response must have the new table's size");
        fft.samples.copy_from_slice(&source.points()[..len]);
        fft.forward();
    } else {
        require!(source.len() == len / 2, "a frequency response must have half the new size");
        fft.bins.iter_mut().zip(source.points()).for_each(|(bin, gain)| *bin = gain.into());
    }
    for (number, bin) in fft.bins.iter_mut().enumerate() {
        // The last bin keeps its sign, as in Csound.
        let gain = if number == len / 2 { bin.re } else { bin.norm() };
        *bin = (gain / len as f64).into();
    }
    fft.inverse();
    let response = &mut fill.points[..len];
    response.copy_from_slice(&fft.samples);
    response.rotate_left(len / 2);
    if let Some(window) = window.as_ref().filter(|_| mode & SKIPS_FIRST_WINDOW == 0) {
        taper(response, &*window.read()?, 0.0);
    }
    if mode & MINIMUM_PHASE != 0 {
        make_minimum_phase(fill.points, fill.pool)?;
        if let Some(window) = window.as_ref().filter(|_| mode & SKIPS_SECOND_WINDOW == 0) {
            taper(&mut fill.points[..len], &*window.read()?, 0.5);
        }
    }
    Ok(())
}

/// The cascade algorithm: each pass spreads the points out and runs one of two mirror filters.
pub(super) fn wavelet(mut fill: TableFill) -> Outcome {
    let (low_pass, choices) = (fill.table(fill.argument(0, 0.0))?, fill.argument(1, 0.0) as u32);
    let low_pass = low_pass.read()?;
    let taps = &low_pass.points()[..low_pass.len()];
    require!(taps.len() <= fill.len(), "the table must be at least as long as the filter");
    fill.expect_bounded(taps.len())?;
    fill.finish.normalises = fill.argument(2, 0.0) == 0.0;
    // Rounding leaves some exact powers of two a pass short, as in Csound.
    let passes = ((fill.len() as f64 / taps.len() as f64).ln() * (1.0 / LN_2)) as u32;
    let (points, mut len) = (fill.points, 1);
    points[0] = 1.0;
    for pass in 0..passes {
        let tap = |index: usize| match ((choices >> pass) & 1, index % 2) {
            (0, _) => taps[index],
            (_, 0) => taps[taps.len() - 1 - index],
            _ => -taps[taps.len() - 1 - index],
        };
        // From the end, so that a point is used before anything is added to it.
        for place in (0..len).rev() {
            let value = std::mem::take(&mut points[place]);
            for (index, sum) in points[2 * place..].iter_mut().take(taps.len()).enumerate() {
                *sum += value * tap(index);
            }
        }
        len = 2 * (len - 1) + taps.len();
    }
    Ok(())
}
