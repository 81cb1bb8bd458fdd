//! Making, reading and writing function tables.

family! {
}
