//! Starting, ending and asking about notes and time.

family! {
    lifetime,
    scheduling,
}
