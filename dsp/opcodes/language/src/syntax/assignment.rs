//! `lenarray`, and the internal opcodes that assign, size and index the values that own memory.

use endop_runtime::prelude::*;

declare! {
    /// `=` between two values of one type.
    opcode CopyValue => ["*res = #copy(*value)"];
    /// `=` from a single value to every element.
    opcode Fill => ["*res[] = #fill(xvalue)"];
    /// `=` from a p-field or a number to a string.
    opcode TextOf => ["Sres = #text_of(Tvalue)"];
    /// `init` for an array.
    opcode SizeArray => ["*res[] = #size_array(isizes...)"];
    /// Reads a string or a spectrum from an array.
    opcode GetElement => ["*res = #get(*array[], kposition)"];
    /// Writes a string or a spectrum to an array.
    opcode SetElement => ["#set(&*array[], kposition, *value)"];
    /// Takes the local period's part of each of the caller's signals.
    opcode TakeSlices => ["ares[] = #take_slices(ksamples[], istride, kstart)"];
    /// Gives the local period's part of each of the caller's signals.
    opcode GiveSlices => ["ksamples[] = #give_slices(asignals[], istride, kstart)"];
    /// The size of one of an array's dimensions, counted from 1, or -1 if it has no such dimension.
    /// Dimension 0 gives how many there are.
    opcode Lenarray => ["ires = lenarray(*array[], idimension)", "kres = lenarray(*array[], idimension)"];
    /// The old name of `lenarray`.
    opcode Lenarray => ["ires = lentab(kx[], idimension=1)", "kres = lentab(kx[], idimension=1)"];
}

fn mismatch() -> Fault {
    fault!("the two sides are of different types")
}

fn copy(to: AnyOut, from: Any, pool: &Pool) -> Outcome {
    match (to, from) {
        (AnyOut::Text(to), Any::Text(from)) => to.set(pool, from),
        (AnyOut::Spectrum(to), Any::Spectrum(from)) => to.copy_from(pool, from),
        (AnyOut::Numbers(to), Any::Numbers(from)) => to.copy_from(pool, from),
        (AnyOut::Texts(to), Any::Texts(from)) => to.copy_from(pool, from),
        (AnyOut::Spectra(to), Any::Spectra(from)) => to.copy_from(pool, from),
        (AnyOut::Signals(mut to), Any::Signals(from)) => {
            to.reshape(pool, from.shape())?;
            to.iter_mut().zip(from.iter()).for_each(|(to, from)| to.copy_from_slice(from));
            Ok(())
        }
        _ => Err(mismatch()),
    }
}

#[derive(Default)]
struct CopyValue;

impl Opcode for CopyValue {
    type Args<'a> = (AnyOut<'a>, Any<'a>);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (to, from): Self::Args<'_>, cx: &mut Context) -> Outcome {
        copy(to, from, cx.pool())
    }
}

#[derive(Default)]
struct Fill;

impl Opcode for Fill {
    type Args<'a> = (AnyOut<'a>, Signal<'a>);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (array, value): Self::Args<'_>, _: &mut Context) -> Outcome {
        match array {
            AnyOut::Numbers(array) => array.fill(value.at(0)),
            AnyOut::Signals(mut signals) => signals.iter_mut().for_each(|signal| {
                signal.iter_mut().enumerate().for_each(|(index, sample)| *sample = value.at(index));
            }),
            _ => return Err(mismatch()),
        }
        Ok(())
    }
}

#[derive(Default)]
struct TextOf;

impl Opcode for TextOf {
    type Args<'a> = (&'a mut Text, Key<'a>);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (text, value): Self::Args<'_>, cx: &mut Context) -> Outcome {
        text.clear();
        match value {
            Key::Name(name) => text.push_str(cx.pool(), name)?,
            Key::Number(number) => {
                text.push_fmt(cx.pool(), format_args!("soundin.{}", number as i64))?
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct SizeArray;

impl Opcode for SizeArray {
    type Args<'a> = (AnyOut<'a>, Rest<'a>);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (mut array, sizes): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(sizes.iter().all(|size| size >= 0.0), "an array's size cannot be negative");
        let shape = Shape::new(sizes.iter().map(|size| size.round_ties_even() as usize))?;

        array.reshape(cx.pool(), &Shape::default())?;
        array.reshape(cx.pool(), &shape)
    }
}

#[derive(Default)]
struct GetElement;

impl Opcode for GetElement {
    type Args<'a> = (AnyOut<'a>, Any<'a>, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (to, array, position): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let element = match array {
            Any::Texts(array) => array.get(position as usize).map(|text| Any::Text(text)),
            Any::Spectra(array) => array.get(position as usize).map(Any::Spectrum),
            _ => None,
        };
        copy(to, element.ok_or_else(mismatch)?, cx.pool())
    }
}

#[derive(Default)]
struct SetElement;

impl Opcode for SetElement {
    type Args<'a> = (InPlace<AnyOut<'a>>, f64, Any<'a>);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        (InPlace(array), position, from): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let element = match array {
            AnyOut::Texts(array) => array.get_mut(position as usize).map(AnyOut::Text),
            AnyOut::Spectra(array) => array.get_mut(position as usize).map(AnyOut::Spectrum),
            _ => None,
        };
        copy(element.ok_or_else(mismatch)?, from, cx.pool())
    }
}

#[derive(Default)]
struct TakeSlices;

impl Opcode for TakeSlices {
    type Args<'a> = (SignalsOut<'a>, &'a Array, f64, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        (mut signals, whole, stride, start): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        signals.reshape(cx.pool(), whole.shape())?;
        for (slice, whole) in signals.iter_mut().zip(whole.chunks(stride as usize)) {
            slice.copy_from_slice(&whole[start as usize..][cx.sounding()]);
        }
        Ok(())
    }
}

#[derive(Default)]
struct GiveSlices;

impl Opcode for GiveSlices {
    type Args<'a> = (&'a mut Array, Signals<'a>, f64, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(
        &mut self,
        (whole, signals, stride, start): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        whole.reshape_strided(cx.pool(), signals.shape(), stride as usize)?;
        for (whole, slice) in whole.chunks_mut(stride as usize).zip(signals.iter()) {
            whole[start as usize..][cx.sounding()].copy_from_slice(slice);
        }
        Ok(())
    }
}

#[derive(Default)]
struct Lenarray;

impl Opcode for Lenarray {
    type Args<'a> = (Out<'a>, Any<'a>, f64);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (mut out, array, dimension): Self::Args<'_>, _: &mut Context) -> Outcome {
        let sizes = array.shape().map_or(&[][..], Shape::sizes);
        out.set(match dimension as usize {
            0 => sizes.len() as f64,
            dimension => sizes.get(dimension - 1).map_or(-1.0, |&size| size as f64),
        });
        Ok(())
    }
}
