//! Internal to Endop: the opcodes for sound files, samplers and granular synthesis.

#![forbid(unsafe_code)]

mod files;
mod granular;
mod samplers;
mod soundfonts;

use endop_runtime::opcode::Family;

pub static FAMILIES: &[Family] =
    &[files::FAMILY, granular::FAMILY, samplers::FAMILY, soundfonts::FAMILY];
