//! Functions of numbers, and conversions between units.

family! {
    pub conversions,
    rounding,
    trigonometry,
}
