//! Compiles Csound orchestras to machine code and plays them.

mod backend;
mod compile;
mod engine;
mod fault;
mod header;
mod memory;
mod opcode;
mod opcodes;
mod runtime;
mod units;
mod values;
