//! Assigning, sizing and indexing the values that own memory.

use crate::opcode::prelude::*;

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
    opcode DimensionSize => ["ires = lenarray(*array[], idimension)", "kres = lenarray(*array[], idimension)"];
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

stateless! {
    fn CopyValue((to, from): (AnyOut<'a>, Any<'a>), cx) {
        copy(to, from, cx.pool())?;
    }

    fn Fill((array, value): (AnyOut<'a>, Signal<'a>), _) {
        match array {
            AnyOut::Numbers(array) => array.fill(value.at(0)),
            AnyOut::Signals(mut signals) => signals.iter_mut().for_each(|signal| {
                signal.iter_mut().enumerate().for_each(|(index, sample)| *sample = value.at(index));
            }),
            _ => return Err(mismatch()),
        }
    }

    fn TextOf((text, value): (&'a mut Text, Key<'a>), cx) {
        text.clear();
        match value {
            Key::Name(name) => text.push_str(cx.pool(), name)?,
            Key::Number(number) => text.push_fmt(cx.pool(), format_args!("soundin.{}", number as i64))?,
        }
    }

    fn SizeArray((mut array, sizes): (AnyOut<'a>, Rest<'a>), cx) {
        require!(sizes.iter().all(|size| size >= 0.0), "an array's size cannot be negative");
        let shape = Shape::new(sizes.iter().map(|size| size.round_ties_even() as usize))?;

        array.reshape(cx.pool(), &Shape::default())?;
        array.reshape(cx.pool(), &shape)?;
    }

    fn GetElement((to, array, position): (AnyOut<'a>, Any<'a>, f64), cx) {
        let element = match array {
            Any::Texts(array) => array.get(position as usize).map(|text| Any::Text(text)),
            Any::Spectra(array) => array.get(position as usize).map(Any::Spectrum),
            _ => None,
        };
        copy(to, element.ok_or_else(mismatch)?, cx.pool())?;
    }

    fn SetElement((InPlace(array), position, from): (InPlace<AnyOut<'a>>, f64, Any<'a>), cx) {
        let element = match array {
            AnyOut::Texts(array) => array.get_mut(position as usize).map(AnyOut::Text),
            AnyOut::Spectra(array) => array.get_mut(position as usize).map(AnyOut::Spectrum),
            _ => None,
        };
        copy(element.ok_or_else(mismatch)?, from, cx.pool())?;
    }

    fn TakeSlices((mut signals, whole, stride, start): (SignalsOut<'a>, &'a Array, f64, f64), cx) {
        signals.reshape(cx.pool(), whole.shape())?;
        for (slice, whole) in signals.iter_mut().zip(whole.chunks(stride as usize)) {
            slice.copy_from_slice(&whole[start as usize..][cx.sounding()]);
        }
    }

    fn GiveSlices((whole, signals, stride, start): (&'a mut Array, Signals<'a>, f64, f64), cx) {
        whole.reshape_strided(cx.pool(), signals.shape(), stride as usize)?;
        for (whole, slice) in whole.chunks_mut(stride as usize).zip(signals.iter()) {
            whole[start as usize..][cx.sounding()].copy_from_slice(slice);
        }
    }

    fn DimensionSize((mut out, array, dimension): (Out<'a>, Any<'a>, f64), _) {
        let sizes = array.shape().map_or(&[][..], Shape::sizes);
        out.set(match dimension as usize {
            0 => sizes.len() as f64,
            dimension => sizes.get(dimension - 1).map_or(-1.0, |&size| size as f64),
        });
    }
}
