//! Level following, compression and distortion.

family! {
    balance,
}
