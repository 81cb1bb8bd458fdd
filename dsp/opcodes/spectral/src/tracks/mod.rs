//! Partial tracking, after Lazzarini, Timoney and Lysaght, "Time-stretching using the instantaneous
//! frequency distribution and partial tracking" (2005).

mod binit_part2txt;
mod partials;
mod pvsifd;
mod track_stream;
mod tradsyn_sinsyn_resyn;
mod trscale_trmix;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    binit_part2txt::OPCODES,
    partials::OPCODES,
    pvsifd::OPCODES,
    tradsyn_sinsyn_resyn::OPCODES,
    trscale_trmix::OPCODES,
];
