//! Lines, segments and envelopes.

family! {
    applied,
    bends,
    cosines,
    glides,
    loops,
    ramps,
    segments,
}
