//! MIDI in and out.

family! {
}
