//! Delay lines and the effects made of them.

family! {
    control,
    fixed,
    lines,
    taps,
    variable,
}
