//! Ambisonics up to the third order, with the channels in the order of Furse and Malham: W, X Y Z,
//! R S T U V, and K L M N O P Q.

mod bformdec;
mod bformdec2;
mod bformenc;
mod harmonics;
mod two_band_decoders;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[bformenc::OPCODES, bformdec::OPCODES, bformdec2::OPCODES];
