//! A piece's files: where they are, and the thread that reads and writes them.

mod cache;
mod embedded;
mod folders;
pub mod safeguard;
mod worker;

pub use cache::{FileCache, Load};
pub use embedded::EmbeddedFiles;
pub use folders::{Folders, missing_file, writable_path};
