//! `fillarray` and `array`: making arrays from values.

use endop_runtime::gens::Numbers;
use endop_runtime::prelude::*;

declare! {
    /// An array of the inputs, made at init. One that has several dimensions keeps them.
    /// With a k-rate input it is filled again in every period.
    opcode Fillarray => [
        "ires[] = fillarray(ivalues...)", "kres[] = fillarray(ivalues...) @i",
        "kres[] = fillarray(kvalues...) @ik", "Sres[] = fillarray(Svalues...) @i",
    ];
    /// An array of the numbers in a text file, which GEN23 could read too.
    opcode FillarrayFromFile => ["ires[] = fillarray(Sfile)", "kres[] = fillarray(Sfile) @i"];
    /// The old name of `fillarray`.
    opcode Fillarray => ["ires[] = array(ivalues...)", "kres[] = array(ivalues...) @i"];
}

fn make_room<T: Value>(array: &mut Array<T>, pool: &Pool, len: usize) -> Outcome {
    if array.shape().sizes().len() > 1 && array.len() >= len {
        Ok(())
    } else {
        array.resize(pool, len)
    }
}

#[derive(Default)]
struct Fillarray;

impl Opcode for Fillarray {
    type Args<'a> = (AnyOut<'a>, Rest<'a, Key<'a>>);
    const COST: Cost<Self> = Cost::Fixed;

    fn perform(&mut self, (array, values): Self::Args<'_>, cx: &mut Context) -> Outcome {
        match array {
            AnyOut::Numbers(numbers) => {
                make_room(numbers, cx.pool(), values.len())?;
                for (number, value) in numbers.iter_mut().zip(values.iter()) {
                    let Key::Number(value) = value else {
                        return Err(fault!("an array of numbers cannot hold the string {value}"));
                    };
                    *number = value;
                }
            }
            AnyOut::Texts(texts) => {
                make_room(texts, cx.pool(), values.len())?;
                for (text, value) in texts.iter_mut().zip(values.iter()) {
                    if let Key::Name(value) = value {
                        text.set(cx.pool(), value)?;
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }
}

#[derive(Default)]
struct FillarrayFromFile;

impl Opcode for FillarrayFromFile {
    type Args<'a> = (&'a mut Array, Key<'a>, Files);
    const COST: Cost<Self> = Cost::PerElement(1);

    fn perform(&mut self, (array, file, files): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let Numbers { values: numbers, .. } = &*files.fetch(file, [0; 4], cx)?;
        make_room(array, cx.pool(), numbers.len())?;
        array[..numbers.len()].copy_from_slice(numbers);
        Ok(())
    }
}
