//! Internal to Endop: the opcodes for surround sound, ambisonics and headphones.

#![forbid(unsafe_code)]

mod ambisonics;
mod binaural;
mod geometry;
mod outputs;
mod rooms;
mod vbap;

use endop_runtime::opcode::Family;

pub static FAMILIES: &[Family] =
    &[ambisonics::FAMILY, binaural::FAMILY, rooms::FAMILY, vbap::FAMILY];
