//! The zak space: numbered slots for control values and audio.

use endop_units::memory::Buffer;

#[derive(Default)]
pub struct ZakSpace {
    /// One period of the orchestra for each slot.
    pub audio: Buffer<f64>,
    pub control: Buffer<f64>,
}
