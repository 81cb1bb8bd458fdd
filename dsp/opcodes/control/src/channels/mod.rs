//! Ways between notes: named channels, the zak space, the signal-flow graph and the mixer.

mod chani_chano;
mod chn_declarations;
mod chnget_chnset;
mod chngeti_chnseti;
mod inleta_outleta;
mod mixer;
mod signal_graph;
mod zak;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    chn_declarations::OPCODES,
    chnget_chnset::OPCODES,
    zak::OPCODES,
    chani_chano::OPCODES,
    chngeti_chnseti::OPCODES,
    inleta_outleta::OPCODES,
    mixer::OPCODES,
];
