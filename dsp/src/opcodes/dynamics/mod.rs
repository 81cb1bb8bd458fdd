//! Level following, compression and distortion.

family! {
    balance,
    compressors,
    distortion,
    followers,
    phase_distortion,
}
