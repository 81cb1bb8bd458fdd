//! The view of one operand, for each argument type.

use std::slice;

use super::{Memory, Side, Single, is_array_of};
use crate::opcode::{Any, AnyOut, Key, Operand, Out, Signal, Signals, SignalsOut};
use crate::values::{Array, Kind, Spectrum, Text, Type};

macro_rules! views {
    ($($side:ident $view:ty: |$ty:ident| $accepts:expr => |$memory:ident, $operand:ident| $body:expr;)+) => {$(
        impl<'a> Single<'a> for $view {
            const SIDE: Side = Side::$side;

            fn accepts($ty: Type) -> bool {
                $accepts
            }

            #[inline(always)]
            unsafe fn view($memory: Memory<'a>, $operand: &Operand) -> Self {
                // SAFETY: the operand's place holds a value of its type, which `accepts` admits.
                // The compiler gives no output's memory to another operand of the call, and the
                // clock's samples lie inside every audio variable.
                unsafe { $body }
            }
        }
    )+};
}

views! {
    Input f64: |ty| ty.is_scalar() => |memory, operand| *memory.address(operand);
    Input &'a [f64]: |ty| ty == Type::AUDIO => |memory, operand| {
        let clock = memory.clock;
        slice::from_raw_parts(memory.address::<f64>(operand).add(clock.start), clock.end - clock.start)
    };
    Input Signal<'a>: |ty| ty.is_signal() => |memory, operand| match operand.ty.kind {
        Kind::Audio => Signal::audio(Single::view(memory, operand)),
        _ => Signal::steady(&*memory.address(operand)),
    };
    Output Out<'a>: |ty| ty.is_signal() => |memory, operand| {
        let (clock, is_audio) = (memory.clock, operand.ty.kind == Kind::Audio);
        let (start, len) = if is_audio { (clock.start, clock.end - clock.start) } else { (0, 1) };
        Out { samples: slice::from_raw_parts_mut(memory.address::<f64>(operand).add(start), len), is_audio }
    };

    Input &'a str: |ty| ty == Type::TEXT => |memory, operand| &*memory.address::<Text>(operand);
    Output &'a mut Text: |ty| ty == Type::TEXT => |memory, operand| &mut *memory.address(operand);
    Input Key<'a>: |ty| ty == Type::TEXT || ty.is_scalar() => |memory, operand| match operand.ty.kind {
        Kind::Text => Key::Name(Single::view(memory, operand)),
        _ => {
            let number = f64::view(memory, operand);
            (*memory.machine).field_text(number).map_or(Key::Number(number), Key::Name)
        }
    };

    Input &'a Spectrum: |ty| ty == Type::SPECTRUM => |memory, operand| &*memory.address(operand);
    Output &'a mut Spectrum: |ty| ty == Type::SPECTRUM => |memory, operand| &mut *memory.address(operand);

    Input &'a Array: |ty| ty.is_number_array() => |memory, operand| &*memory.address(operand);
    Output &'a mut Array: |ty| ty.is_number_array() => |memory, operand| &mut *memory.address(operand);
    Input &'a Array<Text>: |ty| is_array_of(ty, Kind::Text) => |memory, operand| &*memory.address(operand);
    Output &'a mut Array<Text>: |ty| is_array_of(ty, Kind::Text)
        => |memory, operand| &mut *memory.address(operand);
    Input &'a Array<Spectrum>: |ty| is_array_of(ty, Kind::Spectrum)
        => |memory, operand| &*memory.address(operand);
    Output &'a mut Array<Spectrum>: |ty| is_array_of(ty, Kind::Spectrum)
        => |memory, operand| &mut *memory.address(operand);
    Input Signals<'a>: |ty| is_array_of(ty, Kind::Audio) => |memory, operand| {
        let (stride, sounding) = memory.audio_layout(operand);
        Signals { array: &*memory.address(operand), stride, sounding }
    };
    Output SignalsOut<'a>: |ty| is_array_of(ty, Kind::Audio) => |memory, operand| {
        let (stride, sounding) = memory.audio_layout(operand);
        SignalsOut { array: &mut *memory.address(operand), stride, sounding }
    };

    Input Any<'a>: |_ty| true => |memory, operand| match (operand.ty.kind, operand.ty.is_array) {
        (Kind::Init | Kind::Control | Kind::Text, false) => match Key::view(memory, operand) {
            Key::Name(text) => Any::Text(text),
            Key::Number(number) => Any::Number(number),
        },
        (Kind::Audio, false) => Any::Audio(Single::view(memory, operand)),
        (Kind::Spectrum, false) => Any::Spectrum(Single::view(memory, operand)),
        (Kind::Init | Kind::Control, true) => Any::Numbers(Single::view(memory, operand)),
        (Kind::Audio, true) => Any::Signals(Single::view(memory, operand)),
        (Kind::Text, true) => Any::Texts(Single::view(memory, operand)),
        (Kind::Spectrum, true) => Any::Spectra(Single::view(memory, operand)),
    };
    Output AnyOut<'a>: |_ty| true => |memory, operand| match (operand.ty.kind, operand.ty.is_array) {
        (Kind::Init | Kind::Control | Kind::Audio, false) => AnyOut::Signal(Single::view(memory, operand)),
        (Kind::Text, false) => AnyOut::Text(Single::view(memory, operand)),
        (Kind::Spectrum, false) => AnyOut::Spectrum(Single::view(memory, operand)),
        (Kind::Init | Kind::Control, true) => AnyOut::Numbers(Single::view(memory, operand)),
        (Kind::Audio, true) => AnyOut::Signals(Single::view(memory, operand)),
        (Kind::Text, true) => AnyOut::Texts(Single::view(memory, operand)),
        (Kind::Spectrum, true) => AnyOut::Spectra(Single::view(memory, operand)),
    };
}
