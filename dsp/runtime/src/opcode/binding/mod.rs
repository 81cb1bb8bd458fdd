//! Turns a call's operands into the typed arguments of a safe opcode.
//!
//! The compiler checks each call once, with [`Bind::check`]. Binding then trusts the types.

mod lists;
mod single;

pub use lists::{InPlace, InPlaceRest, Outs, Rest};

use super::Touches;
use super::{CallSite, Form, Parameter};
use crate::machine::Machine;
use crate::storage::{Base, Operand, PeriodClock};
use crate::values::{Kind, Type};

/// The memory of one call.
#[derive(Clone, Copy)]
pub struct CallMemory<'a> {
    machine: *const Machine,
    site: &'a CallSite,
    clock: &'a PeriodClock,
}

impl CallMemory<'_> {
    #[inline(always)]
    fn address<T>(&self, operand: &Operand) -> *mut T {
        // SAFETY: the machine outlives the call, as `Binder::new` requires.
        unsafe { (*self.machine).address(operand.place).cast() }
    }

    /// The length of an element of an audio array, and the part of it in which the note sounds.
    #[inline]
    fn audio_layout(&self, operand: &Operand) -> (usize, std::ops::Range<usize>) {
        let PeriodClock { start, end, position, .. } = *self.clock;
        match operand.place.base {
            // SAFETY: the machine outlives the call, as `Binder::new` requires.
            Base::Globals => (unsafe { (*self.machine).ksmps }, position + start..position + end),
            _ => (self.site.audio_capacity as usize, start..end),
        }
    }
}

/// The operands that are not bound yet.
pub struct Binder<'a> {
    memory: CallMemory<'a>,
    outputs: &'a [Operand],
    inputs: &'a [Operand],
}

impl<'a> Binder<'a> {
    /// # Safety
    /// For all of `'a`, `machine` addresses the memory for which `site` was compiled, and nothing
    /// else writes the operands.
    #[inline(always)]
    pub unsafe fn new(machine: *const Machine, site: &'a CallSite, clock: &'a PeriodClock) -> Self {
        Self {
            memory: CallMemory { machine, site, clock },
            outputs: &site.outputs,
            inputs: &site.inputs,
        }
    }

    #[inline(always)]
    fn operands(&mut self, side: OperandSide) -> &mut &'a [Operand] {
        if side == OperandSide::Output { &mut self.outputs } else { &mut self.inputs }
    }
}

/// The operands whose types are not checked yet.
pub struct TypeMatcher<'a> {
    outputs: &'a [Type],
    inputs: &'a [Type],
    parameters: &'a [Parameter],
    inputs_taken: usize,
}

impl<'a> TypeMatcher<'a> {
    pub fn new(form: &'a Form, outputs: &'a [Type], inputs: &'a [Type]) -> Self {
        Self { outputs, inputs, parameters: &form.inputs, inputs_taken: 0 }
    }

    pub fn fits<A: Bind<'static>>(mut self) -> bool {
        A::check(&mut self) && self.outputs.is_empty() && self.inputs.is_empty()
    }

    fn has(&self, side: OperandSide) -> bool {
        !if side == OperandSide::Output { self.outputs } else { self.inputs }.is_empty()
    }

    fn take(&mut self, side: OperandSide, accepts: fn(Type) -> bool) -> bool {
        if side == OperandSide::Output {
            return self.outputs.split_off_first().is_some_and(|&ty| accepts(ty));
        }
        let parameter = Parameter::at(self.parameters, self.inputs_taken);
        self.inputs_taken += 1;
        parameter.is_some_and(|parameter| parameter.in_place == (side == OperandSide::InPlace))
            && self.inputs.split_off_first().is_some_and(|&ty| accepts(ty))
    }

    fn take_all(&mut self, side: OperandSide, accepts: fn(Type) -> bool) -> bool {
        std::iter::from_fn(|| self.has(side).then(|| self.take(side, accepts))).all(|fits| fits)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OperandSide {
    Input,
    Output,
    InPlace,
}

/// A type that stands for exactly one operand.
pub trait Single<'a>: Sized {
    const SIDE: OperandSide;

    fn accepts(ty: Type) -> bool;

    /// # Safety
    /// `accepts` holds for the operand, which belongs to `memory`'s call. An output is viewed once.
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self;
}

/// A type that takes any number of operands.
pub trait Bind<'a>: Sized {
    /// What the handles among it reach.
    const TOUCHES: Touches = Touches::empty();

    fn check(matcher: &mut TypeMatcher) -> bool;

    /// # Safety
    /// `check` passed for the binder's operands.
    unsafe fn bind(binder: &mut Binder<'a>) -> Self;
}

impl<'a, T: Single<'a>> Bind<'a> for T {
    fn check(matcher: &mut TypeMatcher) -> bool {
        matcher.take(T::SIDE, T::accepts)
    }

    #[inline(always)]
    unsafe fn bind(binder: &mut Binder<'a>) -> Self {
        // SAFETY: `check` found an operand here, of an accepted type, and it is taken only once.
        unsafe {
            let operand = binder.operands(T::SIDE).split_off_first().unwrap_unchecked();
            T::view(binder.memory, operand)
        }
    }
}

impl<'a, T: Single<'a>> Bind<'a> for Option<T> {
    fn check(matcher: &mut TypeMatcher) -> bool {
        !matcher.has(T::SIDE) || matcher.take(T::SIDE, T::accepts)
    }

    #[inline(always)]
    unsafe fn bind(binder: &mut Binder<'a>) -> Self {
        let operand = binder.operands(T::SIDE).split_off_first()?;
        // SAFETY: `check` accepted its type, and it is taken only once.
        Some(unsafe { T::view(binder.memory, operand) })
    }
}

impl<'a, T: Bind<'a>, const COUNT: usize> Bind<'a> for [T; COUNT] {
    const TOUCHES: Touches = T::TOUCHES;

    fn check(matcher: &mut TypeMatcher) -> bool {
        (0..COUNT).all(|_| T::check(matcher))
    }

    #[inline(always)]
    unsafe fn bind(binder: &mut Binder<'a>) -> Self {
        // SAFETY: the items are bound in the order in which they were checked.
        std::array::from_fn(|_| unsafe { T::bind(binder) })
    }
}

impl Bind<'_> for () {
    fn check(_: &mut TypeMatcher) -> bool {
        true
    }

    unsafe fn bind(_: &mut Binder) {}
}

macro_rules! bind_tuples {
    ($(($($item:ident),+))+) => {$(
        impl<'a, $($item: Bind<'a>),+> Bind<'a> for ($($item,)+) {
            const TOUCHES: Touches = Touches::empty()$(.union($item::TOUCHES))+;

            fn check(matcher: &mut TypeMatcher) -> bool {
                $($item::check(matcher))&&+
            }

            #[inline(always)]
            unsafe fn bind(binder: &mut Binder<'a>) -> Self {
                // SAFETY: the items are bound in the order in which they were checked.
                unsafe { ($($item::bind(binder),)+) }
            }
        }
    )+};
}

bind_tuples!((A, B)(A, B, C)(A, B, C, D)(A, B, C, D, E)(A, B, C, D, E, F));
bind_tuples!((A, B, C, D, E, F, G)(A, B, C, D, E, F, G, H));

/// Defines structs whose fields take an opcode's outputs and inputs, each in declared order.
/// A field can be a handle, or another such struct. Call it with round brackets, so that `cargo fmt` formats it.
#[macro_export]
macro_rules! arguments {
    ($(
        $(#[$meta:meta])*
        $visibility:vis struct $name:ident $(<$own:lifetime>)? {
            $($(#[$field_meta:meta])* $field_visibility:vis $field:ident: $ty:ty),+ $(,)?
        }
    )+) => {$(
        $(#[$meta])*
        $visibility struct $name $(<$own>)? { $($(#[$field_meta])* $field_visibility $field: $ty),+ }

        impl<'a> $crate::opcode::Bind<'a> for $name $(<$own>)? {
            const TOUCHES: $crate::opcode::Touches =
                $crate::opcode::Touches::empty()$(.union(<$ty as $crate::opcode::Bind<'a>>::TOUCHES))+;

            fn check(matcher: &mut $crate::opcode::TypeMatcher) -> bool {
                $(<$ty as $crate::opcode::Bind<'a>>::check(matcher))&&+
            }

            #[inline(always)]
            unsafe fn bind(binder: &mut $crate::opcode::Binder<'a>) -> Self {
                // SAFETY: the fields are bound in the order in which they were checked.
                unsafe { Self { $($field: $crate::opcode::Bind::bind(binder)),+ } }
            }
        }
    )+};
}

pub use arguments;

fn is_array_of(ty: Type, kind: Kind) -> bool {
    ty == Type::array(kind)
}
