//! Every public item of `endop-dsp` and `endop-lang` in release 0.1.0, by its path and its type.
//!
//! If this stops compiling, so does some user's program: mend the library, and never this list.
//! Only `meanings` runs. The other modules have passed once they compile.

#![allow(dead_code, clippy::extra_unused_lifetimes, clippy::type_complexity)]

use std::panic::{RefUnwindSafe, UnwindSafe};

macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {{
        fn check<T: $($bounds)+>() {}
        check::<$type>();
    }};
}

mod building;
mod engine;
mod meanings;
mod orchestra;
mod piece;
mod score;
mod source;

trait AutoTraits: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> AutoTraits for T {}

fn is<T>(_: T) {}
