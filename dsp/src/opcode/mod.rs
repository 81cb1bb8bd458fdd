//! How a built-in opcode is declared and called. The opcodes themselves are in [`crate::opcodes`].
//!
//! A file of opcodes imports the [`prelude`], implements [`Opcode`], [`Filter`] or [`Function`]
//! for a struct, and names it in its one [`declare!`] block.

mod arguments;
mod binding;
mod context;
mod declaration;
mod driver;
mod filter;
mod form;
mod function;
mod registry;
mod site;

pub use arguments::*;
pub use binding::{Bind, Binder, Checker};
pub use context::Context;
pub use declaration::{Body, Declaration, Touches};
pub use driver::Calls;
pub use filter::Filter;
pub use form::{Accepts, Form, Parameter, Passes, Presence};
pub use function::{Function, Kernels, ScalarKernel};
pub use registry::{Overload, Registry};
pub use site::{Base, Clock, Operand, Place, Site};

use crate::fault::Outcome;

/// The state of one call of an opcode, which lives in the note's frame.
///
/// A finished note's frame goes to the instrument's next note as it is, as in Csound: `init` must
/// set whatever it does not mean to inherit. If the init pass skips the line, an opcode that owns
/// no memory performs from its default state and any other is an error.
pub trait Opcode: Default + 'static {
    /// A struct from [`arguments!`], or a tuple, whose fields take the form's arguments in order.
    type Args<'a>: Bind<'a>;

    /// Makes, off the audio thread, what every program of the process can share. `constants` has
    /// each input that the text fixes.
    fn prepare(_constants: &[Option<f64>]) {}

    fn init(&mut self, _args: Self::Args<'_>, _cx: &mut Context) -> Outcome {
        Ok(())
    }

    /// Computes one control period. A form that runs at i-time does this once, after `init`.
    fn perform(&mut self, args: Self::Args<'_>, cx: &mut Context) -> Outcome;
}

/// Defines opcodes that keep no state, each as its `perform`. The lifetime of arguments is `'a`.
macro_rules! stateless {
    ($(fn $name:ident($args:tt $($binding:ident)? : $ty:ty, $cx:pat) $body:block)+) => {$(
        #[derive(Default)]
        struct $name;

        impl $crate::opcode::Opcode for $name {
            type Args<'a> = $ty;

            #[inline(always)]
            fn perform(&mut self, $args $($binding)?: Self::Args<'_>, $cx: &mut $crate::opcode::Context) -> $crate::fault::Outcome {
                $body
                Ok(())
            }
        }
    )+};
}

pub(crate) use stateless;

/// What a file of opcodes needs.
pub mod prelude {
    pub use super::arguments::*;
    pub(crate) use super::binding::arguments;
    pub(crate) use super::declaration::declare;
    pub(crate) use super::function::functions;
    pub(crate) use super::stateless;
    pub use super::{Context, Filter, Function, Opcode};
    pub use crate::fault::{Fault, Outcome};
    pub(crate) use crate::fault::{fault, require};
    pub use crate::header::Header;
    pub use crate::memory::{Buffer, Pool, Shared};
    pub use crate::units::lanes::Lanes;
    pub(crate) use crate::units::wide::wide;
    pub use crate::values::{Array, Shape, Spectrum, Table, TableRef, Text, Value};
}
