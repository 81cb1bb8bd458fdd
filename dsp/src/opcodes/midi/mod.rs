//! MIDI in and out.

family! {
    controllers,
    messages,
    notes,
    overrides,
    pub pitch,
    playing,
}
