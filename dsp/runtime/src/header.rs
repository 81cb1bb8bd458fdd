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
    #[inline]
    pub fn control_rate_hz(&self) -> f64 {
        self.sample_rate_hz / self.ksmps as f64
    }
}

/// Csound's defaults, for an orchestra that sets nothing. It is no method, since [`Header`] is public API.
pub fn defaults() -> Header {
    Header {
        sample_rate_hz: 44_100.0,
        ksmps: 10,
        output_channels: 1,
        input_channels: 1,
        zero_dbfs: 32_768.0,
        a4_hz: 440.0,
    }
}
