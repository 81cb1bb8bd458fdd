//! The orchestra's header values.

/// What `sr`, `ksmps`, `nchnls`, `nchnls_i`, `0dbfs` and `A4` came to. Fixed for a program.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Header {
    pub sample_rate_hz: f64,
    pub ksmps: usize,
    pub output_channels: usize,
    pub input_channels: usize,
    pub zero_dbfs: f64,
    pub a4_hz: f64,
}

impl Header {
    pub fn control_rate_hz(&self) -> f64 {
        self.sample_rate_hz / self.ksmps as f64
    }
}
