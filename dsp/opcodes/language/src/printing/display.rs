//! `display` and `dispfft`: signals and their spectra, drawn for the editor.

use endop_runtime::prelude::*;
use endop_runtime::shared::{PlotView, Plots, WINDOW_BITS};

declare! {
    /// Draws a signal in the editor every `iseconds`, showing the last `iperiods` of those.
    /// Nothing waits for a picture, whatever `iwait` is.
    opcode Display => ["display(xsig, iseconds, iperiods=1, iwait=0)"];
    /// Draws the spectrum of a signal's last `isize` values (a power of two, 16 to 16,384) in the editor every `iseconds`, from
    /// bin `ifirst` up to `iend`, or to the top if that is 0. `ihann` tapers the values, and `idecibels` shows decibels.
    /// Nothing waits for a picture, whatever `iwait` is.
    opcode Dispfft => ["dispfft(xsig, iseconds, isize, ihann=0, idecibels=0, iwait=0, ifirst=0, iend=0)"];
}

/// A longer stretch is thinned out.
const WAVE_POINTS: usize = 2048;

/// A signal's latest points, each the largest of `stride` values.
#[derive(Default)]
struct PlotRecorder {
    ring: Buffer<f64>,
    next: usize,
    stride: usize,
    gathered: usize,
    largest: f64,
    interval: usize,
    since_drawing: usize,
    view: Option<PlotView>,
}

fn rate_hz(signal: Signal, cx: &Context) -> f64 {
    if signal.is_audio() { cx.sample_rate_hz() } else { cx.control_rate_hz() }
}

/// The number of the signal's values between two pictures.
fn interval(signal: Signal, seconds: f64, cx: &Context) -> Outcome<usize> {
    require!(seconds > 0.0, "the time between pictures must be above 0");
    Ok(((seconds * rate_hz(signal, cx)).round() as usize).max(1))
}

impl PlotRecorder {
    fn start(
        &mut self,
        points: usize,
        stride: usize,
        interval: usize,
        view: PlotView,
        pool: &Pool,
    ) -> Outcome {
        *self = Self {
            ring: std::mem::take(&mut self.ring),
            stride,
            interval,
            view: Some(view),
            ..Self::default()
        };
        self.ring.reset(pool, points)
    }

    fn record(&mut self, signal: Signal, console: Console, cx: &mut Context) -> Outcome {
        let Some(view) = self.view.as_ref().filter(|_| !self.ring.is_empty()) else {
            return Ok(());
        };
        let len = signal.samples().map_or(1, <[f64]>::len);
        for value in (0..len).map(|index| signal.at(index)) {
            self.largest = if value.abs() >= self.largest.abs() { value } else { self.largest };
            self.gathered += 1;
            if self.gathered == self.stride {
                (self.ring[self.next], self.largest, self.gathered) = (self.largest, 0.0, 0);
                self.next = if self.next + 1 == self.ring.len() { 0 } else { self.next + 1 };
            }
        }
        self.since_drawing += len;
        if self.since_drawing < self.interval {
            return Ok(());
        }
        self.since_drawing %= self.interval;
        let (newest, oldest) = self.ring.split_at(self.next);
        console.draw(view, [oldest, newest], cx)
    }
}

#[derive(Default)]
struct Display(PlotRecorder);

impl Opcode for Display {
    type Args<'a> = (Signal<'a>, [f64; 3], Console);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(
        &mut self,
        (signal, [seconds, periods, _], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let interval = interval(signal, seconds, cx)?;
        let values = interval.saturating_mul((periods as usize).max(1));
        let (stride, view) = (
            values.div_ceil(WAVE_POINTS),
            PlotView::Wave { seconds: values as f64 / rate_hz(signal, cx) },
        );
        self.0.start(values / stride, stride, interval, view, cx.pool())
    }

    fn perform(&mut self, (signal, _, console): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.record(signal, console, cx)
    }
}

#[derive(Default)]
struct Dispfft(PlotRecorder);

impl Opcode for Dispfft {
    type Args<'a> = (Signal<'a>, [f64; 7], Console);
    const COST: Cost<Self> = Cost::Fixed;

    fn prepare(_: &[Option<f64>]) {
        Plots::prepare_spectra();
    }

    fn init(
        &mut self,
        (signal, [seconds, size, hann, decibels, _, first, end], _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let size = size as usize;
        require!(
            size.is_power_of_two() && WINDOW_BITS.contains(&size.ilog2()),
            "the size must be a power of two from 16 to 16384"
        );
        let end = if end >= 1.0 { (end as usize).min(size / 2) } else { size / 2 };
        let view = PlotView::Spectrum {
            rate_hz: rate_hz(signal, cx),
            bins: (first as usize).min(end)..end,
            is_tapered: hann != 0.0,
            full_scale: (decibels != 0.0).then(|| cx.zero_dbfs()),
        };
        self.0.start(size, 1, interval(signal, seconds, cx)?, view, cx.pool())
    }

    fn perform(&mut self, (signal, _, console): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0.record(signal, console, cx)
    }
}
