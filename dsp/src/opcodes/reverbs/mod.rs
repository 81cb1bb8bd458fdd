//! Reverberators.

family! {
    combs,
    freeverb,
    moorer,
    schroeder,
    waveguide_mesh,
}
