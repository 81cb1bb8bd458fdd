//! Internal to Endop: the opcodes for waveguides and other physical models.

#![forbid(unsafe_code)]

mod bamboo_sleighbells;
mod barmodel;
mod cabasa_sekere;
mod dripwater_guiro;
mod fm_instruments;
mod fmvoice;
mod gogobel;
mod mandol;
mod marimba_vibes;
mod moog;
mod parts;
mod pluck;
mod prepiano;
mod scantable;
mod shakers;
mod voice;
mod wgbow;
mod wgclar_wgflute_wgbrass;
mod wgpluck;
mod wguide_streson;

use endop_runtime::opcode::Family;

pub static FAMILIES: &[Family] = &[&[
    marimba_vibes::OPCODES,
    wgbow::OPCODES,
    fm_instruments::OPCODES,
    mandol::OPCODES,
    pluck::OPCODES,
    wgpluck::OPCODES,
    wguide_streson::OPCODES,
    shakers::OPCODES,
    fmvoice::OPCODES,
    moog::OPCODES,
    barmodel::OPCODES,
    scantable::OPCODES,
    wgclar_wgflute_wgbrass::OPCODES,
    bamboo_sleighbells::OPCODES,
    cabasa_sekere::OPCODES,
    dripwater_guiro::OPCODES,
    gogobel::OPCODES,
    prepiano::OPCODES,
    voice::OPCODES,
]];
