//! The view of one operand, for each argument type.
//!
//! Every view is sound for the same reasons. The operand's place holds a value of its type, which
//! `accepts` admits. The compiler gives no output's memory to another operand of the call. The
//! clock's samples lie inside every audio variable.

use std::slice;

use super::{CallMemory, OperandSide, Single, is_array_of};
use crate::opcode::{Any, AnyOut, Out, Signal, Signals, SignalsOut};
use crate::storage::Operand;
use crate::values::{Array, Key, Kind, Spectrum, Text, Type};

impl<'a> Single<'a> for f64 {
    const SIDE: OperandSide = OperandSide::Input;

    fn accepts(ty: Type) -> bool {
        ty.is_scalar()
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe { *memory.address(operand) }
    }
}

impl<'a> Single<'a> for &'a [f64] {
    const SIDE: OperandSide = OperandSide::Input;

    fn accepts(ty: Type) -> bool {
        ty == Type::AUDIO
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe {
            let clock = memory.clock;
            slice::from_raw_parts(
                memory.address::<f64>(operand).add(clock.start),
                clock.end - clock.start,
            )
        }
    }
}

impl<'a> Single<'a> for Signal<'a> {
    const SIDE: OperandSide = OperandSide::Input;

    fn accepts(ty: Type) -> bool {
        ty.is_signal()
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe {
            match operand.ty.kind {
                Kind::Audio => Signal::audio(Single::view(memory, operand)),
                _ => Signal::steady(&*memory.address(operand)),
            }
        }
    }
}

impl<'a> Single<'a> for Out<'a> {
    const SIDE: OperandSide = OperandSide::Output;

    fn accepts(ty: Type) -> bool {
        ty.is_signal()
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe {
            let (clock, is_audio) = (memory.clock, operand.ty.kind == Kind::Audio);
            let (start, len) =
                if is_audio { (clock.start, clock.end - clock.start) } else { (0, 1) };
            Out {
                samples: slice::from_raw_parts_mut(memory.address::<f64>(operand).add(start), len),
                is_audio,
            }
        }
    }
}

impl<'a> Single<'a> for &'a str {
    const SIDE: OperandSide = OperandSide::Input;

    fn accepts(ty: Type) -> bool {
        ty == Type::TEXT
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe { &*memory.address::<Text>(operand) }
    }
}

impl<'a> Single<'a> for &'a mut Text {
    const SIDE: OperandSide = OperandSide::Output;

    fn accepts(ty: Type) -> bool {
        ty == Type::TEXT
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe { &mut *memory.address(operand) }
    }
}

impl<'a> Single<'a> for Key<'a> {
    const SIDE: OperandSide = OperandSide::Input;

    fn accepts(ty: Type) -> bool {
        ty == Type::TEXT || ty.is_scalar()
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe {
            match operand.ty.kind {
                Kind::Text => Key::Name(Single::view(memory, operand)),
                _ => {
                    let number = f64::view(memory, operand);
                    (*memory.machine).field_text(number).map_or(Key::Number(number), Key::Name)
                }
            }
        }
    }
}

impl<'a> Single<'a> for &'a Spectrum {
    const SIDE: OperandSide = OperandSide::Input;

    fn accepts(ty: Type) -> bool {
        ty == Type::SPECTRUM
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe { &*memory.address(operand) }
    }
}

impl<'a> Single<'a> for &'a mut Spectrum {
    const SIDE: OperandSide = OperandSide::Output;

    fn accepts(ty: Type) -> bool {
        ty == Type::SPECTRUM
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe { &mut *memory.address(operand) }
    }
}

impl<'a> Single<'a> for &'a Array {
    const SIDE: OperandSide = OperandSide::Input;

    fn accepts(ty: Type) -> bool {
        ty.is_number_array()
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe { &*memory.address(operand) }
    }
}

impl<'a> Single<'a> for &'a mut Array {
    const SIDE: OperandSide = OperandSide::Output;

    fn accepts(ty: Type) -> bool {
        ty.is_number_array()
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe { &mut *memory.address(operand) }
    }
}

impl<'a> Single<'a> for &'a Array<Text> {
    const SIDE: OperandSide = OperandSide::Input;

    fn accepts(ty: Type) -> bool {
        is_array_of(ty, Kind::Text)
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe { &*memory.address(operand) }
    }
}

impl<'a> Single<'a> for &'a mut Array<Text> {
    const SIDE: OperandSide = OperandSide::Output;

    fn accepts(ty: Type) -> bool {
        is_array_of(ty, Kind::Text)
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe { &mut *memory.address(operand) }
    }
}

impl<'a> Single<'a> for &'a Array<Spectrum> {
    const SIDE: OperandSide = OperandSide::Input;

    fn accepts(ty: Type) -> bool {
        is_array_of(ty, Kind::Spectrum)
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe { &*memory.address(operand) }
    }
}

impl<'a> Single<'a> for &'a mut Array<Spectrum> {
    const SIDE: OperandSide = OperandSide::Output;

    fn accepts(ty: Type) -> bool {
        is_array_of(ty, Kind::Spectrum)
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe { &mut *memory.address(operand) }
    }
}

impl<'a> Single<'a> for Signals<'a> {
    const SIDE: OperandSide = OperandSide::Input;

    fn accepts(ty: Type) -> bool {
        is_array_of(ty, Kind::Audio)
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe {
            let (stride, sounding) = memory.audio_layout(operand);
            Signals { array: &*memory.address(operand), stride, sounding }
        }
    }
}

impl<'a> Single<'a> for SignalsOut<'a> {
    const SIDE: OperandSide = OperandSide::Output;

    fn accepts(ty: Type) -> bool {
        is_array_of(ty, Kind::Audio)
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe {
            let (stride, sounding) = memory.audio_layout(operand);
            SignalsOut { array: &mut *memory.address(operand), stride, sounding }
        }
    }
}

impl<'a> Single<'a> for Any<'a> {
    const SIDE: OperandSide = OperandSide::Input;

    fn accepts(_: Type) -> bool {
        true
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe {
            match (operand.ty.kind, operand.ty.is_array) {
                (Kind::Init | Kind::Control | Kind::Text, false) => {
                    match Key::view(memory, operand) {
                        Key::Name(text) => Any::Text(text),
                        Key::Number(number) => Any::Number(number),
                    }
                }
                (Kind::Audio, false) => Any::Audio(Single::view(memory, operand)),
                (Kind::Spectrum, false) => Any::Spectrum(Single::view(memory, operand)),
                (Kind::Init | Kind::Control, true) => Any::Numbers(Single::view(memory, operand)),
                (Kind::Audio, true) => Any::Signals(Single::view(memory, operand)),
                (Kind::Text, true) => Any::Texts(Single::view(memory, operand)),
                (Kind::Spectrum, true) => Any::Spectra(Single::view(memory, operand)),
            }
        }
    }
}

impl<'a> Single<'a> for AnyOut<'a> {
    const SIDE: OperandSide = OperandSide::Output;

    fn accepts(_: Type) -> bool {
        true
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: see the top of the file.
        unsafe {
            match (operand.ty.kind, operand.ty.is_array) {
                (Kind::Init | Kind::Control | Kind::Audio, false) => {
                    AnyOut::Signal(Single::view(memory, operand))
                }
                (Kind::Text, false) => AnyOut::Text(Single::view(memory, operand)),
                (Kind::Spectrum, false) => AnyOut::Spectrum(Single::view(memory, operand)),
                (Kind::Init | Kind::Control, true) => {
                    AnyOut::Numbers(Single::view(memory, operand))
                }
                (Kind::Audio, true) => AnyOut::Signals(Single::view(memory, operand)),
                (Kind::Text, true) => AnyOut::Texts(Single::view(memory, operand)),
                (Kind::Spectrum, true) => AnyOut::Spectra(Single::view(memory, operand)),
            }
        }
    }
}
