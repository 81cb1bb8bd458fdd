//! Printing and displays.

family! {
}
