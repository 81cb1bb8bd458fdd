//! Oscillators and phasors.

family! {
    band_limited,
    phasors,
    wavetable,
}
