//! The text being edited, and what can be known of it. Nothing here draws.

pub mod assist;
mod buffer;
mod commands;
pub mod highlight;
mod history;
mod motion;
pub mod symbols;

pub use buffer::{SectionView, Selection, TextBuffer};
pub use motion::{CaretMotion, advance};

pub fn is_word_letter(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}
