//! The `w` spectra, whose bands are evenly spaced in pitch, and the pitch trackers that read them.

mod constant_q;
mod specptrk_pitch;
mod specscal_specsum;
mod spectrum;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[specptrk_pitch::OPCODES, specscal_specsum::OPCODES, spectrum::OPCODES];
