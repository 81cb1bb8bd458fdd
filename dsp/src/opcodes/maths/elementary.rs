//! Inverse circular functions, hyperbolic functions, logarithms to other bases, and signs.

use crate::opcode::prelude::*;

declare! {
    /// The angle in radians whose sine is the input.
    function Arcsine => ["ires = sininv(ix)", "kres = sininv(kx)", "ares = sininv(ax)", "ires[] = sininv(ix[])", "kres[] = sininv(kx[])"];
    /// The angle in radians whose cosine is the input.
    function Arccosine => ["ires = cosinv(ix)", "kres = cosinv(kx)", "ares = cosinv(ax)", "ires[] = cosinv(ix[])", "kres[] = cosinv(kx[])"];
    /// The angle in radians whose tangent is the input.
    function Arctangent => ["ires = taninv(ix)", "kres = taninv(kx)", "ares = taninv(ax)", "ires[] = taninv(ix[])", "kres[] = taninv(kx[])"];
    /// The angle in radians, from -π to π, of the point at this height and this distance to the right.
    function Angle => [
        "ires = taninv2(iy, ix)", "kres = taninv2(ky, kx)", "ares = taninv2(ay, ax)",
        "ires[] = taninv2|taninv(iy[], ix[])", "kres[] = taninv2|taninv(ky[], kx[])",
    ];
    /// The angles in radians of the points that two arrays of signals give.
    opcode SignalAngles => ["ares[] = taninv2(ay[], ax[])"];
    /// The hyperbolic sine.
    function Sinh => ["ires = sinh(ix)", "kres = sinh(kx)", "ares = sinh(ax)", "ires[] = sinh(ix[])", "kres[] = sinh(kx[])"];
    /// The hyperbolic cosine.
    function Cosh => ["ires = cosh(ix)", "kres = cosh(kx)", "ares = cosh(ax)", "ires[] = cosh(ix[])", "kres[] = cosh(kx[])"];
    /// Each element's logarithm to base `ibase`, or to base e if that is 0.
    function LogToBase => ["kres[] = log(kx[], ibase)"];
    /// The logarithm to base 2.
    function Log2 => ["ires = log2(ix)", "kres = log2(kx)", "ares = log2(ax)", "ires[] = log2(ix[])", "kres[] = log2(kx[])"];
    /// The logarithm to base 10.
    function Log10 => ["ires = log10(ix)", "kres = log10(kx)", "ares = log10(ax)", "ires[] = log10(ix[])", "kres[] = log10(kx[])"];
    /// The logarithm to base 2, with inputs from 0.25 to 4 rounded to 32,768 steps. `log2` is exact.
    function SteppedLog2 => ["ires = logbtwo(ix)", "kres = logbtwo(kx)", "ares = logbtwo(ax)"];
    /// -1, 0 or 1, as the input is negative, zero or positive.
    function Sign => ["ires = signum(ix)", "kres = signum(kx)", "ares = signum(ax)"];
}

functions! {
    Arcsine(x) = x.asin();
    Arccosine(x) = x.acos();
    Arctangent(x) = x.atan();
    Angle(rise, run) = rise.atan2(run);
    Sinh(x) = x.sinh();
    Cosh(x) = x.cosh();
    LogToBase(x, base) = if base == 0.0 { x.ln() } else { x.log(base) };
    Log2(x) = x.log2();
    Log10(x) = x.log10();
    SteppedLog2(x) = {
        const STEP: f64 = (4.0 - 0.25) / 32_768.0;
        if (0.25..=4.0).contains(&x) { 0.25 + ((x - 0.25) / STEP).round() * STEP } else { x }.log2()
    };
    Sign(x) = f64::from(i8::from(x > 0.0) - i8::from(x < 0.0));
}

#[derive(Default)]
struct SignalAngles;

impl Opcode for SignalAngles {
    type Args<'a> = (SignalsOut<'a>, Signals<'a>, Signals<'a>);

    fn init(&mut self, (mut out, y, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.reshape(cx.pool(), y.shape())
    }

    fn perform(&mut self, (mut out, y, x): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(x.iter().len() >= y.iter().len(), "the second array is shorter than the first");
        out.reshape(cx.pool(), y.shape())?;
        cx.spend(20 * y.iter().len() * cx.ksmps());
        for (out, (y, x)) in out.iter_mut().zip(y.iter().zip(x.iter())) {
            out.iter_mut().zip(y.iter().zip(x)).for_each(|(out, (y, &x))| *out = y.atan2(x));
        }
        Ok(())
    }
}
