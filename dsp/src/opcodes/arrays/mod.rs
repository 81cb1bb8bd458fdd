//! Making, measuring and computing with arrays.

family! {
    filling,
}
