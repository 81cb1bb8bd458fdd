//! Printing and displays.

mod format;

family! {
    console,
}
