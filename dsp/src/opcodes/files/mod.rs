//! Reading and writing sound files.

family! {
}
