//! Filters.

family! {
    ladder,
    pub one_pole,
    two_pole,
}
