//! Oscillators and phasors.

family! {
}
