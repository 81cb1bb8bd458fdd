//! Audio that notes share, such as the output or a channel, for a trace.

use endop_units::lanes::IntLanes;
use endop_units::memory::Buffer;

use super::{Object, TracedFloat, TracedInt, TracedItems};

/// The local period's part of one shared signal.
#[derive(Clone, Copy)]
pub struct TracedBus<'t> {
    samples: TracedItems<'t, f64, 1>,
    first: TracedInt<'t>,
}

impl<'t> Object<'t, Buffer<f64>> {
    /// The buffer holds signals of the orchestra's ksmps, one after another. Leaves the period to
    /// `perform` if it has none with this number.
    pub fn bus(self, number: TracedInt<'t>) -> TracedBus<'t> {
        let (tracer, samples) = (self.tracer(), self.items());
        tracer.require(number.below(1 << 32));
        let first =
            number.wrapping_mul(tracer.header().ksmps as u64).wrapping_add(tracer.position());
        tracer.require(first.wrapping_add(tracer.samples() as u64 - 1).below(samples.total()));
        TracedBus { samples, first }
    }
}

impl<'t> TracedBus<'t> {
    /// The one that is being computed.
    pub fn sample(self) -> Object<'t, f64> {
        let index = self.first.wrapping_add(self.samples.tracer().sample_index());
        // SAFETY: `bus` has required the period's last sample to be inside the buffer.
        unsafe { self.samples.bus_sample(index) }
    }

    pub fn add(self, value: TracedFloat<'t>) {
        self.sample().update(|sum| *sum += value);
    }
}
