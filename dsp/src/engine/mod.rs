//! Notes, time and the state that they share.

mod console;
mod note;
mod tables;
mod world;

pub use note::Note;
pub use world::World;
