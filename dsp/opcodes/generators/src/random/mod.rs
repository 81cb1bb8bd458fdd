//! Random numbers and noise.

mod distributions;
mod duserrnd;
mod dust;
mod fractalnoise;
mod noise_pinkish;
mod rand;
mod randc;
mod randomi_jitter;
mod seed_rnd;
mod urandom;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    noise_pinkish::OPCODES,
    distributions::OPCODES,
    dust::OPCODES,
    rand::OPCODES,
    seed_rnd::OPCODES,
    duserrnd::OPCODES,
    randomi_jitter::OPCODES,
    fractalnoise::OPCODES,
    randc::OPCODES,
    urandom::OPCODES,
];
