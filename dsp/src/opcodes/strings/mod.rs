//! Strings.

family! {
}
