//! Functions of numbers, and conversions between units.

family! {
    combining,
    pub conversions,
    elementary,
    intervals,
    note_names,
    pub ranges,
    rounding,
    trigonometry,
}
