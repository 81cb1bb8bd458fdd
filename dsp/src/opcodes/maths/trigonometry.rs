//! Circular and hyperbolic functions, exponentials and logarithms.

use crate::opcode::prelude::*;
use crate::units::approximations;

declare! {
    /// The sine of an angle in radians.
    function Sin => ["ires = sin(ix)", "kres = sin(kx)", "ares = sin(ax)", "ires[] = sin(ix[])", "kres[] = sin(kx[])"];
    /// The cosine of an angle in radians.
    function Cos => ["ires = cos(ix)", "kres = cos(kx)", "ares = cos(ax)", "ires[] = cos(ix[])", "kres[] = cos(kx[])"];
    /// The tangent of an angle in radians.
    function Tan => ["ires = tan(ix)", "kres = tan(kx)", "ares = tan(ax)", "ires[] = tan(ix[])", "kres[] = tan(kx[])"];
    /// The hyperbolic tangent: a soft limit between -1 and 1.
    function Tanh => ["ires = tanh(ix)", "kres = tanh(kx)", "ares = tanh(ax)", "ires[] = tanh(ix[])", "kres[] = tanh(kx[])"];
    /// e to the power of the input.
    function Exp => ["ires = exp(ix)", "kres = exp(kx)", "ares = exp(ax)", "ires[] = exp(ix[])", "kres[] = exp(kx[])"];
    /// The natural logarithm.
    function Log => ["ires = log(ix)", "kres = log(kx)", "ares = log(ax)", "ires[] = log(ix[])", "kres[] = log(kx[])"];
}

functions! {
    Tan(x) = x.tan();
    Log(x) = x.ln();
}

/// Exact for single numbers, and approximated in vectors for audio.
macro_rules! approximated {
    ($($name:ident = $function:ident;)+) => {$(
        struct $name;

        impl Function for $name {
            const VECTORISES: bool = true;

            fn apply(x: f64, _: f64, _: &Header) -> f64 {
                x.$function()
            }

            #[inline(always)]
            fn apply_to_sample(x: f64, _: f64, _: &Header) -> f64 {
                approximations::$function(x)
            }
        }
    )+};
}

approximated! {
    Sin = sin;
    Cos = cos;
    Tanh = tanh;
    Exp = exp;
}
