//! Reverberators.

family! {
}
