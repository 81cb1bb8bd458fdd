//! Sounds at a distance, with what a room adds to them.

mod images;
mod space;
mod spat3d;
mod spat3dt;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[space::OPCODES, spat3d::OPCODES, spat3dt::OPCODES];
