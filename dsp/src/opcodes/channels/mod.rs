//! Named channels and the zak space.

family! {
    named,
}
