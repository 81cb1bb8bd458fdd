//! Random numbers and noise.

family! {
    noise,
}
