//! Handles on values of which a performance has one: random generators, numbered strings, and
//! whatever a family of opcodes keeps for itself. Each is made when it is first asked for.

use std::any::Any;
use std::marker::PhantomData;
use std::ops::Range;

use endop_units::fault::{Outcome, require};
use endop_units::member::member;
use endop_units::memory::{ReadOnly, Shared};
use endop_units::random::{Congruential, Fractional, GnuRandom, Lehmer, Twister};

use super::Handle;
use crate::opcode::tracing::{Object, Tracer};
use crate::opcode::{Bind, Binder, Context, Touches, TypeMatcher};
use crate::shared::{SharedState, ZakSpace};

/// A value that a family of opcodes shares, such as the zak space.
pub trait FamilyState: Default + 'static {
    /// The flag that a [`Writes`] handle on it sets.
    const WRITING: Touches = Touches::WRITES_FAMILY;
}

pub struct FamilyHandle<T, const WRITES: bool>(PhantomData<T>);

pub type Reads<T> = FamilyHandle<T, false>;
pub type Writes<T> = FamilyHandle<T, true>;

impl<T: FamilyState> Reads<T> {
    pub fn get(self, cx: &mut Context) -> Outcome<ReadOnly<T>> {
        cx.shared.by_type.get(&cx.shared.pool).map(ReadOnly::from)
    }
}

impl<T: FamilyState> Writes<T> {
    pub fn get(self, cx: &mut Context) -> Outcome<Shared<T>> {
        cx.shared.by_type.get(&cx.shared.pool)
    }
}

impl<T, const WRITES: bool> Clone for FamilyHandle<T, WRITES> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, const WRITES: bool> Copy for FamilyHandle<T, WRITES> {}

impl<T: FamilyState, const WRITES: bool> Bind<'_> for FamilyHandle<T, WRITES> {
    const TOUCHES: Touches = if WRITES { T::WRITING } else { T::WRITING.reading() };

    fn check(_: &mut TypeMatcher) -> bool {
        true
    }

    #[inline(always)]
    unsafe fn bind(_: &mut Binder) -> Self {
        Self(PhantomData)
    }
}

/// A source of random numbers that the whole orchestra draws from.
pub trait Generator: Default + 'static {}

impl Generator for Congruential {}
impl Generator for Fractional {}
impl Generator for GnuRandom {}
impl Generator for Lehmer {}
impl Generator for Twister {}

pub type Random = Handle<{ Touches::RANDOM.bits() }>;

impl Random {
    #[inline]
    pub fn get<G: Generator>(self, cx: &mut Context) -> Outcome<Shared<G>> {
        match (&cx.shared.common_generator as &dyn Any).downcast_ref::<Shared<G>>() {
            Some(common) => Ok(common.clone()),
            None => cx.shared.by_type.get(&cx.shared.pool),
        }
    }

    /// The state of the [`Congruential`] generator.
    pub fn traced<'t>(tracer: &'t Tracer<'t>) -> Object<'t, u64> {
        tracer
            .shared(Self::TOUCHES)
            .at(member!(SharedState, common_generator))
            .follow()
            .at(member!(Congruential, 0))
    }
}

/// Gives strings their numbers. Only the init pass may, so reading them takes no handle.
pub type StringsMut = Handle<{ Touches::NUMBERS_STRINGS.bits() }>;

impl StringsMut {
    pub fn set(self, number: f64, text: &str, cx: &mut Context) -> Outcome {
        debug_assert!(cx.in_init_pass());
        cx.shared.strings.set(&cx.shared.pool, number, text)
    }
}

impl FamilyState for ZakSpace {
    const WRITING: Touches = Touches::WRITES_CHANNELS;
}

impl ZakSpace {
    pub fn expect_made(&self) -> Outcome {
        require!(!self.control.is_empty(), "there is no zak space: make it with `zakinit`");
        Ok(())
    }

    /// Where a control slot's value is, or the part of an audio slot in which the note sounds.
    #[inline(always)]
    pub fn locate(&self, is_audio: bool, number: f64, cx: &Context) -> Outcome<Range<usize>> {
        let (len, stride, Range { start, end }) = match is_audio {
            true => (self.audio.len(), cx.header().ksmps, cx.sounding_in_bus()),
            false => (self.control.len(), 1, 0..1),
        };
        let first = (number as usize).saturating_mul(stride);
        require!(
            number > -1.0 && first < len,
            "slot {number} is outside the zak space, which is from 0 to {}",
            (len / stride).saturating_sub(1)
        );
        Ok(first + start..first + end)
    }

    #[inline(always)]
    pub fn slot(&self, is_audio: bool, number: f64, cx: &Context) -> Outcome<&[f64]> {
        let part = self.locate(is_audio, number, cx)?;
        Ok(if is_audio { &self.audio[part] } else { &self.control[part] })
    }

    #[inline(always)]
    pub fn slot_mut(&mut self, is_audio: bool, number: f64, cx: &Context) -> Outcome<&mut [f64]> {
        let part = self.locate(is_audio, number, cx)?;
        Ok(if is_audio { &mut self.audio[part] } else { &mut self.control[part] })
    }
}
