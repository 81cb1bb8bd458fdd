//! A [`DelayLine`] for a trace.

use endop_units::delay_line::DelayLine;
use endop_units::lanes::IntLanes;

use super::{Object, TracedFloat, TracedInt, TracedItems};

#[derive(Clone, Copy)]
pub struct TracedDelayLine<'t> {
    samples: TracedItems<'t, f64, 1>,
    head: Object<'t, usize>,
}

impl<'t> Object<'t, DelayLine> {
    /// Leaves the period to `perform` if the line is empty.
    pub fn line(self) -> TracedDelayLine<'t> {
        TracedDelayLine {
            samples: self.at(DelayLine::SAMPLES).items(),
            head: self.at(DelayLine::HEAD),
        }
    }
}

impl<'t> TracedDelayLine<'t> {
    /// Lets `change` replace the oldest sample, and moves on.
    pub fn advance<R>(self, change: impl FnOnce(&mut TracedFloat<'t>) -> R) -> R {
        self.head.update(|head| {
            let (result, next) = (self.samples.item(*head).update(change), head.wrapping_add(1));
            *head = TracedInt::select(next.equal(self.samples.total()), 0, next);
            result
        })
    }

    /// Leaves the period to `perform` unless `count` samples from this signed offset on lie within
    /// one turn of the head, either way.
    pub fn require_near(self, offset: TracedInt<'t>, count: usize) {
        let (tracer, len) = (self.samples.tracer(), self.samples.total());
        tracer.require(!offset.wrapping_add(len).less(0));
        tracer.require(!len.less(offset.wrapping_add(count as u64)));
    }

    /// As [`DelayLine::at`], for an offset that [`Self::require_near`] has passed.
    pub fn at(self, offset: TracedInt<'t>) -> TracedFloat<'t> {
        let (index, len) = (self.head.get().wrapping_add(offset), self.samples.total());
        // Of three unsigned numbers a turn apart, the one inside the line is the least.
        let inside = index.at_most(index.wrapping_add(len)).at_most(index.wrapping_sub(len));
        self.samples.item(inside).get()
    }
}
