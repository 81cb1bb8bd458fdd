//! Plain signal processing, with no Csound in it.

pub mod approximations;
pub mod delay_line;
pub mod fft;
pub mod generators;
pub mod interpolation;
pub mod lanes;
pub mod memo;
pub mod pink;
pub mod resampling;
pub mod sinusoid;
pub mod transposition;
pub mod wavetable;
pub mod wide;
