//! A period's samples that lie together outside the frame, for a trace: in the output, in a channel or
//! in a delay line.

use endop_units::delay_line::DelayLine;
use endop_units::lanes::IntLanes;
use endop_units::memory::Buffer;

use super::memory::Access;
use super::{Object, TracedFloat, TracedInt, Tracer};
use crate::ir::Address;
use crate::machine::Machine;
use crate::opcode::Touches;

const SAMPLE_BYTES: u64 = size_of::<f64>() as u64;

/// As many samples as the period has.
#[derive(Clone, Copy)]
pub struct TracedRun<'t> {
    tracer: &'t Tracer<'t>,
    first: TracedInt<'t>,
    access: Access,
}

impl<'t> TracedRun<'t> {
    /// The one that is being computed.
    pub fn sample(self) -> Object<'t, f64> {
        let first = self.first.register(self.tracer);
        let address = match self.tracer.samples() {
            1 => Address::Field(first, 0),
            _ => Address::Item(first, self.tracer.index()),
        };
        Object::new(self.tracer, address, self.access)
    }

    pub fn add(self, value: TracedFloat<'t>) {
        self.sample().update(|sum| *sum += value);
    }

    fn later(self, samples: TracedInt<'t>) -> Self {
        Self { first: self.first.wrapping_add(samples.wrapping_mul(SAMPLE_BYTES)), ..self }
    }
}

impl<'t> Tracer<'t> {
    /// The local period's part of a channel of the output, if there is such a channel.
    pub(in crate::opcode) fn output(&'t self, channel: usize) -> Option<TracedRun<'t>> {
        self.expect_handle(Touches::WRITES_AUDIO);
        let (ksmps, position) = (self.header().ksmps as u64, self.position());
        self.require(position.below(ksmps + 1 - self.samples() as u64));
        let first = Object::<u64>::in_place(self, Machine::OUTPUT).get();
        let output = TracedRun { tracer: self, first, access: Access::Bus };
        (channel < self.header().output_channels)
            .then(|| output.later(position.wrapping_add(channel as u64 * ksmps)))
    }
}

impl<'t> Object<'t, Buffer<f64>> {
    /// Leaves the period to `perform` unless `extra` samples more than a period's follow the first,
    /// whose index is far from wrapping round.
    fn run(self, first: TracedInt<'t>, extra: usize) -> TracedRun<'t> {
        let tracer = self.tracer();
        let last = first.wrapping_add((tracer.samples() + extra - 1) as u64);
        tracer.require(last.below(self.count()));
        TracedRun { tracer, first: self.start(), access: self.access }.later(first)
    }

    /// The local period's part of one shared signal. The buffer holds signals of the orchestra's
    /// ksmps, one after another. Leaves the period to `perform` if it has none with this number.
    pub fn bus(self, number: TracedInt<'t>) -> TracedRun<'t> {
        let tracer = self.tracer();
        tracer.require(number.below(1 << 32));
        let first = number.wrapping_mul(tracer.header().ksmps as u64);
        let run = self.run(first.wrapping_add(tracer.position()), 0);
        TracedRun {
            access: if run.access == Access::Shared { Access::Bus } else { run.access },
            ..run
        }
    }
}

/// Each way into it leaves the period to `perform` when the samples would wrap round the line.
#[derive(Clone, Copy)]
pub struct TracedDelayLine<'t> {
    samples: Object<'t, Buffer<f64>>,
    head: Object<'t, usize>,
}

impl<'t> Object<'t, DelayLine> {
    pub fn line(self) -> TracedDelayLine<'t> {
        if self.tracer().samples() > 1 {
            self.tracer().stand_alone();
        }
        TracedDelayLine { samples: self.at(DelayLine::SAMPLES), head: self.at(DelayLine::HEAD) }
    }
}

impl<'t> TracedDelayLine<'t> {
    /// The samples that this period replaces.
    pub fn oldest(self) -> TracedRun<'t> {
        self.samples.run(self.head.get(), 0)
    }

    /// Moves on by the period, after the work on [`Self::oldest`].
    pub fn advance(self) {
        self.head.update(|head| {
            let next = head.wrapping_add(self.samples.tracer().samples() as u64);
            *head = TracedInt::select(next.below(self.samples.count()), next, 0);
        });
    }

    /// To read: the runs that start at `COUNT` neighbouring samples, from a signed offset on.
    pub fn taps<const COUNT: usize>(self, offset: TracedInt<'t>) -> [TracedRun<'t>; COUNT] {
        let (index, len) = (self.head.get().wrapping_add(offset), self.samples.count());
        // A negative index is a huge one, until it has gone once round.
        let first = index.at_most(index.wrapping_add(len));
        self.samples.tracer().require(first.below(len));
        let run = self.samples.read_only().run(first, COUNT - 1);
        std::array::from_fn(|later| run.later((later as u64).into()))
    }
}
