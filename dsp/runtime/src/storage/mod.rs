//! Where compiled code finds its variables.

mod layout;
mod places;

pub use layout::{Constant, FRAME_ALIGN, Globals, Layout, Owned};
pub use places::{Base, Operand, PeriodClock, Place};
