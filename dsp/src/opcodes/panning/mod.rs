//! Placing signals between speakers.

family! {
    stereo,
}
