//! Drives Endop from outside, and compares it with Csound.

pub mod bundle;
pub mod cases;
pub mod comparison;
pub mod csound;
pub mod edge_pieces;
pub mod examples;
mod folders;
pub mod limits;
mod parallel;
pub mod patches;
pub mod programs;
pub mod readers;
pub mod rendering;

pub use folders::{is_chosen, pieces_in, target_folder, tests_folder};
pub use parallel::{failures, in_parallel};

/// It lets [`rendering`] count what the audio thread allocates.
#[global_allocator]
static ALLOCATOR: assert_no_alloc::AllocDisabler = assert_no_alloc::AllocDisabler;
