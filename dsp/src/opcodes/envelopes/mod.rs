//! Lines, segments and envelopes.

family! {
    ramps,
    segments,
}
