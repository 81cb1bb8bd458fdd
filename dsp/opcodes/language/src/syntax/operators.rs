//! `pow`, `divz`, the operators that are not single instructions, and arithmetic on whole arrays.

use endop_runtime::ir::Binary;
use endop_runtime::prelude::*;
use endop_units::approximations;

declare! {
    /// The remainder, with the sign of the left side; 0 where the right side is 0.
    function Modulo => [
        "ires = #modulo(ix, iy)", "kres = #modulo(kx, ky)", "ares = #modulo(xx, xy)",
        "ires[] = #modulo(ix[], iy)", "kres[] = #modulo(kx[], ky)",
        "ires[] = #modulo(ix[], iy[])", "kres[] = #modulo(kx[], ky[])",
    ];
    /// The first input to the power of the second.
    function Pow => [
        "ires = pow|#power(ix, ipower)", "kres = pow|#power(kx, kpower)", "ares = pow|#power(xx, xpower)",
        "ires[] = pow|#power(ix[], ipower)", "kres[] = pow|#power(kx[], kpower)",
        "ires[] = pow|#power(ix[], ipower[])", "kres[] = pow|#power(kx[], kpower[])",
        "ires[] = #power(ix, ipower[])", "kres[] = #power(kx, kpower[])",
    ];
    /// The power, divided by `idivisor` unless that is 0.
    opcode ScaledPower => [
        "ires = pow(ix, ipower, idivisor)", "kres = pow(kx, kpower, idivisor)", "ares = pow(ax, kpower, idivisor)",
    ];
    /// The quotient, or `kinstead` where the divisor is 0.
    opcode Divz => [
        "ires = divz(ix, idivisor, iinstead)", "kres = divz(kx, kdivisor, kinstead)", "ares = divz(xx, xdivisor, kinstead)",
    ];
    /// `&`
    function BitAnd => ["ires = #bit_and(ix, iy)", "kres = #bit_and(kx, ky)", "ares = #bit_and(xx, xy)"];
    /// `|`
    function BitOr => ["ires = #bit_or(ix, iy)", "kres = #bit_or(kx, ky)", "ares = #bit_or(xx, xy)"];
    /// `#`
    function BitXor => ["ires = #bit_xor(ix, iy)", "kres = #bit_xor(kx, ky)", "ares = #bit_xor(xx, xy)"];
    /// `<<`
    function ShiftLeft => ["ires = #shift_left(ix, iy)", "kres = #shift_left(kx, ky)", "ares = #shift_left(xx, xy)"];
    /// `>>`
    function ShiftRight => ["ires = #shift_right(ix, iy)", "kres = #shift_right(kx, ky)", "ares = #shift_right(xx, xy)"];
    /// `+ - * /` element by element, where one side may be a single value.
    opcode OverArrays => [
        "ires[] = #add|#subtract|#multiply|#divide(ix[], iy[])",
        "ires[] = #add|#subtract|#multiply|#divide(ix[], iy)",
        "ires[] = #add|#subtract|#multiply|#divide(ix, iy[])",
        "kres[] = #add|#subtract|#multiply|#divide(kx[], ky[])",
        "kres[] = #add|#subtract|#multiply|#divide(kx[], ky)",
        "kres[] = #add|#subtract|#multiply|#divide(kx, ky[])",
        "ares[] = #add|#subtract|#multiply|#divide(ax[], xy[])",
        "ares[] = #add|#subtract|#multiply|#divide(kx[], ay[])",
        "ares[] = #add|#subtract|#multiply|#divide(ax[], xy)",
        "ares[] = #add|#subtract|#multiply|#divide(xx, ay[])",
    ];
}

/// Bitwise operators work on the nearest 32-bit integers.
fn bits(value: f64) -> i32 {
    value.round_ties_even() as i32
}

struct Pow;

impl PureFunction for Pow {
    const VECTORISES: bool = true;
    const TAKES_TWO: bool = true;

    fn apply(x: f64, power: f64, _: &Header) -> f64 {
        x.powf(power)
    }

    #[inline(always)]
    fn apply_to_sample(x: f64, power: f64, _: &Header) -> f64 {
        approximations::pow(x, power)
    }
}

struct Modulo;

impl PureFunction for Modulo {
    #[inline(always)]
    fn apply(x: f64, y: f64, _: &Header) -> f64 {
        match (x as i64, y as i64) {
            _ if y == 0.0 => 0.0,
            // Exact as well, and many times faster than the library's.
            (whole_x @ 0..0x20_0000_0000_0000, whole_y @ 1..)
                if whole_x as f64 == x && whole_y as f64 == y =>
            {
                (whole_x % whole_y) as f64
            }
            _ => x % y,
        }
    }
}

struct BitAnd;

impl PureFunction for BitAnd {
    #[inline(always)]
    fn apply(x: f64, y: f64, _: &Header) -> f64 {
        (bits(x) & bits(y)).into()
    }
}

struct BitOr;

impl PureFunction for BitOr {
    #[inline(always)]
    fn apply(x: f64, y: f64, _: &Header) -> f64 {
        (bits(x) | bits(y)).into()
    }
}

struct BitXor;

impl PureFunction for BitXor {
    #[inline(always)]
    fn apply(x: f64, y: f64, _: &Header) -> f64 {
        (bits(x) ^ bits(y)).into()
    }
}

struct ShiftLeft;

impl PureFunction for ShiftLeft {
    #[inline(always)]
    fn apply(x: f64, y: f64, _: &Header) -> f64 {
        bits(x).wrapping_shl(bits(y) as u32).into()
    }
}

struct ShiftRight;

impl PureFunction for ShiftRight {
    #[inline(always)]
    fn apply(x: f64, y: f64, _: &Header) -> f64 {
        bits(x).wrapping_shr(bits(y) as u32).into()
    }
}

#[derive(Default)]
struct ScaledPower;

impl Opcode for ScaledPower {
    type Args<'a> = (Out<'a>, Signal<'a>, f64, f64);

    fn perform(
        &mut self,
        (mut out, x, power, divisor): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let divisor = if divisor == 0.0 { 1.0 } else { divisor };
        out.generate(|index| x.at(index).powf(power) / divisor);
        Ok(())
    }
}

#[derive(Default)]
struct Divz;

impl Opcode for Divz {
    type Args<'a> = (Out<'a>, Signal<'a>, Signal<'a>, f64);

    fn perform(
        &mut self,
        (mut out, x, divisor, instead): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        out.generate(|index| {
            if divisor.at(index) == 0.0 { instead } else { x.at(index) / divisor.at(index) }
        });
        Ok(())
    }
}

#[derive(Default)]
struct OverArrays;

/// An array's element, or the operand itself if it is a single value.
fn element<'a>(operand: &'a Any, index: usize) -> Signal<'a> {
    match operand {
        Any::Number(value) => Signal::steady(value),
        Any::Audio(samples) => Signal::audio(samples),
        Any::Numbers(array) => Signal::steady(&array[index]),
        Any::Signals(signals) => {
            signals.iter().nth(index).map_or(Signal::steady(&0.0), Signal::audio)
        }
        _ => Signal::steady(&0.0),
    }
}

impl OverArrays {
    /// Two arrays give a result as large as the smaller.
    fn shape(out: &mut AnyOut, operands: &[Any; 2], pool: &Pool) -> Outcome {
        let shape = operands.iter().filter_map(Any::shape).min_by_key(|shape| shape.elements());
        out.reshape(pool, &shape.copied().unwrap_or_default())
    }
}

impl Opcode for OverArrays {
    type Args<'a> = (AnyOut<'a>, [Any<'a>; 2]);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn init(&mut self, (mut out, operands): Self::Args<'_>, cx: &mut Context) -> Outcome {
        Self::shape(&mut out, &operands, cx.pool())
    }

    fn perform(&mut self, (mut out, operands): Self::Args<'_>, cx: &mut Context) -> Outcome {
        Self::shape(&mut out, &operands, cx.pool())?;
        let operator = match cx.name() {
            "#add" => Binary::Add,
            "#subtract" => Binary::Subtract,
            "#multiply" => Binary::Multiply,
            _ => Binary::Divide,
        };
        let compute = |(index, samples): (usize, &mut [f64])| {
            let (x, y) = (element(&operands[0], index), element(&operands[1], index));
            for (sample, out) in samples.iter_mut().enumerate() {
                *out = operator.apply(x.at(sample), y.at(sample));
            }
        };
        match out {
            AnyOut::Numbers(array) => {
                array.chunks_mut(1).enumerate().for_each(compute);
            }
            AnyOut::Signals(mut signals) => signals.iter_mut().enumerate().for_each(compute),
            _ => {}
        }
        Ok(())
    }
}
