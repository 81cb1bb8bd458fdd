//! Printing and displays.

mod format;

family! {
    arrays,
    console,
    watching,
}
