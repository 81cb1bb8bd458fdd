//! Level following, compression and distortion.

family! {
    compressors,
    distortion,
    exciter,
    followers,
    phase_distortion,
}
