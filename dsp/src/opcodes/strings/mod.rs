//! Strings.

pub use numbers::NumberedTexts;

family! {
    editing,
    numbers,
}
