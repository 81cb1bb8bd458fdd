//! Making, measuring and computing with arrays.

family! {
    deriving,
    filling,
    measuring,
}
