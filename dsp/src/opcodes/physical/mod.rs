//! Waveguides and other physical models.

mod parts;

family! {
    bars,
    bowed,
    four_operators,
    mandolin,
    pluck,
    plucked_strings,
    resonators,
    shakers,
    singing,
    swept,
    winds,
}
