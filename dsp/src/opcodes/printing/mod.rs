//! Printing and displays.

mod format;

family! {
    arrays,
    console,
    displays,
    watching,
}
