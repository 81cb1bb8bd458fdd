//! Plain signal processing, with no Csound in it.

pub mod lanes;
pub mod wide;
