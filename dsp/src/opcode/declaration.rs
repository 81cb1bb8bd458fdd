//! The one declaration of an opcode, which type checking, help and completion all read.

use super::filter::Filtered;
use super::{Calls, Filter, Function, Kernels, Opcode};
use crate::compile::Intrinsic;

bitflags::bitflags! {
    /// What an opcode shares with other notes while it performs. The compiler runs notes side by
    /// side only where these show that their order cannot matter. Each writing flag is an odd bit,
    /// with its reading flag just below.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Touches: u16 {
        const READS_TABLES = 1;
        const WRITES_TABLES = 1 << 1;
        /// Named channels and zak.
        const READS_CHANNELS = 1 << 2;
        const WRITES_CHANNELS = 1 << 3;
        /// The audio output, and the audio input.
        const READS_AUDIO = 1 << 4;
        const WRITES_AUDIO = 1 << 5;
        /// Other notes, the event queue and MIDI controllers.
        const READS_NOTES = 1 << 6;
        const WRITES_NOTES = 1 << 7;
        /// A generator that the whole orchestra draws from.
        const RANDOM = 1 << 9;
        const CONSOLE = 1 << 11;
        /// Anything else, files included.
        const OTHER = 1 << 13;
        /// It can release or end notes other than its own.
        const ENDS_NOTES = 1 << 15;
    }
}

pub enum Body {
    Opcode(Calls),
    Function(Kernels),
    /// The compiler turns it into instructions itself.
    Intrinsic(Intrinsic),
}

impl Body {
    pub const fn opcode<O: Opcode>() -> Self {
        Self::Opcode(Calls::of::<O>())
    }

    pub const fn function<F: Function>() -> Self {
        Self::Function(Kernels::of::<F>())
    }

    pub const fn filter<F, const CONTROLS: usize, const COEFFICIENTS: usize, const STATE: usize>()
    -> Self
    where
        F: Filter<CONTROLS, COEFFICIENTS, STATE>,
    {
        Self::Opcode(Filtered::<F, CONTROLS, COEFFICIENTS, STATE>::CALLS)
    }
}

pub struct Declaration {
    /// The doc comment, a line each.
    pub doc: &'static [&'static str],
    /// In the notation of [`super::form`]. Inside an expression, the first that fits is taken.
    pub forms: &'static [&'static str],
    pub touches: Touches,
    pub body: Body,
}

/// Declares a file's opcodes as its `OPCODES`. Each entry is a doc comment, `opcode`, `filter` or
/// `function` with the type that implements that trait, its forms, and what it [`Touches`].
macro_rules! declare {
    ($(
        $(#[doc = $doc:literal])+
        $kind:ident $body:ty => [$($form:literal),+ $(,)?] $(touches $($touches:ident)|+)?;
    )+) => {
        pub(super) const OPCODES: &[$crate::opcode::Declaration] = &[$(
            $crate::opcode::Declaration {
                doc: &[$($doc),+],
                forms: &[$($form),+],
                touches: $crate::opcode::Touches::empty()
                    $($(.union($crate::opcode::Touches::$touches))+)?,
                body: declare!(@body $kind $body),
            }
        ),+];
    };
    (@body filter $body:ty) => { $crate::opcode::Body::filter::<$body, _, _, _>() };
    (@body $kind:ident $body:ty) => { $crate::opcode::Body::$kind::<$body>() };
}

pub(crate) use declare;
