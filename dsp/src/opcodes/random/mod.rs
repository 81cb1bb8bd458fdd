//! Random numbers and noise.

family! {
    coloured,
    distributions,
    impulses,
    noise,
    sequences,
    tabulated,
    wandering,
}
