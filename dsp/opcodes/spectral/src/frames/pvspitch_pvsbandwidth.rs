//! `pvspitch` and `pvsbandwidth`, which measure a frame.

use endop_runtime::prelude::*;
use endop_runtime::values::Bin;

use crate::stream::{self, FrameWatcher};

declare! {
    /// The frequency of which a frame's peaks are most nearly harmonics, or 0 if it has none.
    ///
    /// Only peaks above `kthreshold` times `0dbfs` count. `kamp` follows the level: as in Csound, it is half the sum of the
    /// bins that are not such peaks.
    ///
    /// ```csound
    /// instr 1
    ///   fVoice pvsanal diskin2:a("voice.wav"), 1024, 256, 1024, 1
    ///   kHz, kAmp pvspitch fVoice, 0.02
    ///   aOut poscil port(kAmp, 0.01) / 2, 1.5 * kHz
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvspitch => ["khz, kamp = pvspitch(fsig, kthreshold)"];
    /// How widely a frame spreads around its centroid. As in Csound it grows with the root of the level: it is the root of the sum
    /// of each bin's amplitude times its squared distance in Hz. It is 0 in periods that have no new frame.
    ///
    /// ```csound
    /// instr 1
    ///   fVoice pvsanal diskin2:a("voice.wav"), 1024, 256, 1024, 1
    ///   kWidth port pvsbandwidth(fVoice), 0.02
    ///   aOut butterbp vco2(0.3, 110), 700, 8 * kWidth + 50
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvsbandwidth => ["khz = pvsbandwidth(fsig)"];
}

const LOWEST_PITCH_HZ: f64 = 20.0;
/// Bounds the search where a bin claims a frequency far above any sample rate.
const MOST_CANDIDATES: usize = 10_000;

/// Tries each subharmonic of the lowest peak under which two peaks are near neighbours in the series.
fn common_fundamental_hz(peaks_hz: &[f64]) -> f64 {
    let Some(&lowest_hz) = peaks_hz.first().filter(|&&hz| hz >= LOWEST_PITCH_HZ) else {
        return 0.0;
    };
    let harmonic = |hz: f64, divisor: f64| (hz * divisor / lowest_hz + 0.5).floor();
    let (mut best_divisor, mut least_error) = (1.0, f64::INFINITY);
    for divisor in 1..=MOST_CANDIDATES.min((lowest_hz / LOWEST_PITCH_HZ) as usize) {
        let divisor = divisor as f64;
        let error = |&hz: &f64| (hz * divisor / lowest_hz - harmonic(hz, divisor)).abs() / hz;
        let error = peaks_hz[1..].iter().map(error).sum::<f64>();
        let are_neighbours =
            |pair: &[f64]| harmonic(pair[1], divisor) - harmonic(pair[0], divisor) <= 2.0;
        if error < least_error && peaks_hz.windows(2).any(are_neighbours) {
            (best_divisor, least_error) = (divisor, error);
        }
    }
    let sum_hz = peaks_hz.iter().map(|&hz| hz / harmonic(hz, best_divisor)).sum::<f64>();
    if sum_hz.is_finite() { sum_hz / peaks_hz.len() as f64 } else { 0.0 }
}

#[derive(Default)]
struct Pvspitch {
    watcher: FrameWatcher,
    peaks_hz: Buffer<f64>,
    steps: usize,
}

impl Opcode for Pvspitch {
    type Args<'a> = (Out<'a>, Out<'a>, &'a Spectrum, f64);
    const COST: Cost<Self> = Cost::PerCall(|own| own.steps);

    fn init(&mut self, (_, _, input, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        stream::require_hopping(input)?;
        self.peaks_hz.reserve(cx.pool(), input.analysis().bins() / 2)?;
        self.watcher.watch(input)
    }

    fn perform(
        &mut self,
        (mut hz, mut amp, input, threshold): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.steps = 0;
        if self.watcher.has_new_frame(input)? {
            let (frame, threshold) = (input.bins(), threshold * cx.zero_dbfs());
            let mut sum = f64::from(frame[0].amp);
            self.peaks_hz.clear();
            let mut is_peak = false;
            for bins in frame.windows(3) {
                let Bin { amp, hz } = bins[1];
                is_peak = f64::from(amp) > threshold && amp > bins[0].amp && amp > bins[2].amp;
                if is_peak {
                    self.peaks_hz.push(cx.pool(), hz.into())?;
                } else {
                    sum += f64::from(amp);
                }
            }
            // The top bin counts only beside a peak.
            sum += if is_peak { frame[frame.len() - 1].amp.into() } else { 0.0 };
            hz.set(common_fundamental_hz(&self.peaks_hz));
            amp.set(sum / 2.0);
            let candidates = self.peaks_hz.first().map_or(0.0, |hz| hz / LOWEST_PITCH_HZ) as usize;
            self.steps = frame.len() + 4 * self.peaks_hz.len() * candidates.min(MOST_CANDIDATES);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Pvsbandwidth {
    watcher: FrameWatcher,
}

impl Opcode for Pvsbandwidth {
    type Args<'a> = (Out<'a>, &'a Spectrum);

    fn init(&mut self, (_, input): Self::Args<'_>, _: &mut Context) -> Outcome {
        self.watcher.watch(input)
    }

    fn perform(&mut self, (mut out, input): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.set(0.0);
        if self.watcher.has_new_frame(input)? {
            let [mut total, mut moment, mut second_moment] = [0.0; 3];
            for (number, bin) in input.frame(0).iter().enumerate() {
                let (amp, number) = (f64::from(bin.amp), number as f64);
                total += amp;
                moment += amp * number;
                second_moment += amp * number * number;
            }
            let spread = if total == 0.0 { 0.0 } else { second_moment - moment * moment / total };
            out.set(
                spread.max(0.0).sqrt() * cx.sample_rate_hz() / input.analysis().fft_size as f64,
            );
        }
        Ok(())
    }
}
