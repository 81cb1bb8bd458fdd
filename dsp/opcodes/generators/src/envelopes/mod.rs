//! Lines, segments and envelopes.

mod adsr;
mod cosseg;
mod envlpxr;
mod gtadsr;
mod line_expon_linen;
mod linenr_envlpx;
mod lineto;
mod linseg_expseg;
mod linsegb_expsegb;
mod loopseg;
mod transeg;
mod triglinseg;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    linenr_envlpx::OPCODES,
    transeg::OPCODES,
    adsr::OPCODES,
    cosseg::OPCODES,
    lineto::OPCODES,
    loopseg::OPCODES,
    line_expon_linen::OPCODES,
    linseg_expseg::OPCODES,
    linsegb_expsegb::OPCODES,
    envlpxr::OPCODES,
    gtadsr::OPCODES,
    triglinseg::OPCODES,
];
