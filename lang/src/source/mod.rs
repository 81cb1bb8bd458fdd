//! Source text and places in it.

/// A range of source text, with the macro calls and includes that led to it.
///
/// Only the `Sources` that issued a span can read it. The default span is no place at all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    start: u32,
    end: u32,
}
