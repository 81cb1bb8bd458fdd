//! Circular and hyperbolic functions.

use crate::opcode::prelude::*;

declare! {
    /// The sine of an angle in radians.
    function Sin => [
        "ires = sin(ix)", "kres = sin(kx)", "ares = sin(ax)", "ires[] = sin(ix[])", "kres[] = sin(kx[])",
    ];
}

struct Sin;

impl Function for Sin {
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        x.sin()
    }
}
