//! Functions of numbers, and conversions between units.

family! {
    combining,
    comparing,
    pub conversions,
    elementary,
    pub intervals,
    note_names,
    pub ranges,
    rounding,
    trigonometry,
}
