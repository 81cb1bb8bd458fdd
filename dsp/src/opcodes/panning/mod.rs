//! Placing signals between speakers.

family! {
    location,
    stereo,
}
