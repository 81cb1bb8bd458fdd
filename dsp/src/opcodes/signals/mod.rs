//! Triggers, rate conversion and other small operations on signals.

family! {
    changes,
    chaos,
    holding,
    median,
    sequencers,
    triggers,
}
