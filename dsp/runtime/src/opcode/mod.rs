//! How a built-in opcode is declared and called.
//!
//! A file of opcodes imports the [prelude](crate::prelude), implements [`Opcode`], [`Filter`] or
//! [`PureFunction`] for a struct, and names it in its one [`declare!`] block.

mod argument_types;
mod binding;
mod call_site;
mod context;
mod cost;
mod declaration;
mod driver;
mod filter;
mod form;
mod function;
pub mod handles;
mod intrinsic;
mod kernel;
mod registry;
mod touches;
pub mod tracing;

pub use argument_types::*;
pub use binding::{Bind, Binder, TypeMatcher, arguments};
pub use call_site::CallSite;
pub use context::Context;
pub use cost::Cost;
pub use declaration::{Declaration, Family, Implementation, declare};
pub use driver::{EntryPoints, SIDE_BY_SIDE_NOTES};
use endop_units::fault::Outcome;
pub use filter::Filter;
pub use form::{Accepts, Form, Parameter, Passes, Presence};
pub use function::{FunctionKernels, PureFunction};
pub use intrinsic::{Flow, Intrinsic, ValueIntrinsic};
pub use kernel::{
    BoundKernel, Kernel, KernelPeriod, KernelSignal, MAX_KERNEL_NUMBERS, MAX_KERNEL_SIGNALS,
    VECTOR_SAMPLES, run_kernel,
};
pub use registry::{Overload, Registry};
pub use touches::Touches;
use tracing::{Object, Tracer};

/// The state of one call of an opcode, which lives in the note's frame.
///
/// A finished note's frame goes to the instrument's next note as it is, as in Csound: `init` must
/// set whatever it does not mean to inherit. If the init pass skips the line, an opcode that owns
/// no memory performs from its default state and any other is an error.
pub trait Opcode: Default + 'static {
    /// A struct from [`arguments!`], or a tuple, whose fields take the form's arguments in order.
    /// The [`handles`] among them are all that it can reach of what notes share.
    type Args<'a>: Bind<'a>;

    const COST: Cost<Self> = Cost::BySize;

    /// Makes, off the audio thread, what every program of the process can share. `constants` has
    /// each input that the text fixes.
    fn prepare(_constants: &[Option<f64>]) {}

    fn init(&mut self, _args: Self::Args<'_>, _cx: &mut Context) -> Outcome {
        Ok(())
    }

    /// Computes one control period. A form that runs at i-time does this once, after `init`.
    fn perform(&mut self, args: Self::Args<'_>, cx: &mut Context) -> Outcome;

    /// Shows the compiler the maths of `perform`, so that it can be part of the machine code: see
    /// [`tracing`]. With `None`, this call stays a call.
    fn trace<'t>(_tracer: &'t Tracer<'t>, _own: Object<'t, Self>) -> Option<()> {
        None
    }

    /// The rare part of `perform` that a trace asks for, such as new coefficients. It sets no output,
    /// and `perform` may still follow it.
    fn refresh(&mut self, _args: Self::Args<'_>, _cx: &mut Context) -> Outcome {
        Ok(())
    }
}
