//! The intermediate representation: what the compiler writes, and both back ends read.

mod instructions;
mod operands;
mod operators;

pub use instructions::*;
pub use operators::{ALMOST_ONE, Binary, Comparison, IntOp, Unary};
