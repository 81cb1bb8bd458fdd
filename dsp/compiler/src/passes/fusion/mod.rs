//! Writes audio statements as loops over the samples, several to a loop, with the opcodes' state in
//! registers and each signal handed straight to the next statement.
//!
//! `statement` describes each, with `sample_loops` for a body with a local ksmps of 1. `schedule` sorts them into loops, `rates` finds out how often each value
//! changes, and `writer` writes a loop. Before it, each opcode checks that the period is a usual
//! one. If any is not, a cold block runs the loop's statements as they were written.

mod branches;
mod rates;
mod sample_loops;
mod schedule;
mod statement;
mod writer;

pub use rates::NoteMemory;
pub use schedule::{MAX_STATEMENTS, sort_into_loops};
pub use statement::FusedStatement;
pub use writer::write_loop;
