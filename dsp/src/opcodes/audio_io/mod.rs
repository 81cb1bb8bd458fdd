//! The audio input and output.

family! {
    buses,
}
