//! Filters.

family! {
    banks,
    classical,
    difference_equations,
    direct_current,
    ladder,
    ladder_models,
    lags,
    pub one_pole,
    phase_shifters,
    resonant_low_passes,
    resonators,
    pub sections,
    state_variable,
    two_pole,
    voltage_controlled,
    zero_delay,
}
