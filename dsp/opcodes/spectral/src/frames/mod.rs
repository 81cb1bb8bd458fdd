//! More opcodes that make, change, measure and play streams of amplitudes and frequencies.

mod pvsadsyn;
mod pvsarp_pvstencil;
mod pvsceps_pvsenvftw;
mod pvsdemix;
mod pvsgendy;
mod pvsin_pvsout_pvsdisp;
mod pvsosc;
mod pvspitch_pvsbandwidth;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    pvsadsyn::OPCODES,
    pvsarp_pvstencil::OPCODES,
    pvsceps_pvsenvftw::OPCODES,
    pvsdemix::OPCODES,
    pvsgendy::OPCODES,
    pvsin_pvsout_pvsdisp::OPCODES,
    pvsosc::OPCODES,
    pvspitch_pvsbandwidth::OPCODES,
];
