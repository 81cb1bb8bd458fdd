//! Internal to Endop: faults, memory for the audio thread, and plain signal processing.

pub mod approximations;
pub mod bessel;
pub mod delay_line;
pub mod distributions;
pub mod entropy;
pub mod fault;
pub mod fft;
pub mod filters;
pub mod interpolation;
pub mod lanes;
pub mod member;
pub mod memo;
pub mod memory;
pub mod pink;
pub mod random;
pub mod ranges;
pub mod resampling;
pub mod sinc;
pub mod sinusoid;
pub mod transposition;
pub mod wavetable;
pub mod wavetable_vectors;
pub mod wide;
