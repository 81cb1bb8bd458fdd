//! Functions of numbers, and conversions between units.

family! {
    combining,
    comparing,
    pub conversions,
    elementary,
    intervals,
    note_names,
    pub ranges,
    rounding,
    trigonometry,
}
