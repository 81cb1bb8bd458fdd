//! Making, reading and writing function tables.

family! {
    access,
    copying,
    direct,
    making,
    properties,
    pub switching,
}
