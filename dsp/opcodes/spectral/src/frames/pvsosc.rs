//! `pvsosc`: the spectra of simple waves.

use endop_runtime::prelude::*;
use endop_runtime::values::{Analysis, Bin};
use endop_units::approximations::sin;

use crate::stream;

declare! {
    /// A stream that holds a wave of about `kamp` at `khz`, with harmonics up to half the sample rate.
    ///
    /// `kshape` is 1 for a sawtooth, 2 for a square, 3 for a pulse and anything else for a cosine. The other arguments give
    /// the stream's format, as they do to `pvsinit`; `iformat` must be 0.
    ///
    /// ```csound
    /// instr 1
    ///   fNew pvsosc 0.3, expon(220, p3, 330), 2, 1024
    ///   aOut pvsynth fNew
    ///   outs aOut, aOut
    /// endin
    /// schedule 1, 0, 0.5
    /// ```
    opcode Pvsosc => [
        "fres = pvsosc(kamp, khz, kshape, ifftsize, ihop=0, iwindowsize=0, iwindowtype=1, iformat=0)",
    ];
}

/// The height of a harmonic's peak, as measured in Csound.
const PEAK_GAIN: f64 = 1.456;
/// Bounds the work for a wave far below the lowest bin.
const MOST_HARMONICS_PER_BIN: usize = 64;

#[derive(Default)]
struct Pvsosc {
    analysis: Analysis,
    periods_per_frame: u32,
    periods_left: u32,
    /// The amplitude, frequency and shape of the last frame.
    drawn: [f64; 3],
    frame: Buffer<Bin>,
}

fn draw_harmonics(frame: &mut [Bin], [amp, hz, shape]: [f64; 3], top_hz: f64) {
    frame.fill(Bin::default());
    let (bins_per_hz, count) = ((frame.len() - 1) as f64 / top_hz, (top_hz / hz).trunc());
    // The step between harmonics, whether they fall as 1/n, and the power of their number that evens the level.
    let (count, step, falls, evening) = match shape.round_ties_even() as i32 {
        1 => (count, 1, true, 1.0 / 2.4),
        2 => (count, 2, true, 0.25),
        3 => (count, 1, false, 1.0 + 1.0 / 160.0),
        _ => (1.0, 1, false, 0.0),
    };
    let gain = PEAK_GAIN * amp / count.powf(evening);
    let most = MOST_HARMONICS_PER_BIN * frame.len();
    for harmonic in (1..=most.min(count as usize)).step_by(step) {
        let hz = hz * harmonic as f64;
        let (centre, gain) = (hz * bins_per_hz, if falls { gain / harmonic as f64 } else { gain });
        let Some(first) = (centre.round_ties_even() as usize).checked_sub(1) else { continue };
        for (number, bin) in frame.iter_mut().enumerate().skip(first).take(4) {
            let distance = number as f64 - centre;
            let lobe = if distance == 0.0 { 1.0 } else { sin(distance) / distance };
            *bin = Bin { amp: (gain * lobe * lobe * lobe) as f32, hz: hz as f32 };
        }
    }
}

impl Opcode for Pvsosc {
    type Args<'a> = (&'a mut Spectrum, [f64; 3], [f64; 5]);
    const COST: Cost<Self> = Cost::PerElement(20);

    fn init(
        &mut self,
        (out, _, [size, hop, window, window_type, format]): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.frame.clear();
        require!(format == 0.0, "the only format is 0, amplitude and frequency");
        let hop = if hop == 0.0 { size / 4.0 } else { hop };
        self.analysis =
            stream::sliding_if_needed(stream::hopping(size, hop, window, window_type)?, cx);
        out.reset(cx.pool(), self.analysis)?;
        stream::require_hopping(out)?;
        // Csound doubles its count of time in each period, so frames come more often than hops.
        self.periods_per_frame = (self.analysis.hop_samples / cx.ksmps()).ilog2() + 1;
        (self.periods_left, self.drawn) = (0, [f64::NAN; 3]);
        self.frame.reset(cx.pool(), self.analysis.bins())
    }

    fn perform(&mut self, (out, controls, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if self.frame.is_empty() {
            return Err(Fault::uninitialised());
        }
        if self.periods_left == 0 {
            if std::mem::replace(&mut self.drawn, controls) != controls {
                let is_audible = controls[1] > 0.0;
                let controls = if is_audible { controls } else { [0.0; 3] };
                draw_harmonics(&mut self.frame, controls, cx.sample_rate_hz() / 2.0);
            }
            stream::bins_to_write(out, self.analysis, cx.pool())?.copy_from_slice(&self.frame);
            out.frame_count += 1;
            self.periods_left = self.periods_per_frame;
        }
        self.periods_left -= 1;
        Ok(())
    }
}
