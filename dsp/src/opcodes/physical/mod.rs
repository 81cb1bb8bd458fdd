//! Waveguides and other physical models.

family! {
    pluck,
}
