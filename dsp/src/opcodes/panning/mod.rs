//! Placing signals between speakers.

family! {
}
