//! The opcodes that belong to the language, and those behind its operators.

family! {
    arithmetic,
    copying,
    flow,
    intrinsics,
    rates,

}
