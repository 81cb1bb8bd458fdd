//! Reverberators.

family! {
    schroeder,
    waveguide_mesh,
}
