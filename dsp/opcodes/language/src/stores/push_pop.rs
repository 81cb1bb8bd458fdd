//! `stack`, `push`, `pop`, `push_f` and `pop_f`: one stack of values for the whole orchestra.

use endop_runtime::prelude::*;
use endop_runtime::values::{Kind, Type};

declare! {
    /// Sets the size of the stack, from 1024 bytes to 16 MB. It must come before any `push`, which otherwise makes one
    /// of 32,768. A bundle takes 16 bytes, and 8 more for each number, sample and string.
    opcode StackSize => ["stack(ibytes) @i"];
    /// Puts up to 31 values on the stack as a bundle: those of i-rate and the strings at init, and those of control and
    /// audio rate in every period.
    ///
    /// ```csound
    /// instr 1
    ///   push vco2(0.2, 110), line(3000, p3, 200)
    /// endin
    /// instr 2
    ///   aSaw, kCutoff pop
    ///   aDull = butterlp(aSaw, kCutoff)
    ///   out aDull, aDull
    /// endin
    /// schedule 1, 0, 1
    /// schedule 2, 0, 1
    /// ```
    opcode Push => ["push(*values...) @ik"];
    /// Takes the last bundle off the stack. The outputs must be of the types that were pushed, in the same order.
    opcode Pop => ["*values... = pop() @ik"];
    /// Puts a copy of a spectrum on the stack, at init and in every period.
    opcode Push => ["push_f(fsig) @ik"];
    /// Takes a spectrum off the stack, at init and in every period.
    opcode Pop => ["fres = pop_f() @ik"];
}

const DEFAULT_BYTES: usize = 32_768;
const MAX_BUNDLE_VALUES: usize = 31;

/// A bundle's types, and how much of the stack is in use once it is on.
#[derive(Clone, Copy, Default)]
struct StackBundle {
    signature: u128,
    /// The samples in each of its signals.
    ksmps: usize,
    numbers: usize,
    texts: usize,
    spectra: usize,
}

#[derive(Default)]
struct ValueStack {
    most_bytes: Option<usize>,
    bundles: Buffer<StackBundle>,
    numbers: Buffer<f64>,
    /// These two keep what has been popped, so that the next push has its memory.
    texts: Buffer<Text>,
    spectra: Buffer<Spectrum>,
}

impl FamilyState for ValueStack {}

impl ValueStack {
    fn top(&self) -> StackBundle {
        self.bundles.last().copied().unwrap_or_default()
    }
}

fn moves_now(ty: Type, cx: &Context) -> bool {
    match ty.kind {
        Kind::Init | Kind::Text => cx.in_init_pass(),
        Kind::Control | Kind::Audio => !cx.in_init_pass(),
        Kind::Spectrum => true,
    }
}

/// A digit in base 8 for each value that moves in this pass, so 0 if none does.
fn signature(types: impl Iterator<Item = Type> + Clone, cx: &Context) -> Outcome<u128> {
    require!(types.clone().all(|ty| !ty.is_array), "the stack cannot hold an array");
    require!(
        types.clone().count() <= MAX_BUNDLE_VALUES,
        "a bundle has at most {MAX_BUNDLE_VALUES} values"
    );
    Ok(types
        .filter(|&ty| moves_now(ty, cx))
        .fold(0, |digits, ty| digits << 3 | (ty.kind as u128 + 1)))
}

fn next_slot<'a, T: Default>(
    items: &'a mut Buffer<T>,
    used: &mut usize,
    pool: &Pool,
) -> Outcome<&'a mut T> {
    if *used == items.len() {
        items.push(pool, T::default())?;
    }
    *used += 1;
    Ok(&mut items[*used - 1])
}

#[derive(Default)]
struct StackSize;

impl Opcode for StackSize {
    type Args<'a> = (f64, Writes<ValueStack>);

    fn perform(&mut self, (bytes, stack): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let stack = stack.get(cx)?;
        let most_bytes = &mut stack.write()?.most_bytes;
        require!(most_bytes.is_none(), "the stack has its size already");
        *most_bytes = Some((bytes as usize).clamp(1 << 10, 1 << 24));
        Ok(())
    }
}

#[derive(Default)]
struct Push(Shared<ValueStack>);

impl Opcode for Push {
    type Args<'a> = (Rest<'a, Any<'a>>, Writes<ValueStack>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, stack): Self::Args<'_>, cx: &mut Context) -> Outcome {
        stack.get(cx).map(|stack| self.0 = stack)
    }

    fn perform(&mut self, (values, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let signature = signature(values.types(), cx)?;
        if signature == 0 {
            return Ok(());
        }
        let (stack, pool) = (&mut *self.0.write()?, cx.pool());
        let below = stack.top();
        let mut bundle = StackBundle { signature, ksmps: cx.ksmps(), ..below };
        stack.numbers.truncate(below.numbers);
        for (value, ty) in values.iter().zip(values.types()).filter(|&(_, ty)| moves_now(ty, cx)) {
            match value {
                Any::Number(number) => stack.numbers.push(pool, number)?,
                Any::Audio(samples) => {
                    let first = stack.numbers.len();
                    (0..cx.sounding().start).try_for_each(|_| stack.numbers.push(pool, 0.0))?;
                    stack.numbers.extend_from_slice(pool, samples)?;
                    stack.numbers.resize(pool, first + bundle.ksmps)?;
                }
                Any::Text(text) if ty == Type::TEXT => {
                    next_slot(&mut stack.texts, &mut bundle.texts, pool)?.set(pool, text)?;
                }
                Any::Spectrum(spectrum) => {
                    next_slot(&mut stack.spectra, &mut bundle.spectra, pool)?
                        .copy_from(pool, spectrum)?;
                }
                _ => return Err(fault!("a string in a p-field must go through `strget` first")),
            }
        }
        bundle.numbers = stack.numbers.len();
        let bytes =
            16 * (stack.bundles.len() + 1) + 8 * (bundle.numbers + bundle.texts + bundle.spectra);
        let most_bytes = *stack.most_bytes.get_or_insert(DEFAULT_BYTES);
        require!(bytes <= most_bytes, "the stack of {most_bytes} bytes is full");
        stack.bundles.push(pool, bundle)
    }
}

#[derive(Default)]
struct Pop(Shared<ValueStack>);

impl Opcode for Pop {
    type Args<'a> = (Outs<'a, AnyOut<'a>>, Writes<ValueStack>);
    const COST: Cost<Self> = Cost::Fixed;

    fn init(&mut self, (_, stack): Self::Args<'_>, cx: &mut Context) -> Outcome {
        stack.get(cx).map(|stack| self.0 = stack)
    }

    fn perform(&mut self, (outs, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (types, stack) = (outs.types(), &mut *self.0.write()?);
        let signature = signature(types.clone(), cx)?;
        if signature == 0 {
            return Ok(());
        }
        let Some((bundle, lower)) = stack.bundles.split_last() else {
            return Err(fault!("the stack is empty"));
        };
        require!(
            bundle.signature == signature,
            "the outputs are not of the types that were pushed last"
        );
        let StackBundle { mut numbers, mut texts, mut spectra, .. } =
            lower.last().copied().unwrap_or_default();
        for (out, _) in outs.zip(types).filter(|&(_, ty)| moves_now(ty, cx)) {
            match out {
                AnyOut::Signal(mut out) if out.is_audio() => {
                    require!(
                        bundle.ksmps == cx.ksmps(),
                        "the signal was pushed with another ksmps"
                    );
                    out.copy_from_slice(&stack.numbers[numbers..][cx.sounding()]);
                    numbers += bundle.ksmps;
                }
                AnyOut::Signal(mut out) => {
                    out.set(stack.numbers[numbers]);
                    numbers += 1;
                }
                AnyOut::Text(out) => {
                    out.copy_from(cx.pool(), &stack.texts[texts])?;
                    texts += 1;
                }
                AnyOut::Spectrum(out) => {
                    out.copy_from(cx.pool(), &stack.spectra[spectra])?;
                    spectra += 1;
                }
                _ => {}
            }
        }
        stack.bundles.pop();
        Ok(())
    }
}
