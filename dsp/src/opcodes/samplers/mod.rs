//! Playing sampled sound from tables.

family! {
}
