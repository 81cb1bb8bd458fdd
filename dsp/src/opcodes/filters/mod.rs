//! Filters.

family! {
    one_pole,
}
