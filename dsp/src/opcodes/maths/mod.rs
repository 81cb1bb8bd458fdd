//! Functions of numbers, and conversions between units.

family! {
    trigonometry,
}
