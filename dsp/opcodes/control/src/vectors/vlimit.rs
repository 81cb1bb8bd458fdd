//! `vlimit`, `vwrap` and `vmirror`: keeping a vector's elements in a range.

use endop_runtime::prelude::*;
use endop_units::ranges::{mirror, wrap};

use super::vector::{TableVector, element_count};

declare! {
    /// Keeps the first `icount` points of table `ifn` between `klow` and `khigh`, in every period.
    ///
    /// `vlimit` stops them at the bounds, `vwrap` brings them round from the other bound, and `vmirror` reflects them.
    ///
    /// ```csound
    /// giPitches ftgen 0, 0, 2, -2, 300, 450
    /// instr 1
    ///   vadd giPitches, 0.4, 2
    ///   vwrap giPitches, 300, 600, 2
    ///   outs oscili(0.2, tab:k(0, giPitches)), oscili(0.2, tab:k(1, giPitches))
    /// endin
    /// schedule 1, 0, 1
    /// ```
    opcode Vlimit => ["vlimit|vwrap|vmirror(ifn, klow, khigh, icount)"];
}

#[derive(Default)]
struct Vlimit(TableVector);

impl Opcode for Vlimit {
    type Args<'a> = ([f64; 4], TablesMut);
    const COST: Cost<Self> = Cost::PerCall(|own| 2 * own.0.len());

    fn init(&mut self, ([table, .., count], tables): Self::Args<'_>, cx: &mut Context) -> Outcome {
        self.0 = TableVector::open(table, element_count(count)?, tables, cx)?;
        Ok(())
    }

    fn perform(&mut self, ([_, low, high, _], _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let limit = |x: f64| if x > low { if x < high { x } else { high } } else { low };
        // As in Csound, the low bound itself comes round to the high one.
        let wrap = |x: f64| if x == low && low < high { high } else { wrap(x, low, high) };
        self.0.write(|points| match cx.name() {
            "vlimit" => points.iter_mut().for_each(|point| *point = limit(*point)),
            "vwrap" => points.iter_mut().for_each(|point| *point = wrap(*point)),
            _ => points.iter_mut().for_each(|point| *point = mirror(*point, low, high)),
        })
    }
}
