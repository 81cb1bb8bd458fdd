//! Lines, segments and envelopes.

family! {
    applied,
    bends,
    classic,
    cosines,
    glides,
    loops,
    ramps,
    segments,
    timestamps,
}
