//! Named channels and the zak space.

family! {
    declaring,
    named,
    zak,
}
