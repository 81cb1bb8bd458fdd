//! Starting, ending and asking about notes and time.

family! {
    fields,
    lifetime,
    lines,
    others,
    scheduling,
    subinstruments,
    triggers,
}
