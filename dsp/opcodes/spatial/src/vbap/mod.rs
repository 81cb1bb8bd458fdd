//! Vector base amplitude panning, after Pulkki, "Virtual sound source positioning using vector base
//! amplitude panning" (1997).

mod layout;
mod movement;
mod panners;
mod triangles;
mod vbaplsinit;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[vbaplsinit::OPCODES, panners::OPCODES];
