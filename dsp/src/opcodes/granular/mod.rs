//! Granular and formant synthesis.

family! {
}
