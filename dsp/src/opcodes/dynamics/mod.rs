//! Level following, compression and distortion.

family! {
    balance,
    compressors,
    distortion,
    exciter,
    followers,
    phase_distortion,
}
