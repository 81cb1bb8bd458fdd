//! Internal to Endop: the opcodes for filters, delays, reverbs, dynamics and panning.

#![forbid(unsafe_code)]

mod delays;
mod dynamics;
mod filters;
mod panning;
mod reverbs;

use endop_runtime::opcode::Family;

pub static FAMILIES: &[Family] =
    &[delays::FAMILY, dynamics::FAMILY, filters::FAMILY, panning::FAMILY, reverbs::FAMILY];
