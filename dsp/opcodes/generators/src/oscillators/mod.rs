//! Oscillators and phasors.

mod crossfm;
mod gbuzz_vco;
mod hsboscil;
mod lfo_vibrato;
mod oscil;
mod oscil1;
mod oscilikt;
mod oscils;
mod phasor_metro;
mod syncphasor;
mod vco2;
mod vco2init;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    vco2::OPCODES,
    crossfm::OPCODES,
    gbuzz_vco::OPCODES,
    lfo_vibrato::OPCODES,
    hsboscil::OPCODES,
    oscil1::OPCODES,
    phasor_metro::OPCODES,
    syncphasor::OPCODES,
    oscils::OPCODES,
    oscilikt::OPCODES,
    vco2init::OPCODES,
    oscil::OPCODES,
];
