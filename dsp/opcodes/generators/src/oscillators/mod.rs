//! Oscillators and phasors.

mod adsynt;
mod crossfm;
mod ephasor_phasorbnk;
mod gbuzz_vco;
mod gendy;
mod hsboscil;
mod lfo_vibrato;
mod mandel_planet;
mod oscbnk;
mod oscil;
mod oscil1;
mod oscilikt;
mod oscils;
mod phasor_metro;
mod squinewave;
mod syncphasor;
mod vco2;
mod vco2init;
mod wterrain;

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
    adsynt::OPCODES,
    ephasor_phasorbnk::OPCODES,
    gendy::OPCODES,
    mandel_planet::OPCODES,
    oscbnk::OPCODES,
    squinewave::OPCODES,
    wterrain::OPCODES,
];
