//! `deltapxw`: writing into the middle of a line that `delayr` opens.

use endop_runtime::prelude::*;
use endop_units::delay_line::DelayLine;
use endop_units::interpolation::{cubic_weights, split};
use endop_units::sinc::SincPoint;

use super::delayr_delayw::{OpenLines, open_line};

declare! {
    /// Adds `asig` to an open line at the place `aseconds` back, so a tap hears it after the difference
    /// between their times.
    ///
    /// It is spread over `iwidth` samples: a multiple of 4 up to 1024. As in Csound, a width above 4 takes up
    /// `asig` only once a period, unless the delay is a whole number of samples. `iline` is as for `deltapi`.
    ///
    /// ```csound
    /// instr 1
    ///   aEnd delayr 0.1
    ///   deltapxw vco2(0.3, 220), 0.02 + oscili:a(0.002, 5), 4
    ///   aVibrato deltapi 0.05
    ///   delayw a(0)
    ///   out aVibrato, aVibrato
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Deltapxw => ["deltapxw(asig, aseconds, iwidth, iline=0)"];
}

#[derive(Default)]
struct Deltapxw {
    line: Shared<DelayLine>,
    point: SincPoint,
}

impl Opcode for Deltapxw {
    type Args<'a> = (&'a [f64], &'a [f64], f64, f64, Writes<OpenLines>);
    const COST: Cost<Self> = Cost::PerSample(|own| own.point.width_samples());

    fn init(
        &mut self,
        (.., width, number, open_lines): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        self.line = open_line(number, open_lines, cx)?;
        self.point.reset(cx.pool(), width)
    }

    fn perform(&mut self, (input, seconds, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (mut line, point, rate_hz) = (self.line.write()?, &mut self.point, cx.sample_rate_hz());
        let len = line.len() as f64;
        wide(
            #[inline(always)]
            || {
                for (index, (&sample, seconds)) in input.iter().zip(seconds).enumerate() {
                    let ahead = len + index as f64 - seconds * rate_hz;
                    if point.width_samples() == 4 {
                        let (whole, fraction) = split(ahead);
                        let weights = (whole - 1..).zip(cubic_weights(fraction));
                        weights.for_each(|(offset, weight)| line.add(offset, sample * weight));
                    } else {
                        point.move_ahead(ahead);
                        point.add(&mut line, if point.is_whole() { sample } else { input[0] });
                    }
                }
            },
        );
        Ok(())
    }
}
