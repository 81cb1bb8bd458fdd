//! `vport` and `vecdelay`: smoothing and delaying each element of a vector.

use endop_runtime::prelude::*;

use super::vector::{TableVector, element_count};

declare! {
    /// Smooths each of the first `icount` points of table `ifn` in place, so that it gets half way to a new value in `khalftime` seconds.
    ///
    /// They start from the points of table `istart`, or from 0. The table has to be filled afresh in every period.
    ///
    /// ```csound
    /// giChord ftgen 0, 0, 4, -2, 220, 275, 330, 440
    /// giNow ftgen 0, 0, 2, -2, 0
    /// instr 1
    ///   vcopy giNow, giChord, 2, 0, int(phasor:k(1) * 3)
    ///   vport giNow, 0.03, 2, giChord
    ///   outs oscili(0.2, tab:k(0, giNow)), oscili(0.2, tab:k(1, giNow))
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Vport => ["vport(ifn, khalftime, icount, istart=0)"];
    /// Writes the first `icount` points of table `iin` to table `iout`, each delayed by the seconds at the same place of table `idelays`.
    ///
    /// A delay of `imax` seconds or more wraps round to 0. If `ikeep` is not 0, what the last note left in the delays stays.
    ///
    /// ```csound
    /// giIn ftgen 0, 0, 2, -2, 0
    /// giOut ftgen 0, 0, 2, -2, 0
    /// giDelays ftgen 0, 0, 2, -2, 0, 0.25
    /// instr 1
    ///   kPitch = 220 + 110 * int(phasor:k(1) * 4)
    ///   vtabwk 0, giIn, kPitch, kPitch * 1.5
    ///   vecdelay giOut, giIn, giDelays, 2, 0.5
    ///   outs oscili(0.2, tab:k(0, giOut)), oscili(0.2, tab:k(1, giOut))
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Vecdelay => ["vecdelay(iout, iin, idelays, icount, imax, ikeep=0)"];
}

#[derive(Default)]
struct Vport {
    vector: TableVector,
    smoothed: Buffer<f64>,
    half_seconds: f64,
    feedback: f64,
}

impl Opcode for Vport {
    type Args<'a> = ([f64; 4], TablesMut);
    const COST: Cost<Self> = Cost::PerCall(|own| own.vector.len());

    fn init(
        &mut self,
        ([table, _, count, start], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let count = element_count(count)?;
        self.vector = TableVector::open(table, count, tables, cx)?;
        self.smoothed.reset(cx.pool(), count)?;
        self.half_seconds = f64::NAN;
        if start == 0.0 {
            return Ok(());
        }
        TableVector::open(start, count, tables, cx)?
            .read(|start| self.smoothed.copy_from_slice(start))
    }

    fn perform(&mut self, ([_, half_seconds, ..], _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        if std::mem::replace(&mut self.half_seconds, half_seconds) != half_seconds {
            self.feedback = 0.5f64.powf(1.0 / cx.control_rate_hz() / half_seconds);
        }
        let feedback = self.feedback;
        self.vector.write(|points| {
            for (point, smoothed) in points.iter_mut().zip(self.smoothed.iter_mut()) {
                *smoothed = (1.0 - feedback) * *point + feedback * *smoothed;
                *point = *smoothed;
            }
        })
    }
}

#[derive(Default)]
struct Vecdelay {
    /// The output, the input and the delays.
    vectors: [TableVector; 3],
    /// A ring of `periods` vectors, of which number `newest` has just been written.
    history: Buffer<f64>,
    periods: usize,
    newest: usize,
    values: Buffer<f64>,
}

impl Opcode for Vecdelay {
    type Args<'a> = ([f64; 3], [f64; 3], TablesMut);
    const COST: Cost<Self> = Cost::PerCall(|own| 6 * own.values.len());

    fn init(
        &mut self,
        (numbers, [count, seconds, keeps], tables): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (count, periods) =
            (element_count(count)?, ((seconds * cx.control_rate_hz()) as usize).max(1));
        for (vector, number) in self.vectors.iter_mut().zip(numbers) {
            *vector = TableVector::open(number, count, tables, cx)?;
        }
        if keeps == 0.0 || (count, periods) != (self.values.len(), self.periods) {
            self.periods = 0;
            self.history.reset(cx.pool(), count.saturating_mul(periods))?;
            self.values.reset(cx.pool(), count)?;
            (self.periods, self.newest) = (periods, 0);
        }
        Ok(())
    }

    fn perform(&mut self, _: Self::Args<'_>, cx: &mut Context) -> Outcome {
        let Self { vectors: [out, input, delays], history, periods, newest, values } = self;
        let (count, periods, rate_hz) = (values.len(), *periods, cx.control_rate_hz());
        let after = |period: usize| if period + 1 < periods { period + 1 } else { 0 };
        *newest = after(*newest);
        input.read(|input| history[*newest * count..][..count].copy_from_slice(input))?;
        delays.read(|delays| {
            for (index, (value, seconds)) in values.iter_mut().zip(delays).enumerate() {
                let (mut place, ring) = (*newest as f64 - seconds * rate_hz, periods as f64);
                if !(0.0..ring).contains(&place) {
                    place -= (place / ring).floor() * ring;
                }
                let early = (place as usize).min(periods - 1);
                let [from, to] =
                    [early, after(early)].map(|period| history[period * count + index]);
                *value = from + (place - early as f64) * (to - from);
            }
        })?;
        out.store(values)
    }
}
