//! MIDI in and out.

family! {
    notes,
}
