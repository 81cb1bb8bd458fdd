//! Waveguides and other physical models.

family! {
    pluck,
    plucked_strings,
    resonators,
}
