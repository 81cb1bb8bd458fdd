//! The windows and the timing of the phase vocoder, after Dolson, "The phase vocoder: a tutorial" (1986).

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_runtime::values::Analysis;
use endop_units::approximations::cos;
use endop_units::bessel::bessel_i0;

const KAISER_BETA: f64 = 6.8;

/// How far the start of a frame's window lies before the sample at which the frame appears.
pub fn lag_samples(analysis: Analysis) -> usize {
    let half = analysis.window_samples / 2;
    half + (half / analysis.hop_samples + 1) * analysis.hop_samples
}

/// Pairs the runs of a window with the places they take in a cycle of `len` when it starts at `start`.
#[inline(always)]
pub fn wrapped_runs(
    window_samples: usize,
    start: usize,
    len: usize,
) -> impl Iterator<Item = (std::ops::Range<usize>, usize)> {
    let (mut done, mut place) = (0, start);
    std::iter::from_fn(move || {
        let run = done..window_samples.min(done + len - place);
        done = run.end;
        (!run.is_empty()).then(|| (run, std::mem::take(&mut place)))
    })
}

/// The periodic Hann window.
pub fn hann(window: &mut Buffer<f64>, pool: &Pool, len: usize) -> Outcome {
    window.reset(pool, len)?;
    let step = 2.0 * PI / len as f64;
    window
        .iter_mut()
        .enumerate()
        .for_each(|(index, point)| *point = 0.5 - 0.5 * cos(step * index as f64));
    Ok(())
}

/// Scaled so that a sinusoid's bin has its amplitude.
pub fn for_analysis(
    window: &mut Buffer<f64>,
    analysis: Analysis,
    tables: Tables,
    cx: &mut Context,
) -> Outcome {
    plain(window, analysis, tables, cx)?;
    if analysis.window_samples > analysis.fft_size {
        band_limit(window, analysis.fft_size);
    }
    let gain = 2.0 / window.iter().sum::<f64>();
    window.iter_mut().for_each(|point| *point *= gain);
    Ok(())
}

/// Scaled to undo [`for_analysis`] and the gain of an inverse transform.
pub fn for_synthesis(
    window: &mut Buffer<f64>,
    analysis: Analysis,
    tables: Tables,
    cx: &mut Context,
) -> Outcome {
    let gain = if analysis.window_samples > analysis.fft_size {
        plain(window, analysis, tables, cx)?;
        band_limit(window, analysis.fft_size);
        let sum = window.iter().sum::<f64>();
        plain(window, analysis, tables, cx)?;
        band_limit(window, analysis.hop_samples);
        sum / 2.0
    } else {
        for_analysis(window, analysis, tables, cx)?;
        1.0 / window.iter().step_by(analysis.hop_samples).map(|point| point * point).sum::<f64>()
    };
    window.iter_mut().for_each(|point| *point *= gain / analysis.fft_size as f64);
    Ok(())
}

/// Multiplies by a function of the distance from the middle, in samples.
fn shape(window: &mut [f64], function: impl Fn(f64) -> f64) {
    let last = window.len() - 1;
    for index in window.len() / 2..=last {
        window[index] *= function(index as f64 - last as f64 / 2.0);
        window[last - index] = window[index];
    }
}

fn band_limit(window: &mut [f64], zero_spacing: usize) {
    shape(window, |offset| {
        let angle = PI * offset / zero_spacing as f64;
        if angle == 0.0 { 1.0 } else { angle.sin() / angle }
    });
}

fn plain(
    window: &mut Buffer<f64>,
    analysis: Analysis,
    tables: Tables,
    cx: &mut Context,
) -> Outcome {
    window.reset(cx.pool(), analysis.window_samples)?;
    window.fill(1.0);
    let half = (window.len() / 2) as f64;
    match analysis.window_type {
        0 => shape(window, |offset| 0.54 + 0.46 * (PI * offset / half).cos()),
        1 => shape(window, |offset| 0.5 + 0.5 * (PI * offset / half).cos()),
        2 => shape(window, |offset| {
            bessel_i0(KAISER_BETA * (1.0 - (offset / half).powi(2)).sqrt()) / bessel_i0(KAISER_BETA)
        }),
        ..0 => {
            let table = tables.get(-f64::from(analysis.window_type), cx)?;
            let table = table.read()?;
            let stretch = table.len() as f64 / analysis.window_samples as f64;
            shape(window, |offset| {
                let position = (half + offset) * stretch;
                let index = (position as usize).min(table.len() - 1);
                let (here, next) = (table.points()[index], table.points()[index + 1]);
                here + (next - here) * (position - index as f64)
            });
        }
        _ => return Err(fault!("the window type is 0, 1, 2 or the negative of a table's number")),
    }
    Ok(())
}
