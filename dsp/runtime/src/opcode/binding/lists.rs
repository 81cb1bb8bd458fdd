//! Arguments of no fixed number, and inputs that are changed in place.

use std::marker::PhantomData;

use super::{Bind, Binder, CallMemory, OperandSide, Single, TypeMatcher};
use crate::opcode::Out;
use crate::storage::Operand;
use crate::values::Type;

/// All the inputs that are left.
pub struct Rest<'a, T = f64> {
    memory: CallMemory<'a>,
    operands: &'a [Operand],
    item: PhantomData<T>,
}

impl<T> Clone for Rest<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Rest<'_, T> {}

impl<'a, T: Single<'a>> Rest<'a, T> {
    pub fn len(&self) -> usize {
        self.operands.len()
    }

    pub fn is_empty(&self) -> bool {
        self.operands.is_empty()
    }

    /// For telling an i-rate number from a k-rate one.
    pub fn types(&self) -> impl Iterator<Item = Type> + Clone + use<'a, T> {
        self.operands.iter().map(|operand| operand.ty)
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<T> {
        // SAFETY: `check` accepted each operand as an input, and those can be viewed many times.
        self.operands.get(index).map(|operand| unsafe { T::view(self.memory, operand) })
    }

    #[inline(always)]
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = T> + ExactSizeIterator + Clone + use<'a, T> {
        let memory = self.memory;
        // SAFETY: as in `get`.
        self.operands.iter().map(move |operand| unsafe { T::view(memory, operand) })
    }
}

impl Rest<'_> {
    /// The first `COUNT` numbers, with zeros for any that are missing.
    pub fn first<const COUNT: usize>(&self) -> [f64; COUNT] {
        std::array::from_fn(|index| self.get(index).unwrap_or(0.0))
    }
}

impl<'a, T: Single<'a>> Bind<'a> for Rest<'a, T> {
    fn check(matcher: &mut TypeMatcher) -> bool {
        T::SIDE == OperandSide::Input && matcher.take_all(OperandSide::Input, T::accepts)
    }

    #[inline(always)]
    unsafe fn bind(binder: &mut Binder<'a>) -> Self {
        Self {
            memory: binder.memory,
            operands: std::mem::take(&mut binder.inputs),
            item: PhantomData,
        }
    }
}

/// All the outputs that are left, as an iterator.
pub struct Outs<'a, T = Out<'a>> {
    memory: CallMemory<'a>,
    operands: std::slice::Iter<'a, Operand>,
    item: PhantomData<T>,
}

/// All the inputs that are left, to be changed in place.
pub type InPlaceRest<'a, T = Out<'a>> = Outs<'a, InPlace<T>>;

impl<'a, T> Outs<'a, T> {
    /// As for [`Rest::types`].
    pub fn types(&self) -> impl Iterator<Item = Type> + Clone + use<'a, T> {
        self.operands.clone().map(|operand| operand.ty)
    }
}

impl<'a, T: Single<'a>> Iterator for Outs<'a, T> {
    type Item = T;

    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        // SAFETY: `check` accepted each operand, and the iterator yields it once.
        self.operands.next().map(|operand| unsafe { T::view(self.memory, operand) })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.operands.size_hint()
    }
}

impl<'a, T: Single<'a>> ExactSizeIterator for Outs<'a, T> {}

impl<'a, T: Single<'a>> Bind<'a> for Outs<'a, T> {
    fn check(matcher: &mut TypeMatcher) -> bool {
        matcher.take_all(T::SIDE, T::accepts)
    }

    #[inline(always)]
    unsafe fn bind(binder: &mut Binder<'a>) -> Self {
        let operands = std::mem::take(binder.operands(T::SIDE)).iter();
        Self { memory: binder.memory, operands, item: PhantomData }
    }
}

/// An input declared with `&`, seen as an output that still holds its value.
pub struct InPlace<T>(pub T);

impl<'a, T: Single<'a>> Single<'a> for InPlace<T> {
    const SIDE: OperandSide = OperandSide::InPlace;

    fn accepts(ty: Type) -> bool {
        T::accepts(ty)
    }

    #[inline(always)]
    unsafe fn view(memory: CallMemory<'a>, operand: &Operand) -> Self {
        // SAFETY: the compiler keeps an input declared with `&` apart as it does an output.
        Self(unsafe { T::view(memory, operand) })
    }
}
