//! Writes audio statements as loops over the samples, several to a loop, with the opcodes' state in
//! registers and each signal handed straight to the next statement.
//!
//! `statement` describes each, with `sample_loops` for a body with a local ksmps of 1. `dependencies`
//! and `twins` find what can run together, and `schedule` sorts it into loops. `rates` finds out how
//! often each value changes, and `writer` and `samples` write a loop. Before it, each opcode checks that
//! the period is a usual one. If any is not, a cold block runs the loop's statements as they were written.

mod branches;
mod dependencies;
mod part;
mod rates;
mod sample_loops;
mod samples;
mod schedule;
mod statement;
mod twins;
mod writer;

pub use dependencies::{MAX_STATEMENTS, tasks};
pub use rates::NoteMemory;
pub use schedule::sort_into_loops;
pub use statement::FusedStatement;
pub use writer::write_loop;
