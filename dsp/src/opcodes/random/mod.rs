//! Random numbers and noise.

family! {
}
