//! MIDI in and out.

mod controllers;
mod cpsmidi;
mod ctlchn_pgmchn;
mod ctrlpreset;
mod mclock_mdelay;
mod midiarp;
mod mididefault;
mod midiin_midiout;
mod midion;
mod miditempo;
mod nrpn_outkc14;
mod slider;
mod sliders;
mod veloc_massign;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    controllers::OPCODES,
    midiin_midiout::OPCODES,
    veloc_massign::OPCODES,
    mididefault::OPCODES,
    cpsmidi::OPCODES,
    midion::OPCODES,
    ctlchn_pgmchn::OPCODES,
    ctrlpreset::OPCODES,
    mclock_mdelay::OPCODES,
    midiarp::OPCODES,
    miditempo::OPCODES,
    nrpn_outkc14::OPCODES,
    sliders::OPCODES,
];
