//! Random numbers and noise.

family! {
    coloured,
    pub distributions,
    impulses,
    noise,
    sequences,
    tabulated,
    wandering,
}
