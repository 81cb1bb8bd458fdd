//! Delay lines and the effects made of them.

family! {
    lines,
}
