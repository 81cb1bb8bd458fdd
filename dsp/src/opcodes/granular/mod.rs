//! Granular and formant synthesis.

mod reading;

family! {
    bursts,
    clouds,
    scattered,
    streams,
    voices,
}
