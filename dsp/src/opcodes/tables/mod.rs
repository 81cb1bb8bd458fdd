//! Making, reading and writing function tables.

family! {
    access,
    making,
}
