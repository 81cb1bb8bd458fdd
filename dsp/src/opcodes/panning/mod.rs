//! Placing signals between speakers.

family! {
    location,
    matrices,
    stereo,
}
