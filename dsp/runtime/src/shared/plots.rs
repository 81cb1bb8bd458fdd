//! What `display` and `dispfft` have last drawn. A spectrum is worked out only when someone looks.

use std::f64::consts::TAU;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use endop_lang::source::Span;
use endop_units::fault::{Outcome, fault};
use endop_units::memory::{Buffer, Pool};
use realfft::num_complex::Complex;
use realfft::{RealFftPlanner, RealToComplex};

use crate::values::Text;

/// A spectrum's window has a power of two of samples, between these.
pub const WINDOW_BITS: Range<u32> = 4..15;
const MAX_PLOTS: usize = 64;
const FLOOR_DB: f64 = -200.0;

static TRANSFORMS: OnceLock<Vec<Arc<dyn RealToComplex<f64>>>> = OnceLock::new();

/// The latest picture of one `display` or `dispfft` line, whichever note drew it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Plot<'a> {
    /// The signal's variable.
    pub name: &'a str,
    pub instrument: u32,
    pub kind: PlotKind,
    /// Evenly spaced, from left to right.
    pub points: &'a [f64],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PlotKind {
    /// The signal's values, in the orchestra's units.
    Wave { seconds: f64 },
    /// Amplitudes in the orchestra's units, or decibels above full scale.
    Spectrum { first_hz: f64, step_hz: f64, in_decibels: bool },
}

/// How a line wants its samples shown. `Amplitudes` are a spectrum already, from 0 Hz up.
#[derive(Clone)]
pub enum PlotView {
    Wave { seconds: f64 },
    Spectrum { rate_hz: f64, bins: Range<usize>, is_tapered: bool, full_scale: Option<f64> },
    Amplitudes { step_hz: f64 },
}

struct PlotLine {
    span: Span,
    name: Text,
    instrument: u32,
    view: PlotView,
    samples: Buffer<f64>,
}

#[derive(Default)]
pub struct Plots {
    lines: Buffer<PlotLine>,
    work: Buffer<f64>,
    bins: Buffer<Complex<f64>>,
}

impl Plots {
    /// Must be called, off the audio thread, before a spectrum is drawn.
    pub fn prepare_spectra() {
        TRANSFORMS.get_or_init(|| {
            let mut planner = RealFftPlanner::new();
            WINDOW_BITS.map(|bits| planner.plan_fft_forward(1 << bits)).collect()
        });
    }

    /// Replaces a line's picture with the samples of `parts`. Lines past the limit are left out.
    pub fn draw(
        &mut self,
        pool: &Pool,
        (span, instrument, name): (Span, u32, &str),
        view: &PlotView,
        parts: [&[f64]; 2],
    ) -> Outcome {
        let known =
            self.lines.iter().position(|line| line.span == span && line.instrument == instrument);
        let index = known.unwrap_or(self.lines.len());
        if known.is_none() && index < MAX_PLOTS {
            self.lines.push(
                pool,
                PlotLine {
                    span,
                    name: Text::new(pool, name)?,
                    instrument,
                    view: view.clone(),
                    samples: Buffer::new(),
                },
            )?;
        }
        let Some(line) = self.lines.get_mut(index) else { return Ok(()) };
        line.view = view.clone();
        line.samples.assign(pool, parts[0])?;
        line.samples.extend_from_slice(pool, parts[1])
    }

    pub fn visit(&mut self, pool: &Pool, visit: &mut dyn FnMut(Plot)) -> Outcome {
        for line in self.lines.iter() {
            let (kind, points) = match line.view {
                PlotView::Wave { seconds } => (PlotKind::Wave { seconds }, &line.samples[..]),
                PlotView::Amplitudes { step_hz } => (
                    PlotKind::Spectrum { first_hz: 0.0, step_hz, in_decibels: false },
                    &line.samples[..],
                ),
                PlotView::Spectrum { rate_hz, ref bins, is_tapered, full_scale } => {
                    self.work.assign(pool, &line.samples)?;
                    amplitudes(&mut self.work, &mut self.bins, is_tapered, pool)?;
                    let points = self.work.get_mut(bins.clone()).unwrap_or_default();
                    if let Some(full_scale) = full_scale {
                        points.iter_mut().for_each(|point| {
                            *point = (20.0 * (*point / full_scale).log10()).max(FLOOR_DB)
                        });
                    }
                    let step_hz = rate_hz / line.samples.len() as f64;
                    (
                        PlotKind::Spectrum {
                            first_hz: bins.start as f64 * step_hz,
                            step_hz,
                            in_decibels: full_scale.is_some(),
                        },
                        &*points,
                    )
                }
            };
            visit(Plot { name: &line.name, instrument: line.instrument, kind, points });
        }
        Ok(())
    }
}

/// Replaces the first half of the samples with the amplitude of a sine at each bin.
fn amplitudes(
    samples: &mut [f64],
    memory: &mut Buffer<Complex<f64>>,
    is_tapered: bool,
    pool: &Pool,
) -> Outcome {
    let len = samples.len();
    let transform =
        TRANSFORMS.get().and_then(|all| all.iter().find(|transform| transform.len() == len));
    let transform = transform.ok_or_else(|| fault!("there is no transform of {len} samples"))?;
    if is_tapered {
        // Hann's window, with a mean of 1.
        samples
            .iter_mut()
            .enumerate()
            .for_each(|(index, sample)| *sample *= 1.0 - (TAU * index as f64 / len as f64).cos());
    }
    memory.resize(pool, transform.complex_len() + transform.get_scratch_len())?;
    let (bins, scratch) = memory.split_at_mut(transform.complex_len());
    transform.process_with_scratch(samples, bins, scratch).map_err(|error| fault!("{error}"))?;
    samples
        .iter_mut()
        .zip(bins)
        .for_each(|(amplitude, bin)| *amplitude = 2.0 * bin.norm() / len as f64);
    samples[0] *= 0.5;
    Ok(())
}
