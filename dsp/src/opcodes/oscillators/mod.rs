//! Oscillators and phasors.

family! {
    band_limited,
    crossed,
    impulse_trains,
    modulators,
    octaves,
    one_shot,
    phasors,
    resetting,
    sine,
    switching,
    wave_sets,
    wavetable,
}
