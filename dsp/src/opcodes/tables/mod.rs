//! Making, reading and writing function tables.

family! {
    access,
    copying,
    direct,
    lifetimes,
    making,
    properties,
    pub switching,
}
